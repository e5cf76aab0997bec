import { javaType, parameterTypes, simpleName } from '../classfile/descriptor.js';

export const HADOOP_PACKAGE = 'org.apache.hadoop.';

/** `mapred.JobConf` gives `org/apache/hadoop/mapred/JobConf`. */
export function internalName(listed: string): string {
  return (HADOOP_PACKAGE + listed).replaceAll('.', '/');
}

/**
 * A member as the rules write it: `setJar(String)`, or a field's bare name. Simple names tell Hadoop's overloads apart,
 * and let one row cover both API generations and covariant return types.
 */
export function signature(name: string, descriptor: string): string {
  if (!descriptor.startsWith('(')) return name;
  const parameters = parameterTypes(descriptor).map((type) => javaType(type, simpleName));
  return `${name}(${parameters.join(', ')})`;
}
