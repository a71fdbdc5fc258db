/** The comments that turn rules off. */
import type { Analysis } from '../analysis/types';
import type { Comment, Span } from '../c/source';
import type { Finding } from './finding';
import { lineOf } from './source-text';

export interface Disabling {
  readonly scope: 'file' | 'line' | 'next-line';
  /** Empty for all rules. */
  readonly rules: readonly string[];
  readonly span: Span;
}

/** Words after ` -- ` give the reason. */
export function parseDisabling({ text, span }: Comment): Disabling | undefined {
  const match = /^[\s/*!]*epwm-disable(?:-(line|next-line))?(?:[\s:]+(.*?))?\s*(?:--\s.*)?$/s.exec(
    text,
  );
  if (!match) return undefined;
  const scope = match[1] === 'line' || match[1] === 'next-line' ? match[1] : 'file';
  return { scope, rules: match[2]?.split(/[\s,]+/).filter(Boolean) ?? [], span };
}

function covers(disabling: Disabling, finding: Finding, analysis: Analysis): boolean {
  const { scope, rules, span } = disabling;
  if (span.file !== finding.span.file) return false;
  if (rules.length > 0 && !rules.includes(finding.rule)) return false;
  const line = lineOf(analysis, finding.span);
  if (scope === 'next-line') return lineOf(analysis, { ...span, start: span.end }) + 1 === line;
  const lastLine = lineOf(analysis, { ...finding.span, start: finding.span.end });
  const own = lineOf(analysis, span);
  return scope === 'file' || (line <= own && own <= lastLine);
}

export function withoutDisabled(findings: readonly Finding[], analysis: Analysis): Finding[] {
  const disablings = analysis.comments.flatMap((comment) => parseDisabling(comment) ?? []);
  return findings.filter((finding) => !disablings.some((it) => covers(it, finding, analysis)));
}
