export const MAPPING_PROPERTY = 'ODPS_HADOOPMR_TABLE_RES_CONF';
export const PLUGIN_JAR = 'hadoop2openmr-1.0.jar';
/** The download is also named `openmr_hadoop2openmr-1.0.jar`. */
export const PLUGIN_NAME = /hadoop2openmr[\w.()-]*\.jar$/i;

export const TEXT_RESOLVER = 'com.aliyun.odps.mapred.hadoop2openmr.resolver.TextFileResolver';
export const BINARY_RESOLVER = 'com.aliyun.odps.mapred.hadoop2openmr.resolver.BinaryFileResolver';

export const COMBINE = 'text.resolver.columns.combine.enable';
/** The vendor spells it so. */
export const SEPARATOR = 'text.resolver.seperator';
export const KEY_CLASS = 'binary.resolver.input.key.class';
export const VALUE_CLASS = 'binary.resolver.input.value.class';
export const DEFAULT_LABEL = '__default__';

export type Direction = 'input' | 'output';

/** The plug-in's resolvers, each with the side that the vendor documents it for and the properties that it needs there. */
export const RESOLVERS: ReadonlyMap<string, { readonly side: Direction; readonly properties: readonly string[] }> =
  new Map([
    [TEXT_RESOLVER, { side: 'input', properties: [COMBINE, SEPARATOR] }],
    [BINARY_RESOLVER, { side: 'output', properties: [KEY_CLASS, VALUE_CLASS] }],
  ]);

export const TEXT = 'org.apache.hadoop.io.Text';
export const INT = 'org.apache.hadoop.io.IntWritable';
export const LONG = 'org.apache.hadoop.io.LongWritable';
export const NOTHING = 'org.apache.hadoop.io.NullWritable';

/** The column that each Writable goes to. The vendor's sample shows the first three, and its page names the other types. */
export const COLUMN_TYPES: ReadonlyMap<string, string> = new Map([
  [TEXT, 'STRING'],
  [LONG, 'BIGINT'],
  [INT, 'BIGINT'],
  ['org.apache.hadoop.io.DoubleWritable', 'DOUBLE'],
  ['org.apache.hadoop.io.FloatWritable', 'DOUBLE'],
  ['org.apache.hadoop.io.BooleanWritable', 'BOOLEAN'],
]);

/** A class without its package. */
export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
