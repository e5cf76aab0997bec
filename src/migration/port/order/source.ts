// Writes a job's orders as Java.

import { binaryName } from '../../../classfile/descriptor.js';
import type { ProvedOrder, SortOrder } from './infer.js';
import type { Column, Part } from './prove.js';
import { quoted, turnOf } from './terms.js';

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Terms are bracketed so that they nest, which an argument does not need. */
function bare(java: string): string {
  let depth = 0;
  const brackets = java.replace(/"(?:\\.|[^"\\])*"/g, '""');
  const end = [...brackets].findIndex((character) => {
    depth += Number(character === '(') - Number(character === ')');
    return depth === 0;
  });
  return java[0] === '(' && end === brackets.length - 1 ? java.slice(1, -1) : java;
}

/** The column's value, inside a test of what the proof assumed about it. */
function guarded({ term }: Column, { subtracted }: ProvedOrder): string {
  const [operand] = term.operands;
  if (operand && term.java === `number(${operand.java})`)
    return `${subtracted.has(operand.java) ? 'finite' : 'number'}(${bare(operand.java)})`;
  const type = subtracted.get(term.java);
  if (type !== 'I' && type !== 'J') return bare(term.java);
  const place = [...subtracted.keys()].indexOf(term.java);
  return `subtracted(${place}, ${bare(term.java)}, ${type === 'I' ? 'Integer' : 'Long'}.MAX_VALUE)`;
}

function columnStatements(column: Column, order: ProvedOrder): string[] {
  const own = `${column.isDescending ? 'descending' : 'ascending'}(${guarded(column, order)});`;
  const [failing = [], passing = []] = (column.branches ?? []).map((branch) => indented(statements(branch, order)));
  const test = column.term.java;
  if (passing.length === 0) return failing.length === 0 ? [own] : [own, `if (!${test}) {`, ...failing, '}'];
  return [own, `if (${bare(test)}) {`, ...passing, ...(failing.length > 0 ? ['} else {', ...failing] : []), '}'];
}

function statements(parts: readonly Part[], order: ProvedOrder): string[] {
  return parts.flatMap((part) => {
    if (part.kind === 'column') return columnStatements(part, order);
    if (part.kind === 'repeat') return [`continue loop${part.loop};`];
    const turn = turnOf(part.loop).java;
    const body = [...statements(part.body, order), ...(mayEnd(part.body) ? ['break;'] : [])];
    return [`loop${part.loop}:`, `for (int ${turn} = 0; ; ${turn}++) {`, ...indented(body), '}'];
  });
}

/** Whether the statements can complete normally, since javac refuses one that cannot be reached. */
function mayEnd(parts: readonly Part[]): boolean {
  const last = parts.at(-1);
  if (last?.kind === 'column') return last.branches?.some(mayEnd) ?? true;
  return !last || (last.kind === 'loop' && mayEnd(last.body));
}

/** The one method that supplies an order, as the user finds it. */
export const OWN_ORDER_EXAMPLE = [
  'void add(Object key, byte[] bytes) throws IOException {',
  '  ascending(((MyKey) key).getName());',
  '  descending(((MyKey) key).getCount());',
  '}',
];

const STUB = [
  '// Replace the last line with the columns that the comparator compares, the weightiest first:',
  '// 请把最后一行换成比较器所比较的各列，按比较的先后排列：',
  ...OWN_ORDER_EXAMPLE.slice(1, -1).map((line) => `// ${line}`),
  'throw new IOException("Write the sort columns of " + key.getClass().getName() + " in JobOrders.java.");',
];

function clause({ key, comparator, proof }: SortOrder): string[] {
  const tests = [
    `keyClass.equals(${quoted(binaryName(key.name))})`,
    ...(comparator ? [`comparator.equals(${quoted(binaryName(comparator.name))})`] : []),
  ];
  const method = [
    '@Override',
    OWN_ORDER_EXAMPLE[0] as string,
    ...indented(proof ? statements(proof.parts, proof) : STUB),
    '}',
  ];
  return [
    `if (${tests.join('\n        && ')}) {`,
    ...indented(['return new SortColumns() {', ...indented(method), '};']),
    '}',
  ];
}

/** The text of `JobOrders.java`. An order with no proof gets a method for the user to fill in. */
export function ordersSource(orders: readonly SortOrder[]): string {
  // A clause that names no comparator would hide those that do.
  const sorted = orders.toSorted((a, b) => Number(a.comparator === null) - Number(b.comparator === null));
  return [
    'package mrcompat.bridge;',
    '',
    'import java.io.IOException;',
    'import org.apache.hadoop.io.*;',
    '',
    "/** The sort columns of this job's keys, as mrcompat worked them out from its comparators. */",
    'final class JobOrders {',
    '  private JobOrders() {}',
    '',
    '  static SortColumns find(String keyClass, String comparator) {',
    ...indented(indented([...sorted.flatMap(clause), 'return null;'])),
    '  }',
    '}',
    '',
  ].join('\n');
}
