import type { Text } from '../../../model/language.js';
import type { JobPaths } from '../job-paths.js';
import { whyOdd } from '../odd-paths.js';
import { joined, mayHaveMoreSteps, whyUnknown } from '../phrases.js';
import { PLUGIN_JAR } from '../plugin.js';
import type { Table } from './tables.js';

const ADD_ENTRY: Text = {
  en: 'Add an entry to mapping.json and a table to tables.sql for each.',
  zh: '请为每个这样的路径在 mapping.json 中添加条目，并在 tables.sql 中建表。',
};

const GET_PLUGIN: Text = {
  en: `Download the vendor's ${PLUGIN_JAR} into the folder that odpscmd runs in.`,
  zh: `下载官方的 ${PLUGIN_JAR}，放到运行 odpscmd 的目录中。`,
};

const CORRECT_PATH: Text = { en: 'Correct it, and prepare again.', zh: '请改正后重新运行 prepare。' };

const distinct = (texts: readonly Text[]): Text[] => [...new Map(texts.map((text) => [text.en, text])).values()];

function oddities({ known }: JobPaths): Text[] {
  return distinct(known.flatMap((use) => whyOdd(use, known) ?? [])).map((why) => joined(why, CORRECT_PATH));
}

/** The paths that have no entry, each by its line. */
function gaps({ main, unknown, isComplete }: JobPaths): Text[] {
  const texts = [...unknown.map(whyUnknown), ...(isComplete ? [] : [mayHaveMoreSteps(main)])];
  return texts.length === 0 ? [] : [joined(...distinct(texts), ADD_ENTRY)];
}

function tableWork({ known }: JobPaths, tables: readonly Table[], tablesFile: string): Text[] {
  if (tables.length === 0) return [];
  const written = new Set(known.flatMap(({ direction, full }) => (direction === 'output' ? full : [])));
  const inputs = tables.filter(({ role }) => role === 'input').map(({ name }) => name);
  const outputs = tables.filter(({ path }) => written.has(path)).map(({ name }) => name);
  const create = {
    en: `Create the tables: odpscmd -f ${tablesFile}. Each run of the job overwrites ${outputs.join(', ') || 'its output'}.`,
    zh: `建表：odpscmd -f ${tablesFile}。作业每次运行都会覆盖 ${outputs.join('、') || '其输出'}。`,
  };
  const load = {
    en: `Load the input into ${inputs.join(', ')} (tunnel upload FILE TABLE), or name your own tables in mapping.json.`,
    zh: `把输入数据导入 ${inputs.join('、')}（tunnel upload 文件 表名），或在 mapping.json 中改用已有的表。`,
  };
  return inputs.length > 0 ? [create, load] : [create];
}

/** What the user must still do, in order. */
export function toDoFor(job: JobPaths, tables: readonly Table[], tablesFile: string, hasPlugin: boolean): Text[] {
  return [...oddities(job), ...gaps(job), ...tableWork(job, tables, tablesFile), ...(hasPlugin ? [] : [GET_PLUGIN])];
}
