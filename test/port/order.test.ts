// Conformance holds these same orders against the comparators on a JVM.

import { expect, test } from 'vitest';
import { ordersSource } from '../../src/migration/port/order/index.js';
import { fixturePath } from '../support/fixtures.js';
import { HADOOP_PAIRS, markedPairs, ordersIn } from './orders.js';

const JAR = fixturePath('port-orders/port-orders.jar');
const cases = await ordersIn(JAR, markedPairs());
const sourceOf = (name) => ordersSource([cases.find((each) => each.name === name).order]);
const bodyOf = (name) => sourceOf(name).match(/(?<=^ {10}).+/gm);

/** A test's branches are in brackets: the columns of keys that fail it, and of those that pass. */
function directions(parts) {
  return parts.flatMap(({ kind, body, isDescending, branches = [] }) => {
    if (kind !== 'column') return kind === 'loop' ? ['each', ...directions(body)] : ['again'];
    const spelt = branches.map((branch) => directions(branch).join(' '));
    return [isDescending ? '-' : '+', ...(branches.flat().length > 0 ? [`(${spelt.join(' | ').trim()})`] : [])];
  });
}

function summary({ proof, reason }) {
  if (!proof) return reason;
  const subtracts = [...proof.subtracted.values()].includes('I');
  return [
    ...directions(proof.parts),
    ...(proof.separatesTies ? ['ties'] : []),
    ...(subtracts ? ['subtracts'] : []),
  ].join(' ');
}

test('each comparison has the columns, or the refusal, and the line that its comment gives', () => {
  expect(cases.length).toBeGreaterThan(30);
  expect(cases.map(({ name, order, line }) => `${name}: ${summary(order)} at ${line}`)).toEqual(
    cases.map(({ name, expected, marked }) => `${name}: ${expected} at ${marked}`),
  );
});

test("each of Hadoop's own keys has an order", async () => {
  const orders = await ordersIn(JAR, HADOOP_PAIRS);
  expect(orders.filter(({ order }) => !order.proof).map(({ key }) => key)).toEqual([]);
});

test('an order is written for the comparator that Hadoop will use', () => {
  expect(sourceOf('Defined')).toContain('comparator.equals("orders.Keys$Defined$Bytes")');
  expect(sourceOf('NeverDefined')).toContain('comparator.equals("org.apache.hadoop.io.WritableComparator")');
});

test('a column is read only from the keys that have it', () => {
  const note = 'field(key, "orders.Keys$Row", "maybeNote")';
  expect(bodyOf('NullsLast')).toEqual([
    `ascending(${note} == null);`,
    `if (!(${note} == null)) {`,
    `  ascending(${note});`,
    '}',
    'ascending((int) field(key, "orders.Keys$Row", "count"));',
  ]);
});

test("a jar's text stays inside its literal", () => {
  expect(bodyOf('OddLiteral')).toEqual([expect.stringMatching(/^ascending\([ -~]+\);$/)]);
});

test('an order with no proof gets a method that fails until it is written', () => {
  expect(bodyOf('Truncates').filter((line) => !line.startsWith('//'))).toEqual([
    expect.stringMatching(/^throw new IOException/),
  ]);
});
