import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseHadoopInt } from '../../src/analysis/resources/numbers.js';
import { useScratchFolder, write } from '../gate/scratch.js';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { inspectJar, outcomeOf } from '../support/inspect.js';
import { readingOf } from './config-files-reading.js';
import { configuration, FATAL, LAYERED, NUMBERS, property, SOUND } from './config-files-samples.js';

const CACHE = 'mapreduce.job.cache.files';
const SORT = 'io.sort.mb';

const job = await entriesOf('checks/version/version.jar');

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
    for (const count of ['0x1388', '+5000', '99999999999']) expect(await reducers(count)).toEqual(await reducers(2001));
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

  test.each(SOUND)('gives the effective settings of %s', async (_, files, settings) => {
    expect(await readingOf(files)).toEqual({ settings, fault: null });
  });

  test.each(FATAL)('has a fatal fault at %s', async (_, files, place) => {
    const { fault } = await readingOf(files);
    expect([`${fault.entry.entry}:${fault.line}`, fault.isFatal]).toEqual([place, true]);
  });

  test.each(NUMBERS)('reads %j as the number %j', (text, number) => {
    expect(parseHadoopInt(text)).toBe(number);
  });

  test('places an included key in its own file, once', async () => {
    const files = {
      'job.xml': configuration('<xi:include href="b.xml"/>'),
      'b.xml': configuration('', property(SORT)),
    };
    expect(await keysIn(files)).toEqual([`b.xml:3 ${SORT}`]);
  });

  test('with a fault keeps the keys on both sides of it', async () => {
    const xml = configuration(property(SORT), property('url', 'a&b'), property(CACHE));
    expect(await keysIn({ 'other.xml': xml })).toEqual([
      `other.xml:2 ${SORT}`,
      `other.xml:4 ${CACHE}`,
      'other.xml warning',
    ]);
  });

  test.each([
    [
      'entities',
      `<!DOCTYPE c [<!ENTITY e0 "x">${Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join('')}]>${configuration(property('a', '&e30;'))}`,
    ],
    ['elements', '<configuration>'.repeat(100_000)],
  ])('that blows up through %s is cut short', async (_, xml) => {
    expect((await readingOf({ 'job.xml': xml })).fault.cause.en).toContain('expand too far');
  });

  test.each(['ten', '$\u007bmapreduce.job.reduces}'])('warns that reading %s reducers throws', async (value) => {
    expect(await keysIn({ 'job.xml': configuration(property('mapred.reduce.tasks', value)) })).toEqual([
      'job.xml warning',
    ]);
  });

  test('never includes a file outside the jar', async () => {
    const outside = pathToFileURL(write('outside.xml', property(CACHE)));
    const includes = [outside, outside.pathname, '../outside.xml'].map(
      (href) => `<xi:include href="${href}"><xi:fallback/></xi:include>`,
    );
    expect(await keysIn({ 'mapred-site.xml': configuration(...includes) })).toEqual(['mapred-site.xml warning']);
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

describe('a file that Hadoop throws on', async () => {
  const drivers = await entriesOf('checks/config/config.jar');
  const broken = configuration(property('url', 'a&b'));

  /** The findings as `rule entry:line jobs`, and then the problems. */
  async function outcomeWith(file, xml = broken) {
    const { concerns, problems } = await inspectJar(await jarOf({ ...drivers, [file]: xml }));
    return [
      ...concerns.map(
        ({ rule, severity, location, jobs }) => `${severity} ${rule} ${location.entry}:${location.line} ${jobs}`,
      ),
      ...problems.map(({ code }) => code),
    ];
  }

  test.each([
    ['core-site.xml', 'config.ByName,config.ByStream'],
    ['by-name.xml', 'config.ByName'],
    ['config/by-stream.xml', 'config.ByStream'],
  ])('is an error for the jobs that load it: %s', async (file, jobs) => {
    expect(await outcomeWith(file)).toEqual([`error config.unloadable ${file}:2 ${jobs}`]);
  });

  test.each(['unnamed.xml', 'conf/core-site.xml', 'hbase-site.xml'])(
    'is a warning where no job surely does: %s',
    async (file) => {
      expect(await outcomeWith(file)).toEqual(['malformed-config']);
    },
  );

  test('may be a properties file that is loaded as XML', async () => {
    expect(await outcomeWith('by-name.properties', 'acme.key=1')).toEqual([
      'error config.unloadable by-name.properties:1 config.ByName',
    ]);
  });

  test('may be empty', async () => {
    expect(await outcomeWith('by-name.xml', '')).toEqual(['error config.unloadable by-name.xml:1 config.ByName']);
  });
});

describe("a job's count of reducers", async () => {
  const drivers = await entriesOf('checks/layers/layers.jar');

  test.each(LAYERED)('is the one that it submits where %s', async (_, driver, files, _count, error) => {
    const main = `layers.Drivers$${driver}`;
    const { concerns } = await inspectJar(await jarOf({ ...drivers, ...files }));
    const errors = concerns.filter(({ severity, jobs }) => severity === 'error' && jobs.includes(main));
    expect(errors.map(({ rule, location }) => `${rule} ${location.entry}:${location.line}`)).toEqual(
      error ? [error] : [],
    );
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
