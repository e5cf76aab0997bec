// Holds the archive reader to Java's own JarFile: the same classes, under the same names, with the same bytes.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { RUNTIMES } from '../../scripts/toolchain/compilers.js';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath, resolveJar } from '../../scripts/toolchain/maven.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { readClass } from '../../src/classfile/index.js';
import { ORDERS } from '../archive/support/job.js';
import { MANIFESTS } from '../archive/support/manifests.js';
import { FORMS } from '../archive/support/packings.js';
import { readOnce } from '../archive/support/read.js';
import { manifest, zip } from '../archive/support/zip.js';
import { projectPath, useScratchFolder, write } from '../gate/scratch.js';
import { mrcompat } from './support/command.js';
import { APACHE_JARS, apacheJar, hiveJar } from './support/published-jars.js';

const MULTI_RELEASE = 'com.fasterxml.jackson.core:jackson-core:2.23.0';
/** Listed by JarFile, but never asked for by a class loader. */
const NEVER_LOADED = /^META-INF\/versions\/|^__MACOSX\/|(?:^|\/)module-info\.class$/;

const publishedJars = () => [
  ...resolveClasspath([HADOOP_CLIENT]),
  ...[...Object.values(RUNTIMES), MULTI_RELEASE].map(resolveJar),
  ...APACHE_JARS.map(apacheJar),
];

useScratchFolder();

function listWithJava(jars: string[], java: number) {
  const output = mustRun(jdkTool('java'), [projectPath('test/archive/support/ListJars.java'), `${java}`, ...jars]);
  const listings = [];
  for (const [kind, name, hash] of output.split(/\r?\n/).map((line) => line.split('\t'))) {
    if (kind === 'jar') listings.push({ mainClasses: [], classes: [], refused: false });
    if (kind === 'main') listings.at(-1).mainClasses.push(name.trim());
    if (kind === 'class' && !NEVER_LOADED.test(name)) listings.at(-1).classes.push(`${name} ${hash}`);
    if (kind === 'refused') listings.at(-1).refused = true;
  }
  return listings;
}

/** Gives the number of classes. */
async function expectSameAsJava(jars: string[], java = 8) {
  const listings = listWithJava(jars, java);
  for (const [index, jar] of jars.entries()) {
    const { mainClasses, classes, refused } = listings[index];
    const expected = { refused, mainClasses, classes: classes.sort(), errors: classes.length ? [] : ['no-classes'] };
    for (const shortcuts of ['off', 'auto', 'on'] as const) {
      const ours = await readOnce(jar, { java, shortcuts });
      const hashed = ours.classes.map(
        ({ path, bytes }) => `${path} ${createHash('sha256').update(bytes).digest('hex')}`,
      );
      const errors = ours.problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
      const found = { refused: false, mainClasses: ours.mainClasses, classes: hashed.sort(), errors };
      expect(found, `${basename(jar)}, shortcuts ${shortcuts}`).toEqual(expected);
    }
  }
  return listings.reduce((sum, { classes }) => sum + classes.length, 0);
}

test('published jars hold the classes that Java finds', async () => {
  const jars = [...publishedJars(), hiveJar()];
  const classes = await expectSameAsJava(jars);
  console.info(`${classes} classes in ${jars.length} jars`);
  expect(classes).toBeGreaterThan(50_000);
});

test('every class of the published jars parses, with both readers', async () => {
  for (const jar of publishedJars()) {
    for (const { path, bytes } of (await readOnce(jar)).classes) {
      expect([readClass(bytes, 'lean').name, readClass(bytes, 'library').name]).toEqual(
        Array(2).fill(path.slice(0, -6)),
      );
    }
  }
});

test('the command checks all the published jars in one run, and leaves no class unread', async () => {
  const jars = publishedJars();
  const { status, stderr } = mrcompat(...jars, '--format', 'json', '--output', 'report.json');
  expect([status, stderr]).toEqual([1, expect.not.stringMatching(/^\s+at /m)]);
  const { artifacts } = JSON.parse(readFileSync('report.json', 'utf8'));
  const outcomes = artifacts.map(({ path, classes, problems }) => ({
    path,
    classes,
    errors: problems.filter(({ severity }) => severity === 'error').map(({ code }) => code),
  }));
  const counts = listWithJava(jars, 8).map(({ classes }) => classes.length);
  expect(outcomes).toEqual(
    jars.map((path, index) => ({ path, classes: counts[index], errors: counts[index] ? [] : ['no-classes'] })),
  );
});

test.each([8, 9, 11, 17, 21])('multi-release jars hold what Java %i loads', async (java) => {
  const names = ['', ...[7, 8, 10, 17].map((version) => `META-INF/versions/${version}/`)].map((it) => `${it}A.class`);
  const entries = names.map((name) => ({ name, bytes: name }));
  const own = [
    write('multi.jar', zip([manifest('Multi-Release: true'), ...entries])),
    write('plain.jar', zip([manifest('Multi-Release: false'), ...entries])),
  ];
  await expectSameAsJava([resolveJar(MULTI_RELEASE), ...own], java);
  const { entries: read } = await readOnce(resolveJar(MULTI_RELEASE), { java });
  expect(read.some((entry) => entry.startsWith('META-INF/versions/'))).toBe(java >= 11);
});

test('Java opens each form that the unit tests pack, and takes the last of two entries', async () => {
  const jars = [write('duplicates.jar', zip([...ORDERS, { ...ORDERS[0], bytes: ORDERS[1].bytes }]))];
  for (const [form, pack] of Object.entries(FORMS)) jars.push(write(`${form}.jar`, await pack(ORDERS)));
  expect(await expectSameAsJava(jars)).toBe(jars.length * ORDERS.length);
});

test("the JDK's jar tool packs what Java finds", async () => {
  for (const { name, bytes } of ORDERS) write(join('classes', name), bytes);
  mustRun(jdkTool('jar'), ['cfe', 'deflated.jar', 'com.acme.orders.JoinDriver', '-C', 'classes', '.']);
  mustRun(jdkTool('jar'), ['cf0M', 'stored.jar', '-C', 'classes', '.']);
  expect(await expectSameAsJava(['deflated.jar', 'stored.jar'])).toBe(2 * ORDERS.length);
});

test('Java reads the manifests as the unit tests expect', () => {
  const jars = MANIFESTS.map(([name, bytes]) => write(`${name}.jar`, zip([{ name: 'META-INF/MANIFEST.MF', bytes }])));
  const found = listWithJava(jars, 8).map(({ refused, mainClasses }) => (refused ? null : mainClasses.join()));
  expect(found.map((main, index) => [MANIFESTS[index][0], main])).toEqual(
    MANIFESTS.map(([name, , main]) => [name, main]),
  );
});
