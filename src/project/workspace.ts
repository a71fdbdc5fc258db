import { BoundedCache } from '../util/bounded-cache';
import { FrontEnd } from '../c/front-end';
import type { IncludeResolver, SourceFile } from '../c/options';
import { BUILT_IN, type Skipped } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import type { Device } from '../chip/types';
import { libraryHeader } from './built-in/library-stand-ins';
import { preludeFor } from './built-in/prelude';
import { standInHeader } from './built-in/stand-in-header';
import { compileOptions, definesOf } from './builds/compile-options';
import { CutSearches } from './search/cut-searches';
import { detectDevice, deviceFromSetting, guessDevice } from './detect/device';
import { Files } from './files';
import { KeptUnits, type Parsed } from './kept-units';
import { Layout } from './search/layout';
import { isLibraryFile, isTiHeader } from './library';
import { CACHE_SIZES } from './limits';
import { LinkedProject } from './linked-project';
import { onlyUpdates } from './search/membership';
import { isScriptFile, normalize } from './paths';
import { fileProblem, settingProblems } from './problems';
import { SourceIndex } from './search/source-index';
import { type SysConfig, sysConfigOf } from './syscfg/sysconfig';
import type { FileSystem, Project, ProjectSettings } from './types';

/** What is known of a file's surroundings. It outlasts the edits to that file that keep `shape`. */
interface Surroundings {
  readonly shape: string;
  readonly layout: Layout;
  readonly index: SourceIndex;
  readonly cutSearches: CutSearches;
  /** The device that was found last time, which the file is first parsed for. */
  device: Device;
  /** For each device that the program has been parsed for. */
  readonly sysConfigs: Map<Device, SysConfig | undefined>;
}

/** The files that an editor or a command works on, with everything that is cached about them. */
export class Workspace {
  private readonly files: Files;
  private readonly frontEnd = new FrontEnd();
  private readonly surroundings = new BoundedCache<Surroundings>(CACHE_SIZES.layouts);
  /** Only for the last program, as they are outside the front end's bounds on memory. */
  private keptUnits: KeptUnits | undefined;

  constructor(fileSystem: FileSystem) {
    this.files = new Files(fileSystem);
  }

  /** Unsaved text wins over the disk; `undefined` returns to the disk. */
  setText(path: string, text: string | undefined): void {
    const file = normalize(path);
    if (this.files.setText(file, text)) this.forgetAround(file);
  }

  /** For a file or folder that was changed, created or deleted on disk. */
  invalidate(path: string): void {
    const file = normalize(path);
    this.files.invalidate(file);
    this.forgetAround(file);
  }

  textOf(path: string): string | undefined {
    return this.files.textOf(normalize(path));
  }

  /** As `Project.isLibraryFile`, with nothing parsed. */
  isLibraryFile(path: string): boolean {
    return isLibraryFile(this.files, normalize(path));
  }

  open(path: string, chosen: ProjectSettings): Project {
    const { files } = this;
    const settings = withNormalPaths(chosen);
    const around = this.surroundingsOf(normalize(path), settings);
    const { layout, index, cutSearches } = around;
    const problems = settingProblems(files, settings, layout.build?.configuration);
    const parse = (source: string | SourceFile): TranslationUnit => {
      const kept = this.keptUnitsFor(around, settings);
      const parsed = kept.get(source, () => this.parse(source, around, settings));
      parsed.problems.forEach((problem, file) => problems.set(file, problem));
      return parsed.unit;
    };
    const parseFile = (): TranslationUnit => {
      if (isScriptFile(layout.file)) return parse(layout.file);
      const unit = parse(layout.source);
      return unit.files.includes(layout.file) ? unit : parse(layout.file);
    };
    const parsedFor = around.device;
    let unit: TranslationUnit | undefined;
    const device =
      deviceFromSetting(settings.device) ??
      detectDevice(files, layout, settings.defines ?? [], [
        () => (unit = parseFile()),
        () => parse(layout.mainSource ?? layout.source),
      ]);
    around.device = device.value;
    if (!unit || device.value !== parsedFor) unit = parseFile();
    const defines = definesOf(layout.build, layout.source, settings);
    const parts = { files, layout, index, cutSearches, device, defines, unit, parse, problems };
    return new LinkedProject({ ...parts, sysConfig: this.sysConfigOf(around) });
  }

  private surroundingsOf(file: string, settings: ProjectSettings): Surroundings {
    const { files } = this;
    const { device, configuration, includePaths, libraryFolder, workspaceFolder } = settings;
    const { includes, functions } = files.outlineOf(file);
    const ties = [includes, [...functions], files.derive(file, onlyUpdates)];
    const shape = JSON.stringify([
      device,
      configuration,
      includePaths,
      libraryFolder,
      workspaceFolder,
      ties,
    ]);
    const known = this.surroundings.get(file);
    const isCurrent = known?.shape === shape;
    const cutSearches = isCurrent ? known.cutSearches : new CutSearches();
    files.cutSearches = cutSearches;
    if (isCurrent) return known;
    const layout = new Layout(files, file, settings);
    const index = new SourceIndex(files, layout);
    return this.surroundings.set(file, {
      shape,
      layout,
      index,
      cutSearches,
      device: guessDevice(files, layout),
      sysConfigs: new Map(),
    });
  }

  private sysConfigOf({ layout, device, sysConfigs }: Surroundings): SysConfig | undefined {
    if (!sysConfigs.has(device)) sysConfigs.set(device, sysConfigOf(this.files, layout, device));
    return sysConfigs.get(device);
  }

  private keptUnitsFor(around: Surroundings, { defines }: ProjectSettings): KeptUnits {
    const basis = [around, around.device, JSON.stringify(defines)];
    if (!this.keptUnits?.restsOn(basis))
      this.keptUnits = new KeptUnits(this.files, around.layout.file, basis);
    return this.keptUnits;
  }

  private forgetAround(changed: string): void {
    this.surroundings.deleteWhere((file) => file !== changed);
    if (changed !== this.keptUnits?.openFile) this.keptUnits = undefined;
  }

  private parse(
    source: string | SourceFile,
    around: Surroundings,
    settings: ProjectSettings,
  ): Parsed {
    const { layout, device } = around;
    const problems = new Map<string, Skipped>();
    const sysConfig = this.sysConfigOf(around);
    const read = (file: string): string => {
      const text = file.startsWith(BUILT_IN) ? '' : this.files.textOf(file);
      if (text === undefined) problems.set(file, fileProblem(this.files, file));
      return text ?? '';
    };
    const resolveInclude: IncludeResolver = (name, angled, fromFile) => {
      const from = fromFile.startsWith(BUILT_IN) ? layout.source : fromFile;
      const find = (): string | undefined => layout.headers.find(name, angled, from);
      const generated = sysConfig?.header(name, find);
      if (generated) return generated;
      const header = find();
      if (header !== undefined) return { path: header, text: read(header) };
      const exists = (other: string): boolean =>
        layout.headers.find(other, false, from) !== undefined;
      const mentions = (word: string): boolean => this.files.holdsWord(from, word);
      return (
        libraryHeader(name, device, mentions) ??
        (isTiHeader(name) ? standInHeader(name, device, exists) : undefined)
      );
    };
    const file = typeof source === 'string' ? { path: source, text: read(source) } : source;
    const options = compileOptions(layout.build, file.path, device, settings);
    // The project's macros must not reach into a model's function, unless that reads device.h.
    const isSelfContained = typeof source !== 'string' && !source.text.includes('#include');
    const unit = this.frontEnd.parse(file.path === sysConfig?.path ? sysConfig.source : file, {
      ...(isSelfContained ? { eabi: options.eabi } : options),
      ...preludeFor(device),
      resolveInclude,
    });
    return { unit, problems };
  }
}

function withNormalPaths(settings: ProjectSettings): ProjectSettings {
  const { includePaths, libraryFolder, workspaceFolder } = settings;
  return {
    ...settings,
    includePaths: includePaths?.map(normalize),
    libraryFolder: libraryFolder && normalize(libraryFolder),
    workspaceFolder: workspaceFolder && normalize(workspaceFolder),
  };
}
