export const HADOOP_PACKAGE = 'org.apache.hadoop.';

/** `mapred.JobConf` gives `org/apache/hadoop/mapred/JobConf`. */
export function internalName(listed: string): string {
  return (HADOOP_PACKAGE + listed).replaceAll('.', '/');
}

/** `org/apache/hadoop/mapreduce/Mapper$Context` gives `Mapper.Context`. */
export function simpleName(internal: string): string {
  return internal.slice(internal.lastIndexOf('/') + 1).replaceAll('$', '.');
}

const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  Z: 'boolean',
};

/** The parameter types of a method descriptor, with each class named by `nameOf`. */
export function parameterNames(descriptor: string, nameOf: (internal: string) => string): string[] {
  const parameters = descriptor.slice(1, descriptor.indexOf(')')).matchAll(/(\[*)(?:L([^;]*);|(.))/g);
  return Array.from(
    parameters,
    ([, dimensions = '', type, code = '']) =>
      (type === undefined ? (PRIMITIVES[code] ?? code) : nameOf(type)) + '[]'.repeat(dimensions.length),
  );
}

/**
 * A member as the rules write it: `setJar(String)`, or a field's bare name. Simple names tell Hadoop's overloads apart,
 * and let one row cover both API generations and covariant return types.
 */
export function signature(name: string, descriptor: string): string {
  return descriptor.startsWith('(') ? `${name}(${parameterNames(descriptor, simpleName).join(', ')})` : name;
}
