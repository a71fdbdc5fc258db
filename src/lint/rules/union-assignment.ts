import { quantityOf } from '../../analysis/quantities';
import { insertion } from '../edits';
import { eachWrite, type Rule } from '../rule';
import { mainHalf } from '../targets';

export const unionAssignment: Rule = {
  id: 'union-assignment',
  severity: 'error',
  summary: 'A number is assigned to a union, which does not compile.',
  check: eachWrite(({ assignment, register }, analysis) => {
    // TI's early type 4 headers have the delays as plain numbers, and its later ones as unions.
    if (!assignment.toUnion || quantityOf(register.name) === 'delay') return undefined;
    const member = register.lowerHalf ? mainHalf(analysis, register.name) : 'all';
    const last = assignment.members.at(-1);
    const spelling = `${last?.name ?? register.name}.${member}`;
    const edits = last ? [insertion(last.span.file, last.span.end, `.${member}`)] : [];
    return {
      // The value is simulated as it was meant, so other rules still have their say on it.
      culprits: [],
      message: `${register.name} is a union in TI's headers, so this does not compile. Write ${spelling}.`,
      fixes: last ? [{ title: `Change to ${spelling}`, edits }] : [],
    };
  }),
};
