// Declares a C++ function among those of its name, and in its class.
import { spellType } from '../../signature';
import type { Span } from '../../source';
import type { VariableDeclaration } from '../../syntax';
import { pointerTo, type PointerType } from '../../types';
import type { Parser } from '../parser';
import {
  CONSTRUCTOR,
  CONVERSION,
  DESTRUCTOR,
  type Binding,
  type Class,
  type Enclosure,
  type FunctionBinding,
  type Instance,
} from '../scope';
import type { Modifier } from '../words';
import { namedEnclosure, namespaceAround, overloadsOf, ownMember, qualify } from './enclosures';

export function thisParameter(type: PointerType, span: Span): VariableDeclaration {
  return { kind: 'variable', span, name: 'this', nameSpan: span, type, scope: 'parameter' };
}

/** What a member function is filed under in its class. */
export function keyOf(name: string, owner: Enclosure | undefined): string {
  if (owner?.kind !== 'class') return name;
  if (name === owner.shortName) return CONSTRUCTOR;
  if (name.startsWith('~')) return DESTRUCTOR;
  return /^operator (?!new|delete)/.test(name) ? CONVERSION : name;
}

function inherits({ bases }: Class, role: string): boolean {
  return bases.some(
    (base) => base.class.virtuals.some((each) => each.role === role) || inherits(base.class, role),
  );
}

/** Gives a function that is virtual, or that overrides one, its place in the class's table. */
export function addToClass(
  owner: Class,
  key: string,
  binding: FunctionBinding,
  isVirtual: boolean,
): FunctionBinding {
  if (!binding.self || key === CONSTRUCTOR) return binding;
  const role = `${key}(${binding.signature?.join()})`;
  const overridden = owner.virtuals.findIndex((each) => each.role === role);
  if (overridden < 0 && !isVirtual && !inherits(owner, role)) return binding;
  const slot = overridden < 0 ? owner.virtuals.length : overridden;
  return (owner.virtuals[slot] = { ...binding, slot, role });
}

/** What is declared under this key where the parser stands, and not in a scope around that. */
export function declaredHere(parser: Parser, key: string): Binding | undefined {
  const { enclosure, fileScope } = parser;
  return enclosure ? ownMember(fileScope, enclosure, key) : fileScope.declared.get(key);
}

function parameterList({ type }: FunctionBinding): string[] {
  return (type.parameters ?? []).map(spellType);
}

function newInstance(owner: Enclosure | undefined): Instance {
  const instance: Instance = {
    find: () => {
      if (owner?.kind === 'class') owner.readLaterMembers?.();
      return instance.definition;
    },
  };
  return instance;
}

/** `plain` is the function as C would see it. */
export function declareOverload(
  parser: Parser,
  plain: FunctionBinding,
  modifiers: readonly Modifier[],
  isConst: boolean,
): FunctionBinding {
  const { enclosure } = parser;
  const isFree =
    modifiers.includes('friend') || (parser.function !== undefined && enclosure?.kind !== 'class');
  const home = isFree ? namespaceAround(enclosure) : namedEnclosure(enclosure);
  const key = keyOf(plain.name, home);
  const found = declaredHere(parser, key);
  const siblings = overloadsOf(found);
  const earlier = siblings.find(
    (each) =>
      parameterList(each).join() === parameterList(plain).join() &&
      (each.self?.target.const ?? false) === isConst &&
      (key !== CONVERSION || spellType(each.type.returns) === spellType(plain.type.returns)),
  );
  const isInherited =
    home?.kind === 'class' &&
    earlier?.self?.target.kind === 'record' &&
    earlier.self.target.layout !== home.type.layout;
  const binding =
    earlier && !isInherited
      ? redeclared(earlier, plain)
      : declared(parser, home, key, plain, modifiers, isConst);
  const functions = [...siblings.filter((each) => each !== earlier), binding];
  const templates = found?.kind === 'overloads' ? found.templates : [];
  const isAlone = functions.length === 1 && templates.length === 0;
  parser.scope.set(key, isAlone ? binding : { kind: 'overloads', functions, templates });
  return binding;
}

function redeclared(earlier: FunctionBinding, later: FunctionBinding): FunctionBinding {
  const hasDefaults = later.parameters.some(({ initializer }) => initializer !== undefined);
  return {
    ...earlier,
    parameters: hasDefaults ? later.parameters : earlier.parameters,
    interrupt: earlier.interrupt || later.interrupt,
  };
}

function declared(
  parser: Parser,
  home: Enclosure | undefined,
  key: string,
  plain: FunctionBinding,
  modifiers: readonly Modifier[],
  isConst: boolean,
): FunctionBinding {
  const { enclosure, linkage } = parser;
  const owner = home?.kind === 'class' ? home : undefined;
  const isMethod = owner && !modifiers.includes('static') && !/^operator (new|delete)/.test(key);
  const self = isMethod ? pointerTo({ ...owner.type, const: isConst }) : undefined;
  const isOfC = !owner && (linkage === 'C' || modifiers.includes('linkage'));
  const templateArguments = enclosure?.kind === 'list' ? enclosure.name : '';
  const binding: FunctionBinding = {
    ...plain,
    name: isOfC ? plain.name : qualify(home, plain.name) + templateArguments,
    static: linkage === 'internal' || (!owner && plain.static),
    self,
    signature: [...(self ? [isConst ? 'const this' : 'this'] : []), ...parameterList(plain)],
    explicit: modifiers.includes('explicit'),
    fromTemplate: templateArguments !== '',
    instance: parser.isInstance ? newInstance(home) : undefined,
  };
  return owner ? addToClass(owner, key, binding, modifiers.includes('virtual')) : binding;
}
