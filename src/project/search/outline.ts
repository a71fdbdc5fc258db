import { LIMITS } from '../../c/limits';

/** What a quick pass over a file's text finds, with no preprocessing. It may find too much. */
export interface Outline {
  /** The functions that other files can link to. */
  readonly functions: ReadonlySet<string>;
  /** The same for variables. */
  readonly variables: ReadonlySet<string>;
  /** The functions that only this file can call. */
  readonly staticFunctions: ReadonlySet<string>;
  /** As written between the quotes or brackets. */
  readonly includes: readonly string[];
  /** A macro is defined above an include, as done to make a header define its variables. */
  readonly definesBeforeInclude: boolean;
  /** The pass ended at the limit of tokens, past which the file would not be read either. */
  readonly isCut: boolean;
}

export type NameKind = 'functions' | 'variables';

const WORD = /[A-Za-z_]\w*|\d\w*/;
/** One token that is no word, so that `Regs.TBPRD = 1;` outside a function defines nothing. */
const MEMBER = /(?:\.|->)[ \t]{0,8}[A-Za-z_]\w*/;
const DIRECTIVE = /#[ \t]*(?:include[ \t]*["<][^">\r\n]{0,500}[">]|if[ \t]+0\b|\w*)/;
const NOT_CODE = [
  /\/\/.*/,
  /\/\*[^]*?(?:\*\/|$)/,
  /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,200}"?/,
  /'(?:\\.[^'\r\n]{0,8}|[^'\r\n])'/,
];

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'g');
}

const OUTER_TOKEN = anyOf(WORD, MEMBER, ...NOT_CODE, DIRECTIVE, /[{}()[\];,=]/);
/** Most of a file lies between braces, where only the way out matters. */
const INNER_TOKEN = anyOf(...NOT_CODE, DIRECTIVE, /[{}]/);
const WORD_TOKEN = anyOf(WORD, ...NOT_CODE);
const LINE_END = /(?<!\\[ \t]{0,8}|\r)[\r\n]/g;
const NOT_LINKED = new Set(['static', 'typedef']);
const NOT_A_NAME = new Set(
  'if while for switch return __attribute__ void int long char short float double const'.split(' '),
);

function isWord(token: string): boolean {
  const code = token.charCodeAt(0);
  return code === 0x5f || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
}

/** Follows the declarations outside functions, token by token. */
class DefinitionFinder {
  readonly functions = new Set<string>();
  readonly variables = new Set<string>();
  readonly staticFunctions = new Set<string>();
  private braces = 0;
  private brackets = 0;
  private words: string[] = [];
  private previous = '';
  /** The name before the last parameter list. It outlasts the `;` of K&R parameters. */
  private callee: { name: string; linked: boolean } | undefined = undefined;
  private inInitialiser = false;
  private inBody = false;

  get isInBraces(): boolean {
    return this.braces > 0;
  }

  take(token: string, startsLine: boolean): void {
    if (this.isInBraces) this.takeInBraces(token, startsLine);
    else if (token === '{') this.openBrace();
    else if (token === '(' || token === '[') this.openBracket(token);
    else if (token === ')' || token === ']') this.brackets = Math.max(0, this.brackets - 1);
    else if (token === ';') this.endStatement();
    else if (this.brackets === 0) this.takeOutsideBrackets(token);
    else if (this.previous === '(' && isWord(token)) this.words.push(token);
    this.previous = token;
  }

  private takeInBraces(token: string, startsLine: boolean): void {
    if (token === '{') this.braces++;
    if (token !== '}') return;
    // Both arms of an #if may open a brace, so one in the first column closes them all.
    this.braces = startsLine ? 0 : this.braces - 1;
    if (this.braces === 0 && this.inBody) this.reset();
  }

  private takeOutsideBrackets(token: string): void {
    if (token === ',' || token === '=') {
      this.noteVariable();
      this.inInitialiser = token === '=';
    } else if (isWord(token)) this.words.push(token);
  }

  private openBrace(): void {
    if (this.previous === '"C"' || this.words[0] === 'namespace') return this.reset();
    this.inBody = !this.inInitialiser && (this.previous === ')' || this.previous === ';');
    if (this.inBody && this.callee)
      (this.callee.linked ? this.functions : this.staticFunctions).add(this.callee.name);
    this.braces = 1;
    this.brackets = 0;
  }

  private openBracket(token: string): void {
    if (this.brackets++ > 0 || this.inInitialiser) return;
    if (token === '[') this.noteVariable();
    else if (this.previous === ')') this.noteName(this.words.at(-1), true);
    else if (this.isName(this.previous)) {
      this.callee = { name: this.previous, linked: this.isLinked() };
    }
  }

  private endStatement(): void {
    if (this.brackets === 0) this.noteVariable();
    this.reset();
  }

  private noteVariable(): void {
    if (!this.inInitialiser) this.noteName(this.previous, this.words.length > 1);
  }

  private noteName(name: string | undefined, hasType: boolean): void {
    if (name === undefined || !hasType || !this.isName(name)) return;
    if (this.isLinked() && !this.specifiers().includes('extern')) this.variables.add(name);
  }

  private isName(token: string): boolean {
    return isWord(token) && !NOT_A_NAME.has(token);
  }

  private isLinked(): boolean {
    return !this.specifiers().some((word) => NOT_LINKED.has(word));
  }

  /** The first words of the declaration, among which its storage class stands. */
  private specifiers(): string[] {
    return this.words.slice(0, 4);
  }

  private reset(): void {
    this.words = [];
    this.brackets = 0;
    this.inInitialiser = false;
    this.inBody = false;
  }
}

/** How many conditionals deep the text lies in an `#if 0`, after this directive. */
function disabledDepth(depth: number, directive: string): number {
  if (depth === 0) return /^if\s+0$/.test(directive) ? 1 : 0;
  if (directive.startsWith('if')) return depth + 1;
  return directive === 'endif' || (depth === 1 && directive.startsWith('el')) ? depth - 1 : depth;
}

export function outlineOf(text: string): Outline {
  const finder = new DefinitionFinder();
  const includes: string[] = [];
  let definesBeforeInclude = false;
  let hasDefine = false;
  let directiveEnd = 0;
  let disabled = 0;
  let tokensLeft: number = LIMITS.fileTokens.most;
  for (let position = 0; tokensLeft > 0; tokensLeft--) {
    const pattern = finder.isInBraces ? INNER_TOKEN : OUTER_TOKEN;
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) break;
    const { 0: token, index } = match;
    position = pattern.lastIndex;
    if (token[0] === '/') continue;
    if (token[0] === '#' && index >= directiveEnd) {
      LINE_END.lastIndex = index;
      directiveEnd = LINE_END.exec(text)?.index ?? text.length;
      const directive = token.slice(1).trim();
      disabled = disabledDepth(disabled, directive);
      hasDefine ||= directive === 'define';
      const included = /^include\s*["<](.+).$/.exec(directive)?.[1];
      if (included === undefined || disabled > 0) continue;
      includes.push(included);
      definesBeforeInclude ||= hasDefine;
    } else if (disabled === 0 && index >= directiveEnd) {
      finder.take(token, text[index - 1] === '\n');
    }
  }
  const { functions, variables, staticFunctions } = finder;
  const isCut = tokensLeft === 0;
  return { functions, variables, staticFunctions, includes, definesBeforeInclude, isCut };
}

/** Every identifier outside comments and strings. */
export function wordsOf(text: string): ReadonlySet<string> {
  return new Set(text.match(WORD_TOKEN)?.filter(isWord));
}
