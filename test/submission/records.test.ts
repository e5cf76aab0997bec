// What `prepare` must not lose: parts of lines, separators and named outputs.
import { expect, test } from 'vitest';
import { checkScript, prepare } from '../../src/index.js';
import { write } from '../gate/scratch.js';
import { driver, findingsOf, pretty, useJobs } from './support.js';

useJobs();

const own = (name) => `com.acme.submit.Outputs$${name}`;
const OUTPUT_SEPARATOR = 'mapreduce.output.textoutputformat.separator';
const INPUT_SEPARATOR = 'mapreduce.input.keyvaluelinerecordreader.key.value.separator';

async function prepared(main, args) {
  const preparation = await prepare('all.jar', { main: [main], args: args.split(' ') });
  for (const [file, text] of Object.entries(preparation.files)) write(file, text);
  return { ...preparation, mapping: JSON.parse(preparation.files['mapping.json']) };
}

const messages = async () => findingsOf(await checkScript('submit.sql')).map(({ message }) => message);

/** The rows that the advised command makes of a text, as the console's OptionsBuilder and BlockRecordReader do. */
function uploaded({ toDo }, text) {
  const words = /tunnel upload FILE (.*?)[;)]/.exec(toDo.join())[1].split(' ');
  const option = (name, fallback) => (words.includes(name) ? words[words.indexOf(name) + 1] : fallback);
  expect(option('-overwrite')).toBe('true');
  const rows = text.split(JSON.parse(option('-rd', '"\\n"')));
  const fields = rows.map((row) => row.split(JSON.parse(option('-fd', '","'))));
  return fields.map((row) => row.map((field) => (field === option('-ni', '') ? null : field)));
}

test('the advised upload keeps each line whole', async () => {
  const lines = ['a,b', 'a\tb', '', '\\N', 'a\u0001b', ' 中 '];
  expect(uploaded(await prepared(driver('Copy'), '/in /out'), lines.join('\n'))).toEqual(lines.map((line) => [line]));
});

test.each([
  ['', 'a,b\tc\nd\t'],
  [`-D${INPUT_SEPARATOR}=;x `, 'a,b;c\nd;'],
  ['-Dkey.value.separator.in.input.line=\\ -Dtextinputformat.record.delimiter=-- ', 'a,b\\c--d\\'],
])('the advised upload splits pairs as a job with the options "%s" does', async (options, text) => {
  expect(uploaded(await prepared(own('Separated'), `${options}/in /out lines`), text)).toEqual([
    ['a,b', 'c'],
    ['d', ''],
  ]);
});

test.each([
  ['', '\t'],
  [`-D${OUTPUT_SEPARATOR}=, `, ','],
  ['-Dmapred.textoutputformat.separator=:: ', '::'],
])('with the options "%s", the next step gets its columns joined by %j', async (options, separator) => {
  const { mapping } = await prepared(own('Separated'), `${options}/in /out lines`);
  const { properties } = mapping['file:/between'].resolver;
  expect(properties['text.resolver.seperator']).toBe(separator);
  const misfits = async () => (await messages()).filter((message) => message.includes('joins key and value'));
  expect(await misfits()).toEqual([]);
  properties['text.resolver.seperator'] = '|';
  write('mapping.json', pretty(mapping));
  expect(await misfits()).toEqual([expect.stringContaining(JSON.stringify(separator))]);
});

test('pairs that Hadoop would split elsewhere than they were joined are pointed out', async () => {
  const guessesWith = async (options) =>
    (await prepared(own('Separated'), `${options}/in /out pairs`)).tables[1].guesses;
  expect(await guessesWith('')).toHaveLength(1);
  expect((await guessesWith(`-D${OUTPUT_SEPARATOR}=, `))[1]).toContain('with "," and the reader splits at "\\t"');
});

test('each named output gets a table in the entry of its own step', async () => {
  const { mapping, tables } = await prepared(own('Bins'), '/in /bins /plain /in');
  const labelled = (path) =>
    mapping[path].tableInfos.map(({ tblName, label }) => {
      const { columns, guesses } = tables.find(({ name }) => name === tblName);
      return `${label} ${columns.map(({ type }) => type)} ${guesses.length}`;
    });
  expect(labelled('file:/bins')).toEqual([
    '__default__ STRING,BIGINT 0',
    'small STRING,BIGINT 1',
    'large STRING,BIGINT 1',
    'means STRING,DOUBLE 2',
  ]);
  expect(labelled('file:/plain')).toEqual(['__default__ STRING,BIGINT 0']);
  expect(await messages()).toEqual(Array(3).fill(expect.stringContaining('"label" stay')));
  mapping['file:/bins'].tableInfos.length = 1;
  write('mapping.json', pretty(mapping));
  expect(await messages()).toEqual([expect.stringContaining('also writes small, large, means to file:/bins')]);
});

test.each([
  ['/bins/small-r-*', ['small']],
  ['/bins/{small,large}*', ['small', 'large']],
  ['/bins/part-*', ['__default__']],
  ['/bins/*', ['__default__', 'small', 'large', 'means']],
])('a later step that reads %s gets the tables of %j', async (path, labels) => {
  const { mapping } = await prepared(own('Bins'), `/in /bins /plain ${path}`);
  const labelOf = ({ tblName }) => mapping['file:/bins'].tableInfos.find((it) => it.tblName === tblName)?.label;
  expect(mapping[`file:${path}`].tableInfos.map(labelOf)).toEqual(labels);
  expect(await messages()).toEqual(Array(3).fill(expect.stringContaining('"label" stay')));
});

test('an output that is named at run time is pointed out by its line', async () => {
  const { toDo } = await prepared(own('ComputedBins'), '/in /out');
  const expected = [33, 41].map((line) => expect.stringContaining(`At Outputs.java:${line}, MultipleOutputs`));
  expect(toDo.filter((text) => text.includes('MultipleOutputs'))).toEqual(expected);
  expect(await messages()).toEqual(expected);
});
