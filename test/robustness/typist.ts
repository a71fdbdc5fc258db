/** The states that a line passes through while it is typed, and what each costs the rest of the file. */
import { isKnown } from '../../src/analysis/state';
import { Service } from '../../src/service/service';
import { FILE } from '../helpers/analyse';
import { memoryFileSystem } from '../project/memory-file-system';

const WRITE = /^\s+[\w()*[\]]+(\.|->)[\w.]+ \|?= [^;]+;/;
const CALL = /^\s+\w+\(.*\);/;

/** By name: the lines that it applies to, and what it makes of one. */
const SLIPS: Record<string, [RegExp, (line: string) => string]> = {
  'no semicolon': [/^\s+(?!for)\w.*;/, (line) => line.replace(';', '')],
  'no value': [WRITE, (line) => line.replace(/=.*/, '=')],
  'no field': [WRITE, (line) => line.replace(/\w+ \|?=.*/, '')],
  'half a field': [WRITE, (line) => line.replace(/\w\w \|?=.*/, '')],
  'half an instance': [WRITE, (line) => line.replace(/\w(\.|->).*/, '')],
  'half a value': [WRITE, (line) => line.replace(/\w;.*/, '')],
  'an open bracket': [WRITE, (line) => line.replace('= ', '= (')],
  'an open bracket and no more': [WRITE, (line) => line.replace(/=.*/, '= (')],
  'an open index': [WRITE, (line) => line.replace(/=.*/, '= table[')],
  'a last operator': [WRITE, (line) => line.replace(/;.*/, ' +')],
  'an open call': [CALL, (line) => line.replace(/\);.*/, '')],
  'an open string': [WRITE, (line) => line.replace(/;.*/, '; puts("on')],
  'an open character': [WRITE, (line) => line.replace(/;.*/, "; c = '")],
  'an open comment': [WRITE, (line) => line.replace(/;.*/, '; /* why')],
  'an open condition': [WRITE, (line) => line.replace(/;.*/, '; if (ready')],
  'an open loop': [WRITE, (line) => line.replace(/;.*/, '; while (ready')],
  'an open count': [WRITE, (line) => line.replace(/;.*/, '; for (i = 0; i <')],
  'no opening brace of a block': [/^ +\w.* {$/, (line) => line.slice(0, -1)],
  'no closing brace of a block': [/^ +}$/, () => ''],
  'no closing brace': [/^}$/, () => ''],
  'no opening brace': [/^{$/, () => ''],
};

export const SLIP_NAMES = Object.keys(SLIPS);

/** Each way to make this slip in the text. */
export function slipsIn(text: string, name: string) {
  const [applies, change] = SLIPS[name]!;
  const lines = text.split('\n');
  return lines.flatMap((old, line) => {
    if (!applies.test(old)) return [];
    const withLine = (typed: string) =>
      lines.map((it, at) => (at === line ? typed : it)).join('\n');
    const without = /;( *\/\/.*)?$/.test(old) ? withLine('') : text;
    return [{ line, old, typed: change(old), broken: withLine(change(old)), without, whole: text }];
  });
}

const service = new Service(memoryFileSystem({}));

function outcomeOf(text: string) {
  service.workspace.setText(FILE, text);
  const file = service.analyse(FILE);
  const registers = file.analysis.modules.flatMap(({ name, registers }) =>
    [...registers].map(
      ([register, state]) => [`${name}.${register}`, isKnown(state) && state.bits.value] as const,
    ),
  );
  return { registers: new Map(registers), findings: file.diagnostics() };
}

/** The registers that change though they do not depend on the line, and the findings too many. */
export function harmOf({ line, old, broken, without, whole }: ReturnType<typeof slipsIn>[number]) {
  const [before, lacking, after] = [outcomeOf(whole), outcomeOf(without), outcomeOf(broken)];
  const lost = [...before.registers]
    .filter(([name]) => !old.includes(name.split('.')[1]!))
    .filter(([name, value]) => lacking.registers.get(name) === value)
    .filter(([name, value]) => after.registers.get(name) !== value)
    .map(([name]) => name);
  const added = after.findings.filter(
    ({ rule }) => !before.findings.some((it) => it.rule === rule),
  );
  const allowed = added.find(({ range }) => range.start.line === line);
  return [...lost, ...added.filter((it) => it !== allowed).map(({ rule }) => rule)];
}
