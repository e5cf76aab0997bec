import { readFileSync } from 'node:fs';

/** The vendor's table, kept apart from the rules so that each can be checked against the other. */
export const table = readFileSync(new URL('table.tsv', import.meta.url), 'utf8')
  .split(/\r?\n/)
  .filter((line) => /^\d/.test(line))
  .map((line) => line.split('\t'))
  .map(([row, type, signature, status]) => ({ row: Number(row), type, signature, status }));
