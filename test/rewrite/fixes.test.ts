import { describe, expect, test } from 'vitest';
import { readClass } from '../../src/classfile/index.js';
import { fix } from '../../src/pipeline/fix.js';
import { check } from '../../src/pipeline/index.js';
import { entriesOf, fixturePath, jarOf } from '../support/fixtures.js';
import { asMarks, marksIn } from '../support/marked-lines.js';
import { contentsOf, fixFixture, fixtureBytes, reasonOf } from './support.js';

const FIXED = [
  ['mended/mended.jar', 'mended', ['NewApi.java', 'OldApi.java']],
  ['mended/mended-17.jar', 'mended', ['NewApi.java', 'OldApi.java']],
  ['mended/mended-kotlin.jar', 'mended', ['Jobs.kt']],
  ['mended/mended-scala.jar', 'mended', ['Jobs.scala']],
  ['hadoop1/hadoop1.jar', 'hadoop1', ['Counting.java']],
];

const methodsIn = (bytes) => readClass(bytes, 'library').methods.filter(({ code }) => code);
const placeOf = ({ rule, location }) => `${rule} ${location.class}:${location.line}`;

describe.each(FIXED)('%s', (jar, folder, sources) => {
  test('gets the fix of each marked line and no other, and then passes', async () => {
    const { changes, left, report } = await fixFixture(jar, { java: 17 });
    for (const source of sources) {
      expect(asMarks(changes, source, ({ cure }) => cure)).toEqual(marksIn(`fix/${folder}/src`, source));
    }
    expect(changes.filter(({ location }) => !sources.includes(location.sourceFile))).toEqual([]);
    expect(left).toEqual([]);
    expect(report.verdict).toBe('pass');
  });

  test('has just those findings marked as fixable by a check', async () => {
    const { findings } = (await check(fixturePath(`fix/${jar}`))).artifacts[0];
    const { changes } = await fixFixture(jar);
    expect(findings.filter(({ fixable }) => fixable).map(placeOf)).toEqual(changes.map(placeOf));
  });

  test('keeps its other entries, and the lines of every method', async () => {
    const { bytes, changedEntries } = await fixFixture(jar);
    const [before, after] = [await contentsOf(fixtureBytes(jar)), await contentsOf(bytes)];
    expect(Object.keys(after)).toEqual(Object.keys(before));
    expect(Object.keys(before).filter((name) => !before[name].equals(after[name]))).toEqual(changedEntries);
    const linesIn = (file) => methodsIn(file).map(({ code }) => code.lines().map(({ line }) => line));
    for (const name of changedEntries) expect(linesIn(after[name])).toEqual(linesIn(before[name]));
  });

  test('gives the same bytes each time and with each reader, and a second run changes nothing', async () => {
    const { bytes } = await fixFixture(jar, { shortcuts: 'off' });
    expect((await fixFixture(jar, { shortcuts: 'on' })).bytes).toEqual(bytes);
    expect(await fix(bytes)).toMatchObject({ changes: [], changedEntries: [], bytes });
  });
});

test('a dropped call moves no instruction', async () => {
  const name = 'com/acme/fix/NewApi$Tuned.class';
  const before = (await contentsOf(fixtureBytes('mended/mended.jar')))[name];
  const after = (await contentsOf((await fixFixture('mended/mended.jar')).bytes))[name];
  expect(after).not.toEqual(before);
  expect(after.length).toBe(before.length);
  expect(methodsIn(after).map(({ code }) => code.lines())).toEqual(methodsIn(before).map(({ code }) => code.lines()));
});

describe('what would change a job is left alone', () => {
  test.each([
    ['left/left.jar', 'src', 'Traps.java'],
    ['left/left-subclass.jar', 'subclass', 'NightConf.java'],
    ['left/left-hadoop1.jar', 'hadoop1', 'Unlinkable.java'],
  ])('in %s, with the reason', async (jar, folder, source) => {
    const { changes, left, bytes } = await fixFixture(jar);
    expect(changes).toEqual([]);
    const fixable = left.filter(({ cure }) => cure !== null);
    expect(asMarks(fixable, source, reasonOf)).toEqual(marksIn(`fix/left/${folder}`, source));
    expect(bytes).toEqual(fixtureBytes(jar));
    const { findings } = (await check(fixturePath(`fix/${jar}`))).artifacts[0];
    expect(findings.filter(({ fixable }) => fixable)).toEqual([]);
  });

  test.each([
    ['layers.jar', ['Hidden.java', 'Plain.java']],
    ['layers-kotlin.jar', ['Layers.kt']],
    ['layers-scala.jar', ['Layers.scala']],
  ])('in %s, while the near twins are fixed', async (jar, sources) => {
    const { changes, left } = await fixFixture(`layers/${jar}`);
    const fixable = left.filter(({ cure }) => cure !== null);
    for (const source of sources) {
      const decided = [...asMarks(changes, source, ({ cure }) => cure), ...asMarks(fixable, source, reasonOf)];
      expect(decided.sort()).toEqual(marksIn('fix/layers/src', source));
    }
  });

  test('where a job that --main leaves out needs the line', async () => {
    const main = ['com.acme.fix.Traps$SharesHelpers'];
    const { changes, left } = await fixFixture('left/left.jar', { main });
    expect([changes, left.map(reasonOf)]).toEqual([[], ['otherClass', 'replaces']]);
    const { findings } = (await check(fixturePath('fix/left/left.jar'), { main })).artifacts[0];
    expect(findings.filter(({ fixable }) => fixable)).toEqual([]);

    const alone = await jarOf(await entriesOf('fix/left/left.jar', /Traps(?:\$SharesHelpers)?\.class/));
    expect(await fix(alone, { main })).toMatchObject({ changes: { length: 2 }, report: { verdict: 'pass' } });
  });

  test('where other arguments than --args need the line', async () => {
    const options = { main: ['com.acme.fix.Traps$EitherFormat'], args: [] };
    expect((await fixFixture('left/left.jar', options)).left.map(reasonOf)).toEqual(['otherClass']);
  });

  const xml = (key, value) =>
    `<configuration><property><name>${key}</name><value>${value}</value></property></configuration>`;
  const [TEXT, BINARY] = ['Text', 'SequenceFile'].map(
    (it) => `org.apache.hadoop.mapreduce.lib.output.${it}OutputFormat`,
  );

  test.each([
    ['another format', 'mapred-site.xml', xml('mapreduce.job.outputformat.class', BINARY), ['setByFile']],
    ['the old spelling', 'conf/job.xml', xml('mapreduce.outputformat.class', BINARY), ['setByFile']],
    ['properties', 'job.properties', `mapreduce.job.outputformat.class=${BINARY}`, ['setByFile']],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: This is Hadoop's own syntax.
    ['a variable', 'core-site.xml', xml('acme.format', '${mapreduce.job.outputformat.class}'), ['readBack']],
    ['the default too', 'mapred-site.xml', xml('mapreduce.job.outputformat.class', TEXT), []],
    ['another key', 'mapred-site.xml', xml('acme.format', BINARY), []],
  ])('where a file of the jar has %s', async (_, name, text, reasons) => {
    const jar = await jarOf({ ...(await entriesOf('fix/mended/mended.jar')), [name]: text });
    const { changes, left } = await fix(jar, { main: ['com.acme.fix.NewApi$Defaults'] });
    expect(left.filter(({ cure }) => cure !== null).map(reasonOf)).toEqual(reasons);
    expect(changes).toHaveLength(2 - reasons.length);
  });

  test('in a nested jar', async () => {
    const jar = await jarOf({ 'lib/job.jar': fixtureBytes('hadoop1/hadoop1.jar') });
    const { changes, left } = await fix(jar);
    expect(changes).toEqual([]);
    expect(new Set(left.filter(({ cure }) => cure !== null).map(reasonOf))).toEqual(new Set(['inOtherJar']));
  });
});

test('--main fixes only what that job reaches', async () => {
  const { changedEntries, report } = await fixFixture('mended/mended.jar', { main: ['com.acme.fix.OldApi$Defaults'] });
  expect([changedEntries, report.verdict]).toEqual([['com/acme/fix/OldApi$Defaults.class'], 'pass']);
});

test('a finding that the config ignores is kept', async () => {
  const ignore = [{ rule: 'job-conf.set-queue-name', reason: 'The jar also runs on our own cluster.' }];
  const { changes, report } = await fixFixture('mended/mended.jar', { ignore });
  expect(changes.map(({ rule }) => rule)).not.toContain(ignore[0].rule);
  expect(report.summary.suppressed).toBe(1);
});
