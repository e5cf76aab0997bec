import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import { lineOf } from '../../../model/location.js';
import { tableName } from '../../table-name.js';
import { earlierOutputs } from '../earlier-outputs.js';
import type { JobPaths, PathUse } from '../job-paths.js';
import { joined, passedBetweenSteps, readsEarlierOutput } from '../phrases.js';
import {
  BINARY_RESOLVER,
  COLUMN_TYPES,
  COMBINE,
  INT,
  KEY_CLASS,
  LONG,
  NOTHING,
  SEPARATOR,
  shortName,
  TEXT,
  TEXT_RESOLVER,
  VALUE_CLASS,
} from '../plugin.js';
import type { RecordTypes } from '../task-types.js';

const PARTS = ['key', 'value'] as const;
const PART_NAMES = { key: '键', value: '值' } as const;

export interface Column {
  readonly name: string;
  readonly type: string;
}

interface Layout {
  readonly resolver: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly columns: readonly Column[];
  /** What the vendor's page or the job's code left open. */
  readonly guesses: readonly Text[];
}

/** A path of the job and a table for it. Two paths share a table where one reads the files of the other. */
export interface Table extends Layout {
  /** As Hadoop holds it, which makes it the entry's key. */
  readonly path: string;
  readonly name: string;
  /** An `intermediate` is written by one step and read by another. */
  readonly role: 'input' | 'output' | 'intermediate';
}

function textLayout(joinsColumns: boolean, columns: readonly string[], guesses: readonly Text[] = []): Layout {
  return {
    resolver: TEXT_RESOLVER,
    properties: { [COMBINE]: String(joinsColumns), [SEPARATOR]: '\t' },
    columns: columns.map((name) => ({ name, type: 'STRING' })),
    guesses,
  };
}

function columnGuess(part: (typeof PARTS)[number], name: string | null): Text[] {
  if (name === TEXT || name === INT || name === LONG) return [];
  const zhPart = PART_NAMES[part];
  if (name === null) {
    return [
      {
        en: `The ${part}'s class is unknown, so Text stands in. Correct it.`,
        zh: `${zhPart}的类未知，暂以 Text 代替，请改正。`,
      },
    ];
  }
  if (name === NOTHING) {
    return [
      {
        en: `The ${part} is a NullWritable, so it gets no column.`,
        zh: `${zhPart}是 NullWritable，因此没有对应的列。`,
      },
    ];
  }
  const type = COLUMN_TYPES.get(name) ?? 'STRING';
  return [
    {
      en: `The vendor names no column type for ${shortName(name)}, so the ${part} is a ${type}.`,
      zh: `官方没有给出 ${shortName(name)} 对应的列类型，${zhPart}暂定为 ${type}。`,
    },
  ];
}

/** A table needs a column, even for records that hold nothing. */
function storedParts(types: RecordTypes): (typeof PARTS)[number][] {
  const parts = PARTS.filter((part) => types[part] !== NOTHING);
  return parts.length > 0 ? parts : ['value'];
}

function binaryLayout(types: RecordTypes, guesses: readonly Text[] = []): Layout {
  return {
    resolver: BINARY_RESOLVER,
    properties: { [KEY_CLASS]: types.key ?? TEXT, [VALUE_CLASS]: types.value ?? TEXT },
    columns: storedParts(types).map((name) => ({ name, type: COLUMN_TYPES.get(types[name] ?? TEXT) ?? 'STRING' })),
    guesses: [...guesses, ...PARTS.flatMap((part) => columnGuess(part, types[part]))],
  };
}

function inputLayout({ form, types, location }: PathUse): Layout {
  if (form === 'pairs') return textLayout(false, PARTS);
  if (form === 'lines') return textLayout(true, ['line']);
  if (form === 'binary') {
    return binaryLayout(types, [
      {
        en: 'The mapper takes Writables, so BinaryFileResolver reads them. The vendor shows it only on output.',
        zh: 'Mapper 需要 Writable 对象，因此用 BinaryFileResolver 读取，但官方只展示了它用于输出。',
      },
    ]);
  }
  const line = lineOf(location);
  const guess = {
    en: `The form of the input at ${line} is unknown, so it is read as lines of text.`,
    zh: `${line} 处输入的格式未知，暂按文本行读取。`,
  };
  return textLayout(true, ['line'], [guess]);
}

function outputLayout({ types }: PathUse): Layout {
  const isPlain = (name: string | null): boolean => name === NOTHING || COLUMN_TYPES.has(name ?? '');
  // The one sample that is known to run says LongWritable for a job that emits IntWritable.
  const widened = (name: string | null): string | null => (name === INT ? LONG : name);
  const odd = PARTS.find((part) => !isPlain(types[part]));
  if (!odd) return binaryLayout({ key: widened(types.key), value: widened(types.value) });
  const name = types[odd];
  const cause = name
    ? { en: `No column type fits ${name}`, zh: `${name} 没有对应的列类型` }
    : { en: `The ${odd}'s class is unknown`, zh: `${PART_NAMES[odd]}的类未知` };
  const guess = {
    en: `${cause.en}, so TextFileResolver writes the records as text. The vendor shows it only on input.`,
    zh: `${cause.zh}，因此用 TextFileResolver 按文本写出，但官方只展示了它用于输入。`,
  };
  return textLayout(true, storedParts(types), [guess]);
}

/** The reader decides the resolver, since its mapper casts what it is given. */
function intermediateLayout(reader: PathUse, { types: written }: PathUse): Layout {
  const guesses = [passedBetweenSteps(reader.full)];
  if (reader.form === 'binary') {
    return binaryLayout({ key: reader.types.key ?? written.key, value: reader.types.value ?? written.value }, guesses);
  }
  return reader.form === 'pairs' ? textLayout(false, PARTS, guesses) : textLayout(true, storedParts(written), guesses);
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

/** A table for each path that is known, in the order of the steps. */
export function planTables({ main, known }: JobPaths): Table[] {
  const sourcesOf = new Map(known.map((use) => [use, earlierOutputs(use, known).map(({ full }) => full)]));
  const sources = new Set([...sourcesOf.values()].flat());
  const tables: Table[] = [];
  for (const [path, uses] of groupBy(known, ({ full }) => full)) {
    const ends = endsOf(uses);
    const layout = layoutOf(ends);
    if (!layout) continue;
    const guesses = [...layout.guesses, ...pathGuesses(uses)];
    const [first] = uses;
    const shared = tables.filter((table) => first && sourcesOf.get(first)?.includes(table.path));
    for (const { path: source, name, columns } of shared) {
      const why = joined(readsEarlierOutput(path, source), SHARES_TABLE);
      tables.push({ ...layout, path, name, columns, role: 'intermediate', guesses: [why, ...guesses] });
    }
    if (shared.length > 0) continue;
    const isReadLater = ends.reader !== undefined || sources.has(path);
    const role = first?.direction === 'input' ? 'input' : isReadLater ? 'intermediate' : 'output';
    tables.push({ ...layout, path, role, name: tableName(main, path, columnsOf(layout)), guesses });
  }
  return tables;
}
