/** Of the different values that one line is followed through, as in a loop that fills a ramp. */
export const MAX_SETTINGS_PER_PLACE = 256;

/** Of a hover's list of modules or fields. The rest are counted. */
export const MAX_LISTED_ROWS = 10;

/** Of a name from the user's code, where a hover quotes it. */
export const MAX_QUOTED_LENGTH = 60;

/** Of the variables that a hover names as the cause of an unknown value. */
export const MAX_QUOTED_NAMES = 4;
