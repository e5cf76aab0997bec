import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { useScratchFolder, write } from '../gate/scratch.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';

const CACHE = 'mapreduce.job.cache.files';
const SORT = 'io.sort.mb';

const job = await entriesOf('checks/version/version.jar');
const property = (name, value = '1') => `<property><name>${name}</name><value>${value}</value></property>`;
const configuration = (...lines) => ['<configuration>', ...lines, '</configuration>'].join('\n');

/** The keys that a clean job with these files raises, as `entry:line key`, and then its problems. */
async function keysIn(files) {
  const { concerns, problems } = await inspectJar(await jarOf({ ...job, ...files }));
  return [
    ...concerns.map(({ location, api }) => `${location.entry}:${location.line} ${api}`),
    ...problems.map(({ entry, severity }) => `${entry} ${severity}`),
  ];
}

describe('Hadoop XML', () => {
  useScratchFolder();

  test('gives a key its verdict, file and line', async () => {
    const xml = configuration('<property>', '<value>words</value>', `<name>${CACHE}</name>`, '</property>');
    const { concerns } = await inspectJar(await jarOf({ ...job, 'conf/job.xml': xml }));
    const location = { entry: 'conf/job.xml', class: null, method: null, sourceFile: 'job.xml', line: 4 };
    expect(concerns).toMatchObject([{ kind: 'config-key', api: CACHE, status: 'throws', rows: [247], location }]);
  });

  test.each([
    ['a name with space around it', configuration(property(`  ${SORT}\t`))],
    ['a name in CDATA', configuration(property(`<![CDATA[${SORT}]]>`))],
    ['a character reference', configuration(property('io&#46;sort.mb'))],
    ['CRLF', configuration(property(SORT)).replaceAll('\n', '\r\n')],
    [
      'a byte-order mark and a style sheet',
      `\ufeff<?xml version="1.0"?><?xml-stylesheet href="c.xsl"?>${configuration(property(SORT))}`,
    ],
    ['UTF-16', Buffer.from(`\ufeff${configuration(property(SORT))}`, 'utf16le')],
    [
      'GBK',
      Buffer.from(`<?xml version="1.0" encoding="GBK"?>${configuration(property(SORT, '\xb6\xa9\xb5\xa5'))}`, 'latin1'),
    ],
    ['a nested configuration', `<configuration>${configuration(property(SORT))}</configuration>`],
  ])('is read with %s', async (_, xml) => {
    expect(await keysIn({ 'mapred-site.xml': xml })).toEqual([`mapred-site.xml:2 ${SORT}`]);
  });

  test('has its values held to the limits', async () => {
    const reducers = (count) => keysIn({ 'job.xml': configuration(property('mapred.reduce.tasks', count)) });
    expect([await reducers(2000), await reducers(2001)]).toEqual([[], ['job.xml:2 mapred.reduce.tasks']]);
  });

  test('has no key in a comment, a value or a description', async () => {
    const described = `<property><name>acme.key</name><description>${CACHE}</description></property>`;
    const xml = configuration(`<!-- ${property(CACHE)} -->`, property('acme.key', CACHE), described);
    expect(await keysIn({ 'mapred-site.xml': xml })).toEqual([]);
  });

  test('is told from other XML, whether well formed or not', async () => {
    const pom = `<project>${configuration(property(CACHE))}</project>`;
    expect(await keysIn({ 'pom.xml': pom, 'template.xml': '<page><b></page>', 'empty.xml': '' })).toEqual([]);
  });

  test("is not the user's if it is one of Hadoop's defaults", async () => {
    const names = ['core', 'hdfs', 'mapred', 'yarn', 'acme'].map((name) => `${name}-default.xml`);
    const files = Object.fromEntries(names.map((name) => [name, configuration(property(SORT))]));
    expect(await keysIn(files)).toEqual([`acme-default.xml:2 ${SORT}`]);
  });

  test('that breaks off is named, and keeps the keys before the break', async () => {
    const found = await keysIn({ 'mapred-site.xml': `<configuration>\n${property(SORT)}\n<property><na` });
    expect(found).toEqual([`mapred-site.xml:2 ${SORT}`, expect.stringMatching(/^mapred-site.xml (warning|error)$/)]);
  });

  test('never loads an external entity', async () => {
    const doctype = `<!DOCTYPE configuration [<!ENTITY outside SYSTEM "${pathToFileURL(write('key.txt', CACHE))}">]>`;
    const found = await keysIn({ 'mapred-site.xml': doctype + configuration(property('&outside;'), property(SORT)) });
    expect(found.filter((each) => each.includes(':'))).toEqual([`mapred-site.xml:3 ${SORT}`]);
  });

  test('that Hadoop loads by itself counts against every job', async () => {
    const jar = await jarOf({ ...job, 'mapred-site.xml': configuration(property(CACHE)) });
    expect(await outcomeOf(jar, 'version.Plain')).toBe('error');
  });
});

// The syntax is that of java.util.Properties.load.
describe('a properties file', () => {
  test('gives each key its line, however it is written', async () => {
    const lines = [
      `${SORT}=1`,
      '',
      `  ${CACHE} : words`,
      'io.sort.factor 10',
      'mapred.task\\u002eid',
      'map.input.\\',
      '  file=x',
    ];
    expect(await keysIn({ 'job.properties': lines.join('\r\n') })).toEqual([
      `job.properties:1 ${SORT}`,
      `job.properties:3 ${CACHE}`,
      'job.properties:4 io.sort.factor',
      'job.properties:5 mapred.task.id',
      'job.properties:6 map.input.file',
    ]);
  });

  test('gives a key that has no dot, even as its only key', async () => {
    expect(await keysIn({ 'job.properties': 'tmpfiles=words' })).toEqual(['job.properties:1 tmpfiles']);
    expect(await keysIn({ 'job.properties': 'tmpdir=words' })).toEqual([]);
  });

  test('has no key in a comment, a value or a longer key', async () => {
    const lines = [`# ${SORT}=1`, `! ${SORT}=1`, `acme.key=${SORT}`, 'acme.keys=a,\\', `${SORT}=1`, `acme.${SORT}=1`];
    expect(await keysIn({ 'job.properties': lines.join('\n') })).toEqual([]);
  });

  test('keeps its keys beside text that is not UTF-8 or has a broken escape', async () => {
    const text = Buffer.from(`# \xb6\xa9\xb5\xa5\nacme.home=C:\\users\n${SORT}=1`, 'latin1');
    expect(await keysIn({ 'job.properties': text })).toContain(`job.properties:3 ${SORT}`);
  });
});
