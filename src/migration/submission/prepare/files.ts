import { groupBy } from '../../../model/group-by.js';
import type { Language, Text } from '../../../model/language.js';
import { isLiteral } from '../mapping/pattern.js';
import { substringFinder } from '../substrings.js';
import { columnsOf, type Table } from './tables.js';

export const FILE_NAMES = ['mapping.json', 'tables.sql', 'submit.sql'] as const;
export type PreparedFiles = Readonly<Record<(typeof FILE_NAMES)[number], string>>;

export const ROLES: Readonly<Record<Table['role'], Text>> = {
  input: { en: 'input', zh: '输入' },
  output: { en: 'output', zh: '输出' },
  intermediate: { en: 'between steps', zh: '中间结果' },
};

export const GUESS: Text = { en: 'Guess: ', zh: '推测：' };
const TO_DO: Text = { en: 'To do: ', zh: '待办：' };

function escaped(text: string, characters: RegExp): string {
  return text.replace(characters, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A line end in a name would end the comment, and make a statement of the rest. */
function comment(text: string): string {
  return `-- ${escaped(text, /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu)}\n`;
}

/** The vendor's sample has `fuzzy` on its output. We follow it, unless the key would then match more than itself. */
function fuzzyKeys(tables: readonly Table[]): Set<string> {
  const keys = new Set(tables.flatMap(({ path, role }) => (role === 'output' && isLiteral(path) ? path : [])));
  const keysIn = substringFinder(keys);
  for (const { path } of tables) for (const key of keysIn(path)) if (key !== path) keys.delete(key);
  return keys;
}

/** ASCII alone, since the vendor does not say which encoding the plug-in reads. */
function formatMapping(tables: readonly Table[]): string {
  const fuzzy = fuzzyKeys(tables);
  const byPath = groupBy(tables, ({ path }) => path);
  const entries = Array.from(byPath, ([path, sharing]) => {
    const first = sharing[0] as Table;
    const entry = {
      resolver: { resolver: first.resolver, properties: first.properties },
      tableInfos: sharing.map(({ name, label }) => ({ tblName: name, partSpec: {}, label })),
      matchMode: fuzzy.has(path) ? 'fuzzy' : 'exact',
    };
    return [path, entry];
  });
  return `${escaped(JSON.stringify(Object.fromEntries(entries), null, 2), /[\x7f-\uffff]/g)}\n`;
}

/** Creates the one table of these paths. */
function formatTable(name: string, sharing: readonly Table[], lang: Language): string {
  const comments = sharing.flatMap(({ path, role, guesses }) => [
    `${path} (${ROLES[role][lang]})`,
    ...guesses.map((it) => GUESS[lang] + it[lang]),
  ]);
  const columns = columnsOf(sharing[0] ?? { columns: [] });
  return `${comments.map(comment).join('')}CREATE TABLE IF NOT EXISTS ${name} (${columns});\n`;
}

/** `toDo` is what the user must still do before the job can run. */
export function formatFiles(
  tables: readonly Table[],
  command: string,
  toDo: readonly Text[],
  lang: Language,
): PreparedFiles {
  return {
    'mapping.json': formatMapping(tables),
    'tables.sql': Array.from(
      groupBy(tables, ({ name }) => name),
      ([name, sharing]) => formatTable(name, sharing, lang),
    ).join('\n'),
    'submit.sql': `${toDo.map((text) => comment(TO_DO[lang] + text[lang])).join('')}${command}\n`,
  };
}
