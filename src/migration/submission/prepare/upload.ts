// By the source of odpscmd 0.57.0. Left to itself, `tunnel upload` splits at commas, makes NULL of an empty field, and appends.

/** No text holds it, so each line stays in one column. */
export const NO_SEPARATOR = '\0';
/** There is no way to turn NULLs off, so this stands for them. */
const NULL_MARK = 'mrcompat_null';

/** The console takes Java's escapes in a delimiter, and they keep its own quoting out of the way. */
export function spellDelimiter(delimiter: string): string {
  const spell = (unit: string): string =>
    unit === '\t' ? '\\t' : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${delimiter.replace(/[^\w,|:=]/g, spell)}"`;
}

export interface Delimiters {
  readonly field: string;
  /** Empty for line ends, whose kind the console finds out. */
  readonly record: string;
}

/** The odpscmd statement that replaces a table's rows with the records of a file, or of the files in a folder. */
export function uploadCommand(file: string, table: string, { field, record }: Delimiters): string {
  const recordOption = record === '' ? '' : ` -rd ${spellDelimiter(record)}`;
  return `tunnel upload ${file} ${table} -fd ${spellDelimiter(field)}${recordOption} -ni ${NULL_MARK} -overwrite true;`;
}
