import type { Text } from '../../model/language.js';
import type { JobPaths } from '../job-paths.js';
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

/** The paths that have no entry, each by its line. */
function gaps({ main, unknown, isComplete }: JobPaths): Text[] {
  const texts = [...unknown.map(whyUnknown), ...(isComplete ? [] : [mayHaveMoreSteps(main)])];
  return texts.length === 0 ? [] : [joined(...new Map(texts.map((text) => [text.en, text])).values(), ADD_ENTRY)];
}

function tableWork(tables: readonly Table[], tablesFile: string): Text[] {
  const named = (isInput: boolean): string[] =>
    tables.filter(({ role }) => (role === 'input') === isInput).map(({ name }) => name);
  const [inputs, outputs] = [named(true), named(false)];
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
  return [...gaps(job), ...tableWork(tables, tablesFile), ...(hasPlugin ? [] : [GET_PLUGIN])];
}
