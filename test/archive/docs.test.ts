import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ARCHIVE_ERROR_CODES, DEFAULT_LIMITS } from '../../src/archive/index.js';
import { WARNING_CODES } from '../../src/findings/catalog/warning-codes.js';
import { parseSize } from '../../src/gate/config/size.js';
import { projectPath } from '../gate/scratch.js';

const PAGE = readFileSync(projectPath('docs/inputs.md'), 'utf8').replace(/ +/g, ' ');

test('the manual lists every error of the archive reader, and every warning', () => {
  const missingFrom = (heading, codes) => {
    const table = PAGE.split('\n\n').find((block) => block.startsWith(`| ${heading} |`));
    return codes.filter((code) => !table.includes(`\`${code}\``));
  };
  expect(missingFrom('Error', ARCHIVE_ERROR_CODES)).toEqual([]);
  expect(missingFrom('Warning', WARNING_CODES)).toEqual([]);
});

test('the manual gives the default limits', () => {
  const rows = [...PAGE.matchAll(/^\| `--max-[\w-]+` \| `(\w+)` \| (.+?) \|/gm)];
  const limits = rows.map(([, key, value]) => [key, parseSize(value.replaceAll(',', ''))]);
  expect(Object.fromEntries(limits)).toEqual(DEFAULT_LIMITS);
});
