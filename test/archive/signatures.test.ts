// The expected values follow the JAR File Specification, "Signature Validation".
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { read } from './support/read.js';
import { zip } from './support/zip.js';

const CLASS = { name: 'p/订单.class', bytes: 'as signed' };
const BLOCK = { name: 'META-INF/ACME.RSA', bytes: Buffer.from('308006092a864886f70d010702', 'hex') };
const MAIN = 'Manifest-Version: 1.0\r\n\r\n';

function signed(algorithm = 'SHA-256') {
  const digest = (text) => createHash(algorithm.replace('-', '')).update(text).digest('base64');
  const sectionFor = (text) => `Name: p/\r\n 订单.class\r\n${algorithm}-Digest: ${digest(text)}\r\n\r\n`;
  const section = sectionFor(CLASS.bytes);
  const header = [
    'Signature-Version: 1.0',
    `${algorithm}-Digest-Manifest: ${digest(MAIN + section)}`,
    `${algorithm}-Digest-Manifest-Main-Attributes: ${digest(MAIN)}`,
  ];
  return { section, file: { name: 'META-INF/ACME.SF', bytes: `${header.join('\r\n')}\r\n\r\n${sectionFor(section)}` } };
}

const { section, file } = signed();
const manifest = (bytes) => ({ name: 'META-INF/MANIFEST.MF', bytes });
const signaturesIn = async (...entries) => (await read(zip(entries))).signatures;

test.each([
  ['nothing', MAIN + section, CLASS, null],
  ['a new section', `${MAIN + section}Name: q/\r\nSealed: true\r\n\r\n`, CLASS, null],
  ['the main attributes', `Main-Class: A\r\n${MAIN}${section}`, CLASS, { part: 'main-attributes', name: null }],
  ['a lost section', MAIN, CLASS, { part: 'section', name: CLASS.name }],
  ['a section', MAIN + section.replace('Digest', 'digest'), CLASS, { part: 'section', name: CLASS.name }],
  ['a class', MAIN + section, { ...CLASS, bytes: 'patched' }, { part: 'class', name: CLASS.name }],
])('a signature tells a change of %s', async (_, text, entry, stale) => {
  expect(await signaturesIn(manifest(text), file, BLOCK, entry)).toEqual([
    { container: '', file: file.name, block: BLOCK.name, isWeak: false, stale },
  ]);
});

test.each([
  ['no block', [manifest(MAIN), file]],
  ['no signature file', [manifest(MAIN), BLOCK]],
  ['no manifest', [file, BLOCK]],
  ['a block that is not PKCS #7', [manifest(MAIN), file, { ...BLOCK, bytes: 'junk' }]],
  ['a block of another name', [manifest(MAIN), file, { ...BLOCK, name: 'META-INF/OTHER.RSA' }]],
])('a jar with %s is not signed', async (_, entries) => {
  expect(await signaturesIn(...entries, CLASS)).toEqual([]);
});

test('a nested jar has signatures of its own, and SHA-1 is weak', async () => {
  const inner = zip([manifest(MAIN), signed('SHA1').file, BLOCK, CLASS]);
  expect(await signaturesIn({ name: 'lib/a.jar', bytes: inner })).toMatchObject([
    { container: 'lib/a.jar', file: 'lib/a.jar!/META-INF/ACME.SF', isWeak: true, stale: { part: 'section' } },
  ]);
});
