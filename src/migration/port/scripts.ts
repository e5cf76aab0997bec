// The odpscmd scripts of a port. The bridge names tables at run time as `tableOf` does here.

import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { Language, Text } from '../../model/language.js';
import type { Step, StepPath } from '../../model/step.js';
import { spellArgument } from '../submission/prepare/command.js';

const NAME_CHARACTERS = 60;
const HASH_DIGITS = 16;
const COLUMNS = '`file` STRING, `pos` BIGINT, `line` STRING, `exact` STRING';
const GLOB = /[*?[{]/;

/** A path of the job that is known before it runs. */
export interface PortedPath {
  readonly path: string;
  /** An `input` is one that no step writes, so the user loads it. */
  readonly role: 'input' | 'output';
  /** Null for a pattern, which may match many folders. */
  readonly table: string | null;
}

export function tableOf(folder: string): string {
  const words = folder.replace(/[^A-Za-z0-9]+/g, '_').toLowerCase();
  const hash = createHash('sha256').update(folder).digest('hex').slice(0, HASH_DIGITS);
  return `mr_${words.slice(-NAME_CHARACTERS)}_${hash}`.replace(/_+/g, '_');
}

/** As Java's `URLEncoder` spells it, but for the slashes. */
function commentOf(folder: string): string {
  const escaped = encodeURIComponent(folder).replace(
    /[!'()~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `mrcompat ${escaped.replaceAll('%20', '+').replaceAll('%2F', '/')}`;
}

/** Every cluster is the one set of tables, and the working folder is its root. */
function knownPaths(paths: readonly StepPath[]): string[] {
  const spelt = paths.flatMap(({ values }) => values).filter((path) => path !== null);
  const known = spelt.filter((path) => !path.includes('${') && !/\p{Cs}/u.test(path));
  return [...new Set(known.map((path) => posix.resolve('/', path.replace(/^hdfs:(\/\/[^/]*)?/i, ''))))];
}

/** A file's rows are in its folder's table. Only the name can tell that an input is a file. */
const folderOf = ({ path, role }: Omit<PortedPath, 'table'>): string =>
  role === 'input' && posix.extname(path) !== '' ? posix.dirname(path) : path;

export function portedPaths(steps: readonly Step[]): PortedPath[] {
  const outputs = knownPaths(steps.flatMap((step) => step.outputs));
  const isWritten = (path: string): boolean => outputs.some((output) => `${path}/`.startsWith(`${output}/`));
  const inputs = knownPaths(steps.flatMap((step) => step.inputs)).filter((path) => !isWritten(path));
  return [
    ...inputs.map((path) => ({ path, role: 'input' as const })),
    ...outputs.map((path) => ({ path, role: 'output' as const })),
  ].map((each) => ({ ...each, table: GLOB.test(each.path) ? null : tableOf(folderOf(each)) }));
}

const comment = (text: Text, lang: Language): string[] => text[lang].split('\n').map((line) => `-- ${line}`);

const ABOUT_TABLES: Text = {
  en: 'A table for each folder that is known before the job runs. The port makes any others as it needs them.\nLoad the inputs as README.md says: the job does not see rows that are put here in another way.',
  zh: '运行前已知的每个目录各对应一张表，其余的表由移植后的作业按需创建。\n请按 README.md 的说明导入数据：用其他方式写入这些表的数据，作业读不到。',
};

export function tablesScript(paths: readonly PortedPath[], lang: Language): string {
  const folders = new Set(paths.filter(({ table }) => table !== null).map(folderOf));
  const statements = [...folders].flatMap((folder) => [
    '',
    `CREATE TABLE IF NOT EXISTS ${tableOf(folder)} (${COLUMNS})`,
    `  COMMENT '${commentOf(folder)}' PARTITIONED BY (part STRING);`,
  ]);
  return `${[...comment(ABOUT_TABLES, lang), ...statements].join('\n')}\n`;
}

/** The command that starts the packed jar with these words. */
export function jarCommand(jar: string, words: readonly string[]): string {
  return `jar -resources ${jar} -classpath target/${jar} mrcompat.Port ${words.map(spellArgument).join(' ')};`;
}

const ABOUT_SUBMITTING: Text = {
  en: 'Run "mvn package" first, and then "odpscmd -f submit.sql" in this folder.',
  zh: '请先运行 mvn package，再在本目录下运行 odpscmd -f submit.sql。',
};

export function submitScript(jar: string, command: readonly string[], lang: Language): string {
  return `${[...comment(ABOUT_SUBMITTING, lang), `add jar target/${jar} -f;`, jarCommand(jar, command)].join('\n')}\n`;
}
