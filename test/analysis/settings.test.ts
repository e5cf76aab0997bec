// Code is left out only where the setting that turns it off is proved. Conformance holds the same models to Hadoop.
import { expect, test } from 'vitest';
import { entriesOf, jarOf } from '../support/fixtures.js';
import { verdictOf } from '../support/inspect.js';
import { configuration, property } from './config-files-samples.js';

const REDUCERS = 'mapreduce.job.reduces';
const count = (value) => configuration(property(REDUCERS, value));
const finalCount = (value) => configuration(property(REDUCERS, value, '<final>true</final>'));
const classes = await entriesOf('settings/settings.jar');

async function isLeftOut(job, files, line) {
  const options = { main: [`settings.Drivers$${job}`], args: line?.split(' ') };
  return (await verdictOf(await jarOf({ ...classes, ...files }), options)) === 'pass';
}

test.each([
  ['CountThenOptions', undefined, false],
  ['CountThenOptions', 'in out', true],
  ['CountThenOptions', `-D ${REDUCERS}=2 in`, false],
  ['CountThenOptions', `-D${REDUCERS}=2 -D=${REDUCERS}=0 in`, true],
  ['CountThenOptions', `in -D${REDUCERS}=2`, true],
  ['CountThenOptions', `-- -D${REDUCERS}=2`, true],
  ['CountThenOptions', `-D${REDUCERS}=2 -D`, true],
  ['CountThenOptions', '-conf other.xml in', true],
  ['OptionsThenCount', undefined, true],
  ['FlagThenOptions', undefined, false],
  ['FlagThenOptions', '-Dtag=true', false],
  ['FlagThenOptions', '-Dother=true', true],
  ['AsTool', undefined, false],
  ['AsTool', 'in out', true],
  ['OwnOptions', `-v -D${REDUCERS}=2`, false],
  ['CountsArguments', '-fs local in -- out', true],
  ['CountsArguments', 'in -Dk=v', false],
  ['CountsArguments', '-v -Dk=v', true],
  ['OldSpellingEarly', undefined, false],
  ['OptionsThenOldSpelling', undefined, false],
  ['OldSpellingLate', undefined, true],
  ['Alias', undefined, false],
  ['AliasAfterwards', undefined, false],
  ['OtherAlias', undefined, true],
  ['Overwritten', undefined, false],
])('%s with the arguments %s leaves its barred call out: %s', async (job, line, expected) => {
  expect(await isLeftOut(job, {}, line)).toBe(expected);
});

const OFF = { 'a.xml': count(2), 'b.xml': count(0) };
const VARIABLE = configuration(property('n', 0), property(REDUCERS, `\${n}`));

test.each([
  ['the later file wins', 'Files', OFF, undefined, true],
  ['a final value stays', 'Files', { ...OFF, 'a.xml': finalCount(2) }, undefined, false],
  ['an empty final value keeps the default', 'Files', { ...OFF, 'a.xml': finalCount('') }, undefined, false],
  ['a file that the jar lacks may have a final value', 'Files', { 'b.xml': count(0) }, undefined, false],
  ['a system property may fill a variable', 'Files', { ...OFF, 'b.xml': VARIABLE }, undefined, false],
  ['a setter wins over a final value', 'CountThenFiles', { 'a.xml': finalCount(2) }, undefined, true],
  ['an option wins over a later file', 'OptionsThenFiles', OFF, undefined, false],
  ['no option is given', 'OptionsThenFiles', OFF, 'in', true],
  ['-conf may have a final value', 'OptionsThenFiles', OFF, '-conf other.xml', false],
  ['core-site.xml loses to the default', 'SiteFiles', { 'core-site.xml': count(0) }, undefined, false],
  ['core-site.xml has a final value', 'SiteFiles', { 'core-site.xml': finalCount(0) }, undefined, true],
  ['mapred-site.xml wins over the default', 'SiteFiles', { 'mapred-site.xml': count(0) }, undefined, true],
  ['hdfs-site.xml may load before the default', 'SiteFiles', { 'hdfs-site.xml': count(0) }, undefined, false],
  ['site files are not loaded', 'NoDefaults', { 'mapred-site.xml': count(0) }, undefined, false],
  ['a default file is added', 'DefaultFile', { ...OFF, 'mapred-site.xml': count(0) }, undefined, false],
  ['a default file was added', 'DefaultFileFirst', { ...OFF, 'mapred-site.xml': count(0) }, undefined, false],
])('%s', async (_, job, files, line, expected) => {
  expect(await isLeftOut(job, files, line)).toBe(expected);
});
