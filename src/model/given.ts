// How a finding and a baseline spell what a call is given: one text for each argument, such as `a.Text | a.Json`.

/** A value that is computed. */
export const ANY_VALUE = '*';
export const OR = ' | ';
