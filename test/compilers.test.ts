import { describe, expect, it } from 'vitest';
import { check } from '../src/index.js';
import { fixturePath } from './support/fixtures.js';
import { markedLines } from './support/marked-lines.js';

const NEWEST_JAVA = 25;
const MARK = 'expect: ';
/** The supported uses that the sources mark too: an override with a bridge, a `super` call and a plain call. */
const MARKED_SUPPORTED = ['map', 'cleanup', 'write'];

const AUDITS = [
  ['javac --release 8', 'java/java.jar', '.java'],
  ['javac --release 11', 'java/java-11.jar', '.java'],
  ['javac --release 17', 'java/java-17.jar', '.java'],
  ['javac --release 25', 'java/java-25.jar', '.java'],
  ['javac, with records and sealed types', 'records/records.jar', '.java'],
  ['ecj for Java 8', 'java/java-ecj.jar', '.java'],
  ['ecj for Java 17', 'java/java-ecj-17.jar', '.java'],
  ['ecj for Java 1.4, with jsr and ret', 'java-1.4/java-1.4.jar', '.java'],
  ['Scala 2.12', 'scala/scala-2.12.jar', '.scala'],
  ['Scala 2.13', 'scala/scala.jar', '.scala'],
  ['Scala 3', 'scala/scala-3.jar', '.scala'],
  ['Kotlin', 'kotlin/kotlin.jar', '.kt'],
  ['Kotlin, with lambdas as classes', 'kotlin/kotlin-lambda-classes.jar', '.kt'],
];

const COPIES = [
  ['javac --release 8', 'copies/copies.jar', '.java'],
  ['javac --release 17', 'copies/copies-17.jar', '.java'],
  ['javac --release 25', 'copies/copies-25.jar', '.java'],
  ['ecj', 'copies/copies-ecj.jar', '.java'],
  ['Scala', 'copies/copies-scala.jar', '.scala'],
  ['Kotlin', 'copies/copies-kotlin.jar', '.kt'],
];

/** The `// expect:` comments in the sources beside a jar, as `Audit.java:17 no-op setStatus`. */
function marks(jar, extension) {
  return markedLines(`compilers/${jar.split('/')[0]}/src`)
    .filter(({ file, mark }) => file.endsWith(extension) && mark.startsWith(MARK))
    .flatMap(({ file, line, mark }) =>
      mark
        .slice(MARK.length)
        .split(', ')
        .map((each) => `${file}:${line} ${each}`),
    )
    .sort();
}

async function checked(jar, options = {}) {
  return (await check(fixturePath(`compilers/${jar}`), { java: NEWEST_JAVA, ...options })).artifacts[0];
}

/** A member's name, a constructor's class, or a key. */
const nameOf = ({ api }) => /(\w+)#<init>/.exec(api)?.[1] ?? /#(\w+)/.exec(api)?.[1] ?? api;
const verdictOf = (finding) => `${finding.status} ${nameOf(finding)}`;
const placed = (finding) => `${finding.location.sourceFile}:${finding.location.line} ${verdictOf(finding)}`;

/** The fixtures leave out their language's runtime, which is rightly reported as missing. */
const isMissingRuntime = ({ status, api }) => status === 'risk' && /^(scala|kotlin)\b/.test(api);

function marked({ findings }) {
  return findings
    .filter((finding) => !isMissingRuntime(finding) && finding.status !== 'unlisted')
    .filter((finding) => finding.status !== 'supported' || MARKED_SUPPORTED.includes(nameOf(finding)));
}

describe.each(AUDITS)('one job, from %s', (_compiler, jar, extension) => {
  it('has each use at the line where it was written', async () => {
    expect(
      marked(await checked(jar))
        .map(placed)
        .sort(),
    ).toEqual(marks(jar, extension));
  });

  it('has no use twice', async () => {
    const uses = (await checked(jar)).findings.map((finding) => `${placed(finding)} ${finding.kind} ${finding.api}`);
    expect(uses).toEqual([...new Set(uses)]);
  });

  it('gets the verdicts that it gets from javac, all in its one job', async () => {
    const verdicts = (artifact) => marked(artifact).map(({ rule, severity, jobs }) => `${rule} ${severity} ${jobs}`);
    const artifact = await checked(jar);
    expect(artifact.jobs).toMatchObject([{ main: 'com.acme.audit.Audit', verdict: 'fail' }]);
    expect(verdicts(artifact).sort()).toEqual(verdicts(await checked('java/java.jar')).sort());
  });
});

describe('code that a compiler copies or moves', () => {
  it.each(COPIES)('is reported once, under the method that holds it in the source: %s', async (_, jar, extension) => {
    const found = marked(await checked(jar)).map((finding) => `${placed(finding)} in ${finding.location.method}`);
    expect(found.sort()).toEqual(marks(jar, extension));
  });
});

describe('a jar with no debug information', () => {
  it('gives the same uses by class and method, with no file or line', async () => {
    const [bare, full] = [await checked('java/java-no-debug.jar'), await checked('java/java.jar')];
    const uses = (artifact) =>
      new Set(marked(artifact).map(({ location, rule }) => `${location.class}#${location.method} ${rule}`));
    expect(uses(bare)).toEqual(uses(full));
    expect(bare.findings.filter(({ location }) => location.line !== null || location.sourceFile !== null)).toEqual([]);
  });
});

describe('Chinese names', () => {
  it('are exact, outside the Basic Multilingual Plane too', async () => {
    const artifact = await checked('chinese/chinese.jar', { main: ['订单.审计作业'] });
    expect(artifact.problems).toEqual([]);
    expect(marked(artifact).map(placed)).toEqual(marks('chinese/chinese.jar', '.java'));
    expect(marked(artifact)).toMatchObject([
      {
        jobs: ['订单.审计作业'],
        location: { entry: '订单/审计作业$𠮷映射器.class', class: '订单.审计作业$𠮷映射器', method: '读取来源' },
      },
    ]);
  });
});

describe('a language that calls by name', () => {
  const warnings = ({ findings, problems }) =>
    [...findings, ...problems].filter(({ rule, code }) => (rule ?? code) === 'code.dynamic-language');

  it.each(['groovy/groovy.jar', 'clojure/clojure.jar'])(
    'gets one warning that its calls are unseen: %s',
    async (jar) => {
      expect(warnings(await checked(jar))).toMatchObject([{ severity: 'warning' }]);
      expect((await checked(jar, { failOn: 'warning' })).verdict).toBe('fail');
    },
  );

  it.each(['java/java.jar', 'scala/scala.jar', 'kotlin/kotlin.jar'])('is not seen in %s', async (jar) => {
    expect(warnings(await checked(jar))).toEqual([]);
  });
});
