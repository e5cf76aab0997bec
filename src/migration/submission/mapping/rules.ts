import type { Rule } from '../../../model/rule.js';

const DOCUMENTED = { status: 'unsupported', basis: 'vendor-doc', rows: [], fix: 'change' } as const;
const GUESSED = { status: 'risk', basis: 'inferred', rows: [], fix: 'review' } as const;

export const malformed: Rule = {
  ...DOCUMENTED,
  id: 'mapping.malformed',
  covers: ['a table mapping of the wrong shape'],
  message: { en: 'The table mapping does not have the documented form.', zh: '表映射不符合官方文档规定的格式。' },
  remedy: {
    en: 'Write a JSON object with an entry for each path, each with "resolver", "tableInfos" and "matchMode". "mrcompat prepare" writes one.',
    zh: '表映射应是 JSON 对象，每个路径一个条目，各含 resolver、tableInfos 和 matchMode。可用“mrcompat prepare”生成。',
  },
};

export const unknownClass: Rule = {
  ...DOCUMENTED,
  id: 'mapping.unknown-class',
  covers: ['a resolver or Writable that exists nowhere'],
  message: {
    en: 'The table mapping names a class that neither the plug-in nor the job supplies.',
    zh: '表映射中的类既不在插件中，也不在作业中。',
  },
  remedy: {
    en: "Give the class's full name, with its package. For a class of your own, put its jar on the class path.",
    zh: '请写出带包名的完整类名；如果是自己的类，请把所在的 jar 加入类路径。',
  },
};

export const missingProperty: Rule = {
  ...DOCUMENTED,
  id: 'mapping.missing-property',
  covers: ['a resolver without a required property'],
  message: { en: 'The resolver lacks a property that the vendor requires.', zh: 'resolver 缺少官方要求配置的属性。' },
  remedy: {
    en: 'Add it under "resolver.properties", spelt as the vendor spells it.',
    zh: '在 resolver.properties 中补上该属性，拼写须与官方一致。',
  },
};

export const unmappedPath: Rule = {
  ...DOCUMENTED,
  id: 'mapping.unmapped-path',
  covers: ['a path that no key matches'],
  message: {
    en: 'No key of the table mapping matches a path of the job.',
    zh: '表映射中没有任何键能匹配作业的这个路径。',
  },
  remedy: {
    en: 'Add an entry with that path as its key, or correct the arguments.',
    zh: '以该路径为键添加一个条目，或改正运行参数。',
  },
};

export const tooManyTables: Rule = {
  ...DOCUMENTED,
  id: 'mapping.too-many-tables',
  covers: ['a step with more than 64 input tables'],
  message: { en: 'A MapReduce job can read at most 64 tables.', zh: '一个 MapReduce 作业最多只能读取 64 张表。' },
  remedy: {
    en: 'Merge the inputs into fewer tables, and give the job one path for each.',
    zh: '请把输入合并到更少的表中，每张表只给作业一个路径。',
  },
};

export const noStep: Rule = {
  ...DOCUMENTED,
  basis: 'jvm',
  id: 'mapping.no-step',
  covers: ['a main that submits no job'],
  message: {
    en: 'Run in this way, the main never submits a Hadoop job.',
    zh: '按这种方式运行时，主类不会提交任何 Hadoop 作业。',
  },
  remedy: {
    en: 'Check the main class, and the number and order of its arguments.',
    zh: '请核对主类，以及运行参数的个数和顺序。',
  },
};

export const uncertainMatch: Rule = {
  ...GUESSED,
  id: 'mapping.uncertain-match',
  covers: ['a path that a key may or may not match'],
  message: {
    en: 'This path may not get the table that you mean.',
    zh: '这个路径不一定能对应到预期的表。',
  },
  remedy: {
    en: 'Give the path one entry, whose key is the path in full as Hadoop holds it.',
    zh: '为该路径保留唯一的条目，并以 Hadoop 中的完整路径作为键。',
  },
};

export const unchecked: Rule = {
  ...GUESSED,
  id: 'mapping.unchecked',
  covers: ['a path that could not be worked out'],
  message: {
    en: 'The table mapping could not be checked against every path.',
    zh: '未能对照全部路径检查表映射。',
  },
  remedy: {
    en: 'Give the main and its arguments with --main and --args, if you have not. For a path that stays unknown, see for yourself that a key matches it.',
    zh: '如果尚未提供运行参数，请用 --main 和 --args 给出主类和参数；仍无法确定的路径，请自行确认有键与之匹配。',
  },
};

export const misfit: Rule = {
  ...GUESSED,
  id: 'mapping.misfit',
  covers: ['a resolver that does not fit the job'],
  message: {
    en: 'The resolver does not fit what the job reads or writes.',
    zh: 'resolver 与作业读写的数据不符。',
  },
  remedy: {
    en: 'Change the resolver or its properties to suit the job. "mrcompat prepare" writes an entry that does.',
    zh: '按作业的实际情况修改 resolver 或其属性。“mrcompat prepare”可生成相符的条目。',
  },
};

export const undocumented: Rule = {
  ...GUESSED,
  id: 'mapping.undocumented',
  covers: ['a form of mapping that the vendor does not show'],
  message: {
    en: "The vendor's page does not say whether the plug-in takes this.",
    zh: '官方文档没有说明插件是否支持这种写法。',
  },
  remedy: {
    en: 'Keep to the documented form where you can. Otherwise try the job on a small table first.',
    zh: '尽量采用文档中的写法；否则请先用小表试运行。',
  },
};

export const overwrittenTable: Rule = {
  ...GUESSED,
  id: 'mapping.overwritten-table',
  covers: ['an output table that another path uses too'],
  message: {
    en: 'Output overwrites its table, and another path of the job has the same table.',
    zh: '输出会覆盖整张表，而作业的另一个路径也对应这张表。',
  },
  remedy: { en: 'Give each output a table of its own.', zh: '为每个输出单独指定一张表。' },
};

export const brokenChain: Rule = {
  ...GUESSED,
  id: 'mapping.broken-chain',
  covers: ["an input that lacks an earlier step's table"],
  message: {
    en: 'A step would not get what an earlier step wrote, because the two paths have different tables.',
    zh: '两个路径对应不同的表，后面的步骤读不到前面步骤写入的数据。',
  },
  remedy: {
    en: 'Name the output\'s table under "tableInfos" in the input\'s entry too.',
    zh: '在输入条目的 tableInfos 中也写上该输出的表。',
  },
};

export const oddPath: Rule = {
  ...GUESSED,
  id: 'mapping.odd-path',
  covers: ['a path that cannot be meant'],
  message: { en: 'No entry can make this path work as meant.', zh: '无论怎样配置条目，这个路径都不会按预期工作。' },
  remedy: {
    en: 'Give each input and output an absolute path of its own, such as /in and /out.',
    zh: '请为每个输入和输出各指定一个绝对路径，如 /in 和 /out。',
  },
};

export const unusedEntry: Rule = {
  ...GUESSED,
  status: 'no-op',
  id: 'mapping.unused-entry',
  covers: ['an entry that no path uses'],
  message: { en: 'No path of the job matches this entry.', zh: '作业中没有任何路径与这个条目匹配。' },
  remedy: {
    en: 'Correct its key, or delete it unless another job needs it.',
    zh: '请改正它的键；如果其他作业也用不到，可将其删除。',
  },
};

export const mappingRules: readonly Rule[] = [
  malformed,
  unknownClass,
  missingProperty,
  unmappedPath,
  tooManyTables,
  noStep,
  uncertainMatch,
  unchecked,
  misfit,
  undocumented,
  overwrittenTable,
  brokenChain,
  oddPath,
  unusedEntry,
];
