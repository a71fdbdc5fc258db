// The production worker and command line, against gcc on the same files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { WorkerClient } from '../../src/extension/worker/client';
import type { Change } from '../../src/extension/worker/protocol';
import type { Question } from '../../src/service/service';
import type { Summary } from '../../src/service/summary';
import type { Hover } from '../../src/service/types';
import { LARGE, type Project, SMALL, type Size, writeProject } from '../firmware/project';
import { withDeadTime } from '../firmware/source';
import { milliseconds } from '../quantities';
import type { Row, Stage } from '../row';
import { sideBySide } from '../timing';

const EDITS = 61;
const PROCESSES = 21;
const FIRST_DEAD_TIME = 200;

function gcc({ folder, file }: Project): void {
  const keywords = ['-Dinterrupt=', '-Dcregister='];
  execFileSync('gcc', ['-fsyntax-only', ...keywords, '-I', path.join(folder, 'include'), file]);
}

/** An open document, whose questions go through the extension's own client to its worker. */
class OpenFile {
  private readonly client: WorkerClient;
  private revision = 0;

  constructor(
    dist: string,
    private readonly project: Project,
  ) {
    this.client = new WorkerClient(path.join(dist, 'worker.js'), () => undefined);
  }

  /** Waits for the findings of the new text. */
  async edit(deadTime: number): Promise<void> {
    this.revision++;
    const summary = (await this.ask({ name: 'summary' }, deadTime)) as Summary;
    assert.deepEqual([summary.entries, summary.limitsMet], [['main'], []]);
  }

  /** With a dead time, the worker gets that text as well, but no new revision. */
  async hover(deadTime?: number): Promise<string> {
    const parameters = this.project.position;
    return ((await this.ask({ name: 'hover', parameters }, deadTime)) as Hover).markdown;
  }

  close(): void {
    this.client.dispose();
  }

  private ask(request: Pick<Question, 'name' | 'parameters'>, deadTime?: number): Promise<unknown> {
    const { file, folder, text } = this.project;
    const changes: Change[] =
      deadTime === undefined ? [] : [{ kind: 'text', file, text: withDeadTime(text, deadTime) }];
    const { revision } = this;
    const question = { ...request, file, revision, settings: {}, workspaceFolder: folder };
    return this.client.submit({ prepare: () => ({ changes, question }) }).result;
  }
}

async function editAndHover({ dist, scratch }: Stage, size: Size): Promise<Row[]> {
  const project = writeProject(scratch, size);
  const file = new OpenFile(dist, project);
  try {
    await file.edit(FIRST_DEAD_TIME - 1);
    const hovers = new Set<string>();
    const times = await sideBySide(EDITS, {
      gcc: () => gcc(project),
      edit: (round) => file.edit(FIRST_DEAD_TIME + round),
      hover: async () => hovers.add(await file.hover()),
    });
    assert.equal(hovers.size, EDITS, 'Each edit must change the result.');
    assert.equal(await file.hover(1), [...hovers].at(-1), 'A hover must not start an analysis.');
    return [
      {
        what: `Analysis after an edit, ${project.description}`,
        measured: `${milliseconds(times.edit)}; gcc ${milliseconds(times.gcc)}`,
        figure: times.edit / times.gcc,
        unit: '× gcc',
        bar: { atMost: 1 },
      },
      {
        what: 'First hover after that edit',
        measured: `${milliseconds(times.hover)}; starts no analysis`,
        figure: times.hover / times.edit,
        unit: '× the analysis',
        bar: { atMost: 0.1 },
      },
    ];
  } finally {
    file.close();
  }
}

export async function editRows(stage: Stage): Promise<Row[]> {
  return [...(await editAndHover(stage, SMALL)), ...(await editAndHover(stage, LARGE))];
}

export async function startRows({ dist, scratch }: Stage): Promise<Row[]> {
  const project = writeProject(scratch, SMALL);
  // Where this is set, Node 20 reads those certificates before it runs any script.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const node = (...words: string[]): unknown =>
    execFileSync(process.execPath, words, { env, stdio: 'pipe' });
  const times = await sideBySide(PROCESSES, {
    gcc: () => gcc(project),
    lint: () => node(path.join(dist, 'cli.js'), 'lint', project.file),
    node: () => node('-e', ''),
  });
  return [
    {
      what: `First analysis in a new process, ${project.description}`,
      measured: `${milliseconds(times.lint)}, of which Node's start ${milliseconds(times.node)}; gcc ${milliseconds(times.gcc)}`,
      figure: times.lint / times.gcc,
      unit: '× gcc',
      bar: { atMost: 10 },
    },
  ];
}
