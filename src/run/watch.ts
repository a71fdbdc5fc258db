// Inputs that name a global variable, which are put into it as a debugger's watch window would.
import { findMember, sizeOf, type CType } from '../c/types';
import { storeInMemory } from './access';
import type { Core } from './core';
import { Blank, type Word } from './memory';
import { lengthOf, type DataObject, type Part } from './objects';

export function rootOf(name: string): string {
  return /^\w*/.exec(name)?.[0] ?? '';
}

/** The number that a name such as "motor.gains[2]" picks out of a variable of that type. */
export function findScalar(name: string, whole: CType, address: number): Part | undefined {
  let part: Part = { name, type: whole, address };
  const steps = name.slice(rootOf(name).length).matchAll(/\.(\w+)|\[(\d+)\]|./g);
  for (const [, memberName, index] of steps) {
    const { type } = part;
    const member = type.kind === 'record' && memberName && findMember(type, memberName);
    if (member) {
      const { offset, bitField } = member;
      part = { name, type: member.type, address: part.address + offset, bitField };
    } else if (type.kind === 'array' && Number(index) < lengthOf(type)) {
      const offset = Number(index) * sizeOf(type.element);
      part = { name, type: type.element, address: part.address + offset };
    } else return undefined;
  }
  return part.type.kind === 'record' || part.type.kind === 'array' ? undefined : part;
}

export class Watch {
  /** The words that inputs have replaced, by address. */
  private readonly replaced = new Map<string, Map<number, Word>>();

  constructor(private readonly core: Core) {}

  /** For a global that has just been given its initial value. */
  applyAll(object: DataObject): void {
    for (const [name, value] of this.core.unknowns.inputs) this.apply(object, name, value);
  }

  set(name: string, value: number | undefined): void {
    const { core } = this;
    if (value !== undefined) {
      core.unknowns.inputs.set(name, value);
      for (const object of core.linker.globals) this.apply(object, name, value);
      return;
    }
    core.unknowns.inputs.delete(name);
    this.replaced.get(name)?.forEach((word, address) => core.memory.write(address, word));
    this.replaced.delete(name);
  }

  private apply(object: DataObject, name: string, value: number): void {
    const { core } = this;
    const isRoot = name.startsWith(object.name) && rootOf(name) === object.name;
    const part = isRoot ? findScalar(name, object.type, object.address) : undefined;
    // A blank word looks its input up whenever it is read.
    if (!part || core.memory.read(part.address) instanceof Blank) return;
    const words = this.replaced.get(name) ?? new Map<number, Word>();
    this.replaced.set(name, words);
    for (let address = part.address; address < part.address + sizeOf(part.type); address++) {
      if (!words.has(address)) words.set(address, core.memory.read(address));
    }
    storeInMemory(core, part.address, part, value);
  }
}
