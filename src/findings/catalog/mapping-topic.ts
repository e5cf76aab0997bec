import type { Text } from '../../model/language.js';

const EXAMPLE = `\`\`\`json
{
  "file:/in": {
    "resolver": {
      "resolver": "com.aliyun.odps.mapred.hadoop2openmr.resolver.TextFileResolver",
      "properties": { "text.resolver.columns.combine.enable": "true", "text.resolver.seperator": "\\t" }
    },
    "tableInfos": [{ "tblName": "lines", "partSpec": {}, "label": "__default__" }],
    "matchMode": "exact"
  },
  "file:/out": {
    "resolver": {
      "resolver": "com.aliyun.odps.mapred.hadoop2openmr.resolver.BinaryFileResolver",
      "properties": {
        "binary.resolver.input.key.class": "org.apache.hadoop.io.Text",
        "binary.resolver.input.value.class": "org.apache.hadoop.io.LongWritable"
      }
    },
    "tableInfos": [{ "tblName": "counts", "partSpec": {}, "label": "__default__" }],
    "matchMode": "exact"
  }
}
\`\`\``;

const COMMANDS = `\`\`\`
mrcompat prepare job.jar --main com.acme.WordCount --args "/in /out" --out-dir submit
mrcompat job.jar --main com.acme.WordCount --args "/in /out" --mapping submit/mapping.json
\`\`\``;

/** What `mrcompat explain mapping` prints, as Markdown. */
export const MAPPING_TOPIC: Text = {
  en: [
    '# The table mapping',
    "On MaxCompute a job reads and writes tables, not files. The table mapping is a JSON file with an entry for each of the job's input and output paths, and odpscmd's jar command takes it as -DODPS_HADOOPMR_TABLE_RES_CONF=FILE. For a word count with the arguments /in and /out:",
    EXAMPLE,
    "An entry's key is the path in full, or a regular expression if matchMode is fuzzy. tableInfos names the table, and an output overwrites it.",
    'TextFileResolver makes the mapper\'s records. With text.resolver.columns.combine.enable "true" it joins a row\'s columns by text.resolver.seperator (spelt so). With "false", column 1 is the key and column 2 the value, as a mapper for KeyValueTextInputFormat expects.',
    'BinaryFileResolver writes the key and the value as columns, and its two properties name their classes.',
    'The first command writes a mapping for your job, and the second checks one. docs/submitting.md has the rest.',
    COMMANDS,
  ].join('\n\n'),
  zh: [
    '# 表映射',
    '作业在 MaxCompute 上读写的是表，而不是文件。表映射是一个 JSON 文件，作业的每个输入和输出路径在其中各有一个条目，通过 odpscmd 的 jar 命令以 -DODPS_HADOOPMR_TABLE_RES_CONF=文件 的形式传入。以参数为 /in 和 /out 的 WordCount 为例：',
    EXAMPLE,
    '条目的键是完整路径；matchMode 为 fuzzy 时则是正则表达式。tableInfos 指定表，输出会覆盖该表。',
    'TextFileResolver 生成 Mapper 的记录。text.resolver.columns.combine.enable 为 "true" 时，它用 text.resolver.seperator（拼写如此）拼接一行的各列；为 "false" 时，第 1 列是键，第 2 列是值，适合使用 KeyValueTextInputFormat 的 Mapper。',
    'BinaryFileResolver 把键和值写成列，它的两个属性指定键和值的类。',
    '下面第一条命令为作业生成表映射，第二条检查已有的表映射。详见 docs/submitting.zh.md。',
    COMMANDS,
  ].join('\n\n'),
};
