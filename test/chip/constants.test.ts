import { expect, it } from 'vitest';
import {
  constantFits,
  constantsFor,
  constantsOfField,
  findConstant,
} from '../../src/chip/constants';
import { device, fieldOf } from './parts';

it.each([
  [0, 'TB_COUNT_UPDOWN', 2],
  [0, 'DBA_ENABLE', 2],
  [0, 'DBB_ENABLE', 1],
  [0, 'TZ_ENABLE', 1],
  [0, 'CHP_ENABLE', 1],
  [0, 'ET_CTRU_CMPA', 4],
  [0, 'ET_CTR_PRDZERO', undefined],
  [1, 'ET_CTR_PRDZERO', 3],
  [1, 'DC_COMP2OUT', 9],
  [1, 'TZ_DCBH_HI', 2],
  [4, 'DC_TRIPIN14', 13],
  [4, 'TB_CTR_ZERO', 1],
  [4, 'SYNC_IN_SRC_INPUTXBAR_OUT5', 24],
] as const)('on type %i, %s is %s', (type, name, value) => {
  expect(findConstant(type, name)?.value).toBe(value);
});

it.each([0, 1, 2, 4] as const)('defines each name once on type %i', (type) => {
  const names = constantsFor(type).map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
});

it('offers the same dividers for both prescalers', () => {
  for (const path of ['TBCTL.HSPCLKDIV', 'TBCTL.CLKDIV']) {
    expect(constantsOfField(0, fieldOf('F28335', path)).map(({ name }) => name)).toEqual([
      'TB_DIV1',
      'TB_DIV2',
      'TB_DIV4',
    ]);
  }
});

it.each([
  ['F28335', 'TBCTL.CTRMODE', 'TB_COUNT_UP', true],
  ['F28335', 'TBCTL.CTRMODE', 'TB_UP', false],
  ['F28335', 'TZCTL.TZA', 'AQ_CLEAR', false],
  ['F28335', 'TZCTL.TZA', 'TZ_DISABLE', false],
  ['F28335', 'AQCSFRC.CSFA', 'AQ_CLEAR', true],
  ['F28335', 'AQCSFRC.CSFA', 'AQ_TOGGLE', false],
  ['F28335', 'AQCSFRC.CSFA', 'TZ_FORCE_LO', false],
  ['F28335', 'AQSFRC.RLDCSF', 'CC_CTR_PRD', true],
  ['F28335', 'AQSFRC.RLDCSF', 'CC_IMMEDIATE', false],
  ['F28335', 'ETSEL.INTEN', 'TB_ENABLE', true],
  ['F28335', 'TBCTL.PRDLD', 'CC_SHADOW', true],
  ['F28379D', 'AQCTL.SHDWAQAMODE', 'CC_SHADOW', false],
  ['F280049', 'TBCTL.HSPCLKDIV', 'TB_CLOCK_DIV4', true],
  ['F280049', 'TBCTL.HSPCLKDIV', 'TB_CLOCK_DIV8', false],
])('on the %s, %s = %s does what it says: %s', (part, path, name, fits) => {
  expect(constantFits(findConstant(device(part).epwmType, name)!, fieldOf(part, path))).toBe(fits);
});
