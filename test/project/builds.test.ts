import { describe, expect, it } from 'vitest';
import { cproject, functionFile, headersRead, mainFile, open, ROOT } from './open';

const MAIN = '#include "board.h"\nvoid main(void) { setUp(); }';
const SET_UP = 'void setUp(void) {}';
/** The nearest board.h is not the one that the project files point to. */
const BOARDS = { 'app/a/board.h': '', 'lib/rev2/board.h': '', 'app/main.c': MAIN };

describe('a .cproject', () => {
  it('gives the device, defines and ABI', () => {
    const configuration = { device: 'F2808', defines: ['"LEVEL=3"', '${UNSET}'], format: 'ELF' };
    const project = open({ '.cproject': cproject(configuration), 'main.c': MAIN }, 'main.c');
    expect(project.device).toMatchObject({ value: { name: 'F2808' }, basis: 'detected' });
    expect(project.unit.constantValue('LEVEL')).toBe(3);
    expect(project.unit.eabi).toBe(true);
  });

  it.each([
    '"${PROJECT_ROOT}\\..\\LIB\\rev2"',
    '${workspace_loc:/${ProjName}/../lib/rev2}',
    '${workspace_loc:/lib/rev2}',
    '${LIBRARY}/rev2',
    '${UNSET}/lib/rev2',
    'D:\\Work\\Inverter\\lib\\rev2',
  ])('finds the include path %s', (path) => {
    const macros = { LIBRARY: '${PROJECT_LOC}/../lib' };
    const tree = { ...BOARDS, 'app/.cproject': cproject({ includePaths: [path], macros }) };
    expect(headersRead(open(tree, 'app/main.c'))).toEqual(['lib/rev2/board.h']);
  });

  it('finds the SDK that the project was imported from', () => {
    const tree = {
      ...BOARDS,
      'app/.cproject': cproject({ includePaths: ['${COM_TI_C2000WARE_INSTALL_DIR}/include'] }),
      'app/.ccsproject': `<options><origin value="${ROOT}/C2000Ware_5_01/examples/timer"/></options>`,
      'C2000Ware_5_01/include/board.h': '',
    };
    expect(headersRead(open(tree, 'app/main.c'))).toEqual(['C2000Ware_5_01/include/board.h']);
  });

  it('leaves out excluded files and folders', () => {
    const tree = {
      '.cproject': cproject({ excluding: 'a.c|old' }),
      'main.c': MAIN,
      'a.c': SET_UP,
      'old/b.c': SET_UP,
      'z/c.c': SET_UP,
    };
    expect(functionFile(open(tree, 'main.c'), 'setUp')).toBe('z/c.c');
  });

  it('builds a source folder that lies in an excluded one', () => {
    const entry = '<entry kind="sourcePath" name="hal/used"/></configuration>';
    const tree = {
      '.cproject': cproject({ excluding: 'hal' }).replace('</configuration>', entry),
      'main.c': MAIN,
      'hal/a.c': SET_UP,
      'hal/used/b.c': SET_UP,
    };
    expect(functionFile(open(tree, 'main.c'), 'setUp')).toBe('hal/used/b.c');
  });

  it('follows the links and variables of .project, from a folder beside the source', () => {
    const link = (uri: string) => `<link><name>x</name><locationURI>${uri}</locationURI></link>`;
    const tree = {
      'app/ccs/.cproject': cproject({ device: 'F2808' }),
      'app/ccs/.project': `<projectDescription>
        ${link('PARENT-1-PROJECT_LOC/main.c')}${link('COMMON/set%20up.c')}
        <variable><name>COMMON</name><value>$%7BPARENT-2-PROJECT_LOC%7D/common</value></variable>
      </projectDescription>`,
      'app/main.c': MAIN,
      'common/set up.c': SET_UP,
    };
    expect(functionFile(open(tree, 'app/main.c'), 'setUp')).toBe('common/set up.c');
    expect(mainFile(open(tree, 'common/set up.c'))).toBe('app/main.c');
  });

  it('is passed over when it is damaged or its variables never end', () => {
    const endless = cproject({ includePaths: ['${A}'], macros: { A: '${A}${A}${A}${A}' } });
    for (const text of ['<cproject><a b="', endless]) {
      const project = open({ ...BOARDS, 'app/.cproject': text }, 'app/main.c');
      expect(headersRead(project)).toEqual(['app/a/board.h']);
    }
  });
});

describe('the choice of configuration', () => {
  const deviceOf = (first: object, second: object, tree = {}) =>
    open(
      {
        '.cproject': cproject({ device: 'F2808', ...first }, { device: 'F28335', ...second }),
        'main.c': MAIN,
        'old/regs.h': '',
        'new/regs.h': 'extern int DmaRegs;',
        ...tree,
      },
      'main.c',
    ).device.value.name;

  it('is the first where nothing tells them apart', () => {
    expect(deviceOf({}, {})).toBe('F2808');
  });

  it('is one that builds the file', () => {
    expect(deviceOf({ excluding: 'main.c' }, {})).toBe('F28335');
  });

  it('is one whose paths exist', () => {
    expect(deviceOf({ includePaths: ['C:/gone'] }, { includePaths: ['new'] })).toBe('F28335');
  });

  it('is one whose headers have the peripherals that the code uses', () => {
    const tree = { 'main.c': 'void main(void) { DmaRegs = 1; }' };
    expect(deviceOf({ includePaths: ['old'] }, { includePaths: ['new'] }, tree)).toBe('F28335');
  });

  it("is the one for the debugger's target", () => {
    const tree = { 'a.ccxml': '<platform><instance id="TMS320F28335_0"/></platform>' };
    expect(deviceOf({}, {}, tree)).toBe('F28335');
  });
});

describe('other project files', () => {
  it('reads a .projectspec', () => {
    const tree = {
      ...BOARDS,
      'app/CCS/app.projectspec': `<projectSpec><project device="TMS320F2808">
        <configuration name="RAM" compilerBuildOptions="-I\${LIB}/rev2 --define=LEVEL=2"/>
        <pathVariable name="LIB" path="../../lib/"/>
        <file path="../main.c"/>
        <file path="../../lib/flash.c" applicableConfigurations="FLASH"/>
        <file path="../../lib/ram.c" applicableConfigurations="RAM"/>
      </project></projectSpec>`,
      'lib/flash.c': SET_UP,
      'lib/ram.c': SET_UP,
    };
    const project = open(tree, 'app/main.c');
    expect(headersRead(project)).toEqual(['lib/rev2/board.h']);
    expect(project.device.value.name).toBe('F2808');
    expect(project.unit.constantValue('LEVEL')).toBe(2);
    expect(functionFile(project, 'setUp')).toBe('lib/ram.c');
  });

  it('reads a .pjt', () => {
    const tree = {
      ...BOARDS,
      'app/app.pjt': [
        '[Project Settings]\r\nConfig="Debug"\r\n[Source Files]',
        'Source="main.c"\r\nSource="old.c"\r\nSource="..\\lib\\new.c"',
        '["Compiler" Settings: "Debug"]\r\nOptions=-g -i"..\\lib\\rev2" -d"LEVEL=2" -ml',
        '["old.c" Settings: "Debug"]\r\nExcludeFromBuild=true',
      ].join('\r\n'),
      'app/old.c': SET_UP,
      'lib/new.c': SET_UP,
    };
    const project = open(tree, 'app/main.c');
    expect(headersRead(project)).toEqual(['lib/rev2/board.h']);
    expect(project.unit.constantValue('LEVEL')).toBe(2);
    expect(functionFile(project, 'setUp')).toBe('lib/new.c');
  });

  it.each([
    [
      'compile_commands.json',
      JSON.stringify([
        { directory: 'C:/fw/build', file: '../other/main.c', command: 'cl2000 -DLEVEL=1' },
        {
          directory: 'C:/fw/build',
          file: '../app/main.c',
          command: 'cl2000 -I ../lib/rev2 -DLEVEL=2',
        },
      ]),
    ],
    [
      '.vscode/c_cpp_properties.json',
      `{ // A comment.
        "configurations": [{ "includePath": ["\${workspaceFolder}/lib/rev2/**"], "defines": ["LEVEL=2"], }] }`,
    ],
  ])('reads %s', (name, text) => {
    const project = open({ ...BOARDS, [name]: text }, 'app/main.c');
    expect(headersRead(project)).toEqual(['lib/rev2/board.h']);
    expect(project.unit.constantValue('LEVEL')).toBe(2);
  });

  it("lets a define of the settings replace the project's", () => {
    const tree = { '.cproject': cproject({ defines: ['LEVEL=1'] }), 'main.c': MAIN };
    expect(open(tree, 'main.c', { defines: ['LEVEL=2'] }).unit.constantValue('LEVEL')).toBe(2);
  });
});
