import type { Position } from '../c/source';
import type { RuleSettings } from '../lint/finding';
import type { ProjectSettings } from '../project/types';

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly file: string;
  readonly range: Range;
}

/** All that the user chooses for one file. */
export interface FileSettings extends ProjectSettings {
  /** The function to run as the set-up, in place of the one that is found. */
  readonly entry?: string;
  readonly rules?: RuleSettings;
}
