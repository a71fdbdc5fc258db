import type { Location, Log, Result } from 'sarif';
import type { Position } from '../c/source';
import type { Severity } from '../lint/finding';
import { rules } from '../lint/rules';

export interface ReportedPlace {
  /** A URI, or a relative reference to one. */
  readonly uri: string;
  readonly range: { readonly start: Position; readonly end: Position };
}

export interface ReportedFinding extends ReportedPlace {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly (ReportedPlace & { readonly message: string })[];
}

const LEVELS: Readonly<Record<Severity, Result.level>> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};

/** SARIF reads `[text](target)` as a link and `{0}` as a placeholder, even in plain text. */
function plain(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf({ uri, range: { start, end } }: ReportedPlace): Location {
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

function resultOf(finding: ReportedFinding): Result {
  return {
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: LEVELS[finding.severity],
    message: plain(finding.message),
    locations: [locationOf(finding)],
    relatedLocations: finding.related.map((related, id) => ({
      id,
      ...locationOf(related),
      message: plain(related.message),
    })),
  };
}

export function toSarif(findings: readonly ReportedFinding[], version: string): Log {
  const descriptors = rules.map(({ id, summary, severity }) => ({
    id,
    shortDescription: plain(summary),
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ePWM Studio', version, rules: descriptors } },
        columnKind: 'utf16CodeUnits',
        results: findings.map(resultOf),
      },
    ],
  };
}
