import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { JavaMember, JavaType } from './java-type.js';

const hadoop = (...names: string[]): ReadonlySet<string> => new Set(names.map((name) => HADOOP_PREFIX + name));

const TASK_TYPES = hadoop(
  'mapreduce/Mapper',
  'mapreduce/Reducer',
  'mapreduce/Partitioner',
  'mapred/Mapper',
  'mapred/Reducer',
  'mapred/Partitioner',
  'mapred/MapRunnable',
);

const TASK_HELPER_TYPES = hadoop(
  'io/Writable',
  'io/RawComparator',
  'mapreduce/RecordReader',
  'mapreduce/RecordWriter',
  'mapred/RecordReader',
  'mapred/RecordWriter',
);

function inheritsAny(type: JavaType, names: ReadonlySet<string>): boolean {
  return type.hadoopParents.length > 0 && type.outsideAncestors.some(({ name }) => names.has(name));
}

/** A mapper, reducer, combiner or partitioner. */
export function isTaskClass(type: JavaType): boolean {
  return inheritsAny(type, TASK_TYPES);
}

/** A class that Hadoop may call from within a task: a key, value, comparator, reader or writer. */
export function isTaskHelper(type: JavaType): boolean {
  return inheritsAny(type, TASK_HELPER_TYPES);
}

/** The `main` that `hadoop jar` would call on the class, inherited or not. */
export function mainOf(type: JavaType): JavaMember | null {
  let declarer: JavaType | null = type;
  while (declarer?.loaded && !declaresMain(declarer)) declarer = declarer.superType;
  return declarer?.members.find(isMain) ?? null;
}

export function declaresMain({ loaded }: JavaType): boolean {
  return loaded !== null && loaded.file.mainPosition >= 0;
}

function isMain({ owner, position }: JavaMember): boolean {
  return owner.loaded?.file.mainPosition === position;
}

export function isDriverClass(type: JavaType): boolean {
  return (
    (type.inherits(`${HADOOP_PREFIX}util/Tool`) || declaresMain(type)) && !isTaskClass(type) && !isTaskHelper(type)
  );
}

/** `main` or `Tool.run`, which start a job even in a class that is also its mapper. */
export function isDriverMethod(method: JavaMember): boolean {
  return isMain(method) || (method.name === 'run' && method.descriptor === '([Ljava/lang/String;)I');
}
