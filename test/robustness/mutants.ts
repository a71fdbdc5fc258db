import fc from 'fast-check';
import { EXAMPLES } from './examples';

const FRAGMENTS = [
  ...'{}()[];,.*&#"\'\\=?:\n\0\u00a0😀',
  ...['/*', '*/', '//', '->', '##', '\n#if 0\n', '\n#endif\n', '\n#define ', '\n#include '],
  ...['if (adc) ', 'else ', 'while (1) ', 'for (;;) ', 'return;', 'goto out;', 'switch (adc) '],
  ...['struct ', 'typedef ', 'interrupt ', 'main();', '.all', '.bit.', 'EPwm9Regs', 'EDIS;'],
];
const VALUES = '0 1 2 3 7 -1 255 65535 65536 0xFFFFFFFF 1e30 0.5 1/0 adc'.split(' ');
const REGISTERS =
  'TBCTL CMPCTL AQCTLA AQCTLB AQSFRC AQCSFRC DBCTL TZSEL TZCTL TZFRC ETSEL ETPS ETFRC PCCTL HRCNFG';

type Mutation = (text: string, at: number, choice: number) => string;

function pick<Item>(items: readonly Item[], choice: number) {
  return items[choice % items.length]!;
}

function replaceOne(pattern: RegExp, by: (found: string[], choice: number) => string): Mutation {
  return (text, at, choice) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { index, 0: old } = pick(matches, at);
    const found = matches.map(([match]) => match);
    return text.slice(0, index) + by(found, choice) + text.slice(index + old.length);
  };
}

/** Some break the syntax. The others keep it, and so give the simulator and the rules odd set-ups. */
const MUTATIONS: readonly Mutation[] = [
  (text, at) => text.slice(0, at),
  (text, at, choice) => text.slice(0, at) + text.slice(at + (choice % 40)),
  (text, at, choice) => text.slice(0, at) + pick(FRAGMENTS, choice) + text.slice(at),
  replaceOne(/^.*;.*$/gm, () => ''),
  replaceOne(/^.*;.*$/gm, pick),
  replaceOne(/\w+/g, pick),
  replaceOne(/(?<== )\w+/g, (_, choice) => pick(VALUES, choice)),
  replaceOne(/(?<== )\w+/g, pick),
  replaceOne(
    /(?<=Regs\.|->)[\w.]+ = [^;]+/g,
    (_, choice) => `${pick(REGISTERS.split(' '), choice)}.all = ${(choice >> 4) & 0xffff}`,
  ),
];

const number = fc.noBias(fc.nat(2 ** 24));

/** An example after a few mutations, and some places in it. */
export const mutants = fc.record({
  text: fc
    .tuple(number, fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 6 }))
    .map(([example, edits]) =>
      edits.reduce(
        (text, [kind, at, choice]) => pick(MUTATIONS, kind)(text, at % (text.length + 1), choice),
        pick(EXAMPLES, example).text,
      ),
    ),
  offsets: fc.array(number, { minLength: 12, maxLength: 12 }),
});
