import type { Text } from '../model/language.js';

export const COMMANDS = ['check', 'prepare', 'fix', 'port', 'explain', 'rules'] as const;
export type Command = (typeof COMMANDS)[number];

export interface Flag {
  /** What follows the flag, as the help shows it. A switch has nothing. */
  readonly value?: string;
  readonly short?: string;
  readonly repeatable?: true;
  /** Whether `--no-<flag>` turns off what a config sets. */
  readonly negatable?: true;
  /** Whether the next word is its value whatever it looks like, even if it is empty or starts with a dash. */
  readonly verbatim?: true;
  readonly help: Text;
}

const SCOPE_FLAGS = {
  main: {
    value: 'CLASS',
    repeatable: true,
    help: { en: 'Gate only on what this main class reaches', zh: '只按该主类可达的代码判定' },
  },
  args: {
    value: '"ARGS"',
    verbatim: true,
    help: {
      en: 'The arguments of the one --main, split as odpscmd splits them',
      zh: '主类的运行参数，按 odpscmd 的规则拆分；须恰好指定一个 --main',
    },
  },
  reachable: {
    negatable: true,
    help: { en: 'Gate only on what the jobs found reach', zh: '只按找到的所有作业可达的代码判定' },
  },
  classpath: {
    value: 'PATHS',
    repeatable: true,
    help: {
      en: 'Jars and folders that the job finds at run time, written as for java -cp (dir/* too) or with commas',
      zh: '作业运行时可用的 jar 和文件夹，写法同 java -cp（支持 dir/*），也可用逗号分隔',
    },
  },
  java: {
    value: 'N',
    help: { en: 'The Java release that runs the job (default 8)', zh: '运行作业的 Java 版本（默认 8）' },
  },
} as const;

const SUBMISSION_FLAGS = {
  mapping: {
    value: 'FILE',
    help: { en: 'Also check this table mapping against the job', zh: '同时对照作业检查该表映射文件' },
  },
  script: {
    value: 'FILE',
    help: {
      en: 'Check what this odpscmd script submits, in place of paths',
      zh: '检查该 odpscmd 脚本提交的作业，此时无需指定路径',
    },
  },
} as const;

const GATE_FLAGS = {
  'fail-on': {
    value: 'LEVEL',
    help: {
      en: 'The least level that fails: error (default), risk, warning, note or never',
      zh: '判为不通过的最低级别：error（默认）、risk、warning、note 或 never',
    },
  },
  config: {
    value: 'FILE',
    negatable: true,
    help: {
      en: 'Read settings from FILE (default: mrcompat.config.json in the working directory)',
      zh: '从 FILE 读取配置（默认为当前目录下的 mrcompat.config.json）',
    },
  },
  baseline: {
    value: 'FILE',
    negatable: true,
    help: {
      en: 'Accept the findings in FILE, and fail only on new ones',
      zh: '接受基线 FILE 中已有的问题，只拦截新增问题',
    },
  },
  'write-baseline': {
    value: 'FILE',
    help: { en: "Record today's findings in FILE, and exit 0", zh: '把现有问题记入基线 FILE，并以 0 退出' },
  },
} as const;

const REPORT_FLAGS = {
  format: {
    value: 'FORMAT',
    short: 'f',
    help: {
      en: 'text (default), json, sarif, sarif-github, junit, markdown, html or csv. For fix: text or json. For rules: text, json, markdown or forbidden-apis',
      zh: 'text（默认）、json、sarif、sarif-github、junit、markdown、html 或 csv；fix 命令可用 text 或 json；rules 命令可用 text、json、markdown 或 forbidden-apis',
    },
  },
  output: {
    value: 'FILE',
    short: 'o',
    help: {
      en: 'Write to FILE in place of standard output. For fix: the new jar',
      zh: '写入 FILE，而不是标准输出；对 fix 命令则是新 jar 的路径',
    },
  },
  report: {
    value: 'FORMAT=FILE',
    repeatable: true,
    help: { en: 'Write one more report from the same run', zh: '在同一次运行中再生成一份报告' },
  },
  verbose: {
    short: 'v',
    help: { en: 'Show every use, with call paths', zh: '显示每一处使用及其调用路径' },
  },
  'source-root': {
    value: 'DIR',
    repeatable: true,
    help: {
      en: 'Where the sources are (default: the usual Maven, Gradle and sbt folders)',
      zh: '源码所在目录（默认查找 Maven、Gradle 和 sbt 的常用目录）',
    },
  },
} as const;

const WRITING_FLAGS = {
  'out-dir': {
    value: 'DIR',
    help: {
      en: 'Where prepare writes mapping.json, tables.sql and submit.sql, or port its project',
      zh: 'prepare 写入 mapping.json、tables.sql 和 submit.sql 的目录，或 port 写入项目的目录',
    },
  },
  force: { help: { en: 'Let them replace those files', zh: '允许覆盖上述文件' } },
  'own-order': {
    help: {
      en: "Let port take a job whose keys' order it cannot prove, and leave you a method to write",
      zh: '允许 port 接受键的顺序无法证明的作业，并留出一个方法由你填写',
    },
  },
  'dry-run': { help: { en: 'List what fix would change, and write nothing', zh: '只列出 fix 将做的修改，不写入文件' } },
} as const;

const READING_FLAGS = {
  'max-archive-bytes': {
    value: 'SIZE',
    help: { en: 'The largest input to read, such as 500M or 4G', zh: '单个输入的大小上限，如 500M、4G' },
  },
  'max-entries': { value: 'N', help: { en: 'The most entries in one input', zh: '单个输入的条目数上限' } },
  'max-entry-bytes': {
    value: 'SIZE',
    help: { en: 'The most that one entry may inflate to', zh: '单个条目解压后的大小上限' },
  },
  'max-total-bytes': {
    value: 'SIZE',
    help: { en: 'The most that one input may inflate to', zh: '单个输入解压后的总大小上限' },
  },
  'max-nesting': { value: 'N', help: { en: 'How deep archives may lie in archives', zh: '压缩包的嵌套层数上限' } },
  shortcuts: {
    value: 'MODE',
    help: {
      en: 'Use the faster readers: auto (default), on or off. The report is the same',
      zh: '是否使用更快的读取方式：auto（默认）、on 或 off，报告内容不受影响',
    },
  },
} as const;

const GENERAL_FLAGS = {
  lang: {
    value: 'en|zh',
    help: { en: 'English or 中文 (default: by the locale)', zh: '英文或中文（默认跟随系统语言）' },
  },
  help: { short: 'h', help: { en: 'Show this help', zh: '显示本帮助' } },
  version: { short: 'V', help: { en: 'Show the version', zh: '显示版本号' } },
} as const;

const ALL_FLAGS = {
  ...SCOPE_FLAGS,
  ...SUBMISSION_FLAGS,
  ...GATE_FLAGS,
  ...REPORT_FLAGS,
  ...WRITING_FLAGS,
  ...READING_FLAGS,
  ...GENERAL_FLAGS,
};
export type FlagName = keyof typeof ALL_FLAGS;

export const FLAGS: Readonly<Record<FlagName, Flag>> = ALL_FLAGS;
const namesOf = <Name extends FlagName>(flags: Readonly<Record<Name, Flag>>): Name[] => Object.keys(flags) as Name[];
export const FLAG_NAMES: readonly FlagName[] = namesOf(FLAGS);

/** The flags of every command that reads a jar and gives a verdict. */
const CHECKING_FLAG_NAMES: readonly FlagName[] = [
  'main',
  'classpath',
  'java',
  'fail-on',
  'config',
  'baseline',
  'verbose',
  'source-root',
  ...namesOf(READING_FLAGS),
  ...namesOf(GENERAL_FLAGS),
];

export const FLAGS_OF_COMMAND: Readonly<Record<Command, readonly FlagName[]>> = {
  check: FLAG_NAMES.filter((name) => !(name in WRITING_FLAGS)),
  prepare: ['args', 'out-dir', 'force', ...CHECKING_FLAG_NAMES],
  fix: ['output', 'dry-run', 'format', 'reachable', ...CHECKING_FLAG_NAMES],
  port: [
    'main',
    'args',
    'out-dir',
    'force',
    'own-order',
    'classpath',
    'java',
    'config',
    ...namesOf(READING_FLAGS),
    ...namesOf(GENERAL_FLAGS),
  ],
  explain: namesOf(GENERAL_FLAGS),
  rules: ['format', 'output', ...namesOf(GENERAL_FLAGS)],
};

export const FLAG_GROUPS: readonly { readonly title: Text; readonly flags: Readonly<Record<string, Flag>> }[] = [
  { title: { en: 'What to check', zh: '检查范围' }, flags: { ...SCOPE_FLAGS, ...SUBMISSION_FLAGS } },
  { title: { en: 'What fails', zh: '判定标准' }, flags: GATE_FLAGS },
  { title: { en: 'Reports', zh: '报告' }, flags: REPORT_FLAGS },
  { title: { en: 'prepare, fix and port', zh: 'prepare、fix 与 port' }, flags: WRITING_FLAGS },
  { title: { en: 'Reading', zh: '读取' }, flags: READING_FLAGS },
  { title: { en: 'General', zh: '通用' }, flags: GENERAL_FLAGS },
];
