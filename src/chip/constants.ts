import { lazy } from './lazy';
import { type0Map } from './registers/maps';
import type { Constant, EpwmType, Field, RegisterMap } from './types';

/** For each group, the names of its values from 0 up. A dash is a value with no name. */
type Groups = Readonly<Record<string, string>>;

/** The headers' values. The guide's listing has the CHP_ and TZ_ enables the other way round. */
const TYPE_0: Groups = {
  countMode: 'TB_COUNT_UP TB_COUNT_DOWN TB_COUNT_UPDOWN TB_FREEZE',
  phaseLoad: 'TB_DISABLE TB_ENABLE',
  periodShadow: 'TB_SHADOW TB_IMMEDIATE',
  syncOut: 'TB_SYNC_IN TB_CTR_ZERO TB_CTR_CMPB TB_SYNC_DISABLE',
  prescaler: 'TB_DIV1 TB_DIV2 TB_DIV4',
  phaseDirection: 'TB_DOWN TB_UP',
  loadPoint: 'CC_CTR_ZERO CC_CTR_PRD CC_CTR_ZERO_PRD CC_LD_DISABLE',
  compareShadow: 'CC_SHADOW CC_IMMEDIATE',
  action: 'AQ_NO_ACTION AQ_CLEAR AQ_SET AQ_TOGGLE',
  // Headers before v142 swap DBA_ENABLE and DBB_ENABLE.
  deadBandOutput: 'DB_DISABLE DBB_ENABLE DBA_ENABLE DB_FULL_ENABLE',
  deadBandPolarity: 'DB_ACTV_HI DB_ACTV_LOC DB_ACTV_HIC DB_ACTV_LO',
  deadBandInput: 'DBA_ALL DBB_RED_DBA_FED DBA_RED_DBB_FED DBB_ALL',
  chopperEnable: 'CHP_DISABLE CHP_ENABLE',
  chopperFrequency: 'CHP_DIV1 CHP_DIV2 CHP_DIV3 CHP_DIV4 CHP_DIV5 CHP_DIV6 CHP_DIV7 CHP_DIV8',
  chopperDuty: 'CHP1_8TH CHP2_8TH CHP3_8TH CHP4_8TH CHP5_8TH CHP6_8TH CHP7_8TH',
  tripSource: 'TZ_DISABLE TZ_ENABLE',
  tripAction: 'TZ_HIZ TZ_FORCE_HI TZ_FORCE_LO TZ_NO_CHANGE',
  triggerEvent: '- ET_CTR_ZERO ET_CTR_PRD - ET_CTRU_CMPA ET_CTRD_CMPA ET_CTRU_CMPB ET_CTRD_CMPB',
  triggerPeriod: 'ET_DISABLE ET_1ST ET_2ND ET_3RD',
  edgeMode: 'HR_Disable HR_REP HR_FEP HR_BEP',
  edgeControl: 'HR_CMP HR_PHS',
  edgeLoad: 'HR_CTR_ZERO HR_CTR_PRD',
};

function listConstants(groups: Groups, map: RegisterMap): readonly Constant[] {
  const fields = map.registers.flatMap((register) => register.fields);
  return Object.entries(groups).flatMap(([group, names]) => {
    const options = fields.find((field) => field.constantGroup === group)?.options ?? [];
    return names
      .split(' ')
      .map((name, value) => ({ name, value, group, brief: options[value]?.brief ?? '' }))
      .filter(({ name }) => name !== '-');
  });
}

const CONSTANTS: Partial<Record<EpwmType, () => readonly Constant[]>> = {
  0: lazy(() => listConstants(TYPE_0, type0Map())),
};

export function constantsFor(type: EpwmType): readonly Constant[] {
  return CONSTANTS[type]?.() ?? [];
}

export function findConstant(type: EpwmType, name: string): Constant | undefined {
  return constantsFor(type).find((constant) => constant.name === name);
}

/** The constants that TI made for this field. */
export function constantsOfField(type: EpwmType, field: Field): Constant[] {
  return constantsFor(type).filter((constant) => constant.group === field.constantGroup);
}

/**
 * Whether the constant does in this field what its name says. `CSFA = AQ_CLEAR` and
 * `INTEN = TB_ENABLE` do, though they borrow from another group; `TZA = AQ_CLEAR` does not.
 */
export function constantFits(constant: Constant, field: Field): boolean {
  return (
    constant.group === field.constantGroup ||
    constant.brief === field.options?.[constant.value]?.brief
  );
}
