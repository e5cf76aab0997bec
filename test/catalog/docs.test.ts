import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allRules } from '../../src/findings/catalog/index.js';
import { renderRules } from '../../src/report/index.js';

test.each([
  ['rules.md', 'en'],
  ['rules.zh.md', 'zh'],
])('docs/%s is current (npm run generate:docs)', (page, lang) => {
  const written = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  expect(written).toBe(renderRules(allRules(), 'markdown', { lang }));
});
