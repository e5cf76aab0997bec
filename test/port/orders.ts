import { readFileSync } from 'node:fs';
import { inferOrder } from '../../src/migration/port/order/index.js';
import { inspect } from '../../src/pipeline/inspect.js';
import { fixturePath } from '../support/fixtures.js';

/** By binary names. Without a comparator, the key's own order applies. */
export interface Pair {
  readonly key: string;
  readonly comparator?: string | undefined;
}

/** Each pair with its order, and the line that the order names. */
export async function ordersIn<P extends Pair>(input: string, pairs: readonly P[]) {
  let found = [];
  await inspect([input], {}, (inspection, { hierarchy, linker, locator }) => {
    const typeOf = (name) => hierarchy.type(name.replaceAll('.', '/'));
    found = pairs.map((pair) => {
      const order = inferOrder(typeOf(pair.key), pair.comparator ? typeOf(pair.comparator) : null, linker);
      return { ...pair, order, line: order.site && locator.ofSite(order.site).location.line };
    });
    return inspection;
  });
  return found;
}

/** The cases that the comments of the fixture name. */
export function markedPairs() {
  return ['Keys', 'Comparators'].flatMap((file) =>
    readFileSync(fixturePath(`port-orders/src/orders/${file}.java`), 'utf8')
      .split('\n')
      .flatMap((text, at) => {
        const [, name, of, expected] = /\/\/ (\w+)(?: of (\w+))?: (.+)$/.exec(text) ?? [];
        if (!name) return [];
        const own = `orders.${file}$${name}`;
        const key = of === 'Plain' ? 'orders.Keys$Plain' : `org.apache.hadoop.io.${of}`;
        // On a declaration: the class has no comparison of its own to point to.
        const marked = text.includes(' class ') ? null : at + 1;
        return { name, expected, marked, ...(of ? { key, comparator: own } : { key: own }) };
      }),
  );
}

/** Every key of Hadoop's own that has an order. */
const HADOOP_KEYS = [
  ...['Boolean', 'Byte', 'Bytes', 'Double', 'Float', 'Int', 'Long', 'Null', 'Short', 'VInt', 'VLong'].map(
    (name) => `${name}Writable`,
  ),
  'MD5Hash',
  'Text',
  'UTF8',
].map((name) => `org.apache.hadoop.io.${name}`);

export const HADOOP_PAIRS: readonly Pair[] = [
  ...HADOOP_KEYS.map((key) => ({ key })),
  { key: 'org.apache.hadoop.io.LongWritable', comparator: 'org.apache.hadoop.io.LongWritable$DecreasingComparator' },
];
