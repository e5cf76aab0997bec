// The expected facts are those of Hadoop 2.7.2's javadoc and its list of deprecated properties, and of Java SE's javadoc.
import { describe, expect, test } from 'vitest';
import { Access } from '../../src/classfile/access.js';
import {
  hadoopLineage,
  hadoopTypeNames,
  isHadoopKey,
  isHadoopPackage,
  isHadoopType,
  keySpellings,
  memberKey,
  platformType,
} from '../../src/hadoop/index.js';

const H = 'org/apache/hadoop/';
const hadoop = (name) => platformType(H + name);
const lineage = (name) => hadoopLineage(H + name).map((type) => type.slice(H.length));

describe("Hadoop's types", () => {
  test.each([
    ['common', 'conf/Configuration'],
    ['hdfs', 'hdfs/DistributedFileSystem'],
    ['mapreduce-client-core', 'mapreduce/lib/db/DBInputFormat'],
    ['mapreduce-client-common', 'mapred/LocalJobRunner'],
    ['mapreduce-client-jobclient', 'mapred/YARNRunner'],
    ['yarn-api', 'yarn/api/records/ReservationId'],
    ['annotations', 'classification/InterfaceAudience'],
  ])('include hadoop-%s', (_, name) => {
    expect([isHadoopType(H + name), hadoop(name).origin]).toEqual([true, 'hadoop']);
  });

  test('leave out what only shares the prefix, and what other versions have', () => {
    const strangers = ['hbase/TableName', 'hive/conf/HiveConf', 'examples/WordCount'];
    const otherVersions = ['mapred/IsolationRunner', 'mapred/TaskTracker', 'fs/StreamCapabilities'];
    expect([...strangers, ...otherVersions].filter((name) => isHadoopType(H + name) || hadoop(name))).toEqual([]);
    expect(['io', 'hbase', 'examples'].map((name) => isHadoopPackage(H + name))).toEqual([true, false, false]);
  });

  test('Counter and the contexts, classes in Hadoop 1, are interfaces', () => {
    const names = ['Counter', 'JobContext', 'TaskAttemptContext', 'Job', 'Mapper$Context'];
    const interfaces = names.filter((name) => hadoop(`mapreduce/${name}`).access & Access.INTERFACE);
    expect(interfaces).toEqual(['Counter', 'JobContext', 'TaskAttemptContext']);
  });

  test('a lineage lists superclasses, then interfaces, nearest first', () => {
    expect(lineage('mapreduce/lib/input/TextInputFormat')).toEqual([
      'mapreduce/lib/input/TextInputFormat',
      'mapreduce/lib/input/FileInputFormat',
      'mapreduce/InputFormat',
    ]);
    expect(lineage('mapred/JobConf')).toEqual(['mapred/JobConf', 'conf/Configuration', 'io/Writable']);
    expect(lineage('mapreduce/Mapper$Context')).toEqual([
      ...['Mapper$Context', 'MapContext', 'TaskInputOutputContext', 'TaskAttemptContext', 'JobContext'].map(
        (name) => `mapreduce/${name}`,
      ),
      'util/Progressable',
      'mapreduce/MRJobConfig',
    ]);
    expect(lineage('hbase/TableName')).toEqual([]);
  });

  test('the list holds each type once, and no Hadoop supertype is missing from it', () => {
    const names = hadoopTypeNames();
    const known = new Set(names);
    const supertypes = names.map(platformType).flatMap(({ superName, interfaces }) => [superName, ...interfaces]);
    expect(names).toContain(`${H}mapreduce/Job`);
    expect(known.size).toBe(names.length);
    expect(supertypes.filter((name) => name.startsWith(H) && !known.has(name))).toEqual([]);
  });
});

describe("Hadoop's members", () => {
  test('each overload is there with its whole descriptor', () => {
    const [conf, cluster, status] = ['conf/Configuration', 'mapreduce/Cluster', 'mapreduce/JobStatus'].map(
      (name) => `L${H}${name};`,
    );
    const parameters = ['', conf, `${conf}Ljava/lang/String;`, status + conf, cluster, cluster + conf];
    const expected = [...parameters, cluster + status + conf].map((list) => `getInstance(${list})L${H}mapreduce/Job;`);
    const found = [...hadoop('mapreduce/Job').members.keys()].filter((key) => key.startsWith('getInstance('));
    expect(found.sort()).toEqual(expected.sort());
  });

  test('fields and methods keep their access flags', () => {
    const field = memberKey('CACHE_FILES', 'Ljava/lang/String;');
    const setup = memberKey('setup', `(L${H}mapreduce/Mapper$Context;)V`);
    expect(hadoop('filecache/DistributedCache').members.get(field)).toBe(Access.PUBLIC | Access.STATIC | Access.FINAL);
    expect(hadoop('mapreduce/Mapper').members.get(setup)).toBe(Access.PROTECTED);
  });

  test('a type holds only what it declares in 2.7.2', () => {
    const run = memberKey('run', '([Ljava/lang/String;)I');
    expect(['mapred/JobClient', 'mapreduce/tools/CLI'].map((name) => hadoop(name).members.has(run))).toEqual([
      false,
      true,
    ]);
    expect(hadoop('mapreduce/Job').members.has('setPriorityAsInteger(I)V')).toBe(false);
  });
});

describe('the rest of the platform', () => {
  test("holds Hadoop's dependencies at Hadoop's versions", () => {
    const brought = ['com/google/common/base/Joiner', 'org/apache/commons/logging/Log', 'org/slf4j/Logger'];
    const notBrought = ['com/google/common/base/MoreObjects', 'org/apache/commons/lang3/StringUtils'];
    expect(brought.map((name) => platformType(name).origin)).toEqual(['dependency', 'dependency', 'dependency']);
    expect(notBrought.map(platformType)).toEqual([undefined, undefined]);
  });

  test.each([
    ['java/util/stream/Stream', 8, null],
    ['java/lang/StackWalker', 9, null],
    ['java/net/http/HttpClient', 11, null],
    ['java/util/SequencedMap', 21, null],
    ['org/omg/CORBA/ORB', 8, 10],
    ['java/util/jar/Pack200', 8, 13],
  ])('knows that %s lasts from Java %i to %s', (name, first, last) => {
    expect(platformType(name)).toMatchObject({ origin: 'jdk', releases: { first, last } });
  });

  test.each([
    ['java/lang/String', 'isBlank()Z', { first: 11, last: null }],
    ['java/lang/Thread', 'destroy()V', { first: 8, last: 10 }],
    ['java/lang/String', '<init>([B)V', undefined],
  ])('knows the releases of %s.%s', (name, key, releases) => {
    const { members, memberReleases } = platformType(name);
    expect([members.has(key), memberReleases.get(key)]).toEqual([true, releases]);
  });

  test("has the members of Hadoop's Guava, and not those of a later one", () => {
    const { members } = platformType('com/google/common/base/Splitter');
    const keys = [
      'split(Ljava/lang/CharSequence;)Ljava/lang/Iterable;',
      'splitToList(Ljava/lang/CharSequence;)Ljava/util/List;',
    ];
    expect(keys.map((key) => members.has(key))).toEqual([true, false]);
  });

  test('knows what a job can override in the JDK', () => {
    expect([...platformType('java/lang/Runnable').members.keys()]).toEqual(['run()V']);
    expect(platformType('java/lang/Thread').interfaces).toEqual(['java/lang/Runnable']);
  });

  test("does not mistake a name from a jar for a part of the index's own layout", () => {
    const names = ['', '/', '__proto__/A', 'constructor/A', '#keys/io.sort.mb', 'toString'];
    expect(names.filter((name) => platformType(name) || isHadoopKey(name))).toEqual([]);
  });
});

describe('configuration keys', () => {
  test.each([
    ['io.sort.mb', 'mapreduce.task.io.sort.mb'],
    ['mapred.reduce.tasks', 'mapreduce.job.reduces'],
    ['mapred.cache.files', 'mapreduce.job.cache.files'],
    ['fs.default.name', 'fs.defaultFS'],
    ['dfs.block.size', 'dfs.blocksize'],
  ])('%s is %s', (...spellings) => {
    for (const key of spellings) expect([...keySpellings(key)].sort()).toEqual([...spellings].sort());
  });

  test("a key that is not Hadoop's is its own only spelling", () => {
    expect(['io.file.buffer.size', 'acme.batch.size', 'mapreduce.'].map(isHadoopKey)).toEqual([true, false, false]);
    expect(keySpellings('acme.batch.size')).toEqual(['acme.batch.size']);
  });
});
