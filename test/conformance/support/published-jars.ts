import { resolveJar } from '../../../scripts/toolchain/maven.js';

export const APACHE_JARS = ['hadoop-mapreduce-examples', 'hadoop-distcp', 'hadoop-streaming', 'hadoop-gridmix'];
export const EXAMPLES_PACKAGE = 'org.apache.hadoop.examples';

export const apacheJar = (artifact: string) => resolveJar(`org.apache.hadoop:${artifact}:2.7.2`);
export const examplesJar = () => apacheJar('hadoop-mapreduce-examples');
export const hiveJar = () => resolveJar('org.apache.hive:hive-exec:2.3.9');
