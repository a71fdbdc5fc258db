export { MAX_SYSCLK_MHZ } from '../project/limits';

/** Lines in one section of the report on what was read. */
export const MAX_SECTION_LINES = 500;
