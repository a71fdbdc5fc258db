import { FrontEnd } from '../../src/c/front-end';
import type { IncludeResolver, ParseOptions } from '../../src/c/options';
import type { Span } from '../../src/c/source';
import type { Assign, Expression, Statement, TranslationUnit } from '../../src/c/syntax';
import type { CType } from '../../src/c/types';
import { walk } from '../../src/c/walk';

export function resolverOf(headers: Record<string, string>): IncludeResolver {
  return (name) => (name in headers ? { path: `/${name}`, text: headers[name]! } : undefined);
}

export function read(text: string, options: ParseOptions = {}): TranslationUnit {
  return new FrontEnd().parse({ path: '/main.c', text }, options);
}

export function textAt(text: string, span: Span | undefined) {
  return span && text.slice(span.start, span.end);
}

export function assignments(statements: readonly Statement[]): Assign[] {
  const found: Assign[] = [];
  for (const statement of statements)
    walk(statement, (node) => node.kind === 'assign' && found.push(node));
  return found;
}

/** A function's statements, or those outside any, with every operation in parentheses. */
export function outline(unit: TranslationUnit, functionName?: string): string {
  const statements = functionName
    ? unit.functions.get(functionName)!.body.statements
    : unit.statements;
  return statements.map(showStatement).join(' ');
}

export function showType(type: CType): string {
  switch (type.kind) {
    case 'integer':
      return `${type.signed ? 'i' : 'u'}${type.bits}`;
    case 'float':
      return `f${type.bits}`;
    case 'pointer':
      return `*${showType(type.target)}`;
    case 'array':
      return `[${type.length ?? ''}]${showType(type.element)}`;
    case 'function':
      return `(${type.parameters?.map(showType).join() ?? '?'})${showType(type.returns)}`;
    case 'record':
      return type.layout.tag ?? 'record';
    case 'unknown':
      return `?${type.name}`;
    case 'void':
      return 'void';
  }
}

export function show(node: Expression): string {
  switch (node.kind) {
    case 'number':
      return node.text;
    case 'constant':
      return `${node.name}:${node.value}`;
    case 'string':
      return JSON.stringify(node.value);
    case 'identifier':
      return node.name;
    case 'member':
      return `${show(node.object)}${node.arrow ? '->' : '.'}${node.name}`;
    case 'index':
      return `${show(node.object)}[${show(node.index)}]`;
    case 'call':
      return `${show(node.callee)}(${node.arguments.map(show).join()})`;
    case 'unary':
      return `(${node.operator}${show(node.operand)})`;
    case 'addressOf':
      return `(&${show(node.operand)})`;
    case 'dereference':
      return `(*${show(node.operand)})`;
    case 'update':
      return node.prefix
        ? `(${node.operator}${show(node.operand)})`
        : `(${show(node.operand)}${node.operator})`;
    case 'binary':
    case 'logical':
      return `(${show(node.left)}${node.operator}${show(node.right)})`;
    case 'comma':
      return `(${show(node.left)},${show(node.right)})`;
    case 'assign':
      return `${show(node.target)}${node.operator ?? ''}=${show(node.value)}`;
    case 'conditional':
      return `(${show(node.condition)}?${show(node.whenTrue)}:${show(node.whenFalse)})`;
    case 'cast':
      return `<${showType(node.type)}>${show(node.operand)}`;
    case 'sizeof':
      return `sizeof:${node.size ?? '?'}`;
    case 'compoundLiteral':
      return `<${showType(node.type)}>{${node.initializer.entries.map(({ value }) => show(value)).join()}}`;
    case 'opaque':
      return '?';
  }
}

function showStatement(node: Statement): string {
  switch (node.kind) {
    case 'block':
      return `{${node.statements.map(showStatement).join(' ')}}`;
    case 'expression':
      return `${show(node.expression)};`;
    case 'declaration':
      return node.variables
        .map(({ name, type, initializer }) => {
          const value =
            initializer && initializer.kind !== 'initializerList' ? `=${show(initializer)}` : '';
          return `${showType(type)} ${name}${value};`;
        })
        .join(' ');
    case 'if':
      return `if ${show(node.condition)} ${showStatement(node.then)}${node.otherwise ? ` else ${showStatement(node.otherwise)}` : ''}`;
    case 'while':
    case 'do':
    case 'for':
      return `${node.kind} ${node.condition ? show(node.condition) : 'ever'} ${showStatement(node.body)}`;
    case 'switch':
      return `switch ${show(node.value)} ${showStatement(node.body)}`;
    case 'case':
      return `${node.value ? show(node.value) : 'default'}:`;
    case 'label':
      return `${node.name}:`;
    case 'goto':
      return `goto ${node.label};`;
    case 'return':
      return `return ${node.value ? show(node.value) : ''};`;
    case 'asm':
      return `asm ${node.text.trim()};`;
    default:
      return `${node.kind};`;
  }
}
