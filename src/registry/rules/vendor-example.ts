import { type Entry, entry, membersOf } from '../entry.js';
import { inVendorExample } from '../verdicts.js';

const mapsToTable = inVendorExample({
  en: "The vendor's WordCount example makes this call. The path is a key into the table mapping, not a file.",
  zh: '官方 WordCount 示例使用了此调用。路径只用于在表映射中查找对应的表，并不指向文件。',
});

const runsInExample = inVendorExample({
  en: "The vendor's WordCount example does this on MaxCompute.",
  zh: '官方 WordCount 示例在 MaxCompute 上使用了它。',
});

/** Exactly what the WordCount on the vendor's "Open source MapReduce" page does beyond the table. */
export const vendorExampleEntries: readonly Entry[] = [
  entry(
    'example.add-input-path',
    [],
    { members: ['mapreduce.lib.input.FileInputFormat#addInputPath(Job, Path)'] },
    mapsToTable,
  ),
  entry(
    'example.set-output-path',
    [],
    { members: ['mapreduce.lib.output.FileOutputFormat#setOutputPath(Job, Path)'] },
    mapsToTable,
  ),
  entry('example.configuration', [], { members: ['conf.Configuration#<init>()'] }, runsInExample),
  entry('example.path', [], { members: ['fs.Path#<init>(String)'] }, runsInExample),
  entry('example.text', [], { members: membersOf('io.Text', '<init>()', 'set(String)', 'toString()') }, runsInExample),
  entry(
    'example.int-writable',
    [],
    { members: membersOf('io.IntWritable', '<init>()', '<init>(int)', 'set(int)', 'get()') },
    runsInExample,
  ),
  entry(
    'example.mapper',
    [],
    { supertypes: ['mapreduce.Mapper'], members: ['mapreduce.Mapper#<init>()'] },
    runsInExample,
  ),
  entry(
    'example.reducer',
    [],
    { supertypes: ['mapreduce.Reducer'], members: ['mapreduce.Reducer#<init>()'] },
    runsInExample,
  ),
];
