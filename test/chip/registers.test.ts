import { describe, expect, it } from 'vitest';
import { fieldMask, fieldsUnder, fieldValue, resetOf } from '../../src/chip/fields';
import { device, families, fieldOf, registerOf } from './parts';

const briefs = (part: string, path: string) =>
  fieldOf(part, path).options!.map(({ brief }) => brief);

describe.each(families)('the registers of $family', ({ registerMap }) => {
  const { registers, byName, byOffset } = registerMap;

  it('never share a word', () => {
    expect(byOffset.size).toBe(registers.reduce((words, register) => words + register.words, 0));
  });

  it('have fields that fit, do not overlap and have names of their own', () => {
    for (const { name, fields, words } of registers) {
      let free = 0;
      for (const field of fields) {
        expect(field.lsb, `${name}.${field.name}`).toBeGreaterThanOrEqual(free);
        expect(field.reset, `${name}.${field.name}`).toBeLessThan(2 ** field.width);
        free = field.lsb + field.width;
      }
      expect(free, name).toBeLessThanOrEqual(16 * words);
      expect(new Set(fields.map((field) => field.name)).size, name).toBe(fields.length);
    }
  });

  it('explain every value of a coded field', () => {
    for (const { name, width, options } of registers.flatMap(({ fields }) => fields)) {
      if (!options) continue;
      expect(
        options.map(({ value }) => value),
        name,
      ).toEqual([...Array(2 ** width).keys()]);
      expect(
        options.filter(({ meaning }) => !/^\S.*\.$/.test(meaning)),
        name,
      ).toEqual([]);
    }
  });

  it('align each 32-bit pair, and give each mirror the fields of its original', () => {
    for (const { name, offset, lowerHalf, mirrorOf, fields } of registers) {
      if (lowerHalf) expect(byName.get(lowerHalf)!.offset, name).toBe(offset & ~1);
      if (mirrorOf) expect(fields, name).toEqual(byName.get(mirrorOf)!.fields);
    }
  });
});

describe('type 0', () => {
  it('has the offsets, reset values and writable bits of the guide', () => {
    const map = device('F28335').registerMap.registers.map((r) => [
      r.name,
      r.offset,
      r.reset,
      r.writableMask,
    ]);
    expect(map).toEqual([
      ['TBCTL', 0x00, 0x83, 0xffff],
      ['TBSTS', 0x01, 1, 0x0006],
      ['TBPHSHR', 0x02, 0, 0xff00],
      ['TBPHS', 0x03, 0, 0xffff],
      ['TBCTR', 0x04, 0, 0xffff],
      ['TBPRD', 0x05, 0, 0xffff],
      ['CMPCTL', 0x07, 0, 0x005f],
      ['CMPAHR', 0x08, 0, 0xff00],
      ['CMPA', 0x09, 0, 0xffff],
      ['CMPB', 0x0a, 0, 0xffff],
      ['AQCTLA', 0x0b, 0, 0x0fff],
      ['AQCTLB', 0x0c, 0, 0x0fff],
      ['AQSFRC', 0x0d, 0, 0x00ff],
      ['AQCSFRC', 0x0e, 0, 0x000f],
      ['DBCTL', 0x0f, 0, 0x003f],
      ['DBRED', 0x10, 0, 0x03ff],
      ['DBFED', 0x11, 0, 0x03ff],
      ['TZSEL', 0x12, 0, 0x3f3f],
      ['TZCTL', 0x14, 0, 0x000f],
      ['TZEINT', 0x15, 0, 0x0006],
      ['TZFLG', 0x16, 0, 0],
      ['TZCLR', 0x17, 0, 0x0007],
      ['TZFRC', 0x18, 0, 0x0006],
      ['ETSEL', 0x19, 0, 0xff0f],
      ['ETPS', 0x1a, 0, 0x3303],
      ['ETFLG', 0x1b, 0, 0],
      ['ETCLR', 0x1c, 0, 0x000d],
      ['ETFRC', 0x1d, 0, 0x000d],
      ['PCCTL', 0x1e, 0, 0x07ff],
      ['HRCNFG', 0x20, 0, 0x000f],
    ]);
  });

  it('protects and shadows the registers that the guide lists', () => {
    const { registers } = device('F28335').registerMap;
    expect(registers.filter((r) => r.eallow).map((r) => r.name)).toEqual([
      'TZSEL',
      'TZCTL',
      'TZEINT',
      'TZCLR',
      'TZFRC',
      'HRCNFG',
    ]);
    expect(registers.filter((r) => r.shadowing).map((r) => r.name)).toEqual([
      'TBPRD',
      'CMPAHR',
      'CMPA',
      'CMPB',
      'AQCSFRC',
    ]);
  });

  it('codes high and low the other way round in the trip zone', () => {
    expect(briefs('F28335', 'AQCTLA.CAU').slice(1, 3)).toEqual(['low', 'high']);
    expect(briefs('F28335', 'TZCTL.TZA').slice(1, 3)).toEqual(['high', 'low']);
  });

  it('knows the names of old listings', () => {
    expect(registerOf('F2808', 'TBCNT').name).toBe('TBCTR');
    expect(fieldOf('F2808', 'DBCTL.MODE').name).toBe('OUT_MODE');
  });
});

describe('the later types', () => {
  it('give trigger selector 3 a meaning', () => {
    expect(fieldOf('F28335', 'ETSEL.INTSEL').options![3]!.reserved).toBe(true);
    expect(briefs('F28069', 'ETSEL.INTSEL')[3]).toBe('at zero or period');
  });

  it('widen the dead band from 10 to 14 bits at type 2', () => {
    expect(
      ['F28069', 'F28M35x', 'F28379D'].map((part) => fieldOf(part, 'DBRED.DEL').width),
    ).toEqual([10, 14, 14]);
  });

  it('turn the new shadows on with a 1, and the old ones with a 0', () => {
    expect(briefs('F28379D', 'CMPCTL.SHDWAMODE')).toEqual(['shadowed', 'immediate']);
    expect(briefs('F28379D', 'AQCTL.SHDWAQAMODE')).toEqual(['immediate', 'shadowed']);
  });

  it('pair TBPRD with its high-resolution part only in the mirror', () => {
    expect(registerOf('F28069', 'TBPRDM')).toMatchObject({
      offset: 0x2b,
      mirrorOf: 'TBPRD',
      lowerHalf: 'TBPRDHRM',
    });
    expect(registerOf('F28379D', 'TBPRD').lowerHalf).toBeUndefined();
    expect(registerOf('F28379D', 'CMPB')).toMatchObject({ offset: 0x6d, lowerHalf: 'CMPBHR' });
  });

  it.each([
    ['F28379D', false],
    ['F280049', false],
    ['F280025', true],
    ['F280039', true],
    ['F28388D', true],
  ])('give the %s either SYNCOSEL or EPWMSYNCOUTEN', (part, isFree) => {
    expect(fieldOf(part, 'TBCTL.SYNCOSEL') === undefined).toBe(isFree);
    expect(device(part).registerMap.byName.has('EPWMSYNCOUTEN')).toBe(isFree);
  });
});

describe('fields', () => {
  it('stay unsigned at the top of a 32-bit register', () => {
    const field = fieldOf('F28379D', 'EPWMXLINK.GLDCTL2LINK');
    expect(fieldMask(field)).toBe(0xf0000000);
    expect(fieldValue(field, 0xb0000001)).toBe(11);
  });

  it('are found under a mask that covers only part of them', () => {
    expect(fieldsUnder(registerOf('F28335', 'TBCTL'), 0x0082).map(({ name }) => name)).toEqual([
      'CTRMODE',
      'HSPCLKDIV',
    ]);
  });

  it('tell strobes from stored bits in one register', () => {
    const strobeMask = (device: string, name: string) =>
      registerOf(device, name)
        .fields.filter(({ access }) => access === 'strobe')
        .reduce((mask, field) => mask + fieldMask(field), 0);
    expect(strobeMask('F28335', 'AQSFRC')).toBe(0x24);
    expect(strobeMask('F28379D', 'TZCLR')).toBe(0x7f);
  });

  it('reset each link to the module itself', () => {
    expect(resetOf(registerOf('F28379D', 'EPWMXLINK'), 10)).toBe(0x90099999);
    expect(resetOf(registerOf('F28379D', 'TBCTL'), 10)).toBe(0x83);
  });
});
