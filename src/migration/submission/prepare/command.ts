import { delimiter, relative, sep } from 'node:path';
import { UsageError } from '../../../model/errors.js';
import { groupWords, WHITE_SPACE } from '../arguments.js';
import { MAPPING_PROPERTY } from '../plugin.js';
import { splitStatements } from '../script/statements.js';
import { runOns, strayQuotes, typingFaults } from '../script/typing.js';

export interface Command {
  readonly mapping: string;
  readonly classpath: readonly string[];
  readonly main: string;
  readonly args: readonly string[];
}

/** Whether odpscmd makes just `meant` of this spelling, and `--script` has nothing to say of it. */
function readsAs(spelling: string, meant: string): boolean {
  const script = `jar ${spelling};`;
  const { statements, openQuote } = splitStatements(script);
  const [statement] = statements;
  if (!statement || statement.text !== script.slice(0, -1) || openQuote !== undefined) return false;
  const faults = [...typingFaults(statement, script), ...strayQuotes(statement), ...runOns(statement)];
  const words = groupWords(spelling);
  return faults.length === 0 && words?.length === 1 && words[0] === meant && !/[\p{Cc}\p{Cs}]/u.test(meant);
}

export function spellArgument(argument: string): string {
  const quoted = `"${argument}"`;
  const spellings = /["']/.test(argument) ? [quoted, argument] : [argument, quoted];
  const spelling = spellings.find((it) => readsAs(it, argument));
  if (spelling !== undefined) return spelling;
  const shown = JSON.stringify(argument);
  throw new UsageError({
    en: `odpscmd has no way to pass the argument ${shown}: it has no escape for a quote, a tab, a line end or a space at the end. Change the argument.`,
    zh: `odpscmd 无法传递参数 ${shown}：它不能转义引号、制表符、换行和末尾的空格。请修改该参数。`,
  });
}

/** An option's value cannot be quoted. Where a folder above this one is at fault, the relative path avoids it. */
function spellPath(path: string, separators: readonly string[]): string {
  const isPlain = (it: string): boolean =>
    readsAs(it, it) && !WHITE_SPACE.test(it) && !/^file:/i.test(it) && !separators.some((mark) => it.includes(mark));
  const spelling = [path, relative('.', path)].map((it) => it.replaceAll(sep, '/').replace(/^-/, './-')).find(isPlain);
  if (spelling !== undefined) return spelling;
  throw new UsageError({
    en: `odpscmd cannot take the path ${path}, since an option's value cannot be quoted. Use one with no spaces, quotes, commas, colons, ; or --.`,
    zh: `odpscmd 无法使用路径 ${path}，因为选项的取值不能加引号。请改用不含空格、引号、逗号、冒号、分号和 -- 的路径。`,
  });
}

/** The `jar` command. Throws a `UsageError` for a path or an argument that odpscmd would read as something else. */
export function formatCommand({ mapping, classpath, main, args }: Command): string {
  const jars = classpath.map((path) => spellPath(path, [',', delimiter]));
  const words = [main, ...args].map(spellArgument);
  return `jar -D${MAPPING_PROPERTY}=${spellPath(mapping, [])} -classpath ${jars.join(',')} ${words.join(' ')};`;
}
