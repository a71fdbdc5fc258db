// Where the program's own things lie in the address space, and what their parts are called.
import { bisect } from '../../util/bisect';
import { memo } from '../../util/memo';
import type { Span } from '../../c/source';
import { WORD_BITS, sizeOf, type BitField, type CType, type RecordMember } from '../../c/types';
import { LIMITS } from '../limits';

/** All of it is far from any real memory or peripheral. Every other address is on the bus. */
export const ADDRESSES = {
  /** Peripherals that the bus does not place. These are on the bus too. */
  spare: 0x0080_0000,
  functions: 0x0100_0000,
  cpu: 0x01ff_0000,
  stack: 0x0200_0000,
  globals: 0x0290_0000,
  end: 0x0400_0000,
} as const;

export function isOnBus(address: number): boolean {
  return address < ADDRESSES.functions || address >= ADDRESSES.end;
}

export interface DataObject {
  readonly name: string;
  readonly type: CType;
  readonly span: Span;
  readonly address: number;
}

export function lengthOf(type: CType & { kind: 'array' }): number {
  return type.length ?? LIMITS.openArrayLength;
}

/** The words to set aside for a variable, also where its size is not known. */
export function storageSize(type: CType): number {
  return Math.max(type.kind === 'array' ? lengthOf(type) * sizeOf(type.element) : sizeOf(type), 1);
}

/** With a gap after it, so that a pointer just past its end finds no neighbour. */
export function paddedSize(type: CType): number {
  return (storageSize(type) + 3) & ~1;
}

/** Searches objects that are in the order of their addresses. */
export function findObject(
  objects: readonly DataObject[],
  address: number,
): DataObject | undefined {
  const object = objects[bisect(objects, (each) => each.address <= address) - 1];
  return object && address < object.address + storageSize(object.type) ? object : undefined;
}

/** Places that are evenly spaced. */
export interface Elements {
  readonly address: number;
  readonly stride: number;
  readonly count: number;
  /** Set after a second unknown index: the words of each element that may be meant. */
  readonly size?: number;
}

/** An object, or a member or an element of one. */
export interface Part {
  /** As C spells it: "motor.gains[2]". */
  readonly name: string;
  readonly type: CType;
  readonly address: number;
  readonly bitField?: BitField;
  /** The innermost array that it lies in. */
  readonly array?: Elements;
}

/** By first bit and width. A run asks for the same parts again and again. */
const partsOf = memo<DataObject, Map<number, Part>>(() => new Map());
const MOST_PARTS_KEPT = 4_096;
const WIDEST_PART_KEPT = 64;

/** The smallest part that holds all `width` bits from bit `shift` of the address. */
export function partAt(object: DataObject, address: number, shift: number, width: number): Part {
  const isKept = object.type.kind === 'record' || object.type.kind === 'array';
  if (!isKept || width > WIDEST_PART_KEPT) return findPart(object, address, shift, width);
  const parts = partsOf(object);
  const key = ((address - object.address) * WORD_BITS + shift) * 2 * WIDEST_PART_KEPT + width;
  const known = parts.get(key);
  if (known) return known;
  const part = findPart(object, address, shift, width);
  if (parts.size < MOST_PARTS_KEPT) parts.set(key, part);
  return part;
}

function findPart(whole: Part, address: number, shift: number, width: number): Part {
  const { type } = whole;
  const first = (address - whole.address) * WORD_BITS + shift;
  if (type.kind === 'array') {
    const stride = sizeOf(type.element);
    const index = Math.floor(first / WORD_BITS / stride);
    if (stride === 0 || first + width > (index + 1) * stride * WORD_BITS) return whole;
    const element: Part = {
      name: `${whole.name}[${index}]`,
      type: type.element,
      address: whole.address + index * stride,
      array: { address: whole.address, stride, count: lengthOf(type) },
    };
    return findPart(element, address, shift, width);
  }
  if (type.kind !== 'record') return whole;
  let smallest: Part | undefined;
  for (const member of type.layout.members) {
    const start = member.offset * WORD_BITS + (member.bitField?.shift ?? 0);
    if (first < start || first + width > start + widthOf(member)) continue;
    const part = findPart(memberOf(whole, member), address, shift, width);
    if (!smallest || widthOf(part) < widthOf(smallest)) smallest = part;
  }
  return smallest ?? whole;
}

function memberOf(whole: Part, member: RecordMember): Part {
  return {
    name: memberName(whole.name, member.name),
    type: member.type,
    address: whole.address + member.offset,
    bitField: member.bitField,
    array: whole.array,
  };
}

function widthOf(part: { readonly type: CType; readonly bitField?: BitField }): number {
  return part.bitField?.width ?? sizeOf(part.type) * WORD_BITS;
}

/** A member of `*p` is `p->member`. */
export function memberName(whole: string, member: string): string {
  return whole.startsWith('*') ? `${whole.slice(1)}->${member}` : `${whole}.${member}`;
}
