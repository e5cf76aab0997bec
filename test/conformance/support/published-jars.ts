import { resolveJar } from '../../../scripts/toolchain/maven.js';

export const APACHE_JARS = ['hadoop-mapreduce-examples', 'hadoop-distcp', 'hadoop-streaming', 'hadoop-gridmix'];
/** What those jars need beside `hadoop-client`. */
export const APACHE_LIBRARIES = ['org.hsqldb:hsqldb:2.0.0', 'org.apache.hadoop:hadoop-rumen:2.7.2'];
/** Built against Hadoop 1.2.1 and 3.3.6. */
export const JARS_FOR_OTHER_HADOOPS = ['org.apache.mahout:mahout-core:0.9', 'org.apache.hadoop:hadoop-distcp:3.3.6'];
export const EXAMPLES_PACKAGE = 'org.apache.hadoop.examples';

export const apacheJar = (artifact: string) => resolveJar(`org.apache.hadoop:${artifact}:2.7.2`);
export const examplesJar = () => apacheJar('hadoop-mapreduce-examples');
export const hiveJar = () => resolveJar('org.apache.hive:hive-exec:2.3.9');
export const mahoutJar = () => resolveJar('org.apache.mahout:mahout-mr:0.13.0');
