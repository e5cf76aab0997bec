// Hadoop XML files, with what Hadoop 2.7.2 makes of each. Conformance has the real `Configuration` confirm every row.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Hadoop's variables
import iconv from 'iconv-lite';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
export const property = (name, value = '1', more = '') =>
  `<property><name>${name}</name><value>${value}</value>${more}</property>`;
export const configuration = (...lines) => [`<configuration ${XI}>`, ...lines, '</configuration>'].join('\n');
const final = (name, value) => property(name, value, '<final>true</final>');
const include = (href, inside = '', more = '') => `<xi:include href="${href}" ${more}>${inside}</xi:include>`;
const fallback = (content = '') => `<xi:fallback>${content}</xi:fallback>`;
const job = (...lines) => ({ 'job.xml': configuration(...lines) });
const declared = (encoding, ...lines) => `<?xml version="1.0" encoding="${encoding}"?>${configuration(...lines)}`;
const withDoctype = (subset, ...lines) => ({
  'job.xml': `<!DOCTYPE configuration ${subset}>${configuration(...lines)}`,
});

type Files = Record<string, string | Buffer>;

/** The effective settings, under the keys as the files spell them. */
export const SOUND: [name: string, files: Files, settings: Record<string, string>][] = [
  ['a plain file', job(property('a', 'x'), property(' b\n', ' y ')), { a: 'x', b: 'y' }],
  ['a repeated key', job(property('a', '1'), property('a', '2')), { a: '2' }],
  [
    'two spellings',
    job(property('mapreduce.job.reduces', '9'), property('mapred.reduce.tasks', '2')),
    { 'mapred.reduce.tasks': '2' },
  ],
  ['a final key', job(final('a', '1'), property('a', '2')), { a: '1' }],
  ['a final key with no value', job(final('a', ''), property('a', '2'), property('b')), { b: '1' }],
  ['final, misspelt', job(property('a', '1', '<final> true</final>'), property('a', '2')), { a: '2' }],
  [
    'empty values',
    job(property('a'), property('a', ''), property('b', ''), '<property><name>c</name></property>'),
    { a: '1' },
  ],
  ['a blank value', job(property('a'), property('a', ' ')), { a: '' }],
  ['attributes', job('<property name="a" value="1"/>', '<property value="1"><name>b</name></property>'), {}],
  [
    'repeated fields',
    job('<property><name>a</name><value>1</value><name>b</name><value>2</value><value/></property>'),
    { b: '2' },
  ],
  ['a comment inside a value', job(property('a', '50<!-- x & y -->00')), { a: '5000' }],
  [
    'CDATA',
    job(property('a', '<![CDATA[x&y]]>'), property('b', ' <![CDATA[x]]>'), property('c', '1<![CDATA[2]]>')),
    { a: 'x&y', b: '', c: '1' },
  ],
  ['markup after text', job(property('a', 'x<b>y</b>', '<description><b>z</b></description>')), { a: 'x' }],
  ['references', job(property('a&#46;b', '&lt;&#x41;&amp;')), { 'a.b': '<A&' }],
  ['a misspelt property', job('<proprety><name>a</name><value>1</value></proprety>'), { a: '1' }],
  ['a misspelt root', { 'job.xml': `<conf>${property('a')}</conf>` }, { a: '1' }],
  ['nesting', job(configuration(property('a')), `<group>${property('b')}</group>`), { a: '1' }],
  ['a default namespace', { 'job.xml': `<configuration xmlns="urn:x">${property('a')}</configuration>` }, { a: '1' }],
  [
    'variables',
    job(property('a', '${b}0${c}'), property('b', '${c}'), property('c', '5')),
    { a: '505', b: '5', c: '5' },
  ],
  ['nested variables', job(property('a', '${k${n}}'), property('k1', 'x'), property('n')), { a: 'x', k1: 'x', n: '1' }],
  [
    'unset variables',
    job(property('a', '${none}${n}'), property('b', '${ n}${}$n'), property('n')),
    { a: '${none}${n}', b: '${ n}${}$n', n: '1' },
  ],
  [
    'a variable by its old name',
    job(property('a', '${mapred.map.tasks}'), property('mapreduce.job.maps', '7')),
    { a: '7', 'mapreduce.job.maps': '7' },
  ],
  [
    'site files',
    {
      'core-site.xml': configuration(final('a', '1'), property('n', '2')),
      'mapred-site.xml': configuration(property('n', '3')),
      ...job(property('a', '9'), property('b', '${n}')),
    },
    { a: '1', n: '3', b: '3' },
  ],
  [
    'an included configuration',
    {
      ...job(property('a', '1'), include('conf/b.xml'), property('b', '3')),
      'conf/b.xml': configuration(property('a', '2'), property('b', '2'), include('../c%20d.inc')),
      'c d.inc': property('c'),
    },
    { a: '2', b: '3', c: '1' },
  ],
  ['an included property', { ...job(include('p.xml', fallback(property('b')))), 'p.xml': property('a') }, { a: '1' }],
  [
    'fallbacks',
    job(include('no.xml', fallback(include('nor.xml', fallback(property('a'))))), include('no.xml', fallback())),
    { a: '1' },
  ],
  [
    'included text',
    { ...job(property('a', `1${include('n.txt', '', 'parse="text"')}`)), 'n.txt': '23\n' },
    { a: '123' },
  ],
  [
    'a pointer',
    { ...job(include('b.xml', '', 'xpointer="element(/1/2)"')), 'b.xml': configuration(property('a'), property('b')) },
    { b: '1' },
  ],
  ['an include in no namespace', { ...job('<include href="p.xml"/>'), 'p.xml': property('a') }, {}],
  [
    'entities',
    withDoctype(
      `[<!ENTITY n "5&z;"><!ENTITY z '0'><!ENTITY n "1"><!ENTITY p "${property('b')}">]`,
      property('a', '&n;0'),
      '&p;',
    ),
    { a: '500', b: '1' },
  ],
  [
    'an external entity',
    { ...withDoctype('[<!ENTITY p SYSTEM "p.ent">]', '&p;'), 'p.ent': property('a') + property('b') },
    { a: '1', b: '1' },
  ],
  [
    'an external DTD',
    { ...withDoctype('SYSTEM "c.dtd"', property('a', '&n;')), 'c.dtd': '<!ENTITY n "7">' },
    { a: '7' },
  ],
  ['GBK', { 'job.xml': iconv.encode(declared('GBK', property('a', '订单')), 'gbk') }, { a: '订单' }],
  ['a code page', { 'job.xml': iconv.encode(declared('cp936', property('a', '订单')), 'gbk') }, { a: '订单' }],
  ['Latin-1', { 'job.xml': Buffer.from(declared('iso-8859-1', property('a', 'é')), 'latin1') }, { a: 'é' }],
  ['a fallback for a path above the root', job(include('../b.xml', fallback(property('a')))), { a: '1' }],
  [
    'UTF-16',
    { 'job.xml': iconv.encode(declared('UTF-16', property('a', '订单')), 'utf16be', { addBOM: true }) },
    { a: '订单' },
  ],
  [
    'a byte-order mark and CRLF',
    { 'job.xml': `\ufeff${declared('utf-8', property('a'))}`.replaceAll('\n', '\r\n') },
    { a: '1' },
  ],
];

/** Where the fault is, as `entry:line`. */
export const FATAL: [name: string, files: Files, place: string][] = [
  ['a bare ampersand', job(property('a'), property('b', 'x?a=1&b=2'), property('c', 'x;')), 'job.xml:3'],
  ['a bare less-than sign', job(property('a', '1 < 2')), 'job.xml:2'],
  ['an unknown entity', job(property('a'), property('b', '&nbsp;')), 'job.xml:3'],
  ['a wrong end tag', job('<property><name>a</name>', '<value>1</name>', '</property>'), 'job.xml:3'],
  ['an unclosed element', job('<property><name>a</name>', property('b')), 'job.xml:4'],
  ['a file that breaks off', { 'job.xml': `<configuration>\n${property('a')}\n<property>` }, 'job.xml:3'],
  ['a second root', { 'job.xml': `${configuration(property('a'))}\n<configuration/>` }, 'job.xml:4'],
  ['a line before the declaration', { 'job.xml': `\n${declared('UTF-8', property('a'))}` }, 'job.xml:2'],
  ['two hyphens in a comment', job(property('a'), '<!-- a -- b -->'), 'job.xml:3'],
  ['a control character', job(property('a', '\x01')), 'job.xml:2'],
  ['a reference to one', job(property('a', '&#1;')), 'job.xml:2'],
  ['an unbound prefix', { 'job.xml': `<configuration>\n${include('b.xml')}</configuration>` }, 'job.xml:2'],
  ['an empty file', { 'job.xml': '' }, 'job.xml:1'],
  [
    'GBK that is not declared',
    { 'job.xml': iconv.encode(configuration('<!-- 订单 -->', property('a')), 'gbk') },
    'job.xml:2',
  ],
  ['UTF-16 that is only declared', { 'job.xml': declared('UTF-16', property('a')) }, 'job.xml:1'],
  ['markup for a value', job(property('a'), property('b', '<b>1</b>')), 'job.xml:3'],
  ['an encoding by its name in Java', { 'job.xml': declared('utf8', property('a')) }, 'job.xml:1'],
  ['a code page by its name in Java', { 'job.xml': declared('Cp1252', property('a')) }, 'job.xml:1'],
  ['an unknown encoding', { 'job.xml': declared('ANSI', property('a')) }, 'job.xml:1'],
  ['an include from the root', { ...job(include('/b.xml')), 'b.xml': configuration() }, 'job.xml:2'],
  ['an include above the root', job(include('../b.xml')), 'job.xml:2'],
  ['a missing include', job(property('a'), include('no.xml')), 'job.xml:3'],
  ['a circle of includes', { ...job(include('b.xml')), 'b.xml': configuration('', include('job.xml')) }, 'b.xml:3'],
  [
    'a broken include',
    { ...job(include('b.xml', fallback())), 'b.xml': configuration('', property('a', '&')) },
    'b.xml:3',
  ],
  ['an include with two roots', { ...job(include('b.xml')), 'b.xml': `${property('a')}\n${property('b')}` }, 'b.xml:2'],
  ['a stray fallback', job(fallback(property('a'))), 'job.xml:2'],
  ['a missing DTD', withDoctype('SYSTEM "c.dtd"', property('a')), 'job.xml:1'],
  ['an entity that holds itself', withDoctype('[<!ENTITY e "&e;">]', property('a', '&e;')), 'job.xml:2'],
];

export const NUMBERS: [text: string, number: number | null][] = [
  [' 12\n', 12],
  ['+12', 12],
  ['-012', -12],
  ['0x1F', 31],
  ['-0X1f', -31],
  ['0x-1', -1],
  ['１２', 12],
  ['-2147483648', -(2 ** 31)],
  ['2147483648', null],
  ['0xFFFFFFFF', null],
  ['+0x1', null],
  ['-0x-1', null],
  ['1.0', null],
  ['1e3', null],
  ['1_000', null],
  ['\u300012', null],
  ['0x', null],
];

const REDUCERS = 'mapreduce.job.reduces';
const count = (value) => configuration(property(REDUCERS, value));
const finalCount = (value) => configuration(final(REDUCERS, value));
const viaVariable = (n) => configuration(property('n', n), property(REDUCERS, '${n}'));

/** A driver of the fixture `checks/layers`, and the count of reducers that it gets. Null where Hadoop throws. */
export const LAYERED: [name: string, driver: string, files: Files, reducers: number | null, error?: string][] = [
  ['a later file lowers it', 'TwoFiles', { 'a.xml': count(5000), 'b.xml': count(10) }, 10],
  ['a later file raises it', 'TwoFiles', { 'a.xml': count(10), 'b.xml': count(5000) }, 5000, 'limit.reducers b.xml:2'],
  ['a low one is final', 'TwoFiles', { 'a.xml': finalCount(10), 'b.xml': count(5000) }, 10],
  [
    'a high one is final',
    'TwoFiles',
    { 'a.xml': finalCount(5000), 'b.xml': count(10) },
    5000,
    'limit.reducers a.xml:2',
  ],
  ['a file lowers that of a site file', 'TwoFiles', { 'mapred-site.xml': count(5000), 'a.xml': count(10) }, 10],
  ['options are parsed between two files', 'Options', { 'a.xml': count(5000), 'b.xml': count(10) }, 10],
  [
    'the later file may not be loaded',
    'MaybeSecond',
    { 'a.xml': count(5000), 'b.xml': count(10) },
    5000,
    'limit.reducers a.xml:2',
  ],
  [
    'the first file comes again as a URL',
    'StreamLast',
    { 'a.xml': count(5000), 'b.xml': count(10) },
    5000,
    'limit.reducers a.xml:2',
  ],
  ['a setter comes before a final one', 'SetterFirst', { 'a.xml': finalCount(5000) }, 3],
  ['the setter may not run', 'MaybeSetter', { 'a.xml': count(5000) }, 5000, 'limit.reducers a.xml:2'],
  ['the code sets its variable', 'Variable', { 'a.xml': viaVariable(3) }, 4000, 'limit.reducers a.xml:3'],
  [
    'a later file raises its variable',
    'TwoFiles',
    { 'a.xml': viaVariable(3), 'b.xml': configuration(property('n', 5000)) },
    5000,
    'limit.reducers a.xml:3',
  ],
  [
    'a later file lowers its variable',
    'TwoFiles',
    { 'a.xml': viaVariable(5000), 'b.xml': configuration(property('n', 3)) },
    3,
  ],
  ['it is no number', 'TwoFiles', { 'a.xml': count('ten') }, null, 'config.unloadable a.xml:2'],
  ['it is too large for an int', 'TwoFiles', { 'a.xml': count('99999999999') }, null, 'limit.reducers a.xml:2'],
  ['it is its own variable', 'TwoFiles', { 'a.xml': count(`\${${REDUCERS}}`) }, null, 'config.unloadable a.xml:2'],
  ['its file is not named .xml', 'OtherName', { 'job.conf': count(5000) }, 5000, 'limit.reducers job.conf:2'],
  ['only a spare copy is high', 'TwoFiles', { 'a.xml': count(10), 'a.xml.bak': count(5000) }, 10],
  [
    'its elements have other names',
    'TwoFiles',
    { 'a.xml': `<conf><item><name>${REDUCERS}</name><value>5000</value></item></conf>` },
    5000,
    'limit.reducers a.xml:1',
  ],
  ['its file is no XML', 'TwoFiles', { 'a.xml': `${REDUCERS}=10` }, null, 'config.unloadable a.xml:1'],
];
