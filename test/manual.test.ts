import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const TASKS = ['check', 'ci', 'plan', 'fix', 'submitting', 'porting'];
const TWINS = [['README.md', 'docs/README.zh.md'], ...TASKS.map((task) => [`docs/${task}.md`, `docs/${task}.zh.md`])];

const tokensOf = (page) =>
  new MarkdownIt().parse(read(page), {}).flatMap((token) => [token, ...(token.children ?? [])]);

/** Each link and picture within the project, as a path from its root and an anchor. */
function linksOf(page) {
  return tokensOf(page)
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !/^https?:/.test(link))
    .map((link) => decodeURI(link).split('#'))
    .map(([path, anchor]) => ({ file: path ? posix.join(posix.dirname(page), path) : page, anchor }));
}

/** The anchors that GitHub gives to the headings. */
function anchorsOf(page) {
  return tokensOf(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ''))
    .map((words) => words.replaceAll(' ', '-'));
}

test.each(PAGES)('the links in %s lead to files and headings', (page) => {
  const resolves = ({ file, anchor }) => existsSync(join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));
  expect(linksOf(page).filter((link) => !resolves(link))).toEqual([]);
});

/** What a translation leaves as it is. Comments and a command's output are translated. */
function shapeOf(page) {
  const tokens = tokensOf(page);
  const untranslated = ({ info, content }) =>
    (info === 'console' ? content.split('\n')[0] : content).replace(/ +# .*| --lang zh/g, '');
  return {
    outline: tokens.filter(({ type }) => /^(heading|table|tr|th|list_item)_open$/.test(type)).map(({ tag }) => tag),
    blocks: tokens.filter(({ type }) => type === 'fence').map(untranslated),
    commands: tokens
      .filter(({ type, content }) => type === 'code_inline' && /^(mrcompat|npm|mvn|odpscmd) /.test(content))
      .map(({ content }) => content.replace(/[A-Z]{3,}|\p{Script=Han}+/gu, 'PLACEHOLDER'))
      .sort(),
    links: new Set(linksOf(page).map(({ file }) => posix.basename(file).replace('.zh.', '.'))),
  };
}

test.each(TWINS)('%s and %s have the same headings, tables, lists, commands and links', (english, chinese) => {
  expect(shapeOf(chinese)).toEqual(shapeOf(english));
});

/** A line of `…` stands for lines that the page leaves out. */
function patternOf(transcript) {
  const parts = transcript.split(/^…\n/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:.*\\n)+')}$`);
}

describe.each([
  ['README.md', [1]],
  ['docs/README.zh.md', [1]],
  ['docs/check.md', [1, 0]],
  ['docs/check.zh.md', [1, 0]],
])('%s', (page, exitCodes) => {
  test('shows what its commands print', () => {
    const transcripts = read(page).matchAll(
      /^```console\n\$ (?:node bin\/mrcompat\.js|mrcompat) (.*)\n([\s\S]*?)^```/gm,
    );
    const statuses = Array.from(transcripts, ([, words, output]) => {
      const options = { cwd: ROOT, env: { ...process.env, LC_ALL: 'C' }, encoding: 'utf8' };
      const { stdout, stderr, status } = spawnSync(process.execPath, ['bin/mrcompat.js', ...words.split(' ')], options);
      expect({ stdout, stderr }).toEqual({ stdout: expect.stringMatching(patternOf(output)), stderr: '' });
      return status;
    });
    expect(statuses).toEqual(exitCodes);
  });
});
