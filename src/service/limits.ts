/** Far above any C2000, and far below the same clock written in kHz or Hz by mistake. */
export const MAX_SYSCLK_MHZ = 1000;

/** Lines in one section of the report on what was read. */
export const MAX_SECTION_LINES = 500;
