// Runs the same calls through a library's own source and through its model, on plain memory.
import { createMachine } from '../../../src/interpreter/machine';
import type { Bus, BusWrite } from '../../../src/interpreter/bus';
import { nodeFileSystem } from '../../../src/platform/node-file-system';
import type { ModelFunction } from '../../../src/project/built-in/model/module-model';
import type { Project, ProjectSettings } from '../../../src/project/types';
import { Workspace } from '../../../src/project/workspace';
import { memoryFileSystem } from '../memory-file-system';

const FILE = '/no-such-folder/calls.c';
/** Where a call's result is stored. No peripheral lies there. */
export const RESULT = 0x100;

/** Its words start as a pattern, so that a bit which is cleared or kept by mistake shows. */
class Memory implements Bus {
  readonly words = new Map<number, number | undefined>();
  /** By address: the bits that were meant to change, and the states of EALLOW that they met. */
  readonly written = new Map<number, { mask: number; eallow: Set<string> }>();

  constructor(private readonly fill: (address: number) => number) {}

  read(address: number, words: 1 | 2) {
    const word = (at: number) => this.words.get(at) ?? this.fill(at) & 0xffff;
    const value = word(address) + (words === 2 ? word(address + 1) * 0x10000 : 0);
    return { value, known: words === 2 ? 0xffffffff : 0xffff, unknowns: [] };
  }

  write({ address, words, mask, bits, eallow }: BusWrite) {
    for (let word = 0; word < words; word++) {
      const [at, part] = [address + word, (of: number) => (of >>> (16 * word)) & 0xffff];
      if (part(mask) === 0) continue;
      const value = (this.read(at, 1).value & ~part(mask)) | part(bits.value);
      this.words.set(at, part(bits.known) === part(mask) ? value : undefined);
      const earlier = this.written.get(at) ?? { mask: 0, eallow: new Set() };
      this.written.set(at, { mask: earlier.mask | part(mask), eallow: earlier.eallow.add(eallow) });
    }
  }

  addressOf = () => undefined;
  missingMember() {}
  save = () => undefined;
  restore() {}
  merge() {}
}

/** TI's code waits for PLLLOCKS in this register, which only the hardware sets. */
const PLLSTS = 0x7011;
const FILLS = [
  (address: number) => Number(address === PLLSTS),
  (address: number) => Math.imul(address + 1, 0x9e3779b1) >>> 13,
];

/** What each statement leaves in memory, from empty registers and from full ones, with EALLOW off and on. */
function outcomes(project: Project, count: number, isCompared: (address: number) => boolean) {
  let memory = new Memory(() => 0);
  const bus = new Proxy(memory, { get: (_, key) => Reflect.get(memory, key).bind(memory) });
  const machine = createMachine({ program: project, bus });
  return Array.from({ length: count }, (_, index) =>
    FILLS.map((fill, pass) => {
      memory = new Memory(fill);
      machine.cpu.eallow = pass === 0 ? 'off' : 'on';
      machine.renewSteps();
      machine.call({ unit: project.unit, node: project.unit.functions.get(`call${index}`)! });
      const writes = [...memory.written]
        .filter(([address]) => isCompared(address))
        .sort(([left], [right]) => left - right)
        .map(([address, { mask, eallow }]) => {
          const numbers = [address, mask, memory.words.get(address)].map(
            (it) => it?.toString(16) ?? '?',
          );
          return `${numbers.join(':')}:${[...eallow].join('+')}`;
        });
      return `${writes.join(' ')} then ${machine.cpu.eallow}`;
    }).join(' / '),
  );
}

export class Twins {
  private readonly withSource = new Workspace(nodeFileSystem);
  private readonly withModel = new Workspace(memoryFileSystem({}));

  constructor(
    private readonly header: string,
    private readonly settings: ProjectSettings,
  ) {}

  open(statements: readonly string[] = []) {
    const functions = statements.map(
      (statement, index) => `void call${index}(void) { ${statement} }`,
    );
    const [source, model] = [this.withSource, this.withModel].map((workspace) => {
      workspace.setText(FILE, `${this.header}\n${functions.join('\n')}\n`);
      return workspace.open(FILE, this.settings);
    });
    return { source: source!, model: model! };
  }

  /** A line for each statement that the two do not run alike. */
  differences(
    statements: readonly string[],
    isCompared: (address: number) => boolean = () => true,
  ) {
    const { source, model } = this.open(statements);
    const [wanted, got] = [source, model].map((project) =>
      outcomes(project, statements.length, isCompared),
    );
    const leaks = source.standIns.map(
      ({ names }) => `The model stood in for the source: ${names.join()}`,
    );
    const different = statements.flatMap((statement, index) =>
      wanted![index] === got![index]
        ? []
        : `${statement}\n  source ${wanted![index]}\n  model  ${got![index]}`,
    );
    return [...leaks, ...different];
  }
}

const MOST_COMBINATIONS = 200;

/** Every combination where there are few. Else each value of each argument, beside changing others. */
function combinations(choices: readonly (readonly string[])[]): string[][] {
  if (choices.reduce((product, { length }) => product * length, 1) <= MOST_COMBINATIONS) {
    return choices.reduce<string[][]>(
      (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
      [[]],
    );
  }
  const longest = Math.max(...choices.map(({ length }) => length));
  return [0, 1].flatMap((skew) =>
    Array.from({ length: longest }, (_, row) =>
      choices.map((values, at) => values[(row + skew * at) % values.length]!),
    ),
  );
}

/** Calls of the function with each of its constants. `numbers` gives the values of other parameters. */
export function callsOf(
  { name, parameters, returns }: ModelFunction,
  exists: (constant: string) => boolean,
  numbers: (parameter: string) => readonly string[],
): string[] {
  const choices = parameters.map(({ name, type, group }) => {
    if (group) return group.members.map(([member]) => member).filter(exists);
    return type === 'bool' ? ['0', '1'] : numbers(name);
  });
  const store = returns === 'void' ? '' : `*(volatile unsigned long *)${RESULT} = (unsigned long)`;
  return combinations(choices).map((values) => `${store}${name}(${values.join(', ')});`);
}

/** The words that `main` writes, from registers that are all 0. */
export function writesOf(project: Project) {
  const memory = new Memory(() => 0);
  createMachine({ program: project, bus: memory }).call(project.findMain()!);
  return Object.fromEntries([...memory.words].filter(([, value]) => value !== 0));
}
