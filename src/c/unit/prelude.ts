// Weak declarations: what stands in where the project's own headers are missing.
import type { Constant, Scalar } from '../arithmetic';
import { LayeredMap, type Lookup } from '../../util/layered-map';
import { lex, type LexedFile } from '../lexer';
import type { Declarer } from '../options';
import { evaluateTokens, parseDeclarations } from '../parse/grammar';
import type { Dialect } from '../parse/parser';
import { PRELUDE_FILE, Scope, tagKey, type Binding } from '../parse/scope';
import { RESERVED, TAG_WORDS } from '../parse/words';
import { Expander } from '../preprocess/expander';
import type { Macro } from '../preprocess/macro';
import { layerTables, Preprocessor } from '../preprocess/preprocessor';
import type { Token } from '../token';

/** One declaration. Its tokens are gone once it is parsed. */
interface Entry {
  tokens: Token[] | undefined;
}

/**
 * Lies below every file scope. A declaration is parsed when one of its names is first asked for.
 * A macro that is a number counts as an enumerator, so that the code's own names can hide it.
 */
export class Prelude implements Lookup<Binding> {
  /** The macros that are not numbers. */
  readonly macros: Lookup<Macro> = {
    get: (name) => {
      const macro = this.preprocessor.macros.get(name);
      return macro && !this.constantOf(macro) ? macro : undefined;
    },
  };
  private readonly dialect: Dialect;
  private readonly preprocessor: Preprocessor;
  /** The names that `declarationOf` has given. */
  private readonly added = new Set<string>();
  private readonly constants = new Map<Macro, Constant | undefined>();
  private readonly entries = new Map<string, Entry[]>();
  private readonly scope = new Scope(new LayeredMap(), {
    get: (name) => this.parseUntilDeclared(name),
  });

  constructor(
    text: string,
    eabi: boolean,
    private readonly declarationOf?: Declarer,
  ) {
    this.dialect = { eabi, cplusplus: false };
    this.preprocessor = new Preprocessor({ lex }, layerTables());
    this.read(lex({ path: PRELUDE_FILE, text }));
  }

  get(name: string): Binding | undefined {
    const macro = this.macroNamed(name);
    return (macro && this.enumeratorOf(macro)) ?? this.scope.get(name);
  }

  valueOfMacro(name: string): Scalar | undefined {
    const macro = this.macroNamed(name);
    return macro && this.constantOf(macro)?.value;
  }

  private read(file: LexedFile): void {
    this.preprocessor.stream = { tokens: [], pragmas: [] };
    this.preprocessor.readFile(file);
    indexDeclarations(this.preprocessor.stream.tokens, this.entries);
  }

  private addDeclaration(name: string): void {
    const text = this.added.has(name) ? undefined : this.declarationOf?.(name);
    if (text === undefined) return;
    this.added.add(name);
    const file = lex({ path: PRELUDE_FILE, text });
    // A declaration must not depend on which macros were asked for before it.
    if (text.startsWith('#')) this.read(file);
    else indexDeclarations(file.tokens, this.entries);
  }

  private macroNamed(name: string): Macro | undefined {
    this.addDeclaration(name);
    return this.preprocessor.macros.get(name);
  }

  private enumeratorOf(macro: Macro): Binding | undefined {
    const constant = this.constantOf(macro);
    return constant && { kind: 'enumerator', constant };
  }

  private constantOf(macro: Macro): Constant | undefined {
    if (macro.parameters) return undefined;
    if (!this.constants.has(macro)) {
      this.preprocessor.macroWork = 0;
      const tokens = new Expander(this.preprocessor).expandAll(macro.body);
      this.constants.set(macro, evaluateTokens(tokens, this.scope, this.dialect));
    }
    return this.constants.get(macro);
  }

  private parseUntilDeclared(name: string): Binding | undefined {
    this.addDeclaration(name);
    for (const entry of this.entries.get(name) ?? []) {
      const { tokens } = entry;
      if (!tokens) continue;
      entry.tokens = undefined;
      parseDeclarations({ tokens, pragmas: [] }, this.scope, this.dialect);
      const binding = this.scope.getOwn(name);
      if (binding) return binding;
    }
    return undefined;
  }
}

/** Adds the declarations that may declare each name or tag, in order. */
function indexDeclarations(tokens: readonly Token[], index: Map<string, Entry[]>): void {
  let entry: Entry = { tokens: undefined };
  let start = 0;
  let depth = 0;
  let enumeration = false;
  tokens.forEach(({ kind, text }, at) => {
    if (text === '{') depth++;
    else if (text === '}') depth--;
    else if (text === ';' && depth === 0) {
      entry.tokens = tokens.slice(start, at + 1);
      [entry, start, enumeration] = [{ tokens: undefined }, at + 1, false];
    } else if (text === 'enum') enumeration = true;
    else if (kind === 'word') {
      const isTag = TAG_WORDS.has(tokens[at - 1]?.text ?? '');
      const next = tokens[at + 1];
      const declared = isTag
        ? next?.text === '{'
        : (depth === 0 || enumeration) && next?.kind !== 'word' && !RESERVED.has(text);
      if (!declared) return;
      const key = isTag ? tagKey(text) : text;
      const known = index.get(key);
      if (known) known.push(entry);
      else index.set(key, [entry]);
    }
  });
}
