// The resolver and the columns that suit the records of a path.
import type { Text } from '../../../model/language.js';
import { lineOf } from '../../../model/location.js';
import type { PathUse } from '../job-paths.js';
import { passedBetweenSteps } from '../phrases.js';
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

export interface Layout {
  readonly resolver: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly columns: readonly Column[];
  /** What the vendor's page or the job's code left open. */
  readonly guesses: readonly Text[];
}

const UNKNOWN_SEPARATOR: Text = {
  en: 'The separator that the job sets could not be worked out, so a tab stands in. Correct it.',
  zh: '无法确定作业设置的分隔符，暂以制表符代替，请改正。',
};

function textLayout(
  joinsColumns: boolean,
  columns: readonly string[],
  separator: string | null = '\t',
  guesses: readonly Text[] = [],
): Layout {
  return {
    resolver: TEXT_RESOLVER,
    properties: { [COMBINE]: String(joinsColumns), [SEPARATOR]: separator ?? '\t' },
    columns: columns.map((name) => ({ name, type: 'STRING' })),
    guesses: separator === null && columns.length > 1 ? [...guesses, UNKNOWN_SEPARATOR] : guesses,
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

export function inputLayout({ form, types, separator, location }: PathUse): Layout {
  if (form === 'pairs') return textLayout(false, PARTS, separator);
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
  return textLayout(true, ['line'], '\t', [guess]);
}

export function outputLayout({ types, separator }: Pick<PathUse, 'types' | 'separator'>): Layout {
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
  return textLayout(true, storedParts(types), separator, [guess]);
}

/** An entry has one resolver for all its tables, so a named output gets that of the step's `own` output. */
export function namedOutputLayout(name: string, types: RecordTypes, own: Layout): Layout {
  const wanted = outputLayout({ types, separator: '\t' });
  const byLabel = {
    en: `MultipleOutputs writes "${name}" here, by its label. The vendor supports that class, but shows no label other than __default__.`,
    zh: `MultipleOutputs 按 label 把“${name}”写入此表。官方支持该类，但示例中的 label 只有 __default__。`,
  };
  const misfit = {
    en: "Its classes are not those of the path's one resolver, which may refuse them.",
    zh: '它的键值类与该路径唯一的 resolver 不符，可能被拒绝。',
  };
  const isText = own.resolver === TEXT_RESOLVER;
  const fits = isText || JSON.stringify(wanted.properties) === JSON.stringify(own.properties);
  const { columns } = isText ? textLayout(true, storedParts(types)) : wanted;
  return { ...own, columns, guesses: fits ? [byLabel] : [byLabel, misfit] };
}

/** The reader decides the resolver, since its mapper casts what it is given. */
export function intermediateLayout(reader: PathUse, { types: written, separator }: PathUse): Layout {
  const guesses = [passedBetweenSteps(reader.full)];
  if (reader.form === 'binary') {
    return binaryLayout({ key: reader.types.key ?? written.key, value: reader.types.value ?? written.value }, guesses);
  }
  if (reader.form !== 'pairs') return textLayout(true, storedParts(written), separator, guesses);
  const [joinedBy, splitAt] = [separator, reader.separator].map((it) => JSON.stringify(it));
  const otherSplit = {
    en: `The writer joins key and value with ${joinedBy} and the reader splits at ${splitAt}. Columns are not split again, so the reader gets other pairs than on Hadoop.`,
    zh: `写入方用 ${joinedBy} 连接键和值，读取方却按 ${splitAt} 拆分。表的列不会重新拆分，因此读到的键值对与 Hadoop 上不同。`,
  };
  const differs = separator !== null && reader.separator !== null && separator !== reader.separator;
  return textLayout(false, PARTS, separator, differs ? [...guesses, otherSplit] : guesses);
}
