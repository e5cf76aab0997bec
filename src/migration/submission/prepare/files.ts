import { groupBy } from '../../../model/group-by.js';
import type { Language, Text } from '../../../model/language.js';
import { DEFAULT_LABEL } from '../plugin.js';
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
function matchModeOf({ path, role }: Table, tables: readonly Table[]): string {
  const isLiteral = !/[\\^$.|?*+()[\]{}&]/.test(path);
  const isWithinAnother = tables.some((other) => other.path !== path && other.path.includes(path));
  return role === 'output' && isLiteral && !isWithinAnother ? 'fuzzy' : 'exact';
}

/** ASCII alone, since the vendor does not say which encoding the plug-in reads. */
function formatMapping(tables: readonly Table[]): string {
  const entries = new Map<string, object>();
  for (const table of tables) {
    const names = tables.filter(({ path }) => path === table.path).map(({ name }) => name);
    entries.set(table.path, {
      resolver: { resolver: table.resolver, properties: table.properties },
      tableInfos: names.map((tblName) => ({ tblName, partSpec: {}, label: DEFAULT_LABEL })),
      matchMode: matchModeOf(table, tables),
    });
  }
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
