import { accessSync, constants, statSync } from 'node:fs';
import type { Analysis } from '../analysis/types';
import { formatFrequency } from '../chip/units';
import { decodeText } from '../project/decode';
import { mentionsEpwm } from '../project/relevance';
import type { AnalysedFile } from '../service/analysed-file';
import { BASIS_WORDS } from '../service/basis';
import { Service } from '../service/service';
import { absolutePath, nodeFileSystem } from './node-file-system';
import { SettingsFinder, type CommonFlags } from './settings';
import { UsageError, type Terminal } from './terminal';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links go round in a loop',
};

function whyUnreadable(path: string): string | undefined {
  try {
    accessSync(path, constants.R_OK);
    const status = statSync(path);
    if (!status.isFile()) return status.isDirectory() ? 'it is a folder' : 'it is not a plain file';
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return CAUSES[code] ?? message;
  }
  const bytes = nodeFileSystem.readFile(path);
  if (!bytes) return 'it is far above the limit on file size';
  return decodeText(bytes) === undefined ? 'it is a binary file, not C source' : undefined;
}

/** One command's way to analyse files. */
export class Analyser {
  readonly service = new Service(nodeFileSystem);
  private readonly finder: SettingsFinder;

  constructor(
    flags: CommonFlags,
    private readonly terminal: Terminal,
  ) {
    this.finder = new SettingsFinder(flags, terminal);
  }

  /** `path` is as the user wrote it. */
  analyse(path: string): AnalysedFile {
    const cause = whyUnreadable(path);
    if (cause) throw new UsageError(`cannot read ${path}: ${cause}.`);
    const file = absolutePath(path);
    const settings = this.finder.settingsOf(file);
    const analysed = this.service.analyse(file, settings);
    const { reading } = analysed.analysis;
    if (settings.entry && !reading.entries.includes(settings.entry)) {
      throw new UsageError(`--entry: there is no function named ${settings.entry}.`);
    }
    for (const { limit, reason } of reading.skipped) {
      if (limit) this.terminal.warn(`${path}: ${reason}`);
    }
    return analysed;
  }

  /** False for TI's libraries and for files without ePWM code. True for one that cannot be read. */
  mayHaveFindings(path: string): boolean {
    const bytes = nodeFileSystem.readFile(path);
    if (!bytes) return true;
    const text = decodeText(bytes) ?? '';
    return mentionsEpwm(text) && !this.service.workspace.isLibraryFile(absolutePath(path));
  }

  /** For the commands that show one file's modules. */
  analyseModules(path: string): AnalysedFile {
    const analysed = this.analyse(path);
    const { modules, unsupportedDevice, device, reading } = analysed.analysis;
    if (unsupportedDevice) {
      const nearest = device.value.name;
      this.terminal.warn(`the ${unsupportedDevice} is not supported; it is read as an ${nearest}.`);
    }
    const [broken] = reading.intact ? [] : reading.skipped.filter(({ limit }) => !limit);
    if (broken) this.terminal.warn(`${path}: some code was left out: ${broken.reason}`);
    if (modules.length === 0) this.terminal.warn(`${path}: the run writes no ePWM register.`);
    return analysed;
  }
}

/** "F28335 (assumed), SYSCLK 150 MHz (detected)" */
export function headline({ device, sysclkHz }: Analysis): string {
  const clock = `SYSCLK ${formatFrequency(sysclkHz.value)} (${BASIS_WORDS[sysclkHz.basis]})`;
  return `${device.value.name} (${BASIS_WORDS[device.basis]}), ${clock}\n`;
}

/** The fields that every JSON result starts with. */
export function targetJson({ device, sysclkHz }: Analysis): { device: string; sysclkHz: number } {
  return { device: device.value.name, sysclkHz: sysclkHz.value };
}
