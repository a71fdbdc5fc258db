import type { Analysis, RegisterWrite } from '../../analysis/types';
import type { Span } from '../../c/source';
import { fieldMask, fieldsUnder } from '../../chip/fields';
import { lineAfter, lineBefore, statementOf } from '../edits';
import type { Fix } from '../finding';
import { eachWrite, type Rule } from '../rule';
import { textAt } from '../source-text';
import { targetName } from '../targets';

const MOST_WRAPPED = 64;

function wouldChange({ register, mask, bits, before }: RegisterWrite): boolean {
  return fieldsUnder(register, mask & register.writableMask).some((field) => {
    const own = fieldMask(field) & mask;
    if (own & ~bits.known) return true;
    const held = field.access === 'read-write' ? before.value & before.known : 0;
    return ((bits.value ^ held) & own) !== 0;
  });
}

/** The farthest statement, going one way, of the dropped writes that stand in a row. */
function endOfRow(write: RegisterWrite, own: Span, step: 1 | -1, analysis: Analysis): Span {
  let end = own;
  for (let count = 1; count <= MOST_WRAPPED; count++) {
    const next = analysis.writes[write.id + step * count];
    const statement = next?.dropped ? statementOf(next.site, analysis) : undefined;
    if (!statement || statement.file !== own.file) break;
    const [first, second] = step > 0 ? [end, statement] : [statement, end];
    const between = textAt(analysis, { file: own.file, start: first.end, end: second.start });
    if (first.end > second.start || between.replace(/\/\/.*|\/\*[^]*?\*\//g, '').trim()) break;
    end = statement;
  }
  return end;
}

function wrapping(write: RegisterWrite, analysis: Analysis): Fix[] {
  const statement = statementOf(write.site, analysis);
  if (!statement) return [];
  const edits = [
    lineBefore(endOfRow(write, statement, -1, analysis), 'EALLOW;', analysis),
    lineAfter(endOfRow(write, statement, 1, analysis), 'EDIS;', analysis),
  ];
  return [{ title: 'Put EALLOW and EDIS around the writes', edits }];
}

export const missingEallow: Rule = {
  id: 'missing-eallow',
  severity: 'warning',
  summary: 'A write to a protected register without EALLOW, which the hardware drops.',
  check: eachWrite((write, analysis) => {
    if (!write.dropped) return undefined;
    const dropped = `${write.register.name} is protected, so without EALLOW the hardware drops this write`;
    const fixes = wrapping(write, analysis);
    if (!wouldChange(write)) {
      return { severity: 'hint', message: `${dropped}. It would change nothing here.`, fixes };
    }
    const effect = `${targetName(write)} does not get its value`;
    return { message: `${dropped}: ${effect}. Put EALLOW; before it and EDIS; after it.`, fixes };
  }),
};
