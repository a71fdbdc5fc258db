// Compiles statements to a flat list of instructions.
import type { Span } from '../../c/source';
import type {
  Case,
  DoWhile,
  Expression,
  For,
  If,
  Return,
  Statement,
  Switch,
  VariableDeclaration,
  While,
} from '../../c/syntax';
import type { CType } from '../../c/types';
import { effectOfName, readAssembly } from '../builtins/instructions';
import {
  blank,
  type Compiler,
  type Evaluate,
  type Label,
  type LoopForm,
  type SwitchCase,
} from '../code';
import type { DataObject } from '../memory/objects';
import { convertValue, operation } from '../values/operators';
import { truthOf } from '../values/value';
import { newLabel, type Assembler } from './assembler';
import { compileCall } from './calls';
import { compileCondition, negated } from './choices';
import { compileInitializer } from './initializers';
import { isByteAccess } from './lvalues';
import { doesNothing, isCounterTest, looksLikeTrap } from './statement-shapes';

interface OpenSwitch {
  readonly type: CType;
  readonly cases: SwitchCase[];
  readonly fallback: Label;
}

/** A label of the source. A `goto` back to it makes a loop, which the last of them closes. */
interface NamedLabel {
  readonly label: Label;
  readonly lastJumpBack: Label;
  closeLoop?: () => void;
}

export class StatementCompiler {
  skipsDeclarations = false;
  private readonly exit = newLabel();
  private readonly labels = new Map<string, NamedLabel>();
  private breakTarget = this.exit;
  private continueTarget = this.exit;
  private openSwitch: OpenSwitch | undefined = undefined;
  private nesting = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly code: Assembler,
    private readonly result: DataObject | undefined,
  ) {}

  compileBody(statements: readonly Statement[]): void {
    for (const statement of statements) this.compile(statement);
    for (const { lastJumpBack, closeLoop } of this.labels.values()) {
      if (lastJumpBack.position !== Infinity) closeLoop?.();
    }
    this.code.place(this.exit);
  }

  private compile(node: Statement): void {
    switch (node.kind) {
      case 'block':
        return node.statements.forEach((statement) => this.compile(statement));
      case 'expression':
        return this.compileExpression(node.expression);
      case 'declaration':
        return node.variables.forEach((variable) => this.compileDeclaration(variable));
      case 'if':
        return this.nested(() => this.compileIf(node));
      case 'while':
      case 'do':
      case 'for':
        return this.nested(() => this.compileLoop(node));
      case 'switch':
        return this.nested(() => this.compileSwitch(node));
      case 'case':
        return this.compileCase(node);
      case 'label':
        return this.compileLabel(node.name, node.span);
      case 'goto':
        return this.compileGoto(node.label);
      case 'break':
        return this.code.jump(this.breakTarget);
      case 'continue':
        return this.code.jump(this.continueTarget);
      case 'return':
        return this.compileReturn(node);
      case 'asm':
        return readAssembly(node.text).forEach((effect) =>
          this.code.run(({ state }) => effect(state)),
        );
      case 'empty':
        return;
    }
  }

  /** Whatever the statement sets for those inside it ends with it. */
  private nested(compile: () => void): void {
    const { breakTarget, continueTarget, openSwitch } = this;
    const { guard } = this.code;
    this.nesting++;
    compile();
    this.nesting--;
    Object.assign(this, { breakTarget, continueTarget, openSwitch });
    this.code.guard = guard;
  }

  private compileExpression(node: Expression): void {
    if (node.kind === 'identifier' && !node.declaration) {
      const effect = effectOfName(node.name);
      this.code.run(({ state }) => effect(state));
    } else if (node.kind === 'call' && !isByteAccess(node)) {
      this.code.run(compileCall(this.compiler, node, false).evaluate);
    } else this.code.run(this.compiler.operand(node).evaluate);
  }

  private compileDeclaration(node: VariableDeclaration): void {
    if (node.scope === 'file' || node.storage) return;
    const local = this.compiler.local(node);
    if (!local) return;
    const initialise =
      node.initializer && compileInitializer(this.compiler, node.type, node.initializer);
    this.code.run((frame) => {
      if (!initialise || node.type.kind === 'unknown') blank(frame, local, 'uninitialised');
      initialise?.(frame, frame.base + local.address);
    });
  }

  /** A chain of `else if` may be thousands long, so it is not compiled by recursion. */
  private compileIf(first: If): void {
    const end = newLabel();
    let node: Statement | undefined = first;
    while (node?.kind === 'if') {
      const { then, otherwise }: If = node;
      const condition = compileCondition(this.compiler, node.condition);
      // With the trap out of the way first, the other arm runs as certain.
      const swap: boolean =
        otherwise !== undefined && looksLikeTrap(otherwise) && !looksLikeTrap(then);
      const other = otherwise ? newLabel() : end;
      this.code.branch(swap ? negated(condition) : condition, other, 'if');
      this.compile(swap && otherwise ? otherwise : then);
      if (otherwise) {
        this.code.jump(end);
        this.code.place(other);
      }
      node = swap ? then : otherwise;
    }
    if (node) this.compile(node);
    this.code.place(end);
  }

  private compileLoop(node: While | DoWhile | For): void {
    const { code, compiler } = this;
    if (node.kind === 'for' && node.initial) this.compile(node.initial);
    const step = node.kind === 'for' ? node.step : undefined;
    const [end, next] = [newLabel(), newLabel()];
    const closeLoop = code.openLoop();
    const isEmpty = doesNothing(node.body);
    const compileBody = (): void => {
      [this.breakTarget, this.continueTarget] = [end, next];
      this.compile(node.body);
      code.place(next);
      if (step) this.compileExpression(step);
    };
    if (node.kind === 'do') compileBody();
    const effects = compiler.effects;
    const condition = node.condition && compileCondition(compiler, node.condition);
    const test = condition?.operand;
    const holds = test ? test.constant !== undefined && truthOf(test.constant) : true;
    const onlyWaits = isEmpty && !step && compiler.effects === effects;
    const { position } = code;
    if (condition && !holds) code.branch(condition, end, onlyWaits ? 'wait' : 'loop');
    if (node.kind !== 'do') compileBody();
    // `do { } while (0)` is only a block.
    if (holds || test?.constant === undefined) {
      const kind = step ? 'counted' : 'conditional';
      const form: LoopForm = {
        span: node.span,
        kind: holds ? 'forever' : kind,
        isEmpty: isEmpty && !(holds && step),
        isPlainDelay: isEmpty && node.condition !== undefined && isCounterTest(node.condition),
        soleCondition: step && node.condition?.kind === 'logical' ? undefined : position,
        isNested: this.nesting > 1,
      };
      closeLoop(form, code.position);
    }
    code.place(end);
  }

  private compileSwitch(node: Switch): void {
    const condition = compileCondition(this.compiler, node.value);
    const open: OpenSwitch = { type: condition.operand.type, cases: [], fallback: newLabel() };
    const end = newLabel();
    this.skipsDeclarations ||= node.body.statements.some(({ kind }) => kind === 'declaration');
    [this.openSwitch, this.breakTarget] = [open, end];
    const count = node.body.statements.filter(({ kind }) => kind === 'case').length;
    this.code.select(condition, open.cases, open.fallback, count);
    this.compile(node.body);
    this.code.place(end);
    if (open.fallback.position === Infinity) this.code.place(open.fallback);
  }

  private compileCase(node: Case): void {
    const open = this.openSwitch;
    if (!open) return;
    if (!node.value) return this.code.place(open.fallback);
    const label = this.compiler.scalar(node.value);
    const { apply } = operation('==', open.type, open.type);
    const evaluate: Evaluate = (frame) => convertValue(label.evaluate(frame), open.type);
    const target = newLabel();
    this.code.place(target);
    open.cases.push({
      target,
      label: evaluate,
      matches: (frame, value) => apply(value, evaluate(frame)),
    });
  }

  private labelNamed(name: string): NamedLabel {
    let named = this.labels.get(name);
    if (!named) this.labels.set(name, (named = { label: newLabel(), lastJumpBack: newLabel() }));
    return named;
  }

  private compileLabel(name: string, span: Span): void {
    const named = this.labelNamed(name);
    if (named.closeLoop) return;
    this.code.place(named.label);
    const close = this.code.openLoop();
    const isNested = this.nesting > 0;
    named.closeLoop = () => {
      const end = named.lastJumpBack.position;
      const isEmpty = end === named.label.position + 1;
      const form = { span, isEmpty, isNested, isPlainDelay: false };
      close({ kind: 'forever', ...form }, end);
    };
  }

  private compileGoto(name: string): void {
    const named = this.labelNamed(name);
    this.skipsDeclarations = true;
    if (named.closeLoop) this.code.place(named.lastJumpBack);
    this.code.jump(named.closeLoop ? named.lastJumpBack : named.label);
  }

  private compileReturn({ value }: Return): void {
    const { result, compiler } = this;
    if (value && result) {
      const initialise = compileInitializer(compiler, result.type, value);
      const isHarmless = value.kind !== 'call' && value.kind !== 'assign';
      this.code.run((frame) => initialise(frame, frame.base + result.address), isHarmless);
    } else if (value) this.compileExpression(value);
    this.code.jump(this.exit);
  }
}
