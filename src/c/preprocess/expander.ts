import type { LayeredMap, Lookup } from '../../util/layered-map';
import { asUnreadable, LIMITS, pastLimit } from '../limits';
import type { Skipped } from '../source';
import { spanBetween, type Token } from '../token';
import { Substitution, type Macro, type MacroCall, type SubstitutionHost } from './macro';

export interface TokenSource {
  next(): Token | undefined;
}

export interface MacroEnvironment {
  readonly macros: LayeredMap<Macro>;
  /** The prelude's macros, for names that have no other. */
  readonly weakMacros?: Lookup<Macro>;
  /** The weak macros whose names the code has taken for something of its own. */
  readonly hiddenMacros: LayeredMap<true>;
  /** Tokens that macros have made so far. */
  macroWork: number;
  report(skipped: Skipped): void;
  /** Given the string of a `_Pragma("...")`. */
  pragmaOperator?(literal: Token): void;
}

/** Tokens that are being read again: a macro's replacement, an argument, or look-ahead. */
interface Context {
  readonly tokens: readonly Token[];
  position: number;
  readonly macro?: Macro;
}

/** After any other word, a name is being declared. */
const BEFORE_EXPRESSION = new Set(['return', 'else', 'do', 'case', 'sizeof']);
const TYPE_WORD =
  /^(?:void|char|short|int|long|float|double|unsigned|signed|bool|u?int\d+|float\d+|\w+_t)$/i;

export class Expander implements SubstitutionHost {
  private contexts: Context[] = [];
  private readonly active = new Set<Macro>();
  private source: TokenSource | undefined = undefined;
  private argumentDepth = 0;
  /** The outermost macro's name, and the work done before it. */
  private origin: Token | undefined = undefined;
  private workBefore = 0;

  constructor(private readonly environment: MacroEnvironment) {}

  /**
   * Expands all that the source gives, or until the output is longer than `most`. A call that goes
   * past a limit leaves one stray token.
   */
  run(source: TokenSource | undefined, output: Token[], most = Infinity): void {
    this.source = source;
    for (let token = this.next(); token; token = this.next()) {
      const macro = token.kind === 'word' ? this.macroFor(token, output) : undefined;
      if (macro) this.expandOutermost(token, macro, output);
      else this.emit(token, output);
      if (output.length > most) return;
    }
  }

  expandAll(tokens: readonly Token[]): Token[] {
    const output: Token[] = [];
    this.contexts = [{ tokens, position: 0 }];
    this.run(undefined, output);
    return output;
  }

  expandArgument(tokens: readonly Token[]): readonly Token[] {
    const { contexts, source } = this;
    const output: Token[] = [];
    this.contexts = [{ tokens, position: 0 }];
    this.source = undefined;
    this.argumentDepth++;
    try {
      for (let token = this.next(); token; token = this.next()) this.take(token, output);
    } finally {
      this.contexts = contexts;
      this.source = source;
      this.argumentDepth--;
    }
    return output;
  }

  spend(tokens: number): void {
    const work = (this.environment.macroWork += tokens);
    if (!this.origin) return;
    if (work > LIMITS.macroWork.most) throw pastLimit('macroWork', this.origin.span);
    if (work - this.workBefore > LIMITS.macroExpansion.most)
      throw pastLimit('macroExpansion', this.origin.span);
  }

  private expandOutermost(name: Token, macro: Macro, output: Token[]): void {
    const length = output.length;
    this.origin = name;
    this.workBefore = this.environment.macroWork;
    try {
      if (this.workBefore <= LIMITS.macroWork.most) {
        this.expand(name, macro, output);
        for (let token = this.nextOfMacro(); token; token = this.nextOfMacro())
          this.take(token, output);
        return;
      }
    } catch (error) {
      this.environment.report(asUnreadable(error, name.span).skipped);
      this.contexts = this.contexts.filter((context, at) => at === 0 && !context.macro);
      this.active.clear();
    }
    const stray = name.respelled('stray', name.text);
    stray.indent = name.indent;
    output.splice(length);
    output.push(stray);
  }

  private take(token: Token, output: Token[]): void {
    const macro = token.kind === 'word' ? this.macroFor(token, output) : undefined;
    if (macro) this.expand(token, macro, output);
    else this.emit(token, output);
  }

  private emit(token: Token, output: Token[]): void {
    const closesPragma =
      token.text === ')' &&
      this.argumentDepth === 0 &&
      output.length >= 3 &&
      output[output.length - 3]?.text === '_Pragma';
    const literal = closesPragma ? output.splice(-3)[2] : undefined;
    if (literal) this.environment.pragmaOperator?.(literal);
    else output.push(token);
  }

  private macroFor(token: Token, output: readonly Token[]): Macro | undefined {
    if (token.final) return undefined;
    const { macros, weakMacros, hiddenMacros } = this.environment;
    const own = macros.get(token.text);
    if (own) return own;
    const weak = weakMacros?.get(token.text);
    if (!weak || hiddenMacros.get(token.text)) return undefined;
    const before = output.at(-1);
    if (before?.text === '.' || before?.text === '->') return undefined;
    if (!declaresName(output, token, weak)) return weak;
    hiddenMacros.set(token.text, true);
    return undefined;
  }

  private expand(name: Token, macro: Macro, output: Token[]): void {
    if (this.active.has(macro)) {
      const final = name.movedTo(name.frame);
      final.final = true;
      final.indent = name.indent;
      output.push(final);
      return;
    }
    if (this.active.size + this.argumentDepth > LIMITS.macroDepth.most) {
      throw pastLimit('macroDepth', (this.origin ?? name).span);
    }
    const call = macro.parameters
      ? this.readCall(name, macro)
      : { macro, name, last: name, arguments: [] };
    if (!call) {
      output.push(name);
      return;
    }
    this.contexts.push({ tokens: new Substitution(call, this).tokens(), position: 0, macro });
    this.active.add(macro);
  }

  /** Where no well-formed call follows, what was read is put back. */
  private readCall(name: Token, macro: Macro): MacroCall | undefined {
    const count = macro.parameters?.length ?? 0;
    const read: Token[] = [];
    let argument: Token[] = [];
    const given = [argument];
    let depth = 0;
    for (let token = this.next(); token; token = this.next()) {
      read.push(token);
      const { text } = token;
      if (depth === 0 ? text !== '(' : text === '}' && token.indent === 0) break;
      if (text === '(' && depth++ === 0) continue;
      if (text === ')' && --depth === 0) {
        this.spend(read.length);
        if (given.length <= Math.max(count, 1) && given.length >= count - Number(macro.variadic)) {
          return { macro, name, last: token, arguments: given };
        }
        const reason = `The macro ${macro.name} takes ${count} arguments, and is given ${given.length}.`;
        this.environment.report({ span: spanBetween(name, token), reason });
        break;
      }
      if (text === ',' && depth === 1 && !(macro.variadic && given.length === count))
        given.push((argument = []));
      else argument.push(token);
    }
    this.environment.macroWork += read.length >> 2;
    this.contexts.push({ tokens: read, position: 0 });
    return undefined;
  }

  private next(): Token | undefined {
    while (this.contexts.length > 0) {
      const token = this.nextOfContext();
      if (token) return token;
    }
    return this.source?.next();
  }

  /** Nothing once the outermost macro's replacement is used up. */
  private nextOfMacro(): Token | undefined {
    while (this.active.size > 0) {
      const token = this.nextOfContext();
      if (token) return token;
    }
    return undefined;
  }

  private nextOfContext(): Token | undefined {
    const context = this.contexts.at(-1);
    if (context && context.position < context.tokens.length)
      return context.tokens[context.position++];
    if (context?.macro) this.active.delete(context.macro);
    this.contexts.pop();
    return undefined;
  }
}

/** Whether a name that is a weak macro comes straight after a type, as in `void DELAY_US(`. */
function declaresName(output: readonly Token[], name: Token, macro: Macro): boolean {
  const pointer = output.at(-1)?.text === '*';
  const before = output.at(pointer ? -2 : -1);
  if (before?.kind !== 'word' || macro.body.length === 0) return false;
  if (TYPE_WORD.test(before.text)) return true;
  const sameLine = name.indent < 0 && !pointer;
  return sameLine && macro.parameters !== undefined && !BEFORE_EXPRESSION.has(before.text);
}
