import { groupBy } from '../../../model/group-by.js';
import { JDK_ROWS } from './jdk-rows.js';
import { LIBRARY_ROWS } from './library-rows.js';
import { type Row, sometimes, TAKES_FILE } from './row.js';

export const BARRED: readonly Row[] = [...JDK_ROWS, ...LIBRARY_ROWS];

export const READABLE_PROPERTY =
  /^(?:java\.(?:version|vendor|vendor\.url|class\.version)|os\.(?:name|version|arch)|(?:file|path|line)\.separator|java\.(?:specification|vm\.specification|vm)\.(?:version|vendor|name)|file\.encoding|user\.timezone)$/;

/** For a member with no row, whose code we do not have. */
export const GIVEN_A_FILE: Row = sometimes('file', '*', '*', TAKES_FILE);

let rowsByType: Map<string, Row[]> | undefined;

/** The rows of a type and its supertypes, which are given by their internal names. */
export function rowsOn(lineage: readonly string[]): Row[] {
  rowsByType ??= groupBy(BARRED, ({ type }) => type.replaceAll('.', '/'));
  return lineage.flatMap((name) => rowsByType?.get(name) ?? []);
}

/** The first row that covers a member. The lineage starts with the most specific type. */
export function rowFor(lineage: readonly string[], name: string, descriptor: string): Row | undefined {
  const isMeant = (member: string): boolean =>
    member.endsWith('*') ? name.startsWith(member.slice(0, -1)) : member === name;
  return rowsOn(lineage).find((row) => row.members.some(isMeant) && (row.descriptor?.test(descriptor) ?? true));
}
