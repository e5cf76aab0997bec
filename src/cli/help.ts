import type { Language, Text } from '../model/language.js';
import { displayWidth, pad, wrap } from '../report/terminal/index.js';
import { FLAG_GROUPS, type Flag } from './flags.js';

type Row = readonly [term: string, meaning: Text];

const ABOUT: Text = {
  en: "Checks whether a compiled Hadoop MapReduce job will run on Alibaba Cloud MaxCompute, by reading its bytecode against the vendor's compatibility table.",
  zh: '读取已编译的 Hadoop MapReduce 作业的字节码，对照官方兼容性列表，检查它能否在阿里云 MaxCompute 上运行。',
};

const USAGE: readonly Row[] = [
  [
    'mrcompat [check] <path...>',
    {
      en: 'Check jars, classes, folders or globs; - is standard input',
      zh: '检查 jar、class 文件、文件夹或通配符；- 表示标准输入',
    },
  ],
  ['mrcompat --script FILE', { en: 'Check what an odpscmd script submits', zh: '检查 odpscmd 脚本提交的作业' }],
  [
    'mrcompat prepare <jar>',
    {
      en: "Write a job's table mapping, tables and script. Give --main, --args and --out-dir",
      zh: '为作业生成表映射、建表语句和提交脚本；需指定 --main、--args 和 --out-dir',
    },
  ],
  [
    'mrcompat fix <jar>',
    {
      en: 'Mend what needs no change of source, in a new jar. Give --output or --dry-run',
      zh: '修复无需改动源码的问题，生成新的 jar；需指定 --output 或 --dry-run',
    },
  ],
  [
    'mrcompat port <jar>',
    {
      en: 'Write a project that runs a job on the native API (experimental). Give --main, --args and --out-dir',
      zh: '生成在原生 API 上运行作业的项目（实验性）；需指定 --main、--args 和 --out-dir',
    },
  ],
  [
    'mrcompat explain <query>',
    {
      en: 'Explain a rule, an API, a key, "mapping" or "porting"',
      zh: '解释规则、API、配置项，或主题 mapping、porting',
    },
  ],
  ['mrcompat rules', { en: 'List every rule', zh: '列出所有规则' }],
];

const EXAMPLES: readonly Row[] = [
  ['mrcompat job.jar', { en: 'Check everything in a jar', zh: '检查整个 jar' }],
  ['mrcompat job.jar --main com.acme.Join', { en: 'Check one job', zh: '只检查一个作业' }],
  ['mrcompat job.jar --report html=out.html', { en: 'Also write a web page', zh: '同时生成网页报告' }],
  ['mrcompat job.jar --write-baseline ok.json', { en: "Accept today's findings...", zh: '先接受现有问题……' }],
  ['mrcompat job.jar --baseline ok.json', { en: '...and fail only on new ones', zh: '……之后只拦截新增问题' }],
  ['mrcompat fix job.jar --output fixed.jar', { en: 'Mend a copy of a jar', zh: '生成修复后的 jar' }],
  ['mrcompat explain Job.setOutputFormatClass', { en: 'Look up one API', zh: '查询某个 API' }],
];

const EXITS: readonly Row[] = [
  ['0', { en: 'Pass: nothing that counts is at or above the gate level', zh: '通过：没有达到判定级别的问题' }],
  ['1', { en: 'Fail: something is', zh: '不通过：存在达到判定级别的问题' }],
  [
    '2',
    {
      en: 'Could not check: bad usage, unreadable input, or a partial read with no failing finding',
      zh: '无法完成检查：用法有误、输入无法读取，或只读取了一部分且其中没有导致不通过的问题',
    },
  ],
];

const DEFAULT_WIDTH = 100;
const LEAST_MEANING_WIDTH = 24;

function rowOf([name, { short, value, repeatable, negatable, help }]: [string, Flag]): Row {
  const term = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
  if (repeatable) return [term, { en: `${help.en}. Repeatable`, zh: `${help.zh}；可多次指定` }];
  if (negatable) return [term, { en: `${help.en}. --no-${name} turns it off`, zh: `${help.zh}；--no-${name} 可关闭` }];
  return [term, help];
}

function termWidth(rows: readonly Row[]): number {
  return Math.max(...rows.map(([term]) => displayWidth(term)));
}

export function helpText(lang: Language, width = DEFAULT_WIDTH): string {
  const groups = FLAG_GROUPS.map(({ title, flags }) => ({ title, rows: Object.entries(flags).map(rowOf) }));
  const flagColumn = termWidth([...USAGE, ...groups.flatMap(({ rows }) => rows)]);

  const section = (title: Text, rows: readonly Row[], column = termWidth(rows)): string[] => [
    '',
    title[lang],
    ...rows.flatMap(([term, meaning]) =>
      wrap(meaning[lang], Math.max(LEAST_MEANING_WIDTH, width - column - 4)).map(
        (line, index) => `  ${pad(index === 0 ? term : '', column)}  ${line}`,
      ),
    ),
  ];
  const lines = [
    ...wrap(ABOUT[lang], width),
    ...section({ en: 'Usage', zh: '用法' }, USAGE, flagColumn),
    ...groups.flatMap(({ title, rows }) => section(title, rows, flagColumn)),
    ...section({ en: 'Examples', zh: '示例' }, EXAMPLES),
    ...section({ en: 'Exit codes', zh: '退出码' }, EXITS),
  ];
  return `${lines.join('\n')}\n`;
}
