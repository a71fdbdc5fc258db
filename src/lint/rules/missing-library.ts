import { missingLibraries } from '../../analysis/missing-library';
import type { Rule } from '../rule';

export const missingLibrary: Rule = {
  id: 'missing-library',
  severity: 'info',
  summary: 'The set-up goes through library or generated code that was not found.',
  check: missingLibraries,
};
