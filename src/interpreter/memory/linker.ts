// Gives variables, strings and functions their addresses, each when it is first used.
import { functionIn, type Linked } from '../../c/program';
import type { Span } from '../../c/source';
import { hasTrait } from '../../c/special-names';
import type {
  Identifier,
  StringLiteral,
  TranslationUnit,
  VariableDeclaration,
} from '../../c/syntax';
import { INT, type CType } from '../../c/types';
import { LIMITS } from '../limits';
import type { Callable, MachineOptions } from '../machine-api';
import { UNTYPED } from '../values/operators';
import { copyState } from '../../util/copy-state';
import { formatCount } from '../../util/format-count';
import type { Budget } from './budget';
import { CPU_REGISTERS } from './cpu';
import { Blank, type Memory } from './memory';
import { ADDRESSES, findObject, paddedSize, storageSize, type DataObject } from './objects';

interface LinkerState {
  readonly options: Pick<MachineOptions, 'program' | 'bus'>;
  readonly memory: Memory;
  readonly budget: Budget;
  /** Gives a global, which is all zeros, its initial value. */
  initialise(definition: Linked<VariableDeclaration>, object: DataObject): void;
}

/** What the names of one unit have been found to stand for. */
export interface Links {
  readonly unit: TranslationUnit;
  /** `null` for a variable that has no address. */
  readonly variables: Map<VariableDeclaration, number | null>;
  readonly functions: Map<string, FunctionSymbol>;
}

/** How the code names a function. */
export type FunctionName = Pick<Identifier, 'name' | 'signature' | 'generated'>;

class FunctionSymbol {
  private found: { readonly callable: Callable | undefined } | undefined = undefined;

  constructor(
    readonly named: FunctionName,
    readonly address: number,
    private readonly find: () => Callable | undefined,
  ) {}

  get name(): string {
    return this.named.name;
  }

  /** Looked for only when needed, as that may mean reading another file. */
  get callable(): Callable | undefined {
    return (this.found ??= { callable: this.find() }).callable;
  }
}

const DEEPEST_INITIALISER = 16;

export class Linker {
  /** By rising address. */
  readonly globals: DataObject[] = [];
  /** How much `malloc` and `calloc` have given out. */
  heapWords = 0;
  private readonly units = new Map<TranslationUnit, Links>();
  private readonly externals = new Map<string, number | null>();
  private readonly strings = new Map<StringLiteral, number | null>();
  private readonly implied = new Map<number, Map<string, DataObject>>();
  private readonly functions: FunctionSymbol[] = [];
  private readonly externalFunctions = new Map<string, FunctionSymbol>();
  private readonly peripherals: DataObject[] = [];
  private nextGlobal: number = ADDRESSES.globals;
  private nextSpare: number = ADDRESSES.spare;
  private readonly deferred: (() => void)[] = [];
  private initialising = 0;

  constructor(private readonly state: LinkerState) {}

  copyFrom(other: Linker): void {
    copyState(this, other);
    this.units.clear();
    other.units.forEach((links, unit) => copyState(this.linksOf(unit), links));
  }

  linksOf(unit: TranslationUnit): Links {
    let links = this.units.get(unit);
    if (!links)
      this.units.set(unit, (links = { unit, variables: new Map(), functions: new Map() }));
    return links;
  }

  function(links: Links, named: FunctionName): FunctionSymbol {
    const key = named.signature ? `${named.name}(${named.signature.join()})` : named.name;
    return links.functions.get(key) ?? this.linkFunction(links, named, key);
  }

  private linkFunction(links: Links, named: FunctionName, key: string): FunctionSymbol {
    const { name, signature, generated } = named;
    const { unit } = links;
    const { program } = this.state.options;
    const own = functionIn(unit, name, signature) ?? generated?.();
    const shared = this.externalFunctions.get(key);
    let symbol = own && shared?.callable?.node !== own ? undefined : shared;
    if (!symbol || own?.static) {
      symbol = new FunctionSymbol(named, ADDRESSES.functions + 2 * this.functions.length, () =>
        own ? { unit, node: own } : program.findFunction(name, unit, signature),
      );
      this.functions.push(symbol);
      if (!own?.static && !shared) this.externalFunctions.set(key, symbol);
    }
    links.functions.set(key, symbol);
    return symbol;
  }

  functionAt(address: number): FunctionSymbol | undefined {
    return this.functions[(address - ADDRESSES.functions) / 2];
  }

  functionNamed(name: string): FunctionSymbol | undefined {
    return this.functions.find((symbol) => symbol.name === name);
  }

  /** The address of a variable that is not on the stack. */
  variable(links: Links, declaration: VariableDeclaration): number | null {
    const linked = links.variables.get(declaration);
    return linked === undefined ? this.linkVariable(links, declaration) : linked;
  }

  private linkVariable(links: Links, declaration: VariableDeclaration): number | null {
    const symbol =
      declaration.symbol ?? (declaration.storage === 'static' ? undefined : declaration.name);
    const record = (address: number | null): number | null => {
      links.variables.set(declaration, address);
      if (symbol !== undefined) this.externals.set(symbol, address);
      return address;
    };
    const shared = symbol === undefined ? undefined : this.externals.get(symbol);
    if (shared !== undefined) return record(shared);
    const register = declaration.cregister && CPU_REGISTERS.get(declaration.name);
    const placed = register || this.place(declaration);
    if (placed !== undefined) return record(placed);

    const definition = this.findDefinition(links.unit, declaration);
    const { name, type, nameSpan } = definition?.node ?? declaration;
    const peripheral = this.placePeripheral(definition?.node ?? declaration);
    if (peripheral !== undefined) return record(peripheral);
    if (!definition && hasTrait(name, 'isSectionBound')) return record(null);
    const object = this.allocate(name, type, nameSpan);
    record(object?.address ?? null);
    if (object) this.initialise(object, definition);
    return object?.address ?? null;
  }

  string(node: StringLiteral): number | null {
    const linked = this.strings.get(node);
    if (linked !== undefined) return linked;
    const text = `${node.value}\0`;
    const type: CType = { kind: 'array', element: INT, length: text.length, const: true };
    const address = this.allocate('""', type, node.span)?.address ?? null;
    this.strings.set(node, address);
    if (address === null) return null;
    const { memory } = this.state;
    memory.preset(address, () => {
      for (let at = 0; at < text.length; at++) memory.write(address + at, text.charCodeAt(at));
    });
    return address;
  }

  /**
   * Storage for what has no declaration: an undeclared name (whose `owner` is 0), or a
   * member or element of an object of unknown type.
   */
  imply(owner: number, name: string, span: Span): DataObject | undefined {
    let members = this.implied.get(owner);
    if (!members) this.implied.set(owner, (members = new Map<string, DataObject>()));
    const known = members.get(name);
    if (known) return known;
    const object = this.allocate(name, UNTYPED, span);
    if (!object) return undefined;
    members.set(name, object);
    this.presetAll(object, new Blank(object, 'undeclared'));
    return object;
  }

  impliedMembers(owner: number): ReadonlyMap<string, DataObject> | undefined {
    return this.implied.get(owner);
  }

  objectAt(address: number): DataObject | undefined {
    if (address >= ADDRESSES.globals) return findObject(this.globals, address);
    return findObject(this.peripherals, address);
  }

  allocate(name: string, type: CType, span: Span): DataObject | undefined {
    const size = storageSize(type);
    if (size > LIMITS.arrayWords || this.nextGlobal + size >= ADDRESSES.end) {
      reportTooLarge(this.state.budget, name, span);
      return undefined;
    }
    const object = { name, type, span, address: this.nextGlobal };
    this.nextGlobal += paddedSize(type);
    this.globals.push(object);
    return object;
  }

  private findDefinition(
    unit: TranslationUnit,
    node: VariableDeclaration,
  ): Linked<VariableDeclaration> | undefined {
    if (node.symbol || (node.scope === 'block' && node.storage === 'static')) return { unit, node };
    const own = unit.variables.get(node.name);
    if (own && own.storage !== 'extern') return { unit, node: own };
    return this.state.options.program.findVariable(node.name, unit);
  }

  private place(node: VariableDeclaration): number | undefined {
    if (node.scope === 'block' && node.storage === 'static') return undefined;
    const address = this.state.options.bus.addressOf(node.name, node.section);
    return address === undefined ? undefined : this.addPeripheral(node, address);
  }

  /** Registers that the bus does not know are hardware all the same, and do not start at zero. */
  private placePeripheral(node: VariableDeclaration): number | undefined {
    const placed = node.section === undefined ? undefined : this.place(node);
    if (placed !== undefined || node.initializer) return placed;
    const isRegisterFile =
      hasTrait(node.section ?? '', 'isRegisterSection') ||
      (node.type.volatile && node.type.kind !== 'pointer' && hasTrait(node.name, 'isRegisterFile'));
    if (!isRegisterFile || this.nextSpare + paddedSize(node.type) > ADDRESSES.functions) return;
    const address = node.location ?? this.nextSpare;
    this.nextSpare += paddedSize(node.type);
    return this.addPeripheral(node, address);
  }

  private addPeripheral({ name, type, nameSpan }: VariableDeclaration, address: number): number {
    this.peripherals.push({ name, type, span: nameSpan, address });
    this.peripherals.sort((left, right) => left.address - right.address);
    return address;
  }

  private initialise(object: DataObject, definition?: Linked<VariableDeclaration>): void {
    this.presetAll(object, definition ? 0 : new Blank(object, 'external'));
    if (!definition) return;
    const load = (): void => this.state.initialise(definition, object);
    // A long chain of globals that point at each other must not nest as deeply.
    if (this.initialising >= DEEPEST_INITIALISER) {
      this.deferred.push(load);
      return;
    }
    this.initialising++;
    try {
      this.state.memory.preset(object.address, () => {
        load();
        while (this.initialising === 1 && this.deferred.length > 0) this.deferred.pop()?.();
      });
    } finally {
      this.initialising--;
    }
  }

  private presetAll({ address, type }: DataObject, word: Blank | 0): void {
    const { memory } = this.state;
    memory.preset(address, () => memory.fill(address, storageSize(type), word));
  }
}

export function reportTooLarge(budget: Budget, name: string, span: Span): void {
  const reason = `There is no room for ${name} within the limit of ${formatCount(LIMITS.arrayWords)} words, so it is unknown.`;
  budget.skip(span, reason, 'arrayWords');
}
