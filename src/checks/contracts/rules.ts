import type { Text } from '../../model/language.js';
import type { Fix, Rule } from '../../model/rule.js';

function contract(name: string, status: 'throws' | 'risk', message: Text, remedy: Text, fix: Fix = 'change'): Rule {
  return { id: `contract.${name}`, status, basis: 'hadoop', rows: [], covers: [], message, remedy, fix };
}

export const mapOutputType = contract(
  'map-output-type',
  'throws',
  {
    en: "A mapper must write exactly the step's map output classes. A subclass will not do.",
    zh: 'Mapper 写出的键值必须正好是该步骤的 Map 输出类型，子类也不行。',
  },
  {
    en: 'Name the classes that the mapper writes in setMapOutputKeyClass and setMapOutputValueClass.',
    zh: '请用 setMapOutputKeyClass 和 setMapOutputValueClass 指定 Mapper 实际写出的类型。',
  },
);

export const combinerOutputType = contract(
  'combiner-output-type',
  'throws',
  {
    en: "A combiner must write exactly the step's map output classes.",
    zh: 'Combiner 写出的键值必须正好是该步骤的 Map 输出类型。',
  },
  {
    en: 'Delete the setCombinerClass line, or give it a combiner that writes the classes that it reads.',
    zh: '删除 setCombinerClass 这一行，或改用输出类型与输入类型相同的 Combiner。',
  },
);

export const outputType = contract(
  'output-type',
  'throws',
  {
    en: "A sequence file takes exactly the step's output classes.",
    zh: 'SequenceFile 只接受该步骤声明的输出类型。',
  },
  {
    en: 'Name the classes that the last task writes in setOutputKeyClass and setOutputValueClass.',
    zh: '请用 setOutputKeyClass 和 setOutputValueClass 指定最后一个任务实际写出的类型。',
  },
);

export const mapperInput = contract(
  'mapper-input',
  'risk',
  {
    en: "The mapper takes other classes than Hadoop would give it. On MaxCompute, the table mapping's resolver chooses them.",
    zh: 'Mapper 接受的类型与 Hadoop 传给它的不符。在 MaxCompute 上，这些类型由表映射中的 resolver 决定。',
  },
  {
    en: 'Take a LongWritable or Object key and a Text value, and parse the text in the mapper.',
    zh: '请把键声明为 LongWritable 或 Object、值声明为 Text，并在 Mapper 中解析文本。',
  },
);

export const stepFormat = contract(
  'step-format',
  'risk',
  {
    en: 'A step reads what an earlier step wrote, but in another format.',
    zh: '某个步骤读取前一步骤的输出，但两者使用的格式不同。',
  },
  {
    en: 'Use text in both steps, and parse each line, which is the key, a tab and the value, in the later mapper.',
    zh: '请让两个步骤都使用文本，并在后一步骤的 Mapper 中解析每一行（键、制表符、值）。',
  },
);

export const shuffleInput = contract(
  'shuffle-input',
  'throws',
  {
    en: "Reducers, combiners, partitioners and comparators get the step's map output classes.",
    zh: 'Reducer、Combiner、Partitioner 和比较器收到的是该步骤的 Map 输出类型。',
  },
  {
    en: "Make the class take the mapper's output classes, or give the step a class that does.",
    zh: '请让这个类接受 Mapper 的输出类型，或为该步骤换一个接受这些类型的类。',
  },
);

export const chainType = contract(
  'chain-type',
  'throws',
  {
    en: 'Each link of a chain must take the classes that the link before it declares as its output.',
    zh: '链中的每一环都必须接受上一环声明的输出类型。',
  },
  {
    en: 'Pass the output classes of the link before as the input classes of this one.',
    zh: '请把上一环的输出类型作为这一环的输入类型传入。',
  },
);

export const nullRecord = contract(
  'null-record',
  'throws',
  {
    en: 'Neither the shuffle nor a sequence file takes a null key or value.',
    zh: 'Shuffle 和 SequenceFile 都不接受为 null 的键或值。',
  },
  {
    en: "Write NullWritable.get(), with NullWritable as the step's class, or write an empty value.",
    zh: '请写出 NullWritable.get() 并把该步骤的类型设为 NullWritable，或写出一个空值。',
  },
);

export const keyNotComparable = contract(
  'key-not-comparable',
  'throws',
  {
    en: 'The shuffle sorts by key, so the map output key must be a WritableComparable, or have a sort comparator.',
    zh: 'Shuffle 按键排序，因此 Map 输出键必须是 WritableComparable，或设置了排序比较器。',
  },
  {
    en: "Encode the key in Text or another of Hadoop's comparable types. The vendor rules out keys and comparators of your own.",
    zh: '请把键编码为 Text 等可比较的 Hadoop 内置类型。官方不支持自定义的键类型和比较器。',
  },
);

export const comparatorKey = contract(
  'comparator-key',
  'throws',
  {
    en: "A comparator must read the bytes of the step's map output key.",
    zh: '比较器必须按该步骤的 Map 输出键类型来读取字节。',
  },
  {
    en: 'Use a comparator for that class. The constructor of a WritableComparator must call super(Key.class, true).',
    zh: '请使用该类型的比较器。WritableComparator 子类的构造方法必须调用 super(Key.class, true)。',
  },
);

export const illegalPartition = contract(
  'illegal-partition',
  'throws',
  {
    en: 'A partition must be at least 0, and less than the number of reducers.',
    zh: '分区号必须不小于 0，且小于 Reducer 的数量。',
  },
  {
    en: 'Return (hash & Integer.MAX_VALUE) % numPartitions, or give setNumReduceTasks a number above every partition.',
    zh: '请返回 (hash & Integer.MAX_VALUE) % numPartitions，或让 setNumReduceTasks 的值大于所有分区号。',
  },
);

export const noOverride = contract(
  'no-override',
  'risk',
  {
    en: 'This method overrides nothing, so Hadoop never calls it.',
    zh: '这个方法没有覆盖任何方法，Hadoop 不会调用它。',
  },
  {
    en: "Give it the name and the parameters of Hadoop's method, and add @Override.",
    zh: '请改用 Hadoop 方法的名称和参数，并加上 @Override。',
  },
);

export const lostSetting = contract(
  'lost-setting',
  'risk',
  {
    en: 'A Job copies its Configuration when it is made, and sends the copy when it is submitted. This setting comes too late.',
    zh: 'Job 在创建时复制 Configuration，在提交时发送这份副本。这项设置来得太晚。',
  },
  {
    en: 'Set it on job.getConfiguration() before the job is submitted, or move the line above Job.getInstance.',
    zh: '请在提交作业之前通过 job.getConfiguration() 设置，或把这一行移到 Job.getInstance 之前。',
  },
);

export const missingPath = contract(
  'missing-path',
  'throws',
  {
    en: 'A step that reads or writes files needs its paths when it is submitted.',
    zh: '读写文件的步骤在提交时必须已设置路径。',
  },
  {
    en: 'Call FileInputFormat.addInputPath and FileOutputFormat.setOutputPath on the very job that is submitted.',
    zh: '请对实际提交的那个作业调用 FileInputFormat.addInputPath 和 FileOutputFormat.setOutputPath。',
  },
);

export const mixedApis = contract(
  'mixed-apis',
  'throws',
  {
    en: 'This step mixes the old API, mapred, with the new one, mapreduce.',
    zh: '该步骤混用了旧 API（mapred）和新 API（mapreduce）。',
  },
  {
    en: 'Take every class of the step from one of the two packages, and set each with the setter of that API.',
    zh: '该步骤的所有类都应来自同一个包，并用该 API 的 setter 设置。',
  },
);

export const jobState = contract(
  'job-state',
  'throws',
  {
    en: 'A Job can be set up only before it is submitted, and asked about only afterwards.',
    zh: 'Job 只能在提交之前设置，只能在提交之后查询。',
  },
  {
    en: 'Move the call to the other side of the submission. Make a new Job for each run.',
    zh: '请调整该调用与提交的先后顺序。每次运行都要新建一个 Job。',
  },
);

export const namedOutput = contract(
  'named-output',
  'throws',
  {
    en: 'MultipleOutputs takes only names of letters and digits that the driver has added, and must be closed.',
    zh: 'MultipleOutputs 只接受驱动程序添加过的、由字母和数字组成的名称，并且用完必须关闭。',
  },
  {
    en: 'Use one name of letters and digits in MultipleOutputs.addNamedOutput and in the task.',
    zh: '请在 MultipleOutputs.addNamedOutput 和任务中使用同一个仅含字母和数字的名称。',
  },
);

export const writableMismatch = contract(
  'writable-mismatch',
  'risk',
  {
    en: 'readFields does not read what write writes, so the reducer gets other values than the mapper wrote, or throws.',
    zh: 'readFields 读取的内容与 write 写出的不一致，Reducer 会得到错误的值或抛出异常。',
  },
  {
    en: 'Read the same fields, in the same order, each with the counterpart of the call that writes it.',
    zh: '请按相同的顺序读取相同的字段，每个字段都用与写出时对应的方法。',
  },
);

export const writableNullField = contract(
  'writable-null-field',
  'throws',
  {
    en: 'Hadoop makes a Writable with its constructor that has no parameters, and then calls readFields.',
    zh: 'Hadoop 用无参构造方法创建 Writable，然后调用 readFields。',
  },
  {
    en: 'Create the field where it is declared, or in that constructor.',
    zh: '请在字段声明处或无参构造方法中创建该字段的对象。',
  },
);

export const valuesWalkedTwice = contract(
  'values-walked-twice',
  'risk',
  {
    en: "A reducer's values can be walked only once.",
    zh: 'Reducer 的 values 只能遍历一次。',
  },
  {
    en: 'Do all the work in one loop, or copy each value into a list in the first.',
    zh: '请在一次循环中完成所有处理，或在第一次遍历时把每个值复制到列表中。',
  },
);

export const reusedObject = contract(
  'reused-object',
  'risk',
  {
    en: 'Hadoop reads every key into one object, and every value into another.',
    zh: 'Hadoop 把所有键读入同一个对象，把所有值读入另一个对象。',
  },
  {
    en: 'Keep a copy, such as new Text(value), value.get() or WritableUtils.clone(value, conf).',
    zh: '请保存副本，例如 new Text(value)、value.get() 或 WritableUtils.clone(value, conf)。',
  },
);

export const contractRules: readonly Rule[] = [
  mapperInput,
  stepFormat,
  mapOutputType,
  combinerOutputType,
  shuffleInput,
  outputType,
  chainType,
  nullRecord,
  keyNotComparable,
  comparatorKey,
  illegalPartition,
  noOverride,
  lostSetting,
  missingPath,
  mixedApis,
  jobState,
  namedOutput,
  writableMismatch,
  writableNullField,
  valuesWalkedTwice,
  reusedObject,
];
