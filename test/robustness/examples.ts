import { readdirSync } from 'node:fs';
import { example } from '../helpers/analyse';

/** The name and text of each file in examples/. */
export const EXAMPLES = ['', 'devices/'].flatMap((folder) =>
  readdirSync(new URL(`../../examples/${folder}`, import.meta.url))
    .filter((name) => name.endsWith('.c'))
    .sort()
    .map((name) => ({ name: folder + name, text: example(folder + name) })),
);
