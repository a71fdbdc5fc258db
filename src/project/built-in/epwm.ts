// struct EPWM_REGS and what goes with it, spelt as TI's headers spell it for each type.
import { moduleBase } from '../../chip/addresses';
import { constantsFor } from '../../chip/constants';
import { blockOf, blocksOf, instanceName, type Block } from '../../chip/instances';
import { times } from '../../chip/registers/build';
import { spellingOf } from '../../chip/spelling';
import type { Device, Register, RegisterMap } from '../../chip/types';
import { formatHex } from '../../chip/units';
import { bitFieldsBody, membersBody, type Placed, unsignedOf } from './c-text';
import { constant, type Declaration, record, registerFile } from './declarations';

/** Also those that the part lacks, so that a write to one is found. */
const DECLARED_MODULES = 16;

/** On types 0 and 1, the A and B registers of these pairs share one union. */
const SHARED_TAG = /^(?:(AQCTL)[AB]|(DC)[AB](CTL))$/;

interface Member {
  readonly register: Register;
  readonly type: string;
  readonly start: number;
  readonly size: number;
  /** Of the tags in its type. */
  readonly declarations: readonly Declaration[];
}

function pairMember(register: Register, map: RegisterMap): Member {
  const main = map.byName.get(register.mirrorOf ?? '') ?? register;
  const halves = [main.lowerHalf ?? register.lowerHalf ?? '', main.name];
  const tag = map.type >= 4 ? `${register.name}_REG` : `${register.name}_HRPWM_GROUP`;
  const bits = halves.map((name, index) => ({ name, lsb: 16 * index, width: 16 }));
  // The first headers for type 4 kept `.half`, and later ones have `.bit` in its place.
  const views = (): string[] => [
    `struct { ${halves.map((name) => `Uint16 ${name};`).join(' ')} } half;`,
    map.type >= 4 ? `struct ${bitFieldsBody(bits, 1)} bit;` : '',
  ];
  const declarations = [record('union', tag, () => `{ Uint32 all; ${views().join(' ')} }`)];
  return { register, type: `union ${tag}`, start: register.offset - 1, size: 2, declarations };
}

function memberOf(register: Register, map: RegisterMap): Member {
  const spelling = spellingOf(register, map.type);
  if (spelling === 'pair') return pairMember(register, map);
  const { name, offset: start, words: size, fields } = register;
  if (spelling === 'plain')
    return { register, type: unsignedOf(size), start, size, declarations: [] };
  const tag = map.type < 2 ? name.replace(SHARED_TAG, '$1$2$3') : name;
  const declarations = [
    record('struct', `${tag}_BITS`, () => bitFieldsBody(fields, size)),
    record('union', `${tag}_REG`, () => `{ ${unsignedOf(size)} all; struct ${tag}_BITS bit; }`),
  ];
  return { register, type: `union ${tag}_REG`, start, size, declarations };
}

function registerStruct(map: RegisterMap, block: Block): Declaration[] {
  const paired = map.registers.filter((register) => spellingOf(register, map.type) === 'pair');
  const lowerHalves = new Set(paired.map((register) => register.lowerHalf));
  const members = map.registers
    .filter((register) => blockOf(register) === block && !lowerHalves.has(register.name))
    .map((register) => memberOf(register, map));
  const byType = new Map(members.map(({ type, declarations }) => [type, declarations]));
  const place = ({ register, type, start, size }: Member): Placed[] =>
    [register.name, ...(register.aliases ?? [])].map((name) => ({
      start: start - block.offset,
      size,
      declaration: `${type} ${name};`,
    }));
  return [
    ...[...byType.values()].flat(),
    record('struct', block.tag, () => membersBody(members.flatMap(place))),
  ];
}

function blockDeclarations(
  device: Device,
  block: Block,
  modules: readonly number[],
): Declaration[] {
  const bases = modules.flatMap((module) => {
    const base = moduleBase(device, module);
    const name = `EPWM${module}${block.suffix.toUpperCase()}_BASE`;
    return base === undefined ? [] : constant([name, `${formatHex(base + block.offset)}UL`]);
  });
  return [
    ...registerStruct(device.registerMap, block),
    ...modules.map((module) => registerFile(block.tag, instanceName(module, block))),
    ...bases,
  ];
}

export function epwmDeclarations(device: Device): Declaration[] {
  const modules = times(Math.max(DECLARED_MODULES, device.moduleCount), (index) => index + 1);
  // TI's table repeats the first module at index 0, so that index n is module n.
  const table = [1, ...modules].map((module) => `&${instanceName(module)}`);
  return [
    ...blocksOf(device.registerMap).flatMap((block) => blockDeclarations(device, block, modules)),
    { name: 'ePWM', text: () => `volatile struct EPWM_REGS *ePWM[] = { ${table.join(', ')} };` },
    ...constantsFor(device.epwmType).map(({ name, value }) => constant([name, value])),
  ];
}
