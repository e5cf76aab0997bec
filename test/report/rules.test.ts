import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { allRules, ruleById } from '../../src/index.js';
import { renderExplanation, renderRules } from '../../src/report/index.js';
import { displayWidth } from '../../src/report/terminal/index.js';

const ids = () => allRules().map(({ id }) => id);

test.each(['en', 'zh'])('every rule is listed once in each format, in %s', (lang) => {
  const text = renderRules(allRules(), 'text', { lang });
  const page = new MarkdownIt({ html: true }).render(renderRules(allRules(), 'markdown', { lang }));
  const listed = [
    JSON.parse(renderRules(allRules(), 'json', { lang })).map(({ id }) => id),
    [...text.matchAll(/^ {2}(\S+)/gm)].map(([, id]) => id),
    [...page.matchAll(/<li><code>(.*?)<\/code>/g)].map(([, id]) => id.replace('&lt;', '<').replace('&gt;', '>')),
  ];
  for (const list of listed) expect(list.sort()).toEqual(ids().sort());
});

test.each(['en', 'zh'])('lists and explanations fit a narrow terminal, in %s', (lang) => {
  const text =
    renderRules(allRules(), 'text', { lang, width: 60 }) + renderExplanation(allRules(), { lang, width: 60 });
  expect(text.split('\n').filter((line) => displayWidth(line) > 60)).toEqual([]);
});

test('an explanation gives the status, its basis, the remedy and the work', () => {
  const text = renderExplanation([ruleById('context.get-input-split')]);
  expect(text).toMatch(/Status +throws.*Basis +table row 9.*Fix +Carry the source.*Work +Needs a port.*getInputSplit/s);
});
