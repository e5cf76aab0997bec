import { expect, test } from 'vitest';
import { ACONST_NULL, ClassWriter, classEntries, PUBLIC_STATIC } from '../support/class-writer.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const JAR = 'checks/library/library.jar';
const JOB = 'org/apache/hadoop/mapreduce/Job';

const own = await entriesOf(JAR, /^com\//);
const parser = await entriesOf(JAR, /^org\//);
const pom = (group, artifact) => ({
  [`META-INF/maven/${group}/${artifact}/pom.properties`]: `groupId=${group}\nartifactId=${artifact}\nversion=1.0`,
});
const ownPom = pom('com.acme', 'clicks');
const parserPom = pom('org.example', 'parser');
const nested = async (entries) => ({ 'lib/parser-1.0.jar': (await jarOf(entries)).bytes });

test.each([
  ['shaded', 'org.example:parser:1.0', { ...parser, ...parserPom }],
  ['shaded without its coordinates', 'org.example', parser],
  ['in lib/', 'org.example:parser:1.0', await nested({ ...parser, ...parserPom })],
  ['in lib/ without its coordinates', 'parser-1.0.jar', await nested(parser)],
])('a library %s is named %s, and only what it always does is sure', async (_, name, entries) => {
  const inspection = await inspectJar(await jarOf({ ...own, ...ownPom, ...entries }));
  const concerns = inspection.concerns.filter(({ rule }) => rule !== 'link.nested-class');
  for (const file of ['Lookup.java', 'Parser.java']) {
    expect(asMarks(concerns, file)).toEqual(marksIn('checks/library/src', file));
  }
  expect(concerns.map(({ library }) => library)).toEqual([null, name, name, name]);
});

const MAJOR = own['com/acme/clicks/Clicks.class'].readUInt16BE(6);
const callsJob = (writer) => writer.invokeStatic('com/acme/clicks/Clicks', 'main', '([Ljava/lang/String;)V');

test.each([
  ['shares its domain', 'com/util', {}, null],
  ['uses its classes', 'cn/util', { code: (writer) => [ACONST_NULL, ...callsJob(writer)] }, null],
  ['has another domain', 'cn/util', {}, 'cn.util'],
  ['is compiled for another Java', 'com/util', { major: MAJOR - 1 }, 'com.util'],
  ['has a Maven module', 'com/util', { entries: pom('com.util', 'tools') }, 'com.util:tools:1.0'],
  ['has very many classes', 'com/util', { others: 100 }, 'com.util'],
])("beside a job, a package that %s (%s) is told from the job's own", async (_, packageName, shape, name) => {
  const { major = MAJOR, code = () => [], entries = {}, others = 0 } = shape;
  const probe = new ClassWriter(`${packageName}/Probe`, { major });
  const getJob = probe.invokeStatic(JOB, 'getInstance', `()L${JOB};`);
  probe.method(PUBLIC_STATIC, 'probe', '()V', [
    ...code(probe),
    ...getJob,
    ...probe.invokeVirtual(JOB, 'createSymlink'),
  ]);
  const rest = Array.from({ length: others }, (_, at) => new ClassWriter(`${packageName}/Other${at}`, { major }));
  const { concerns } = await inspectJar(
    await jarOf({ ...classEntries([probe, ...rest]), ...own, ...ownPom, ...entries }),
  );
  expect(concerns.filter(({ location }) => location.method === 'probe').map(({ library }) => library)).toEqual([name]);
});

// The packages are those of the published jars.
test.each([
  ['org/apache/avro/file', 'org.apache.avro:avro:1.0'],
  ['org/apache/avro/mapred', 'org.apache.avro:avro-mapred:1.0'],
  ['org/apache/avro/mapreduce', 'org.apache.avro:avro-mapred:1.0'],
  ['org/apache/avro/ipc', 'org.apache.avro:avro-ipc:1.0'],
])("among one group's shaded modules, a class of %s is named %s", async (packageName, name) => {
  const probe = new ClassWriter(`${packageName}/Probe`);
  const getJob = probe.invokeStatic(JOB, 'getInstance', `()L${JOB};`);
  probe.method(PUBLIC_STATIC, 'probe', '()V', [...getJob, ...probe.invokeVirtual(JOB, 'createSymlink')]);
  const poms = ['avro', 'avro-mapred', 'avro-ipc'].map((artifact) => pom('org.apache.avro', artifact));
  const { concerns } = await inspectJar(await jarOf(Object.assign(classEntries([probe]), own, ownPom, ...poms)));
  const inProbe = concerns.filter(({ location }) => location.method === 'probe');
  expect(inProbe.map(({ library }) => library)).toEqual([name]);
});
