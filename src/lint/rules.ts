import type { Rule } from './rule';
import { highResolutionHalf } from './rules/high-resolution-half';
import { intOverflow } from './rules/int-overflow';
import { missingEallow } from './rules/missing-eallow';
import { noSuchModule } from './rules/no-such-module';
import { notSimulated } from './rules/not-simulated';
import { readOnlyWrite } from './rules/read-only-write';
import { reservedValue } from './rules/reserved-value';
import { unionAssignment } from './rules/union-assignment';
import { unknownField } from './rules/unknown-field';
import { valueOverflow } from './rules/value-overflow';
import { wrongConstant } from './rules/wrong-constant';
import { wrongModule } from './rules/wrong-module';

/** Causes come before their effects: a rule keeps quiet about what an earlier one explains. */
export const rules: readonly Rule[] = [
  noSuchModule,
  unknownField,
  unionAssignment,
  intOverflow,
  valueOverflow,
  readOnlyWrite,
  missingEallow,
  wrongConstant,
  reservedValue,
  highResolutionHalf,
  wrongModule,
  notSimulated,
];
