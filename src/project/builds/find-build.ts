// Finds the project file that builds a source, and chooses among its configurations.
import type { Files } from '../files';
import { isProjectFolder, sourcesBelow, withinSearchSize } from '../folders';
import { headerFamilyIn } from '../part-names';
import {
  ancestors,
  basename,
  child,
  dirname,
  isForeignSource,
  isHeaderFile,
  isSourceFile,
  isWithin,
} from '../paths';
import type { BuildDescription } from './description';
import { readEclipseProject } from './eclipse';
import { readCompileCommands, readCppProperties } from './editor-files';
import { mapPath } from './map-path';
import { readPjt } from './pjt';
import { readProjectSpec } from './projectspec';
import { targetOf } from './target';

/** A description whose paths are this machine's. Those that lead nowhere are gone. */
export interface Build extends Omit<BuildDescription, 'members' | 'excluded'> {
  readonly members: readonly string[];
  readonly excluded: readonly string[];
  readonly lostIncludePaths: number;
}

/** Where project files are kept when they are not above the sources. */
const PROJECT_SUBFOLDER = /ccs|build|proj|prj|^ide$/i;

function onThisMachine(files: Files, description: BuildDescription, top: string): Build {
  const { folder, members = [], excluded = [] } = description;
  const find = (path: string): string | string[] => {
    const isOtherFile = /\.(?:cmd|lib|ccxml|gel|h)$/i.test(path);
    const kind = isSourceFile(path) || isForeignSource(path) ? 'file' : 'directory';
    return (isOtherFile ? undefined : mapPath(files, path, kind, folder, top)) ?? [];
  };
  const wanted = description.includePaths.filter((path) => !/CG_TOOL_ROOT|syscfg$/.test(path));
  return {
    ...description,
    includePaths: [...new Set(description.includePaths.flatMap(find))],
    lostIncludePaths: wanted.length - wanted.flatMap(find).length,
    defines: description.defines.filter((define) => /^[A-Za-z_]/.test(define)),
    members: members.filter((path) => !isForeignSource(path)).flatMap(find),
    excluded: excluded.flatMap(find),
  };
}

function covers(build: Build, file: string): boolean {
  return build.members.some((member) => isWithin(member, file));
}

/** A member that lies inside an excluded folder is built all the same. */
export function isExcluded(build: Build, file: string): boolean {
  const isReadmitted = (folder: string): boolean =>
    build.members.some((at) => at !== folder && isWithin(folder, at) && isWithin(at, file));
  return build.excluded.some((path) => isWithin(path, file) && !isReadmitted(path));
}

export function isBuiltBy(build: Build, file: string): boolean {
  return covers(build, file) && !isExcluded(build, file);
}

export function sourcesOf(files: Files, build: Build): string[] {
  // Each configuration has an output folder, with its own copy of what SysConfig generates.
  const output = child(build.folder, build.name);
  const isOtherOutput = (folder: string): boolean =>
    folder !== output &&
    dirname(folder) === build.folder &&
    [folder, output].every((at) => files.has(at, 'syscfg'));
  const enter = (folder: string): boolean =>
    !isExcluded(build, folder) && !isProjectFolder(files, folder) && !isOtherOutput(folder);
  const sources = build.members.flatMap((member) =>
    isSourceFile(member) ? member : sourcesBelow(files, member, enter),
  );
  const built = [...new Set(sources)].filter((source) => !isExcluded(build, source));
  return withinSearchSize(files, build.folder, built);
}

function descriptionsIn(files: Files, folder: string, file: string): BuildDescription[] {
  const name = basename(file).toLowerCase();
  const listing = (extension: RegExp): string[] =>
    files
      .filesIn(folder, (candidate) => extension.test(candidate))
      .filter((path) => files.textOf(path)?.toLowerCase().includes(name));
  const eclipse = ['.cproject', '.cdtbuild'].find((candidate) => files.has(folder, candidate));
  return [
    ...(eclipse === undefined ? [] : readEclipseProject(files, child(folder, eclipse))),
    ...listing(/\.projectspec$/i).flatMap((path) => readProjectSpec(files, path)),
    ...listing(/\.pjt$/i).flatMap((path) => readPjt(files, path)),
  ];
}

/** How many of the peripherals that the file uses are in no header on the include paths. */
function undeclaredPeripherals(files: Files, build: Build, file: string): number {
  const headers = build.includePaths.flatMap((folder) => files.filesIn(folder, isHeaderFile));
  return [...files.wordsOf(file)].filter(
    (word) => word.endsWith('Regs') && !headers.some((path) => files.textOf(path)?.includes(word)),
  ).length;
}

/** Each test narrows the choice to the configurations that score lowest. The first of them wins. */
function chooseBuild(files: Files, builds: readonly Build[], file: string): Build | undefined {
  const familyOf = (build: Build): string | undefined => headerFamilyIn(build.device ?? '');
  const included = files.outlineOf(file).includes.map((name) => headerFamilyIn(basename(name)));
  const familiesDiffer = new Set(builds.map(familyOf)).size > 1;
  const tests: ((build: Build) => number | boolean)[] = [
    (build) => isExcluded(build, file),
    (build) => familiesDiffer && !included.includes(familyOf(build) ?? ''),
    (build) => build.lostIncludePaths > 0 && build.lostIncludePaths >= build.includePaths.length,
    (build) => familiesDiffer && undeclaredPeripherals(files, build, file),
    (build) =>
      familiesDiffer &&
      familyOf(build) !== headerFamilyIn(targetOf(files, build.folder)?.device ?? ''),
    (build) => !files.has(build.folder, build.name),
  ];
  let best = builds;
  for (const test of tests) {
    if (best.length < 2) break;
    const scores = best.map((build) => Number(test(build)));
    best = best.filter((_, index) => scores[index] === Math.min(...scores));
  }
  return best[0];
}

/** The nearest project that holds the source. It may be one that leaves it out of the build. */
export function findBuild(files: Files, file: string, top: string): Build | undefined {
  for (const level of ancestors(dirname(file), top)) {
    const beside = files.foldersIn(level, (name) => PROJECT_SUBFOLDER.test(name));
    for (const folder of [level, ...beside.filter((at) => !isWithin(at, file))]) {
      const builds = descriptionsIn(files, folder, file)
        .map((description) => onThisMachine(files, description, top))
        .filter((build) => covers(build, file));
      if (builds.length > 0) return chooseBuild(files, builds, file);
    }
  }
  return undefined;
}

/** The nearest compile_commands.json that knows the source, or c_cpp_properties.json. */
export function findEditorBuild(files: Files, file: string, top: string): Build | undefined {
  for (const folder of ancestors(dirname(file), top)) {
    const existing = (path: string): string | string[] =>
      files.locate(child(folder, path), 'file') ?? [];
    const descriptions = [
      ...['compile_commands.json', 'build/compile_commands.json']
        .flatMap(existing)
        .flatMap((path) => readCompileCommands(files, path, file)),
      ...['.vscode/c_cpp_properties.json']
        .flatMap(existing)
        .flatMap((path) => readCppProperties(files, path)),
    ];
    const builds = descriptions.map((description) => onThisMachine(files, description, top));
    if (builds.length > 0) return chooseBuild(files, builds, file);
  }
  return undefined;
}
