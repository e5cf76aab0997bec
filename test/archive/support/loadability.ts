import { WORD_COUNT } from './job.js';
import { zip } from './zip.js';

export const MAIN = 'com.acme.wordcount.WordCount';
const MANIFEST = `Manifest-Version: 1.0\r\nMain-Class: ${MAIN}\r\n`;

const withManifest = (text) => zip([{ name: 'META-INF/MANIFEST.MF', bytes: text }, ...WORD_COUNT]);
const renamed = (rename, which = /./) =>
  zip(WORD_COUNT.map((entry) => (which.test(entry.name) ? { ...entry, name: rename(entry.name) } : entry)));
const backslashed = (name) => name.replaceAll('/', '\\');

/** Ways to pack a word count, each with the rule that says why Java cannot load it, or null if Java can. */
export const PACKED: [string, Buffer, string | null][] = [
  ['a sound manifest', withManifest(`${MANIFEST}\r\nName: a\r\nB: c\r\n\r\n`), null],
  ['an unfinished last line in the manifest', withManifest(`${MANIFEST}\r\njunk`), null],
  ['URLs in Class-Path', withManifest(`${MANIFEST}Class-Path: lib/a:b.jar file:/C:/absent.jar\r\n`), null],
  ['a Windows path in Class-Path', withManifest(`${MANIFEST}Class-Path: C:\\lib\\a.jar\r\n`), 'jar.bad-manifest'],
  ['an empty line before Class-Path', withManifest(`${MANIFEST}\r\nClass-Path: a.jar\r\n`), 'jar.bad-manifest'],
  ['too long a Class-Path', withManifest(`${MANIFEST}Class-Path: ${'a.jar '.repeat(99)}\r\n`), 'jar.bad-manifest'],
  ['a byte-order mark in the manifest', withManifest(`\ufeff${MANIFEST}`), 'jar.bad-manifest'],
  ['no space after a colon in the manifest', withManifest(`${MANIFEST}A:b\r\n`), 'jar.bad-manifest'],
  ['backslashes', renamed(backslashed), 'link.nested-class'],
  ["backslashes in the mapper's name alone", renamed(backslashed, /Mapper/), 'link.nested-class'],
  ['leading slashes', renamed((name) => `/${name}`), 'link.nested-class'],
  ['a folder in another case', renamed((name) => name.replace('acme', 'Acme')), 'link.nested-class'],
  ['no folders', renamed((name) => name.replace(/.*\//, '')), 'link.nested-class'],
];
