// What Hadoop 2.7.2's own mappers, reducers and partitioners cast their input to, and what they write.
import type { Facts } from '../../../analysis/facts.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';

/** Classes are those of `org.apache.hadoop.io`. `key` and `value` stand for what the task was given. */
type Row = readonly [takesKey: string | null, takesValue: string | null, ...writes: string[]];

const IDENTITY: Row = [null, null, 'key', 'value'];

const ROWS: Readonly<Record<string, Row>> = {
  'mapreduce/Mapper': IDENTITY,
  'mapreduce/Reducer': IDENTITY,
  'mapred/lib/IdentityMapper': IDENTITY,
  'mapred/lib/IdentityReducer': IDENTITY,
  'mapreduce/lib/map/InverseMapper': [null, null, 'value', 'key'],
  'mapred/lib/InverseMapper': [null, null, 'value', 'key'],
  'mapreduce/lib/map/TokenCounterMapper': [null, 'Text', 'Text', 'IntWritable'],
  'mapred/lib/TokenCountMapper': [null, 'Text', 'Text', 'LongWritable'],
  'mapreduce/lib/map/RegexMapper': [null, 'Text', 'Text', 'LongWritable'],
  'mapred/lib/RegexMapper': [null, 'Text', 'Text', 'LongWritable'],
  'mapreduce/lib/fieldsel/FieldSelectionMapper': [null, null, 'Text', 'Text'],
  'mapreduce/lib/fieldsel/FieldSelectionReducer': ['Text', 'Text', 'Text', 'Text'],
  'mapreduce/lib/reduce/IntSumReducer': [null, 'IntWritable', 'key', 'IntWritable'],
  'mapreduce/lib/reduce/LongSumReducer': [null, 'LongWritable', 'key', 'LongWritable'],
  'mapred/lib/LongSumReducer': [null, 'LongWritable', 'key', 'LongWritable'],
  'mapreduce/lib/partition/BinaryPartitioner': ['BinaryComparable', null],
  'mapred/lib/BinaryPartitioner': ['BinaryComparable', null],
};

export interface LibraryTask {
  readonly takes: { readonly key: JavaType | null; readonly value: JavaType | null };
  /** The key and the value. Null for a partitioner. */
  readonly writes: readonly (JavaType | 'key' | 'value')[] | null;
}

/** The nearest superclass that is not the jar's. */
export function platformBase(type: JavaType): JavaType {
  let base = type;
  while (base.loaded && base.superType) base = base.superType;
  return base;
}

/** What the class inherits from Hadoop. Null where that is not known. */
export function libraryTask(type: JavaType, { hierarchy }: Facts): LibraryTask | null {
  const { name, origin } = platformBase(type);
  const row = origin === 'hadoop' ? ROWS[name.slice(HADOOP_PREFIX.length)] : undefined;
  if (!row) return null;
  const io = (each: string): JavaType => hierarchy.type(`${HADOOP_PREFIX}io/${each}`);
  const [key, value, ...written] = row;
  const writes = written.map((each) => (each === 'key' || each === 'value' ? each : io(each)));
  return {
    takes: { key: key === null ? null : io(key), value: value === null ? null : io(value) },
    writes: writes.length > 0 ? writes : null,
  };
}
