import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUDGETS } from '../../src/analysis/flow/budget.js';
import { readIdioms } from '../conformance/drivers/idioms.js';
import { markedLines } from '../support/marked-lines.js';

const page = readFileSync(new URL('../../docs/analysis.md', import.meta.url), 'utf8');

test('each test that the table of unseen ways names is there', () => {
  const table = page.split('\n## ').find((section) => section.startsWith('Code that runs'));
  const named = [...table.matchAll(/\| ((?:`[\w-]+`(?:, )?)+) \|$/gm)].flatMap(([, cell]) => cell.match(/[\w-]+/g));
  const known = [
    ...['flow/src', 'flow-library/src', 'flow-unseen/src'].flatMap(markedLines).flatMap(({ mark }) => mark.split(' ')),
    ...Object.values(readIdioms()).flatMap((idioms) => idioms.map(({ name }) => name)),
    ...readdirSync(new URL('../conformance', import.meta.url)).map((file) => file.replace('.test.ts', '')),
  ];
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((name) => !known.includes(name))).toEqual([]);
});

test('the page gives the budgets', () => {
  const [driver, task] = [BUDGETS.driver, BUDGETS.task].map((it) => it.toLocaleString('en'));
  expect(page).toContain(`A driver has ${driver} and\na task ${task}.`);
});
