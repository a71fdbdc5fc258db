// Most of a chip's headers are members of three forms, so those take a short way past the grammar.
import type { Field } from '../../layout';
import type { CType } from '../../types';
import type { Parser } from '../parser';
import { tagKey } from '../scope';
import { isName } from '../words';

const PLAIN_WIDTH = /^[1-5]?\d$/;

/** `Uint16 NAME:2;`, `Uint16 NAME;` or `union TAG NAME;`. Of anything else, nothing is taken. */
export function readPlainMember(parser: Parser): Field | undefined {
  const { text } = parser.token;
  if (text === 'struct' || text === 'union') {
    const binding = parser.peek(3).text === ';' && parser.scope.get(tagKey(parser.peek().text));
    return binding && binding.kind === 'tag' ? take(parser, 2, binding.type) : undefined;
  }
  const after = parser.peek(2).text;
  const width = after === ':' && parser.peek(4).text === ';' ? parser.peek(3).text : '';
  if (after !== ';' && !PLAIN_WIDTH.test(width)) return undefined;
  const binding = parser.scope.get(text);
  if (binding?.kind !== 'typedef' || binding.type.kind !== 'integer') return undefined;
  return take(parser, 1, binding.type, width === '' ? undefined : Number(width));
}

function take(parser: Parser, typeTokens: number, type: CType, width?: number): Field | undefined {
  const name = parser.peek(typeTokens);
  if (!isName(name) || (type.kind === 'record' && !type.layout.complete)) return undefined;
  parser.moveTo(parser.position + typeTokens + (width === undefined ? 2 : 4));
  return { name: name.text, type, width };
}
