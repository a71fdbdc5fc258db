import type { Analysis, RegisterWrite } from '../../analysis/types';
import { moduleName } from '../../chip/addresses';
import { at, type Report, type Rule } from '../rule';
import { textAt } from '../source-text';
import { targetName } from '../targets';

/** Writes that a master, or the one module that triggers, gets in the middle of another's set-up. */
const MASTER_ONLY = /^(ET|TBCTL\.(SYNCOSEL|SWFSYNC)$)/;

function isSameTarget(left: RegisterWrite, right: RegisterWrite): boolean {
  return left.register === right.register && (left.mask & right.mask) !== 0;
}

/** For each call of a function, its writes that name their module outright. */
function blocksOf(analysis: Analysis): RegisterWrite[][] {
  const blocks = new Map<unknown, RegisterWrite[]>();
  for (const write of analysis.writes) {
    const { assignment, frame, paired, register } = write;
    if (assignment.span.expansion || (paired && !register.lowerHalf)) continue;
    if (!/^EPwm\d+Regs\b/.test(textAt(analysis, assignment.target))) continue;
    const block = blocks.get(frame) ?? [];
    blocks.set(frame, block);
    block.push(write);
  }
  return [...blocks.values()];
}

/** The module whose block the write interrupts: 2, 2, 1, 2. */
function surroundingModule(block: readonly RegisterWrite[], index: number): number | undefined {
  const [twoBefore, before, own, after, twoAfter] = [-2, -1, 0, 1, 2].map(
    (step) => block[index + step]?.module,
  );
  const isLone =
    before !== own && before === after && (twoBefore === before || twoAfter === before);
  return isLone ? before : undefined;
}

/** The module whose turn it is, where each register is written for all in turn: 1, 2, 3, 1, 2, 2. */
function moduleInTurn(block: readonly RegisterWrite[], index: number): number | undefined {
  const [before, own] = [block[index - 1], block[index]];
  if (!before || !own || before.module !== own.module || before.register !== own.register)
    return undefined;
  if (before.mask !== own.mask || before.bits.value !== own.bits.value) return undefined;
  let turns = 0;
  for (const [position, write] of block.entries()) {
    const next = block[position + 1];
    if (next && write.module === own.module && next.module === own.module + 1) {
      turns += Number(isSameTarget(write, next));
    }
  }
  return turns >= 2 ? own.module + 1 : undefined;
}

function reportsIn(block: readonly RegisterWrite[], analysis: Analysis): Report[] {
  return block.flatMap((write, index) => {
    const meant = surroundingModule(block, index) ?? moduleInTurn(block, index);
    if (meant === undefined || MASTER_ONLY.test(targetName(write))) return [];
    const hasOwn = analysis.writes.some(
      (other) =>
        other.module === meant && other.phase === write.phase && isSameTarget(other, write),
    );
    if (hasOwn) return [];
    const message =
      `This writes ${moduleName(write.module)}, where the lines around it suggest ${moduleName(meant)}, ` +
      `whose ${targetName(write)} is never set. Is it a slip of copying?`;
    // The write still acts on its own module, where other rules may find fault with it.
    return [{ ...at(write), culprits: [], message }];
  });
}

export const wrongModule: Rule = {
  id: 'wrong-module',
  severity: 'info',
  summary: 'A lone write to one module in a block that sets up another.',
  check: (analysis) => blocksOf(analysis).flatMap((block) => reportsIn(block, analysis)),
};
