// A plan as Java source.

const MADE = { NullWritable: 'NullWritable.get()', Integer: 'Integer.valueOf(1)' };
const made = (type) => MADE[type] ?? `new ${type}()`;

const writable = (name, fields, write, read) => `
  public class ${name} implements Writable {
    ${fields}
    public void write(DataOutput out) throws IOException { ${write} }
    public void readFields(DataInput in) throws IOException { ${read} }
  }`;

const HEAD = 'package made; import java.io.*; import java.util.*; import org.apache.hadoop.io.*;';
const TWO_NUMBERS = ['int units; long cents;', 'out.writeInt(units); out.writeLong(cents);'];

/** The values of the jobs' own, by file name. */
export const VALUE_SOURCES = Object.fromEntries(
  Object.entries({
    Label: 'public class Label extends Text {}',
    Sale: writable('Sale', ...TWO_NUMBERS, 'units = in.readInt(); cents = in.readLong();'),
    Swapped: writable('Swapped', ...TWO_NUMBERS, 'cents = in.readLong(); units = in.readInt();'),
    Overrun: writable('Overrun', ...TWO_NUMBERS, 'units = (int) in.readLong(); cents = in.readLong();'),
    Unmade: writable('Unmade', 'Text item;', 'Text.writeString(out, "");', 'item.readFields(in);'),
  }).map(([name, text]) => [`${name}.java`, HEAD + text]),
);

const APIS = {
  new: {
    imports: ['mapreduce', 'mapreduce.lib.input', 'mapreduce.lib.output', 'mapreduce.lib.map'],
    extending: (role) => `extends ${role}`,
    partitioner: 'extends Partitioner',
    parameters: () => 'Context out',
    sink: 'TaskInputOutputContext',
    write: 'write',
    values: 'Iterable',
    iterator: 'values.iterator()',
    create: 'Job job = Job.getInstance(conf);',
    format: 'FormatClass',
    submit: 'if (!job.waitForCompletion(false)) return 1;',
  },
  old: {
    imports: ['mapred', 'mapred.lib'],
    extending: (role) => `extends MapReduceBase implements ${role}`,
    partitioner: 'extends MapReduceBase implements Partitioner',
    parameters: (types) => `OutputCollector${types && `<${types}>`} out, Reporter reporter`,
    sink: 'OutputCollector',
    write: 'collect',
    values: 'Iterator',
    iterator: 'values',
    create: 'JobConf job = new JobConf(conf);',
    format: 'Format',
    submit: 'JobClient.runJob(job);',
  },
};

function mapperSource(name, { style, takes, writes, writesNull, name: method }, api) {
  const [key, value] = [made(writes.key), writesNull ? 'null' : made(writes.value)];
  const types = `${writes.key}, ${writes.value}`;
  const { write, sink, thrown } = api;
  const map = (body, output = types) =>
    `public void ${method}(${takes.key} at, ${takes.value} line, ${api.parameters(output)}) ${thrown} {\n${body}\n}`;
  const mapper = (members, head = `class ${name}`, output = types) =>
    `public static ${head} ${api.extending('Mapper')}<${takes.key}, ${takes.value}, ${output}> {\n${members}\n}`;
  const direct = `out.${write}(${key}, ${value});`;
  const fields = (modifiers) =>
    mapper(
      `${modifiers} ${writes.key} key = ${key}; ${modifiers} ${writes.value} value = ${value}; ${map(`out.${write}(key, value);`)}`,
    );
  const sources = {
    direct: () => mapper(map(direct)),
    field: () => fields('private'),
    static: () => fields('private static final'),
    helper: () =>
      mapper(`${map(`emit(out, ${key}, ${value});`)}
        static void emit(${sink} to, Object key, Object value) ${thrown} { to.${write}(key, value); }`),
    base: () => `
      ${mapper(`abstract K key(); abstract V value(); ${map(`out.${write}(key(), value());`, 'K, V')}`, `abstract class ${name}Base<K, V>`, 'K, V')}
      public static class ${name} extends ${name}Base<${types}> {
        ${writes.key} key() { return ${key}; }
        ${writes.value} value() { return ${value}; }
      }`,
    raw: () => `public static class ${name} ${api.extending('Mapper')} {
      public void map(Object at, Object line, ${api.parameters('')}) ${thrown} {
        ${takes.value} taken = (${takes.value}) line;
        ${direct}
      }}`,
    end: () =>
      mapper(`${sink} out; ${map('this.out = out;')}
        public void ${write === 'write' ? 'cleanup(Context context)' : 'close()'} ${thrown} { if (out != null) ${direct} }`),
    collection: () =>
      mapper(
        map(`Map<${types}> all = new HashMap<>(); all.put(${key}, ${made(writes.value)});
          for (Map.Entry<${types}> each : all.entrySet()) out.${write}(each.getKey(), ${writesNull ? 'null' : 'each.getValue()'});`),
      ),
    holder: () =>
      mapper(`${map(`new Emitter(out).emit(${key}, ${value});`)}
        static class Emitter {
          final ${sink} to;
          Emitter(${sink} to) { this.to = to; }
          void emit(Object key, Object value) ${thrown} { to.${write}(key, value); }
        }`),
    closure: () =>
      mapper(
        map(
          `Optional.of(line).ifPresent(each -> { try { ${direct} } catch (Exception e) { throw new RuntimeException(e); } });`,
        ),
      ),
  };
  return sources[style]?.() ?? '';
}

function reducerSource(name, { takes, writes, name: method = 'reduce', walk, readsOn }, api) {
  const types = `${writes.key}, ${writes.value}`;
  const loop = `while (each.hasNext()) { ${takes.value} value = each.next(); }`;
  return `public static class ${name} ${api.extending('Reducer')}<${takes.key}, ${takes.value}, ${types}> {
    static void walk(Iterator<${takes.value}> each) { ${loop} }
    public void ${method}(${takes.key} key, ${api.values}<${takes.value}> values, ${api.parameters(types)}) ${api.thrown} {
      Iterator<${takes.value}> each = ${api.iterator};
      ${walk === 'helper' ? 'walk(each);' : loop}
      ${readsOn ? 'each.next();' : ''}
      out.${api.write}(${takes.key === writes.key ? 'key' : made(writes.key)}, ${made(writes.value)});
    }}`;
}

const partitionerSource = (name, { takes, result }, api) =>
  `public static class ${name} ${api.partitioner}<${takes.key}, ${takes.value}> {
    public int getPartition(${takes.key} key, ${takes.value} value, int count) { return ${result}; }}`;

function setUp(step, at, api) {
  const { mapper, mapOutput, output, combiner, partitioner, reducer } = step;
  const format = (side, isSequence) =>
    (isSequence || step.restatesFormats) &&
    `job.set${side}${api.format}(${isSequence ? 'SequenceFile' : 'Text'}${side}Format.class);`;
  const classes = (setter, types) =>
    types && `job.${setter}KeyClass(${types.key}.class);\njob.${setter}ValueClass(${types.value}.class);`;
  const lines = [
    api.create,
    mapper.style !== 'identity' &&
      `job.setMapperClass(${mapper.style === 'inverse' ? 'InverseMapper' : `Map${at}`}.class);`,
    combiner && `job.setCombinerClass(Combine${at}.class);`,
    partitioner && `job.setPartitionerClass(Partition${at}.class);`,
    reducer && `job.setReducerClass(Reduce${at}.class);`,
    step.reducers !== 1 && `job.setNumReduceTasks(${step.reducers});`,
    classes('setMapOutput', mapOutput),
    classes('setOutput', output),
    format('Input', step.readsSequence),
    format('Output', step.writesSequence),
    step.lacksPath !== 'input' &&
      `FileInputFormat.addInputPath(job, new Path(${at === 0 ? 'args[0]' : 'args[1] + "/0"'}));`,
    step.lacksPath !== 'output' && `FileOutputFormat.setOutputPath(job, new Path(args[1] + "/${at}"));`,
    step.lateCall === 'before' && 'job.getCounters();',
    api.submit,
    step.lateCall === 'after' && 'job.setNumReduceTasks(1);',
  ];
  return `{\n${lines.filter(Boolean).join('\n')}\n}`;
}

export function sourceOf({ name, api: apiName, driver, steps }) {
  const api = {
    ...APIS[apiName],
    thrown: apiName === 'new' ? 'throws IOException, InterruptedException' : 'throws IOException',
  };
  const tasks = steps.flatMap(({ mapper, combiner, partitioner, reducer }, at) => [
    mapperSource(`Map${at}`, mapper, api),
    combiner && reducerSource(`Combine${at}`, combiner, api),
    partitioner && partitionerSource(`Partition${at}`, partitioner, api),
    reducer && reducerSource(`Reduce${at}`, reducer, api),
  ]);
  const isTool = driver === 'tool';
  return `${HEAD}
    ${['conf', 'util', ...api.imports].map((each) => `import org.apache.hadoop.${each}.*;`).join(' ')}
    import org.apache.hadoop.fs.Path;
    public class ${name} ${isTool ? 'extends Configured implements Tool' : ''} {
      ${tasks.filter(Boolean).join('\n')}
      public int run(String[] args) throws Exception {
        Configuration conf = ${isTool ? 'getConf()' : 'new Configuration()'};
        ${steps.map((step, at) => setUp(step, at, api)).join('\n')}
        return 0;
      }
      public static void main(String[] args) throws Exception {
        ${isTool ? `ToolRunner.run(new ${name}(), args);` : `new ${name}().run(args);`}
      }
    }`;
}
