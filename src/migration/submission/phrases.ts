import type { Text } from '../../model/language.js';
import { type Location, lineOf } from '../../model/location.js';
import type { UnknownPath } from './job-paths.js';
import type { Direction } from './plugin.js';

export const SIDES: Readonly<Record<Direction, Text>> = {
  input: { en: 'input', zh: '输入' },
  output: { en: 'output', zh: '输出' },
};

const CAUSES: Readonly<Record<UnknownPath['cause'], Text>> = {
  code: { en: 'could not be worked out', zh: '无法确定' },
  absent: {
    en: 'is never set, and the plug-in needs a table on each side',
    zh: '从未设置，而插件的输入和输出都需要表',
  },
  arguments: { en: "comes from the main's arguments", zh: '来自主类的运行参数' },
  variable: { en: 'holds a variable, whose value is not known', zh: '含有变量，其取值未知' },
  'file-system': {
    en: 'depends on fs.defaultFS, which the job or its options may set',
    zh: '取决于作业或其选项可能设置的 fs.defaultFS',
  },
};

export function whyUnknown({ direction, cause, location }: UnknownPath): Text {
  const [side, line, why] = [SIDES[direction], lineOf(location), CAUSES[cause]];
  return { en: `The ${side.en} path at ${line} ${why.en}.`, zh: `${line} 处的${side.zh}路径${why.zh}。` };
}

export function mayHaveMoreSteps(main: string): Text {
  return {
    en: `${main} could not be followed to its end, so it may submit more steps, with more paths.`,
    zh: `未能完整分析 ${main}，它可能还会提交其他步骤，用到其他路径。`,
  };
}

export function writesUnlisted(location: Location): Text {
  const line = lineOf(location);
  return {
    en: `At ${line}, MultipleOutputs gets a path, or a name that is not known. The vendor does not say which table takes those records.`,
    zh: `${line} 处传给 MultipleOutputs 的是路径或无法确定的名称，官方没有说明这些记录会写入哪张表。`,
  };
}

export function passedBetweenSteps(path: string): Text {
  return {
    en: `One step writes ${path} and another reads it, through one resolver. The vendor shows no such job.`,
    zh: `${path} 由一个步骤写入、另一个步骤读取，两者共用一个 resolver，官方没有这样的示例。`,
  };
}

export function readsEarlierOutput(reader: string, writer: string): Text {
  return {
    en: `${reader} takes in the files that an earlier step writes to ${writer}.`,
    zh: `${reader} 包含前面的步骤写入 ${writer} 的文件。`,
  };
}

export function joined(...sentences: readonly Text[]): Text {
  return {
    en: sentences.flatMap(({ en }) => en || []).join(' '),
    zh: sentences.map(({ zh }) => zh).join(''),
  };
}

export const NO_HINT: Text = { en: '', zh: '' };
