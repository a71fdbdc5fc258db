/** Inputs, what-ifs or injections in one scenario. */
export const MAX_SCENARIO_ENTRIES = 256;

/** Characters in a name or a document's address. */
export const MAX_TEXT_LENGTH = 4096;

/** Characters of an exported picture, in base 64. */
export const MAX_PICTURE_LENGTH = 64 * 2 ** 20;

/** Runt, missing and stretched pulses that the trend view marks. It counts the rest. */
export const MAX_ODD_PULSES = 500;

/** Documents whose zoom, cursors and sliders the panel remembers. */
export const MAX_REMEMBERED_DOCUMENTS = 20;

/** Of one message with a model's arrays, so that sending it never holds the extension host up. */
export const PART_BYTES = 2 ** 19;
