import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { parse } from 'junit2json';
import MarkdownIt from 'markdown-it';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { REPORT_FORMATS } from '../../src/index.js';
import { runsOf } from '../support/sample.js';
import {
  checkHostileJar,
  HOSTILE_CLASS,
  HOSTILE_FILE,
  HOSTILE_JAR,
  HOSTILE_NAMES,
  reportNaming,
  VISIBLE_NAMES,
} from './hostile.js';
import { render } from './reports.js';

const ACTS_ON_A_TERMINAL = /(?!\n)[\p{Cc}\p{Cs}\u200b\u2028\u202e]/u;
const ACTS_ON_A_CI_LOG = /^\s*::|##\w*\[/m;
const markdown = new MarkdownIt({ html: true, linkify: true });

const tagsOf = (html) => html.match(/<[^\s>]*/g);

function xmlShape(xml) {
  const shape = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => shape.push([name, ...Object.keys(attributes)].join(' ')));
  parser.write(xml).close();
  return shape;
}

/** A code span is the one element that a name may add. */
function markdownShape(report) {
  return tagsOf(markdown.render(render(report, 'markdown'))).filter((tag) => !/^<\/?code$/.test(tag));
}

function expectInert(report) {
  for (const format of REPORT_FORMATS) {
    const text = render(report, format, { verbose: true, width: 60 }).replaceAll(
      format === 'csv' ? '\r\n' : '\n',
      '\n',
    );
    expect(text, format).not.toMatch(ACTS_ON_A_TERMINAL);
    expect(text, format).not.toMatch(ACTS_ON_A_CI_LOG);
  }
}

function expectStaysText(name) {
  const [report, plain] = [reportNaming(name), reportNaming('plain')];
  expectInert(report);
  expect(JSON.parse(render(report, 'json'))).toEqual(report);
  expect(xmlShape(render(report, 'junit'))).toEqual(xmlShape(render(plain, 'junit')));
  expect(markdownShape(report)).toEqual(markdownShape(plain));
  expect(tagsOf(render(report, 'html'))).toEqual(tagsOf(render(plain, 'html')));
  expect(stripVTControlCharacters(render(report, 'text', { color: true }))).toBe(render(report, 'text'));
  expect(render(report, 'csv').match(/\r\n/g)).toHaveLength(3);
  const [run] = JSON.parse(render(report, 'sarif')).runs;
  for (const { message, locations } of run.results) {
    expect(message.text.replace(/\\.|\{\{|\}\}/g, '')).not.toMatch(/\[.*\]\(|[{}]/);
    expect(locations[0].physicalLocation.artifactLocation.uri).toMatch(/^(?:file:)?[\w%/.!~*'()-]+$/);
  }
}

test.each(HOSTILE_NAMES)('%j stays text in every format', expectStaysText);

test('so does any mix of what has a meaning somewhere', () => {
  const marks = [...'<>&"\'`|\\*_~[](){}!#$@:-+=.;/ \n\r\t\x1b\0\ud800中a1', '```', '](', '://', 'www.', '-->', '##['];
  const names = fc.array(fc.constantFrom(...marks), { maxLength: 12 }).map((parts) => `${parts.join('')}x`);
  fc.assert(fc.property(names, expectStaysText), { seed: 6, numRuns: runsOf(80) });
});

describe.each(VISIBLE_NAMES)('%j can still be read', (name) => {
  test('in the terminal', () => {
    expect(render(reportNaming(name), 'text')).toContain(`\nFAIL  ${name}  1 job`);
  });

  test('in JUnit XML', async () => {
    const { testsuite } = await parse(render(reportNaming(name), 'junit'));
    expect([testsuite[0].name, testsuite[0].testcase[1].name]).toEqual([name, name]);
  });

  test('in a table cell and a sentence of Markdown', () => {
    const page = markdown.render(render(reportNaming(name), 'markdown')).replace(/<\/?code>/g, '');
    const escaped = markdown.utils.escapeHtml(name);
    for (const expected of [`<td>${escaped}</td>`, `<br>${escaped}<br>`]) {
      expect(page).toContain(expected);
    }
  });
});

test('hostile names in a real jar reach the report, and stay text', async () => {
  const report = await checkHostileJar();
  const [{ path, findings }] = report.artifacts;
  expect(path).toBe(HOSTILE_JAR);
  expect(findings.find(({ rule }) => rule === 'job.set-output-format-class').location).toMatchObject({
    class: `com.acme.orders.${HOSTILE_CLASS}`,
    sourceFile: HOSTILE_FILE,
  });
  expectInert(report);
  expect(render(report, 'text')).toContain('</script>|`[a](b)\\u001b[31m.java:21');
  expect(markdownShape(report).filter((tag) => /^<\/?(?:a|b|img|script|em)$/.test(tag))).toEqual([]);
  expect(xmlShape(render(report, 'junit')).filter((tag) => /^(?:b|img)\b/.test(tag))).toEqual([]);
});
