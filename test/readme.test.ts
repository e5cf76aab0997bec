import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

describe.each(['README.md', 'docs/README.zh.md'])('%s', (page) => {
  const transcripts = [...read(page).matchAll(/^```console\n\$ node (.*)\n([\s\S]*?)^```/gm)];

  test('shows a failing and a passing run', () => {
    expect(transcripts.length).toBe(2);
  });

  test.each(transcripts.map(([, command, output]) => [command, output]))('shows what %s prints', (command, output) => {
    const env = { ...process.env, LC_ALL: 'C' };
    const { stdout, stderr } = spawnSync(process.execPath, command.split(' '), { cwd: ROOT, env, encoding: 'utf8' });
    expect({ stdout, stderr }).toEqual({ stdout: output, stderr: '' });
  });
});

test.each(PAGES)('the links in %s lead to files', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
