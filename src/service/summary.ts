import type { Analysis, Detected } from '../analysis/types';
import { BUILT_IN } from '../c/source';
import { mentionsEpwm } from '../project/relevance';
import type { AnalysedFile } from './analysed-file';
import type { Diagnostic } from './types';

/** What the editor needs at once after each analysis. */
export interface Summary {
  readonly mentionsEpwm: boolean;
  readonly device: Detected<string>;
  readonly unsupportedDevice?: string;
  readonly sysclkHz: Detected<number>;
  readonly maxSysclkHz: number;
  readonly entries: readonly string[];
  /** The functions that could be chosen as the entry. */
  readonly functions: readonly string[];
  /** The folder of the project. */
  readonly root: string;
  /** Those that were read, the file itself among them. */
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** One message for each limit that the analysis met. */
  readonly limitsMet: readonly string[];
  readonly settingProblems: readonly string[];
  /** Files, folders and functions that were named, and could not be used. */
  readonly unusable: readonly string[];
}

export function filesRead({ file, reading }: Analysis): string[] {
  return [...new Set([file, ...reading.files])].filter((path) => !path.startsWith(BUILT_IN));
}

export function summarise(file: AnalysedFile, settingProblems: readonly string[]): Summary {
  const { analysis } = file;
  const { device, reading } = analysis;
  const diagnostics = file.diagnostics();
  const limits = file.skipped.filter(({ limit }) => limit !== undefined);
  return {
    // The text of a file past the size limit is not there to search.
    mentionsEpwm: mentionsEpwm(file.lines.text) || limits.length > 0,
    device: { ...device, value: device.value.name },
    unsupportedDevice: analysis.unsupportedDevice,
    sysclkHz: analysis.sysclkHz,
    maxSysclkHz: device.value.maxSysclkHz,
    entries: reading.entries,
    functions: analysis.functions.filter(({ isHandler }) => !isHandler).map(({ name }) => name),
    root: reading.root,
    files: filesRead(analysis),
    diagnostics,
    limitsMet: [...new Map(limits.map(({ limit, reason }) => [limit, reason])).values()],
    settingProblems,
    unusable: file.skipped.filter(({ span, limit }) => !span && !limit).map(({ reason }) => reason),
  };
}
