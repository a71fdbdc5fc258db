/** Bounds and delays of the extension. docs/limits.md lists those that a user can meet. */
export const LIMITS = {
  /** The heap of one worker thread. */
  workerHeapMiB: 512,
  /** Twice V8's default, so that most of an analysis dies before a collection has to copy it. */
  workerYoungHeapMiB: 96,
  /** A cancelled job that runs on for this long loses its thread, and so all that was cached. */
  cancelGraceMs: 10_000,
  progressIntervalMs: 100,
  /** From a keystroke to the analysis of that document. */
  editDelayMs: 120,
  /** From a change of a header, project file or setting to the analysis of the files that use it. */
  dependencyDelayMs: 300,
  /** Characters that are searched for ePWM code in one turn of the event loop. */
  scanCharacters: 500_000,
  /** Folders outside the workspace that are watched for changed headers. */
  watchedFolders: 64,
} as const;
