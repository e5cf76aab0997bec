import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import type { JavaMember, JavaType } from './java-type.js';

const hadoop = (...names: string[]): ReadonlySet<string> => new Set(names.map((name) => HADOOP_PREFIX + name));
const inBothApis = (...names: string[]): string[] => names.flatMap((name) => [`mapreduce/${name}`, `mapred/${name}`]);

const TASK_TYPES = hadoop(...inBothApis('Mapper', 'Reducer', 'Partitioner'), 'mapred/MapRunnable');
const TASK_HELPER_TYPES = hadoop(...inBothApis('RecordReader', 'RecordWriter'), 'io/Writable', 'io/RawComparator');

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
  return declarer?.loaded ? (declarer.members[declarer.loaded.file.mainPosition] as JavaMember) : null;
}

export function declaresMain({ loaded }: JavaType): boolean {
  return loaded !== null && loaded.file.mainPosition >= 0;
}

const namesAny = ({ loaded }: JavaType, ...names: string[]): boolean =>
  names.some((name) => loaded?.file.bytes.includes(HADOOP_PREFIX + name));

export const namesJobs = memoised((type: JavaType): boolean => namesAny(type, 'mapreduce/Job', 'mapred/JobConf'));

/** A helper may have a `main` to try it by, so a `main` makes a driver only in a class that deals with jobs. */
export function isDriverClass(type: JavaType): boolean {
  const startsJobs = declaresMain(type) && (namesJobs(type) || namesAny(type, 'util/ToolRunner', 'util/ProgramDriver'));
  return (startsJobs || type.inherits(`${HADOOP_PREFIX}util/Tool`)) && !isTaskClass(type) && !isTaskHelper(type);
}

/** `main` or `Tool.run`, which start a job even in a class that is also its mapper. */
export function isDriverMethod({ owner, position, signature }: JavaMember): boolean {
  if (owner.loaded?.file.mainPosition === position) return true;
  return signature.name === 'run' && signature.descriptor === '([Ljava/lang/String;)I';
}
