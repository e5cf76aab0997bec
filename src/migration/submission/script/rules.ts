import type { Rule } from '../../../model/rule.js';

/** These rest on the source of odpscmd 0.57.0, or on the vendor's page. */
const TRAP = { status: 'unsupported', basis: 'vendor-doc', rows: [], fix: 'change' } as const;
const GUESSED = { status: 'risk', basis: 'inferred', rows: [], fix: 'change' } as const;

export const encoding: Rule = {
  ...TRAP,
  id: 'script.encoding',
  covers: ['a script that is not plain UTF-8'],
  message: {
    en: 'odpscmd reads a script as UTF-8, and takes a byte-order mark for part of the first statement.',
    zh: 'odpscmd 按 UTF-8 读取脚本，并把字节顺序标记（BOM）当作第一条语句的一部分。',
  },
  remedy: { en: 'Save the script as UTF-8 with no byte-order mark.', zh: '请把脚本另存为不带 BOM 的 UTF-8。' },
};

export const unclosedQuote: Rule = {
  ...TRAP,
  id: 'script.unclosed-quote',
  covers: ['a quote that is not closed'],
  message: { en: 'A quote is not closed, so odpscmd refuses to run this.', zh: '引号没有闭合，odpscmd 会拒绝执行。' },
  remedy: {
    en: "Close it at the end of a word. Put an argument that holds a ' in double quotes.",
    zh: "请在词的末尾闭合引号。含有 ' 的参数须放在双引号中。",
  },
};

export const literalQuotes: Rule = {
  ...GUESSED,
  id: 'script.literal-quotes',
  covers: ['quotes that do not group an argument'],
  message: {
    en: 'odpscmd groups an argument only by double quotes around the whole of it. Other quotes stay in the text, and a space between them splits it.',
    zh: 'odpscmd 只认包住整个参数的双引号。其他引号会原样留在参数中，其间的空格仍会把参数拆开。',
  },
  remedy: { en: 'Write the argument as "name=a b".', zh: '请把参数写成 "name=a b" 的形式。' },
};

export const punctuation: Rule = {
  ...TRAP,
  id: 'script.punctuation',
  covers: ['full-width punctuation in a jar command'],
  message: {
    en: 'This looks like punctuation, but odpscmd takes it for part of a word.',
    zh: '这个字符看似标点，但 odpscmd 会把它当作词的一部分。',
  },
  remedy: {
    en: 'Type the plain ASCII character. If an argument really holds it, put that argument in double quotes.',
    zh: '请改用半角字符；如果参数中确实含有它，请把该参数放在半角双引号中。',
  },
};

export const dashComment: Rule = {
  ...TRAP,
  id: 'script.dash-comment',
  covers: ['an unquoted -- in a jar command'],
  message: {
    en: 'An unquoted -- starts a comment, so odpscmd drops the rest of the line without a word.',
    zh: '不在引号中的 -- 表示注释开始，odpscmd 会丢弃该行其余内容且不作提示。',
  },
  remedy: {
    en: 'Put the argument in double quotes, as "--input". If it is a comment, put a space on each side of the --, and the ; before it.',
    zh: '请把参数放在双引号中，如 "--input"。如果确是注释，请在 -- 两侧加空格，并把 ; 写在注释之前。',
  },
};

export const runOn: Rule = {
  ...TRAP,
  id: 'script.run-on',
  covers: ['a jar command inside another statement'],
  message: {
    en: 'odpscmd takes this jar command for part of the text before it, and does not run it.',
    zh: 'odpscmd 会把这条 jar 命令当作前文的一部分，不会执行它。',
  },
  remedy: {
    en: 'Start the statement with the word jar, and end the one before it with a plain ;. Write comments with -- or #, not /* */ or //.',
    zh: '语句须以 jar 一词开头，并用半角 ; 结束上一条语句；注释须用 -- 或 #，不能用 /* */ 或 //。',
  },
};

export const swallowedStatement: Rule = {
  ...GUESSED,
  id: 'script.swallowed-statement',
  covers: ['a statement inside a jar command'],
  message: {
    en: 'The jar command has not ended, so odpscmd takes this line for more arguments, and does not run it.',
    zh: 'jar 命令尚未结束，odpscmd 会把这一行当作它的参数，而不会执行。',
  },
  remedy: { en: 'End the jar command with ;.', zh: '请用半角 ; 结束 jar 命令。' },
};

export const lineContinuation: Rule = {
  ...TRAP,
  id: 'script.line-continuation',
  covers: ['a backslash that ends a line of a jar command'],
  message: {
    en: 'odpscmd is no shell: it takes this backslash for a word of the command.',
    zh: 'odpscmd 不是 shell，它会把这个反斜杠当作命令中的一个词。',
  },
  remedy: {
    en: 'Delete it. A statement goes on over line ends until its ;.',
    zh: '请删除它。语句可以直接换行，到 ; 才结束。',
  },
};

export const ignoredProperty: Rule = {
  ...GUESSED,
  status: 'no-op',
  id: 'script.ignored-property',
  covers: ['a Hadoop key given to the JVM'],
  message: {
    en: "A -D before the main class sets a property of the JVM, which is unlikely to reach Hadoop's Configuration.",
    zh: '主类之前的 -D 设置的是 JVM 属性，很可能不会进入 Hadoop 的 Configuration。',
  },
  remedy: {
    en: 'Set the key in the driver, or put the -D right after the main class if that uses ToolRunner.',
    zh: '请在驱动程序中设置该配置项；如果主类使用 ToolRunner，也可以把 -D 紧接在主类之后。',
  },
};

export const badOption: Rule = {
  ...TRAP,
  id: 'script.bad-option',
  covers: ['an option that the jar command refuses'],
  message: { en: "odpscmd's jar command does not take this.", zh: 'odpscmd 的 jar 命令不接受这种写法。' },
  remedy: {
    en: 'Its options are -classpath, -resources, -libjars and -conf, each with a value, and -Dname=value, -X…, -l and -cost.',
    zh: '可用的选项有：需带取值的 -classpath、-resources、-libjars、-conf，以及 -Dname=value、-X…、-l、-cost。',
  },
};

export const repeatedOption: Rule = {
  ...TRAP,
  id: 'script.repeated-option',
  covers: ['an option that replaces an earlier one'],
  message: { en: 'A repeated option keeps only its last value.', zh: '重复出现的选项只保留最后一次的取值。' },
  remedy: { en: 'Give the option once. A list takes commas.', zh: '该选项只写一次，多个取值用逗号分隔。' },
};

export const brokenList: Rule = {
  ...TRAP,
  id: 'script.broken-list',
  covers: ['a ; or a space in a list of jars'],
  message: { en: 'The list is cut short here.', zh: '列表在此处被截断。' },
  remedy: { en: 'Join its items with commas, and no spaces.', zh: '请用半角逗号连接各项，且不要加空格。' },
};

export const mainClass: Rule = {
  ...TRAP,
  id: 'script.main-class',
  covers: ['a jar command with no main class to run'],
  message: {
    en: 'The first word that is no option must be a main class on -classpath.',
    zh: '第一个不是选项的词必须是 -classpath 中的主类。',
  },
  remedy: {
    en: 'Use the form "jar -D… -classpath hadoop2openmr-1.0.jar,job.jar com.acme.Main ARGS;".',
    zh: '请写成“jar -D… -classpath hadoop2openmr-1.0.jar,job.jar com.acme.Main 参数;”。',
  },
};

export const missingFile: Rule = {
  ...TRAP,
  id: 'script.missing-file',
  covers: ['a local file that a jar command lacks'],
  message: { en: 'The jar command names a local file that is not there.', zh: 'jar 命令中的本地文件不存在。' },
  remedy: {
    en: "Correct the path. It is relative to the folder that odpscmd runs in, not to the script's, so run this check there too.",
    zh: '请改正路径。它相对于 odpscmd 的运行目录，而不是脚本所在目录，因此本检查也应在该目录下运行。',
  },
};

export const noMapping: Rule = {
  ...TRAP,
  id: 'script.no-mapping',
  covers: ['a Hadoop job with no table mapping'],
  message: {
    en: 'The jar command names no table mapping, so the plug-in has no tables for the paths.',
    zh: 'jar 命令没有指定表映射，插件无法把路径对应到表。',
  },
  remedy: {
    en: 'Put -DODPS_HADOOPMR_TABLE_RES_CONF=./mapping.json before the main class.',
    zh: '请在主类之前加上 -DODPS_HADOOPMR_TABLE_RES_CONF=./mapping.json。',
  },
};

export const noPlugin: Rule = {
  ...GUESSED,
  id: 'script.no-plugin',
  covers: ['a Hadoop job without the plug-in'],
  message: {
    en: "No jar on -classpath has the plug-in's name, and a Hadoop job cannot run without the plug-in.",
    zh: '-classpath 中没有与插件同名的 jar，而 Hadoop 作业离不开该插件。',
  },
  remedy: {
    en: 'Put hadoop2openmr-1.0.jar first on -classpath.',
    zh: '请把 hadoop2openmr-1.0.jar 放在 -classpath 的最前面。',
  },
};

export const shadowedClass: Rule = {
  ...GUESSED,
  id: 'script.shadowed-class',
  covers: ['a class that an earlier jar has too'],
  message: {
    en: "Java takes a class from the first jar that has it, and this check took the copy in the job's jar.",
    zh: 'Java 从最先含有某个类的 jar 中加载它，而本检查用的是作业 jar 中的那一份。',
  },
  remedy: {
    en: "Keep one copy of each class, or put the job's jar before the other on -classpath.",
    zh: '每个类只保留一份，或在 -classpath 中把作业的 jar 排在前面。',
  },
};

export const scriptRules: readonly Rule[] = [
  encoding,
  unclosedQuote,
  literalQuotes,
  punctuation,
  dashComment,
  runOn,
  swallowedStatement,
  lineContinuation,
  ignoredProperty,
  badOption,
  repeatedOption,
  brokenList,
  mainClass,
  missingFile,
  noMapping,
  noPlugin,
  shadowedClass,
];
