import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { resolveJar } from '../../scripts/toolchain/maven.js';
import { mustRun, run } from '../../scripts/toolchain/run.js';
import { bytesOf, CASES, JARS, SOUND } from '../checks/loading-cases.js';
import { checkJar } from './support/command.js';
import { runLocally } from './support/local-runner.js';
import { INPUT_FILES, RUNNABLE_JOBS } from './support/runnable-jobs.js';
import { workspace } from './support/workspace.js';

const RUN_MAINS = fileURLToPath(new URL('support/RunMains.java', import.meta.url));
const JOB = 'load.Needs$Nothing';
/** These only carry another exception. */
const WRAPPERS = ['Exception', 'RuntimeException'];

/** For each job, the first exception of `java.lang` that the JVM threw, or null if the job succeeded. */
function runAll(folder, jobs) {
  const lines = jobs.map(({ jar, main }, index) => `${jar} ${main} words out${index}`);
  writeFileSync(join(folder, 'jobs'), lines.join('\n'));
  const { status, stderr } = runLocally(folder, { jar: 'none.jar', main: RUN_MAINS, args: ['jobs'] });
  expect(status, stderr).toBe(0);
  return stderr
    .split(/^=== /m)
    .slice(1)
    .map((log) => {
      if (/^=> ran$/m.test(log)) return null;
      const thrown = [...log.matchAll(/\bjava\.lang\.(\w*(?:Error|Exception))\b(?!\.)/g)].map(([, name]) => name);
      return thrown.find((name) => !WRAPPERS.includes(name)) ?? log;
    });
}

const concernsOf = (jar, ...flags) =>
  checkJar(jar, ...flags)
    .findings.filter(({ inScope, severity }) => inScope && (severity === 'error' || severity === 'warning'))
    .map(({ severity, rule }) => `${severity} ${rule}`);

it('each job of the unit tests throws what its case says, and its twin runs', async ({ annotate }) => {
  const names = Object.keys(JARS);
  const jars = await Promise.all(names.map(async (name, index) => [`${index}.jar`, await bytesOf(JARS[name])]));
  const folder = workspace({ ...INPUT_FILES, ...Object.fromEntries(jars) });
  const thrown = runAll(
    folder,
    CASES.map(({ jar, main }) => ({ jar: `${names.indexOf(jar)}.jar`, main })),
  );
  await annotate(`${CASES.length} jobs, of which ${thrown.filter(Boolean).length} threw`);
  expect(CASES.map(({ jar, main }, index) => `${jar} ${main} ${thrown[index]}`)).toEqual(
    CASES.map((each) => `${each.jar} ${each.main} ${each.thrown}`),
  );
  // An error is raised only for a job that does throw.
  const falseErrors = CASES.filter(({ findings }, index) => !thrown[index] && findings.some((it) => /^error/.test(it)));
  expect(falseErrors).toEqual([]);
});

it('a signed jar runs and passes, and fails once it is merged or a class is changed', async () => {
  const folder = workspace({ ...INPUT_FILES, 'signed.jar': await bytesOf(SOUND) });
  const store = ['-keystore', 'keys', '-storepass', 'changeit'];
  const key = ['-genkeypair', '-alias', 'acme', '-keyalg', 'RSA', '-dname', 'CN=Acme'];
  mustRun(jdkTool('keytool'), [...key, ...store], { cwd: folder });
  mustRun(jdkTool('jarsigner'), [...store, 'signed.jar', 'acme'], { cwd: folder });
  const replace = async (jar, entry, bytes) => {
    const zip = await JSZip.loadAsync(readFileSync(join(folder, 'signed.jar')));
    writeFileSync(join(folder, jar), await zip.file(entry, bytes).generateAsync({ type: 'nodebuffer' }));
  };
  await replace('merged.jar', 'META-INF/MANIFEST.MF', 'Manifest-Version: 1.0\r\nBuilt-By: shade\r\n\r\n');
  await replace('changed.jar', 'load/Jobs.class', JARS['JDK 17 and Guava 20']['load/Jobs.class']);

  const jars = ['signed.jar', 'merged.jar', 'changed.jar'];
  const jobs = jars.map((jar) => ({ jar, main: JOB }));
  expect(runAll(folder, jobs)).toEqual([null, 'SecurityException', 'SecurityException']);
  expect(jars.map((jar) => concernsOf(join(folder, jar), '--main', JOB))).toEqual([
    [],
    ['error jar.stale-signature'],
    ['error jar.stale-signature'],
  ]);
});

it.each(Object.keys(RUNNABLE_JOBS))('%s, which runs, gets no error of loading or linking', (name) => {
  const { jar, main, libraries = [] } = RUNNABLE_JOBS[name]();
  const classpath = libraries.flatMap((library) => ['--classpath', resolveJar(library)]);
  const { jobs, findings } = checkJar(jar, '--main', main, ...classpath);
  const errors = findings.filter(({ blocking, rule }) => blocking && /^(?:link|jar)\./.test(rule));
  expect(jobs.map((job) => job.main)).toEqual([main]);
  expect(errors.map(({ rule, label }) => `${rule} ${label}`)).toEqual([]);
});

describe('without Hadoop', () => {
  const SOURCES = {
    'Newer.java': `public class Newer {
      public static void main(String[] args) { new java.util.ArrayList<>(java.util.List.of(1)).getFirst(); }
    }`,
    'NotStatic.java': 'public class NotStatic { public void main(String[] args) {} }',
  };

  it('a newer JDK with -target links to a member that the older one lacks, and a Main-Class must start', async () => {
    const folder = workspace(SOURCES);
    mustRun(jdkTool('javac', 25), ['-source', '17', '-target', '17', ...Object.keys(SOURCES)], { cwd: folder });
    const classes = Object.fromEntries(
      ['Newer.class', 'NotStatic.class'].map((name) => [name, readFileSync(join(folder, name))]),
    );
    const outcomes = [];
    for (const main of ['Newer', 'NotStatic', 'Absent']) {
      const jar = join(folder, `${main}.jar`);
      writeFileSync(jar, await bytesOf(classes, { 'Main-Class': main }));
      for (const java of [17, 25]) {
        const { status } = run(jdkTool('java', java), ['-jar', jar]);
        outcomes.push([main, java, status, ...concernsOf(jar, '--java', `${java}`)]);
      }
    }
    expect(outcomes).toEqual([
      ['Newer', 17, 1, 'warning link.java-member'],
      ['Newer', 25, 0],
      ['NotStatic', 17, 1, 'warning jar.main-class'],
      ['NotStatic', 25, 0],
      ['Absent', 17, 1, 'error jar.main-class'],
      ['Absent', 25, 1, 'error jar.main-class'],
    ]);
  });
});
