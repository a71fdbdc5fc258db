import { BUILT_IN } from '../c/source';
import type { TranslationUnit } from '../c/syntax';
import { DEFAULT_DEVICE, findDevice } from '../chip/devices';
import type { Device } from '../chip/types';
import { laterTypeIn } from './code-clues';
import type { Files } from './files';
import type { Layout } from './layout';
import { isDeviceSupport } from './library';
import { headerFamilyOf, type NamedPart, partNamedIn } from './part-names';
import { ancestors, basename, dirname } from './paths';
import type { Detected } from './types';

export interface DeviceChoice extends Detected<Device> {
  readonly unsupported?: string;
}

interface Clue extends NamedPart {
  readonly reason: string;
}

const ASSUMED: DeviceChoice = {
  value: DEFAULT_DEVICE,
  basis: 'assumed',
  reason: 'nothing in the project names a device',
};

function clue(text: string | undefined, reason: string): Clue[] {
  const part = partNamedIn(text ?? '');
  return part ? [{ ...part, reason }] : [];
}

function detected({ device, unsupported, reason }: Clue): DeviceChoice {
  return { value: device, basis: 'detected', reason, unsupported };
}

/** None for a name that is no C2000's. */
export function deviceFromSetting(setting: string | undefined): DeviceChoice | undefined {
  const reason = 'the device setting';
  if (!setting) return undefined;
  const device = findDevice(setting);
  if (device) return { value: device, basis: 'setting', reason };
  const [part] = clue(setting, reason);
  return part?.unsupported === undefined ? undefined : { ...detected(part), basis: 'setting' };
}

function projectClues({ build, target }: Layout): Clue[] {
  const origin = basename(build?.origin ?? '');
  const boards =
    build?.defines.filter((define) => /LAUNCHXL|^_*[A-Z]*_?F28\w+$/.test(define)) ?? [];
  return [
    ...clue(build?.device, `the device in ${origin}`),
    ...boards.flatMap((define) => clue(define, `${define} in ${origin}`)),
    ...clue(target?.device, `the device in ${basename(target?.origin ?? '')}`),
  ];
}

/** Such a header holds only constants, and people take one family's for another. */
const CONSTANTS_HEADER = /_defines\.h$/i;

/** From the first of TI's headers whose name has a family. "DSP28x_Project.h" has none. */
function familyHeader(names: readonly string[]): Clue[] {
  const name = names.find(
    (path) => isDeviceSupport(path) && !CONSTANTS_HEADER.test(path) && partNamedIn(basename(path)),
  );
  return name === undefined ? [] : clue(basename(name), `the header ${basename(name)}`);
}

function partSwitchesIn(text: string): string[] {
  return [...new Set(text.match(/\bDSP28_28\d+[A-Z]*\b/g))];
}

/** TI's older device headers have a macro for each part, and set one of them. */
function partSwitches(files: Files, unit: TranslationUnit): Clue[] {
  return unit.files
    .filter((path) => /device\.h$/i.test(path) && !path.startsWith(BUILT_IN))
    .flatMap((path) =>
      files
        .derive(path, partSwitchesIn)
        .filter((name) => unit.constantValue(name))
        .flatMap((name) => clue(name.slice('DSP28'.length), `${name} in ${basename(path)}`)),
    );
}

function launchPadIn(text: string): string | undefined {
  return /\b_LAUNCHXL_F\w+/.exec(text)?.[0];
}

/** Driverlib's headers do not name their family. Their folder may, or the board in device.h. */
function driverlibClues(files: Files, unit: TranslationUnit): Clue[] {
  return unit.files.flatMap((path) => {
    if (path.endsWith('/device.h')) return clue(files.derive(path, launchPadIn), 'device.h');
    if (!path.endsWith('/hw_memmap.h')) return [];
    const [, folder] = /\/(f2\w+)\/driverlib\/inc\//i.exec(path) ?? [];
    return clue(folder, `driverlib for ${folder}`);
  });
}

function headerClues(files: Files, unit: TranslationUnit): Clue[] {
  const found = unit.includes.filter(({ path }) => path && !path.startsWith(BUILT_IN));
  const [family] = [
    ...familyHeader(found.map(({ name }) => name)),
    ...driverlibClues(files, unit),
    ...familyHeader(unit.includes.map(({ name }) => name)),
  ];
  return [...partSwitches(files, unit), ...(family ? [family] : [])];
}

/** Linker command files are named for the part or its family: "28335_RAM_lnk.cmd". */
function linkerClues(files: Files, { root }: Layout): Clue[] {
  const clues = files
    .filesIn(root, (name) => /\.cmd$/i.test(name))
    .flatMap((path) => clue(basename(path), `the linker file ${basename(path)}`));
  return new Set(clues.map(headerFamilyOf)).size === 1 ? clues : [];
}

const FAMILY_FOLDER = /^(?:f|dsp)28\w+$/i;

/** Weak signs. Libraries such as MotorWare name their family only by a folder: `f28x/f2806x/pwm.h`. */
function nameClues(files: Files, layout: Layout): Clue[] {
  const { file, source, headers, boundary } = layout;
  const names = [...files.outlineOf(source).includes.filter(isDeviceSupport), file].map(basename);
  const folders = [file, ...headers.includedBy(source)]
    .flatMap((path) => ancestors(dirname(path), boundary.top))
    .map(basename)
    .filter((name) => FAMILY_FOLDER.test(name))
    .flatMap((name) => clue(name, `the folder ${name}`));
  return [
    ...names.flatMap((name) => clue(name, `the name of ${name}`)),
    ...(new Set(folders.map(headerFamilyOf)).size === 1 ? folders : []),
  ];
}

/** The likeliest device before anything is parsed. A good guess saves a second parse. */
export function guessDevice(files: Files, layout: Layout): Device {
  const { includes } = files.outlineOf(layout.source);
  return [...projectClues(layout), ...familyHeader(includes)][0]?.device ?? DEFAULT_DEVICE;
}

/** The headers of one type 4 family are often used for another; older ones serve only their own. */
function fitsHeaders(part: NamedPart, header: NamedPart): boolean {
  const { epwmType } = header.device;
  if (part.device.epwmType !== epwmType) return false;
  return epwmType === 4 || headerFamilyOf(part) === headerFamilyOf(header);
}

/** `units` gives the file's own unit first; the others are parsed only if that says nothing. */
export function detectDevice(
  files: Files,
  layout: Layout,
  units: readonly (() => TranslationUnit)[],
): DeviceChoice {
  const fromProject = projectClues(layout);
  for (const unit of units) {
    const fromHeaders = headerClues(files, unit());
    // The headers lay the registers out, so a project file that disagrees with them is stale.
    const [header] = fromHeaders;
    const agreeing = fromProject.filter((part) => !header || fitsHeaders(part, header));
    const [best] = [...agreeing, ...fromHeaders];
    if (best) return detected(best);
  }
  const inCode = [layout.file, layout.mainSource ?? layout.source]
    .map((path) => files.derive(path, laterTypeIn))
    .find((found) => found !== undefined);
  const [linked] = linkerClues(files, layout);
  if (linked && linked.device.epwmType >= (inCode?.device.epwmType ?? 0)) return detected(linked);
  const [named] = nameClues(files, layout);
  if (named && named.device.epwmType >= (inCode?.device.epwmType ?? 0))
    return { ...detected(named), basis: 'assumed' };
  if (inCode) {
    const reason = `the code uses ${inCode.sign}, which needs a type ${inCode.device.epwmType} ePWM`;
    return { value: inCode.device, basis: 'assumed', reason };
  }
  return ASSUMED;
}
