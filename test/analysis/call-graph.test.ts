import { expect, test } from 'vitest';
import { gatherFacts } from '../../src/analysis/facts.js';
import { linkProgram } from '../../src/analysis/program.js';
import { Access } from '../../src/classfile/access.js';
import { readClass } from '../../src/classfile/index.js';
import { load } from '../../src/pipeline/load.js';
import { entriesOf, fixtureFiles, fixturePath } from '../support/fixtures.js';
import { marksIn } from '../support/marked-lines.js';
import { reachableMethods } from '../support/reachable.js';

const JAR = 'call-graph/reach/reach.jar';
const SOURCES = 'call-graph/reach/src/reach';

// Most constructors and all bridges are the compiler's own, and have no line to carry a mark.
const isWritten = ({ name, access, code }) =>
  code && name !== '<init>' && (!(access & Access.SYNTHETIC) || name.startsWith('lambda$'));

const methods = Object.values(await entriesOf(JAR, /\.class$/))
  .flatMap((bytes) => readClass(bytes, 'library').methods)
  .filter(isWritten)
  .map(({ file, name, descriptor, code }) => ({
    key: `${file.name}.${name}${descriptor}`,
    sourceFile: file.sourceFile,
    line: code.lines()[0].line,
  }));

const jobFiles = fixtureFiles(SOURCES, /^(?!Jobs).*\.java$/);
const reachedBy = (file) => reachableMethods(fixturePath(JAR), `reach.${file.replace('.java', '')}`);

test.each(jobFiles)('the job in %s reaches all of its methods but the marked ones', async (file) => {
  const reached = await reachedBy(file);
  const ruledOut = methods.filter(({ key, sourceFile }) => sourceFile === file && !reached.has(key));
  expect([...new Set(ruledOut.map(({ line }) => `${line} ruled out`))].sort()).toEqual(marksIn(SOURCES, file));
});

// A computed name may be any class's, so that job is left out.
test.each(jobFiles.filter((file) => file !== 'Computed.java'))(
  "the job in %s reaches no other job's code",
  async (file) => {
    const reached = await reachedBy(file);
    const foreign = methods.filter(
      ({ key, sourceFile }) => reached.has(key) && ![file, 'Jobs.java'].includes(sourceFile),
    );
    // A stream of objects may hold any class that is serializable, as every enum is.
    const deserialized = ['reach/Virtual$Mode.values()[Lreach/Virtual$Mode;', 'reach/Virtual$Mode.<clinit>()V'];
    expect(foreign.map(({ key }) => key)).toEqual(file === 'JdkCallbacks.java' ? deserialized : []);
  },
);

test('Hadoop reaches a mapper through its constructor and its bridge method', async () => {
  const mapper = 'reach/HadoopCallbacks$Mapping.';
  const context = 'Lorg/apache/hadoop/mapreduce/Mapper$Context;';
  const reached = [...(await reachedBy('HadoopCallbacks.java'))].filter((key) => key.startsWith(mapper));
  expect(reached.map((key) => key.slice(mapper.length)).sort()).toEqual([
    '<clinit>()V',
    '<init>()V',
    `cleanup(${context})V`,
    `map(Ljava/lang/Object;Ljava/lang/Object;${context})V`,
    `map(Ljava/lang/Object;Lorg/apache/hadoop/io/Text;${context})V`,
    'prepare()V',
  ]);
});

test('a program that has been analysed for one job gives the same facts for all of them afterwards', async () => {
  const { artifact, classes } = await load(fixturePath('flow/flow.jar'), {});
  const reachedAfter = async (main) => {
    const program = await linkProgram({ artifact, classes, classpath: [], java: 8 });
    if (main) gatherFacts(program, { main: [main], reachable: false });
    const { jobs } = gatherFacts(program, { main: [], reachable: false });
    return jobs.map(({ main, reachableMethods }) => [main, reachableMethods]);
  };
  expect(await reachedAfter('flow.Opaque$Decodes')).toEqual(await reachedAfter(undefined));
});
