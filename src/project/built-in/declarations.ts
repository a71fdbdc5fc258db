import { tagKey } from '../../c/parse/scope';
import { defineAll } from './c-text';

/** C text that is written only when its name is asked for. */
export interface Declaration {
  /** A tag is given by its `tagKey`. */
  readonly name: string;
  readonly text: () => string;
}

export function constant([name, value]: readonly [string, string | number]): Declaration {
  return { name, text: () => defineAll([[name, value]]) };
}

export function record(keyword: 'struct' | 'union', tag: string, body: () => string): Declaration {
  return { name: tagKey(tag), text: () => `${keyword} ${tag} ${body()};` };
}

export function registerFile(tag: string, instance: string): Declaration {
  return { name: instance, text: () => `extern volatile struct ${tag} ${instance};` };
}

/** Of two with one name, the later one counts. */
export function byName(declarations: readonly Declaration[]): Map<string, Declaration> {
  return new Map(declarations.map((declaration) => [declaration.name, declaration]));
}

/** All of them, as a header would hold them. */
export function headerOf(declarations: readonly Declaration[]): string {
  return declarations.map(({ text }) => text()).join('\n');
}
