import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import type { JobPaths, PathUse } from '../job-paths.js';
import { oddPaths } from '../odd-paths.js';
import { joined, mayHaveMoreSteps, NO_HINT, whyUnknown, writesUnlisted } from '../phrases.js';
import { DEFAULT_LABEL, PLUGIN_JAR } from '../plugin.js';
import type { Table } from './tables.js';
import { NO_SEPARATOR, spellDelimiter, uploadCommand } from './upload.js';

export interface ToDo extends Text {
  /** A command that the text quotes, for the user to copy. */
  readonly command?: string;
}

const ADD_ENTRY: Text = {
  en: 'Add an entry to mapping.json and a table to tables.sql for each.',
  zh: '请为每个这样的路径在 mapping.json 中添加条目，并在 tables.sql 中建表。',
};

const GET_PLUGIN: Text = {
  en: `Download the vendor's ${PLUGIN_JAR} into the folder that odpscmd runs in.`,
  zh: `下载官方的 ${PLUGIN_JAR}，放到运行 odpscmd 的目录中。`,
};

const CORRECT_PATH: Text = { en: 'Correct it, and prepare again.', zh: '请改正后重新运行 prepare。' };

const TRY_FIRST: Text = { en: 'Try the job on a small table first.', zh: '请先用小表试运行。' };

const distinct = (texts: readonly Text[]): Text[] => [...new Map(texts.map((text) => [text.en, text])).values()];

function oddities({ known }: JobPaths): Text[] {
  return distinct([...oddPaths(known).values()]).map((why) => joined(why, CORRECT_PATH));
}

/** The paths that have no entry, each by its line. */
function gaps({ main, unknown, isComplete }: JobPaths): Text[] {
  const texts = [...unknown.map(whyUnknown), ...(isComplete ? [] : [mayHaveMoreSteps(main)])];
  return texts.length === 0 ? [] : [joined(...distinct(texts), ADD_ENTRY)];
}

const UNKNOWN_RECORD_END: Text = {
  en: 'If the job sets textinputformat.record.delimiter, give that as -rd.',
  zh: '若作业设置了 textinputformat.record.delimiter，请用 -rd 给出。',
};

function loading({ name, path, columns }: Table, { form, separator, recordEnd }: PathUse): ToDo {
  const field = columns.length === 1 ? NO_SEPARATOR : (form === 'pairs' && separator) || '\t';
  const command = uploadCommand('FILE', name, { field, record: recordEnd ?? '' });
  const mark = spellDelimiter(field);
  const text = joined(
    {
      en: `Load ${path} from a local file or folder, or name a table of your own in mapping.json: ${command}`,
      zh: `从本地文件或文件夹导入 ${path} 的数据，或在 mapping.json 中改用已有的表：${command} `,
    },
    form === 'binary'
      ? {
          en: 'It takes only text, which hadoop fs -text makes of a sequence file.',
          zh: '它只接受文本，可先用 hadoop fs -text 把 SequenceFile 转为文本。',
        }
      : NO_HINT,
    columns.length > 1
      ? {
          en: `It stops at a line that has no ${mark}, or more than one.`,
          zh: `每行必须恰好有一个 ${mark}，否则导入会中止。`,
        }
      : NO_HINT,
    recordEnd === null ? UNKNOWN_RECORD_END : NO_HINT,
  );
  return { ...text, command };
}

function tableWork({ known }: JobPaths, tables: readonly Table[], tablesFile: string): ToDo[] {
  if (tables.length === 0) return [];
  const written = new Set(known.flatMap(({ direction, full }) => (direction === 'output' ? full : [])));
  const outputs = tables.filter(({ path }) => written.has(path)).map(({ name }) => name);
  const create = {
    en: `Create the tables: odpscmd -f ${tablesFile}. Each run of the job overwrites ${outputs.join(', ') || 'its output'}.`,
    zh: `建表：odpscmd -f ${tablesFile}。作业每次运行都会覆盖 ${outputs.join('、') || '其输出'}。`,
  };
  const inputs = tables.filter(({ role, label }) => role === 'input' && label === DEFAULT_LABEL);
  const readers = groupBy(known, ({ full }) => full);
  return [create, ...inputs.map((table) => loading(table, readers.get(table.path)?.[0] as PathUse))];
}

/** What the user must still do, in order. */
export function toDoFor(job: JobPaths, tables: readonly Table[], tablesFile: string, hasPlugin: boolean): ToDo[] {
  return [
    ...oddities(job),
    ...gaps(job),
    ...distinct(job.unlistedOutputs.map(writesUnlisted)).map((why) => joined(why, TRY_FIRST)),
    ...tableWork(job, tables, tablesFile),
    ...(hasPlugin ? [] : [GET_PLUGIN]),
  ];
}
