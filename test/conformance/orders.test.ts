import { expect, test } from 'vitest';
import { resolveJar } from '../../scripts/toolchain/maven.js';
import { ordersSource } from '../../src/migration/port/order/index.js';
import { HADOOP_PAIRS, markedPairs, ordersIn } from '../port/orders.js';
import { fixturePath } from '../support/fixtures.js';
import { IS_FULL } from '../support/sample.js';
import { generateCases, SHARED } from './orders/generate.js';
import { compile, opened, runOrders, tryOrders } from './orders/trial.js';

const COUNT = IS_FULL ? 600 : 120;
const faultsOf = (taken) =>
  taken
    .filter(({ fault, compared }) => fault || compared < 1000)
    .map(({ key, comparator, options, compared, fault, source }) => ({
      key,
      comparator,
      options,
      compared,
      fault,
      source,
    }));

// Later releases join strings and reach private members in other ways.
test.each([8, 17])('a seeded comparator compiled for Java %i is refused, or its order is exact', async (release) => {
  const cases = generateCases(COUNT, release).map((each) => ({
    ...each,
    key: `seeded.${each.name}$Key`,
    comparator: each.hasComparator ? `seeded.${each.name}$Sort` : undefined,
  }));
  const files = {
    'seeded/Shared.java': SHARED,
    ...Object.fromEntries(cases.map(({ name, source }) => [`seeded/${name}.java`, source])),
  };
  const { taken, refused } = await tryOrders(cases, compile(files, release), compile(opened(files), release));
  const count = (list, isTrap) => list.filter((each) => each.isTrap === isTrap).length;
  const sum = (field) => taken.reduce((total, each) => total + each[field], 0);
  console.info(
    `Java ${release}: took ${count(taken, false)} of ${count(cases, false)} sound comparators and ${count(taken, true)} of ` +
      `${count(cases, true)} traps; ${sum('compared')} pairs compared, ${sum('rejected')} edge keys rejected`,
  );
  expect(faultsOf(taken)).toEqual([]);
  // Some loops over arrays are not proved: those that run backwards, or that lean on what earlier turns showed.
  expect(refused.filter(({ isTrap, source }) => !isTrap && !/Shared\.\w+\(/.test(source))).toEqual([]);
  expect(count(taken, false) / count(cases, false)).toBeGreaterThan(0.85);
});

const FIXTURE = fixturePath('port-orders/port-orders.jar');

test("the orders of the fixture's comparators are exact", async () => {
  const pairs = markedPairs().filter(({ expected }) => /^(?:[+-]|each)/.test(expected));
  const { taken } = await tryOrders(pairs, FIXTURE, FIXTURE);
  expect(taken.length).toBe(pairs.length);
  expect(faultsOf(taken)).toEqual([]);
});

test("the orders of Hadoop's own keys are exact, both as the bridge has them and as they are inferred", async () => {
  expect(faultsOf(runOrders(ordersSource([]), HADOOP_PAIRS, []))).toEqual([]);
  expect(faultsOf((await tryOrders(HADOOP_PAIRS, FIXTURE, FIXTURE)).taken)).toEqual([]);
});

test('KeyFieldBasedComparator keeps its order, on text and on plainly written numbers', () => {
  const all = [
    '-r',
    '-k2,2n',
    '-k2,2nr -k1,1',
    '-k1,1r -k3,3n',
    '-n -k 2,2 -k1.2,1.3r',
    '-k2',
    '-k1.2,2.1 -k3nr',
    '-k4 -k1',
  ];
  const pairs = ['mapred.lib', 'mapreduce.lib.partition'].flatMap((api) =>
    all.map((options) => ({
      key: 'org.apache.hadoop.io.Text',
      comparator: `org.apache.hadoop.${api}.KeyFieldBasedComparator`,
      separatesTies: true,
      options,
    })),
  );
  expect(faultsOf(runOrders(ordersSource([]), pairs, []))).toEqual([]);
});

test("Apache's SecondarySort sorts by its key's bytes", async () => {
  const jar = resolveJar('org.apache.hadoop:hadoop-mapreduce-examples:2.7.2');
  const { taken } = await tryOrders([{ key: 'org.apache.hadoop.examples.SecondarySort$IntPair' }], jar, jar);
  expect(taken.length).toBe(1);
  expect(faultsOf(taken)).toEqual([]);
});

test('the method that a user writes is used, and a wrong or missing one fails', async () => {
  const pairs = ['ExpectsOne', 'ByIdentity', 'Changes'].map((name) => ({ key: `orders.Keys$${name}` }));
  const stubs = ordersSource((await ordersIn(FIXTURE, pairs)).map(({ order }) => order));
  const stub = /throw new IOException.*/;
  const written = stubs
    .replace(stub, 'ascending(new Object[] {1, null});')
    .replace(stub, 'ascending(((orders.Keys.Row) key).getName());');
  expect(runOrders(written, pairs, [FIXTURE]).map(({ fault }) => fault)).toEqual([
    expect.stringContaining('AssertionError'),
    '',
    expect.stringContaining('Write the sort columns of orders.Keys$Changes'),
  ]);
});
