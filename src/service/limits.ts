export { MAX_SYSCLK_MHZ } from '../project/limits';

/** Lines in one section of the report on what was read. */
export const MAX_SECTION_LINES = 500;

/** Of one file, in the editor. VS Code shows no more, and taking more would hold its host up. */
export const MAX_SHOWN_FINDINGS = 1_000;
