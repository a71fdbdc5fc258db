// A template is kept as its tokens, which are parsed again for each set of arguments.
import { incompleteLayout } from '../../../layout';
import type { CType, RecordType } from '../../../types';
import { nameAt } from '../../names';
import type { Parser } from '../../parser';
import { recovering } from '../../recovery/recovery';
import {
  tagKey,
  templateKey,
  type Excerpt,
  type NameList,
  type Template,
  type TemplateArgument,
} from '../../scope';
import { isName } from '../../words';
import { declaredHere, keyOf } from '../declare';
import { classOf, lookUp, overloadsOf, qualify } from '../enclosures';
import {
  bindTemplate,
  instanceReader,
  readTemplateArguments,
  splitAngles,
} from './template-arguments';

const CLASS_WORDS = new Set(['class', 'struct', 'union']);

export function skipDeclaration(parser: Parser): void {
  while (!parser.atEnd && !parser.at(';') && !parser.at('{')) parser.advance();
  if (parser.at('{')) parser.skipBrackets();
  parser.accept(';');
}

function classTemplateAt(parser: Parser, position: number): Template | undefined {
  const binding = lookUp(parser, templateKey(parser.tokenAt(position).text));
  return binding?.kind === 'template' ? binding.template : undefined;
}

/** What later declarations have added: its body, members outside it, or a reason to give up. */
function laterKey({ name }: Template): string {
  return `later ${name}`;
}

function laterParts({ fileScope }: Parser, template: Template): readonly Template[] {
  const binding = fileScope.get(laterKey(template));
  return binding?.kind === 'overloads' ? binding.templates : [];
}

function addLaterPart(parser: Parser, owner: Template, part: Template): void {
  const templates = [...laterParts(parser, owner), part];
  parser.fileScope.set(laterKey(owner), { kind: 'overloads', functions: [], templates });
}

/** Where the declared name stands, and the class template that it is a member of. */
function findName(parser: Parser, { start, end }: Excerpt): { at: number; owner?: Template } {
  let found: { at: number; owner?: Template } = { at: start };
  for (let at = start; at < end; at++) {
    const token = parser.tokenAt(at);
    if ('(=;{['.includes(token.text)) break;
    if (!isName(token)) continue;
    const isMember = ['::', '~'].includes(parser.tokenAt(at - 1).text);
    const owner = classTemplateAt(parser, at);
    found = { at, owner: isMember ? found.owner : undefined };
    if (token.text === 'operator') break;
    if (parser.tokenAt(at + 1).text !== '<') continue;
    at = splitAngles(parser, at + 1).end - 1;
    if (parser.tokenAt(at + 1).text === '::') found.owner = owner;
  }
  return found;
}

/** At the word `template`. */
export function readTemplate(parser: Parser): void {
  const first = parser.position;
  if (parser.peek().text !== '<') return skipDeclaration(parser);
  const { parts: parameters, end: start } = splitAngles(parser, first + 1);
  parser.moveTo(start);
  skipDeclaration(parser);
  const declaration = { tokens: parser.tokens, start, end: parser.position };
  const word = parser.tokenAt(start).text;
  if (word === 'friend') return;
  const template: Template = { name: '', outer: parser.enclosure, parameters, declaration };
  const isRead = CLASS_WORDS.has(word)
    ? declareClassTemplate(parser, template)
    : word !== 'template' && word !== 'using' && declareOther(parser, template);
  if (isRead) return;
  const reason = 'This kind of template is not read, so what uses it is unknown.';
  parser.report({ span: parser.spanFrom(first), reason });
}

function declareClassTemplate(parser: Parser, template: Template): boolean {
  const at = template.declaration.start + 1;
  const { text } = parser.tokenAt(at);
  if (parser.tokenAt(at + 1).text !== '<') {
    const earlier = declaredHere(parser, templateKey(text));
    const named = { ...template, name: qualify(parser.enclosure, text) };
    const isRepeated = earlier !== undefined && !hasBody(template);
    if (!isRepeated) parser.scope.set(templateKey(text), { kind: 'template', template: named });
    return true;
  }
  const general = classTemplateAt(parser, at);
  if (!general) return false;
  if (template.parameters.length > 0) {
    addLaterPart(parser, general, { ...template, isUnsupported: true });
    return false;
  }
  const list = bindTemplate(parser, general, readTemplateArguments(parser, at + 1).given);
  defineInstance(parser, { ...template, name: general.name }, list);
  return true;
}

function declareOther(parser: Parser, template: Template): boolean {
  const { at, owner } = findName(parser, template.declaration);
  const isSpecial = template.parameters.length === 0;
  if (owner && isSpecial) {
    const reader = parser.fork(template.declaration);
    reader.grammar.declaration(reader);
    parser.functions.push(...reader.functions);
    parser.variables.push(...reader.variables);
  } else if (owner) addLaterPart(parser, owner, template);
  if (owner) return true;
  if (parser.tokenAt(at - 1).text === '::') return false;
  const { text } = parser.tokenAt(at);
  const name = text === 'operator' ? (nameAt(parser, at)?.shortName ?? text) : text;
  const key = keyOf(name, parser.enclosure);
  const found = declaredHere(parser, key);
  const templates = [
    ...(found?.kind === 'overloads' ? found.templates : []),
    { ...template, name: qualify(parser.enclosure, name), isUnsupported: isSpecial },
  ];
  const functions = overloadsOf(found);
  parser.scope.set(key, { kind: 'overloads', functions, templates });
  return !isSpecial;
}

function hasBody({ declaration: { tokens, start, end } }: Template): boolean {
  return tokens[end - 2]?.text === '}' || (end > start && tokens[end - 1]?.text === '}');
}

function instanceKey(template: Template, list: NameList): string {
  return `instance ${template.name}${list.name}`;
}

/** It is known before its members are read, as they may point at their own class. */
function defineInstance(parser: Parser, template: Template, list: NameList): RecordType {
  const key = instanceKey(template, list);
  const { tokens, start } = template.declaration;
  const earlier = parser.fileScope.get(key);
  const layout = incompleteLayout(tokens[start]?.text === 'union', template.name + list.name);
  const type: RecordType =
    earlier?.kind === 'tag' && earlier.type.kind === 'record' && !earlier.defined
      ? earlier.type
      : { kind: 'record', layout };
  parser.fileScope.set(key, { kind: 'tag', type, defined: hasBody(template) });
  if (!hasBody(template)) return type;
  list.members.set(tagKey(tokens[start + 1]?.text ?? ''), { kind: 'tag', type, defined: false });
  const reader = instanceReader(parser, template, list);
  reader.grammar.declaration(reader);
  return type;
}

export function instantiateClass(
  parser: Parser,
  template: Template,
  given: readonly TemplateArgument[],
): CType {
  if (parser.isPattern)
    return { kind: 'unknown', name: `${template.name}<${given.map(({ text }) => text).join()}>` };
  const list = bindTemplate(parser, template, given);
  const known = parser.fileScope.get(instanceKey(template, list));
  if (known?.kind === 'tag' && (known.defined || !hasBody(template))) return known.type;
  if (laterParts(parser, template).some(({ isUnsupported }) => isUnsupported))
    return { kind: 'unknown', name: template.name + list.name };
  const type = defineInstance(parser, template, list);
  const owner = classOf(type);
  if (!owner) return type;
  const all = template.parameters.map((_, at) => given[at] ?? boundArgument(list, at));
  owner.origin = { name: template.name, given: all };
  let count = 0;
  // A member may be defined below the first use of the class.
  owner.readLaterMembers = () => {
    for (let part; (part = laterParts(parser, template)[count]);) {
      count++;
      const member = part;
      parser.attempt(parser.token.span, () => {
        const reader = instanceReader(parser, member, bindTemplate(parser, member, all));
        recovering(reader, reader.grammar.declaration);
      });
    }
  };
  owner.readLaterMembers();
  return type;
}

/** What a parameter's default has come to. */
function boundArgument({ members }: NameList, at: number): TemplateArgument | undefined {
  const [text, binding] = [...members][at] ?? [''];
  if (binding?.kind === 'typedef') return { text, type: binding.type };
  return binding?.kind === 'value' ? { text, value: binding.value } : undefined;
}
