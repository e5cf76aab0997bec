import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeFiles } from '../../src/files/write-set.js';
import { useScratchFolder, write } from '../gate/scratch.js';

useScratchFolder();

const tree = () =>
  Object.fromEntries(
    readdirSync('.', { recursive: true }).map((path) => [
      path.replaceAll('\\', '/'),
      statSync(path).isFile() ? readFileSync(path, 'utf8') : 'folder',
    ]),
  );
const fresh = (name) => ({ name, chunks: ['new'] });
/** A file whose writing gives another program the time to act. */
const slow = (name, meanwhile) => ({
  name,
  chunks: (function* () {
    meanwhile();
    yield 'new';
  })(),
});

test('a set is written with its folders, over the old one', () => {
  write('a', 'old');
  writeFiles([fresh('a'), fresh('x/y/b')], { replace: true });
  expect(tree()).toEqual({ a: 'new', x: 'folder', 'x/y': 'folder', 'x/y/b': 'new' });
});

test('a file that appears meanwhile is kept, and nothing else is written', () => {
  const files = [fresh('x/y/a'), fresh('b'), slow('c', () => write('b', 'theirs'))];
  expect(() => writeFiles(files, { replace: false })).toThrow('Will not replace b.');
  expect(tree()).toEqual({ b: 'theirs' });
});

test('a file that cannot be replaced leaves the old set', () => {
  write('a', 'old');
  chmodSync(write('b', 'old'), 0o444);
  expect(() => writeFiles([fresh('a'), fresh('b')], { replace: true })).toThrow('Cannot write b: it is read-only.');
  expect(tree()).toEqual({ a: 'old', b: 'old' });
});

test.each(['c', 'd'])('a failure at %s, after others are in place, takes those back', (name) => {
  write('a', 'old');
  const files = [fresh('a'), fresh('b'), fresh('c'), slow('d', () => mkdirSync(name))];
  expect(() => writeFiles(files, { replace: true })).toThrow(`Cannot write ${name}: it is a folder.`);
  expect(tree()).toEqual({ a: 'old', [name]: 'folder' });
});
