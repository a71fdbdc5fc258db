// Places the members of a struct or union as TI's C28x compiler does.
import {
  alignmentOf,
  hasKnownSize,
  sizeOf,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  WORD_BITS,
  type CType,
  type RecordLayout,
  type RecordMember,
} from './types';

export interface Field {
  /** Empty for padding, and for an anonymous struct or union. */
  readonly name: string;
  readonly type: CType;
  readonly width?: number;
}

export function incompleteLayout(union: boolean, tag: string | undefined): RecordLayout {
  return {
    union,
    tag,
    complete: false,
    exact: false,
    members: [],
    slots: [],
    size: 0,
    alignment: 1,
  };
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function completeLayout(layout: RecordLayout, fields: readonly Field[]): void {
  const slots: RecordMember[] = [];
  let usedBits = 0;
  let alignment = 1;
  let exact = true;
  for (const field of fields) {
    const from = layout.union ? 0 : usedBits;
    const member =
      field.width === undefined
        ? placeMember(field, from)
        : placeBitField(field, field.width, from);
    usedBits = Math.max(usedBits, bitAfter(member));
    if (field.width !== undefined && field.name === '') continue;
    slots.push(member);
    alignment = Math.max(alignment, alignmentOf(member.type));
    exact &&= hasKnownSize(member.type);
  }
  layout.slots = slots;
  layout.members = slots.some((slot) => slot.name === '') ? slots.flatMap(namedMembers) : slots;
  layout.size = roundUp(usedBits / WORD_BITS, alignment);
  layout.alignment = alignment;
  layout.complete = true;
  layout.exact = exact;
}

function bitAfter({ type, offset, bitField }: RecordMember): number {
  const length = bitField ? bitField.shift + bitField.width : sizeOf(type) * WORD_BITS;
  return offset * WORD_BITS + length;
}

function placeMember({ name, type }: Field, fromBit: number): RecordMember {
  const offset = roundUp(fromBit / WORD_BITS, alignmentOf(type));
  return { name, type, offset };
}

/** A bit-field takes the next free bits, unless it would then cross its container's end. */
function placeBitField(
  { name, type: declared }: Field,
  width: number,
  fromBit: number,
): RecordMember {
  const fallback = width > WORD_BITS ? UNSIGNED_LONG : UNSIGNED_INT;
  const type = declared.kind === 'integer' && width <= declared.bits ? declared : fallback;
  const step = alignmentOf(type) * WORD_BITS;
  const fits = width > 0 && (fromBit % step) + width <= type.bits;
  const first = fits ? fromBit : roundUp(fromBit, step);
  const shift = first % step;
  return { name, type, offset: (first - shift) / WORD_BITS, bitField: { shift, width } };
}

function namedMembers(slot: RecordMember): RecordMember[] {
  if (slot.name !== '') return [slot];
  const inner = slot.type.kind === 'record' ? slot.type.layout.members : [];
  return inner.map((member) => ({ ...member, offset: slot.offset + member.offset }));
}
