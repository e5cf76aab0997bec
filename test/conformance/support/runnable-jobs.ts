import { RUNTIMES } from '../../../scripts/toolchain/compilers.js';
import { fixturePath } from '../../support/fixtures.js';
import { CLEAN_EVENTS_JOB, eventsJar } from './events-project.js';
import type { LocalJob } from './local-runner.js';
import { apacheJar, EXAMPLES_PACKAGE, examplesJar, mahoutJar } from './published-jars.js';

/** 300 records as TeraSort wants them: a key of 10 bytes and a value of 90. */
const teraRecords = Array.from({ length: 300 }, (_, index) => `${(index * 7919) % 1000}`.padEnd(100, '.')).join('');

export const INPUT_FILES = {
  'words/a.txt': 'to be or not to be\nthat is the question\n',
  'pairs/a.txt': '2 9\n1 5\n2 3\n',
  'customers.csv': 'c1,Li Lei\nc2,Han Meimei\n',
  'orders.csv': 'o1,c1,250\no2,c2,100\no3,c1,50\nnot an order\n',
  'events/a.json': '{"tags": "red, green", "at": [1, 2.5, null, true]}\n{"tags": "red"}\nnot json\n',
  'ratings.csv': '1,10,5\n1,11,3\n2,10,4\n2,11,2\n2,12,1\n3,11,5\n3,12,4\n',
  'tera/a.bin': teraRecords,
};

const fixture =
  (jar: string, main: string, args = 'words out', ...libraries: string[]) =>
  (): LocalJob => ({ jar: fixturePath(jar), main: `com.acme.${main}`, args: args.split(' '), libraries });

const example =
  (main: string, args = 'words out') =>
  (): LocalJob => ({ jar: examplesJar(), main: `${EXAMPLES_PACKAGE}.${main}`, args: args.split(' ') });

/** Each reads `INPUT_FILES` and writes to `out`. They are functions, since some jars must first be fetched or built. */
export const RUNNABLE_JOBS: Record<string, () => LocalJob> = {
  'word count, old API': fixture('wordcount-old-api/wordcount-old-api.jar', 'wordcount.OldWordCount'),
  'orders: JoinDriver': fixture('orders/orders.jar', 'orders.JoinDriver', 'customers.csv orders.csv out'),
  'orders: CountDriver': fixture('orders/orders.jar', 'orders.CountDriver', 'orders.csv out'),
  'indirect calls, Java 8': fixture('indirect/indirect.jar', 'indirect.Indirect'),
  'indirect calls, Java 17': fixture('indirect/indirect-17.jar', 'indirect.Indirect'),
  'indirect calls, Kotlin': fixture('indirect/indirect-kotlin.jar', 'indirect.Indirect', 'words out', RUNTIMES.kotlin),
  'indirect calls, Scala': fixture('indirect/indirect-scala.jar', 'indirect.Indirect', 'words out', RUNTIMES.scala),
  'shaded JSON job': () => ({
    jar: eventsJar('shade-guava-relocated'),
    main: CLEAN_EVENTS_JOB,
    args: ['events', 'out'],
  }),
  'examples: WordCount': example('WordCount'),
  'examples: Grep': example('Grep', 'words out t[a-z]+'),
  'examples: SecondarySort': example('SecondarySort', 'pairs out'),
  'examples: MultiFileWordCount': example('MultiFileWordCount'),
  'examples: TeraSort': example('terasort.TeraSort', '-D mapreduce.job.reduces=2 tera out'),
  'examples: ExampleDriver': example('ExampleDriver', 'teragen 100 out'),
  'hadoop-streaming': () => ({
    jar: apacheJar('hadoop-streaming'),
    main: 'org.apache.hadoop.streaming.HadoopStreaming',
    args: '-input words -output out -mapper cat -reducer cat'.split(' '),
  }),
  // A chain of jobs that pass class names to each other through the configuration.
  'mahout-mr: ItemSimilarityJob': () => ({
    jar: mahoutJar(),
    main: 'org.apache.mahout.cf.taste.hadoop.similarity.item.ItemSimilarityJob',
    args: '--input ratings.csv --output out --similarityClassname SIMILARITY_COSINE'.split(' '),
    libraries: [
      'org.apache.mahout:mahout-math:0.13.0',
      'org.apache.mahout:mahout-hdfs:0.13.0',
      'org.apache.mahout.commons:commons-cli:2.0-mahout',
      'org.apache.lucene:lucene-core:5.5.2',
      'it.unimi.dsi:fastutil:8.5.15',
    ],
  }),
};
