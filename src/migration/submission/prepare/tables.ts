import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import { tableName } from '../../table-name.js';
import { earlierOutputs } from '../earlier-outputs.js';
import type { JobPaths, PathUse } from '../job-paths.js';
import { joined, readsEarlierOutput } from '../phrases.js';
import { DEFAULT_LABEL } from '../plugin.js';
import { inputLayout, intermediateLayout, type Layout, namedOutputLayout, outputLayout } from './layout.js';

/** A path of the job and a table for it. Two paths share a table where one reads the files of the other. */
export interface Table extends Layout {
  /** As Hadoop holds it, which makes it the entry's key. */
  readonly path: string;
  readonly name: string;
  /** The name of the output that `MultipleOutputs` writes to it, or else the vendor's default label. */
  readonly label: string;
  /** An `intermediate` is written by one step and read by another. */
  readonly role: 'input' | 'output' | 'intermediate';
}

function pathGuesses(uses: readonly PathUse[]): Text[] {
  const guesses: Text[] = [];
  const relative = uses.find(({ isRelative }) => isRelative)?.spelt;
  if (relative !== undefined) {
    guesses.push({
      en: `${relative} is relative, so this key holds only if odpscmd runs in this folder. A path such as /data is safer.`,
      zh: `${relative} 是相对路径，只有在当前目录运行 odpscmd 时这个键才有效。改用 /data 这样的绝对路径更稳妥。`,
    });
  }
  if (uses.some(({ scheme }) => scheme !== 'file')) {
    guesses.push({
      en: 'The vendor shows only file: keys. Paths such as /data, with no fs.defaultFS set, give those.',
      zh: '官方示例中只有 file: 开头的键。使用 /data 这样的路径且不设置 fs.defaultFS，即可得到这种键。',
    });
  }
  if (new Set(uses.flatMap(({ form }) => form ?? [])).size > 1) {
    guesses.push({
      en: 'Steps read it in different forms, and its one resolver suits only the first.',
      zh: '各步骤读取它的方式不同，而唯一的 resolver 只适合第一个步骤。',
    });
  }
  return guesses;
}

export function columnsOf({ columns }: Pick<Table, 'columns'>): string {
  return columns.map(({ name, type }) => `${name} ${type}`).join(', ');
}

const SHARES_TABLE: Text = { en: 'So it gets the same table.', zh: '因此两者使用同一张表。' };

/** The step that reads a path, and the one that writes it. A step's own output is no source of its input. */
function endsOf(uses: readonly PathUse[]): { reader: PathUse | undefined; writer: PathUse | undefined } {
  const writer = uses.find(({ direction }) => direction === 'output');
  const readers = uses.filter(({ direction }) => direction === 'input');
  return { reader: readers.find(({ step }) => step !== writer?.step) ?? readers[0], writer };
}

function layoutOf({ reader, writer }: ReturnType<typeof endsOf>): Layout | undefined {
  if (!reader) return writer && outputLayout(writer);
  return writer && writer.step !== reader.step ? intermediateLayout(reader, writer) : inputLayout(reader);
}

function namedTables(main: string, own: Table, uses: readonly PathUse[]): Table[] {
  const typesByName = new Map(uses.flatMap(({ namedOutputs }) => namedOutputs).map(({ name, types }) => [name, types]));
  return [...typesByName].flatMap(([label, types]) => {
    if (label === null) return [];
    const layout = namedOutputLayout(label, types, own);
    const name = tableName(main, `${own.path}/${label}-`, columnsOf(layout));
    return { ...layout, path: own.path, role: own.role, name, label };
  });
}

/** A table for each path that is known, in the order of the steps. */
export function planTables({ main, known }: JobPaths): Table[] {
  const sourcesOf = earlierOutputs(known);
  const sources = new Set([...sourcesOf.values()].flat().map(({ writer }) => writer.full));
  const tables: Table[] = [];
  const ownTables = new Map<string, Table[]>();
  for (const [path, uses] of groupBy(known, ({ full }) => full)) {
    const ends = endsOf(uses);
    const layout = layoutOf(ends);
    if (!layout) continue;
    const guesses = [...layout.guesses, ...pathGuesses(uses)];
    const [first] = uses;
    const shared = ((first && sourcesOf.get(first)) ?? []).flatMap(
      ({ writer, labels }) => ownTables.get(writer.full)?.filter(({ label }) => labels.includes(label)) ?? [],
    );
    for (const { path: source, name, columns } of shared) {
      const why = joined(readsEarlierOutput(path, source), SHARES_TABLE);
      tables.push({
        ...layout,
        path,
        name,
        columns,
        label: DEFAULT_LABEL,
        role: 'intermediate',
        guesses: [why, ...guesses],
      });
    }
    if (shared.length > 0) continue;
    const isReadLater = ends.reader !== undefined || sources.has(path);
    const role = first?.direction === 'input' ? 'input' : isReadLater ? 'intermediate' : 'output';
    const name = tableName(main, path, columnsOf(layout));
    const table: Table = { ...layout, path, role, name, label: DEFAULT_LABEL, guesses };
    const ofPath = [table, ...namedTables(main, table, uses)];
    ownTables.set(path, ofPath);
    tables.push(...ofPath);
  }
  return tables;
}
