import { expect, test } from 'vitest';
import { markedLines } from '../support/marked-lines.js';
import { registryFindings } from './registry-findings.js';
import { table } from './table.js';

const marks = [...markedLines('table-rows/src/rows'), ...markedLines('table-rows/hadoop1/rows')].map((marked) => ({
  ...marked,
  row: Number(marked.mark.replace('row ', '')),
}));
const findings = await registryFindings('table-rows/table-rows.jar', 'table-rows/table-rows-hadoop1.jar');

const isAt = ({ location }, { file, line }) => location.sourceFile === file && location.line === line;

function nameAndArity(signature) {
  const [, name, parameters] = /(\w+)\((.*)\)/.exec(signature) ?? [];
  return name && `${name}/${parameters === '' ? 0 : parameters.split(',').length}`;
}

test('the fixture marks each of the 297 rows', () => {
  const numbers = Array.from({ length: 297 }, (_, index) => index + 1);
  expect(table.map(({ row }) => row)).toEqual(numbers);
  expect([...new Set(marks.map(({ row }) => row))].sort((a, b) => a - b)).toEqual(numbers);
});

test.each(table)('row $row, $type $signature: $status', ({ row, signature, status }) => {
  for (const mark of marks.filter((each) => each.row === row)) {
    const found = findings.filter((finding) => isAt(finding, mark));
    expect(found).toMatchObject([{ status, basis: 'table', rows: expect.arrayContaining([row]) }]);
    if (signature.includes('(')) expect(nameAndArity(found[0].api)).toBe(nameAndArity(signature));
  }
});

test('nothing else is found, but for the two classes that hold the overrides', () => {
  const surplus = findings.filter((finding) => !marks.some((mark) => isAt(finding, mark)));
  expect(surplus.map(({ location, kind, rule }) => `${location.class} ${kind} ${rule}`).sort()).toEqual([
    'rows.TaskRows$Mapping call example.mapper',
    'rows.TaskRows$Mapping subtype example.mapper',
    'rows.TaskRows$Reducing call example.reducer',
    'rows.TaskRows$Reducing subtype example.reducer',
  ]);
});
