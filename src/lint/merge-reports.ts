/** Makes one finding of the reports on a macro or a helper that several modules share. */
import type { Analysis } from '../analysis/types';
import { expansionChain, outermost, sameSpan, type Span } from '../c/source';
import { moduleName } from '../chip/addresses';
import { SEVERITIES, type Finding, type RelatedLocation } from './finding';
import type { RuleReport } from './rule';
import { targetName } from './targets';
import { listOf } from './wording';

type Group = [RuleReport, ...RuleReport[]];

const MOST_RELATED = 12;

function plain({ file, start, end }: Span): Span {
  return { file, start, end };
}

/**
 * A macro that is used once is marked where it is used. One that is used several times is marked
 * in its body, if the open file has it: the one fault lies there.
 */
function placeOf([first, ...others]: Group, file: string): Span {
  const chain = expansionChain(first.span);
  const isShared = (span: Span): boolean =>
    others.every((other) => expansionChain(other.span).some((at) => sameSpan(at, span)));
  const inFile = chain.filter((span) => span.file === file);
  return inFile.filter(isShared).at(-1) ?? inFile.at(-1) ?? outermost(first.span);
}

function waysTo(report: RuleReport): RelatedLocation[] {
  const { span, frame, module } = report;
  const forModule = module === undefined ? '' : ` for ${moduleName(module)}`;
  if (span.expansion) {
    return [
      { span, message: `The write is in the macro ${span.expansion.macro}.` },
      { span: outermost(span), message: `The macro is used here${forModule}.` },
    ];
  }
  // A call matters where it gives the helper its module or its values.
  if (!frame?.call || frame.arguments.length === 0) return [];
  return [{ span: outermost(frame.call), message: `Called from here${forModule}.` }];
}

function locationsOf({ related = [], evidence = [] }: RuleReport): RelatedLocation[] {
  const writes = evidence.flatMap((write) => {
    if (!write) return [];
    const message = `${targetName(write)} of ${moduleName(write.module)} is written here.`;
    return [{ span: write.site, message }];
  });
  return [...related, ...writes].map(({ span, message }) => ({ span: outermost(span), message }));
}

function relatedOf(group: Group, place: Span): RelatedLocation[] {
  const all = group.flatMap((report) => [...waysTo(report), ...locationsOf(report)]);
  const related: RelatedLocation[] = [];
  for (const { span, message } of all) {
    if (related.length === MOST_RELATED) break;
    const isNew = !sameSpan(span, place) && !related.some((other) => sameSpan(other.span, span));
    if (isNew) related.push({ span: plain(span), message });
  }
  return related;
}

function findingOf(group: Group, { file }: Analysis): Finding {
  const [{ rule, severity, message, module, fixes = [] }] = group;
  const modules = [...new Set(group.flatMap((report) => report.module ?? []))];
  const others = modules.filter((other) => other !== module).map(moduleName);
  const span = plain(placeOf(group, file));
  return {
    rule,
    severity,
    message: others.length > 0 ? `${message} The same holds for ${listOf(others)}.` : message,
    span,
    related: relatedOf(group, span),
    fixes,
    modules,
  };
}

export function mergeReports(reports: readonly RuleReport[], analysis: Analysis): Finding[] {
  const groups = new Map<string, Group>();
  const gravity = (report: RuleReport): number => SEVERITIES.indexOf(report.severity);
  for (const report of reports) {
    const key = [report.rule, report.span.file, report.span.start, report.variant].join('\n');
    const group = groups.get(key);
    if (!group) groups.set(key, [report]);
    else if (gravity(report) < gravity(group[0])) group.unshift(report);
    else group.push(report);
  }
  return [...groups.values()].map((group) => findingOf(group, analysis));
}
