import { describe, expect, test } from 'vitest';
import { visibleMembers } from '../../src/findings/catalog/members.js';
import { hadoopTypeNames, isHadoopKey, platformType } from '../../src/hadoop/index.js';
import { internalName, registryEntries, registryRules, ruleForKey, signature } from '../../src/registry/index.js';
import { registryFindings } from './registry-findings.js';
import { table } from './table.js';

const targets = (kind) => registryEntries.flatMap((entry) => entry.targets[kind] ?? []);

describe('the table', () => {
  test('has the published number of rows for each status', () => {
    const count = (wanted) => table.filter(({ status }) => status === wanted).length;
    expect(['supported', 'no-op', 'unsupported', 'throws'].map(count)).toEqual([73, 67, 7, 150]);
  });

  test('gives each rule that rests on it its status, and has a rule for every row', () => {
    const claims = registryRules
      .filter(({ basis }) => basis === 'table')
      .flatMap(({ rows, status }) => rows.map((row) => `${row} ${status}`));
    expect(new Set(claims)).toEqual(new Set(table.map(({ row, status }) => `${row} ${status}`)));
  });
});

describe('Hadoop 2.7.2', () => {
  test('has every listed member', () => {
    const missing = targets('members').filter((member) => {
      const [owner, wanted] = member.split('#');
      return !visibleMembers(internalName(owner)).some(
        ({ name, descriptor }) => signature(name, descriptor) === wanted,
      );
    });
    expect(missing).toEqual([]);
  });

  test('has every listed type but IsolationRunner', () => {
    const missing = [...targets('types'), ...targets('supertypes')].filter((type) => !platformType(internalName(type)));
    expect(missing).toEqual(['mapred.IsolationRunner']);
  });

  test('has every listed package', () => {
    const types = [...hadoopTypeNames()];
    const isEmpty = (name) => !types.some((type) => type.startsWith(`${internalName(name)}/`));
    expect(targets('packages').filter(isEmpty)).toEqual([]);
  });

  test("knows every listed key but the table's slips and those that its code has only inline", () => {
    const isCounterGroup = (key) => platformType(key.replaceAll('.', '/'));
    expect(targets('keys').filter((key) => !key.includes('*') && !isCounterGroup(key) && !isHadoopKey(key))).toEqual([
      'mapreduce.task.io.soft.factor',
      'mapreduce.reduce.merge.inmem.thresholds',
      'mapreduce.task.is.map',
      'mapred.input.format.class',
      'mapred.map.runner.class',
      'mapred.output.committer.class',
      'mapred.output.format.class',
      'tmpjars',
      'tmpfiles',
      'tmparchives',
      'textinputformat.record.delimiter',
      'fixedlengthinputformat.record.length',
      'mapreduce.output.basename',
      'mapred.outputformat.numOfTrailingLegs',
      'mapreduce.fileoutputcommitter.marksuccessfuljobs',
    ]);
  });
});

test.each(['members', 'types', 'supertypes', 'packages', 'keys'])('no two rules list the same %s', (kind) => {
  expect(targets(kind).filter((target, index, all) => all.indexOf(target) !== index)).toEqual([]);
});

test('compiled bytecode reaches every rule', async () => {
  const jars = ['table-rows/table-rows.jar', 'table-rows/table-rows-hadoop1.jar', 'rulings/rulings.jar'];
  const reached = new Set((await registryFindings(...jars)).map(({ rule }) => rule));
  expect(registryRules.map(({ id }) => id).filter((id) => !reached.has(id))).toEqual([]);
});

test.each([
  '',
  'constructor',
  '__proto__',
  'IO.SORT.MB',
  ' io.sort.mb',
  'mapreduce.task.profile.',
  'mapreduce.task.profile.maps=0',
  'mapred.queue.acl-administer-jobs',
])('the text %j is no key', (text) => expect(ruleForKey(text)).toBeNull());
