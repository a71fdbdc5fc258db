import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/project/limits';
import { Workspace } from '../../src/project/workspace';
import { memoryFileSystem } from './memory-file-system';
import { functionFile, open, repository, ROOT } from './open';

const MAIN = `${ROOT}/main.c`;
const HEADER = `${ROOT}/inc/board.h`;
const TEXT = '#include "board.h"\nvoid main(void) { setUp(); }';

function setUp() {
  const files = repository({ 'main.c': TEXT, 'inc/board.h': '#define PERIOD 1' });
  const workspace = new Workspace(memoryFileSystem(files));
  const period = () => workspace.open(MAIN, {}).unit.constantValue('PERIOD');
  expect(period()).toBe(1);
  return { files, workspace, period };
}

describe('a workspace', () => {
  it('lets unsaved text win over the disk until it is withdrawn', () => {
    const { workspace, period } = setUp();
    workspace.setText(HEADER, '#define PERIOD 2');
    expect(period()).toBe(2);
    workspace.setText(HEADER, undefined);
    expect(period()).toBe(1);
  });

  it('sees a header change, go and come back elsewhere', () => {
    const { files, workspace, period } = setUp();
    files[HEADER] = '#define PERIOD 2';
    workspace.invalidate(HEADER);
    expect(period()).toBe(2);
    Reflect.deleteProperty(files, HEADER);
    workspace.invalidate(`${ROOT}/inc`);
    expect(period()).toBeUndefined();
    files[`${ROOT}/new/deep/board.h`] = '#define PERIOD 3';
    workspace.invalidate(`${ROOT}/new/deep/board.h`);
    expect(period()).toBe(3);
  });

  it('links to a file that has never been saved', () => {
    const { workspace } = setUp();
    workspace.setText(`${ROOT}/pwm.c`, 'void setUp(void) {}');
    expect(functionFile(workspace.open(MAIN, {}), 'setUp')).toBe('pwm.c');
  });

  it('does not touch the disk after an edit', () => {
    const disk = memoryFileSystem(
      repository({ 'inc/board.h': '', 'pwm.c': 'void setUp(void) {}' }),
    );
    const touched: string[] = [];
    const workspace = new Workspace({
      ...disk,
      readFile: (path) => (touched.push(path), disk.readFile(path)),
      readDirectory: (path) => (touched.push(path), disk.readDirectory(path)),
    });
    for (const edit of ['', '\nint added;']) {
      touched.length = 0;
      workspace.setText(MAIN, TEXT + edit);
      expect(functionFile(workspace.open(MAIN, {}), 'setUp')).toBe('pwm.c');
    }
    expect(touched).toEqual([]);
  });

  describe('with another source in the program', () => {
    const OTHER = `${ROOT}/pwm.c`;
    const PWM = '#include "board.h"\n#include "table.h"\nvoid setUp(void) {}';

    function program() {
      const files = repository({
        'main.c': TEXT,
        'pwm.c': PWM,
        'inc/board.h': '#ifndef PERIOD\n#define PERIOD 1\n#endif',
        'inc/table.h': new Uint8Array(64).fill(1),
      });
      const workspace = new Workspace(memoryFileSystem(files));
      const link = (file: string, defines?: string[]) => {
        const project = workspace.open(file, { defines });
        project.findFunction('setUp', project.unit);
        const period = project.units.find((unit) => unit.file === OTHER)?.constantValue('PERIOD');
        return { period, reasons: project.skipped.map(({ reason }) => reason) };
      };
      return { workspace, link };
    }

    it('still names the header that this source could not read, after an edit', () => {
      const { workspace, link } = program();
      link(MAIN);
      workspace.setText(MAIN, `${TEXT}\n// edited`);
      expect(link(MAIN).reasons).toEqual([expect.stringContaining('table.h is not a text file')]);
    });

    it('reads that source again when its header or the defines change', () => {
      const { workspace, link } = program();
      expect(link(MAIN).period).toBe(1);
      expect(link(MAIN, ['PERIOD=3']).period).toBe(3);
      expect(link(MAIN).period).toBe(1);
      workspace.setText(HEADER, '#define PERIOD 2');
      expect(link(MAIN).period).toBe(2);
    });

    it('reads that source again when the open file is its header', () => {
      const { workspace, link } = program();
      const periods = [4, 5, 6].map((period) => {
        workspace.setText(HEADER, `#define PERIOD ${period}`);
        return link(HEADER).period;
      });
      expect(periods).toEqual([4, 5, 6]);
    });
  });

  it('takes Windows paths', () => {
    const files = { 'c:/fw/src/main.c': TEXT, 'c:/fw/inc/board.h': '#define PERIOD 4' };
    const project = new Workspace(memoryFileSystem(files)).open('C:\\fw\\src\\main.c', {});
    expect(project.unit.constantValue('PERIOD')).toBe(4);
  });

  it.each([
    ['is not a text file', { 'inc/board.h': new Uint8Array(64).fill(1) }],
    [
      'is over the file size limit of 8 MiB',
      { 'inc/board.h': new Uint8Array(LIMITS.fileSize + 1) },
    ],
  ])('says that a header %s, and reads on', (words, tree) => {
    const project = open({ 'main.c': TEXT, ...tree }, 'main.c');
    expect(project.skipped.map(({ reason }) => reason)).toEqual([`${HEADER} ${words}.`]);
    expect(project.findMain()).toBeDefined();
  });

  it('says that a file cannot be read, and that an include path leads nowhere', () => {
    const { skipped } = open({}, 'main.c', { includePaths: ['/gone'] });
    expect(skipped.map(({ reason }) => reason)).toEqual([
      'The include path /gone is not a folder.',
      `${MAIN} cannot be read.`,
    ]);
  });
});
