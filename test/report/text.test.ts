import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { displayWidth } from '../../src/report/terminal/index.js';
import { DOUBT, inspection, observation, UNREAD, warning } from '../gate/inspections.js';
import { projectPath } from '../gate/scratch.js';
import { runsOf } from '../support/sample.js';
import { reportNaming } from './hostile.js';
import { COUNT, checkFixture, crowd, linesOf, render, reportOf } from './reports.js';

const MOST_LINES = 300;
const ONE_SCREEN = 24;

/** The rules, in the order that the report first names them. */
const rulesIn = (report) => [...new Set(render(report, 'text').match(/(?<=\[)[\w.-]+(?=\])/g))];
const blocker = (rule, fix, jobs, rest = {}) => observation({ rule, fix, jobs, remedy: `Mend ${rule}.`, ...rest });

describe('transcripts', () => {
  test.each(['en', 'zh'])('a jar with a job that fails and one that passes, in %s', async (lang) => {
    const report = await checkFixture('orders', { lang });
    const transcript = projectPath(`test/report/transcripts/orders.${lang}.txt`);
    // Outside CI, vitest would write a missing snapshot and pass.
    expect(existsSync(transcript)).toBe(true);
    await expect(render(report, 'text')).toMatchFileSnapshot(transcript);
  });

  test('in Chinese, the columns of the jobs line up', async () => {
    const rows = linesOf(await checkFixture('orders', { lang: 'zh' })).filter((line) => /^ {2}未?通过/.test(line));
    expect(rows.map((row) => displayWidth(row.slice(0, row.indexOf('com.'))))).toEqual([10, 10]);
  });
});

describe('causes', () => {
  test('rules with one remedy are one cause, and fixing it frees a job that has both', () => {
    const findings = ['add', 'get'].map((rule) => blocker(rule, 'port', ['A'], { label: rule, remedy: 'No cache.' }));
    const report = reportOf(inspection(findings, { jobs: ['A', 'B'] }));
    expect(render(report, 'text')).toMatch(/1\. Needs a port +\(then A passes\).*\[add \+1\]/s);
    expect(render(report, 'text', { verbose: true })).toContain('[add, get]');
  });

  test('one-line fixes stand apart from ports, and each job says the hardest work that it needs', () => {
    const findings = [blocker('cheap', 'delete', ['A', 'B']), blocker('dear', 'port', ['B'])];
    const text = render(reportOf(inspection(findings, { jobs: ['A', 'B'] })), 'text');
    expect(text).toMatch(/1\. Delete or change one line .*then A passes.*\[cheap\].*2\. Needs a port.*\[dear\]/s);
    expect(text).toMatch(/FAIL +A +1 error +one-line changes\n +FAIL +B +2 errors +needs a port by hand\n/);
  });

  test('where not every place fits, own code and a rare use are among those shown', () => {
    const many = (rest) => Array(50).fill(observation(rest));
    const findings = [...many({ label: 'bundled', library: 'g:a:1' }), ...many({}), observation({ label: 'rare' })];
    const shown = linesOf(reportOf(inspection(findings))).flatMap((line) => /A\.java:3 +(\S+)/.exec(line)?.[1] ?? []);
    expect(new Set(shown)).toEqual(new Set(['JobConf.setJar', 'rare']));
  });

  test('an error in a library names the own line that leads to it', () => {
    const step = (name, line) => ({ class: `p.${name}`, method: 'run', sourceFile: `${name}.java`, line });
    const inLibrary = [step('Library', 3), step('A', 4)].map((each) => ({ ...each, library: 'g:a:1' }));
    const callPath = [step('Job', 1), step('Helper', 2), ...inLibrary];
    const findings = [observation({ library: 'g:a:1', jobs: ['p.Job'], callPath })];
    const text = render(reportOf(inspection(findings, { jobs: ['p.Job'] })), 'text');
    expect(text).toContain('in g:a:1, reached from p.Helper.run(Helper.java:2)');
  });

  test('jobs with one simple name are told apart', () => {
    const jobs = ['org.mapred.Count', 'org.mapreduce.Count', 'org.mapreduce.Sort'];
    const text = render(reportOf(inspection([observation({ jobs })], { jobs })), 'text');
    expect(text).toContain('jobs mapred.Count, mapreduce.Count, Sort');
  });
});

describe('order', () => {
  test('the change that frees the most jobs comes first, however few its places', () => {
    const findings = [
      ...Array(5).fill(blocker('frequent', 'delete', ['A'])),
      blocker('widespread', 'delete', ['A', 'B', 'C']),
      blocker('other', 'delete', ['B', 'C']),
      blocker('freeing', 'delete', ['D', 'E']),
    ];
    const report = reportOf(inspection(findings, { jobs: [...'ABCDE'] }));
    expect(rulesIn(report)).toEqual(['freeing', 'widespread', 'other', 'frequent']);
    expect(render(report, 'text')).toContain('(then D, E pass)');
  });

  test('what blocks leads, then warnings, then what no job reaches, by library', () => {
    const findings = [
      observation({ rule: 'bundled', library: 'g:big:1' }),
      observation({ rule: 'bundled', library: 'g:big:1' }),
      warning({ jobs: ['A'] }),
      blocker('blocker', 'port', ['A']),
    ];
    const text = render(reportOf(inspection(findings, { jobs: ['A'] })), 'text');
    expect(text).toMatch(
      /\[blocker\].*\[no-op-rule\].*No job reaches.*\n +g:big:1 +2 errors +bundled\n.*--reachable.*--main A/s,
    );
  });

  test('a failing input comes before one that passes', () => {
    const report = reportOf([inspection([], { path: 'good.jar' }), inspection([observation()], { path: 'bad.jar' })]);
    expect(render(report, 'text').match(/^[A-Z]+ +\w+\.jar/gm)).toEqual(['FAIL  bad.jar', 'PASS  good.jar']);
  });
});

describe('what a verdict does not say', () => {
  test('unread input is named before any finding, and is never called clean', () => {
    const lines = linesOf(reportOf(inspection([warning()], { problems: [DOUBT, UNREAD] })));
    expect(lines[2]).toBe('error    p/B.class  Damaged.  [bad-class]');
    expect(lines.at(-2)).toBe('Some input went unread, so findings may be missing.');
    expect(lines.at(-1)).toMatch(/^INCOMPLETE: 1 warning, 2 input problems \(1 risk\);/);
  });

  test('a warning that may stop the job keeps its remedy and line, where the others take a row each', () => {
    const mild = [...'abcdef'].flatMap((rule) => Array(2).fill(warning({ rule, remedy: `Mild ${rule}.` })));
    const grave = warning({ rule: 'grave', status: 'throws', remedy: 'Drop the class.', location: { line: 7 } });
    const report = reportOf(inspection([observation(), ...mild, grave]));
    expect(rulesIn(report)).toEqual(['throwing-rule', 'grave', ...'abcdef']);
    expect(render(report, 'text')).toMatch(/Drop the class\.\n.*A\.java:7/);
    expect(render(report, 'text')).not.toContain('Mild');
  });

  test('with the gate off, errors still show, and the report says why it passes', () => {
    const text = render(reportOf(inspection([observation()]), { failOn: 'never' }), 'text');
    expect(text).toMatch(/\[throwing-rule\].*The gate is off.*RISK: 1 error/s);
  });
});

describe('size', () => {
  test('a clean job fits one screen', async () => {
    for (const report of [await checkFixture('wordcount'), await checkFixture('orders', { main: [COUNT] })]) {
      expect(linesOf(report, { width: 80 }).length).toBeLessThanOrEqual(ONE_SCREEN);
    }
  });

  function expectFits(report, width) {
    const lines = linesOf(report, { width });
    expect(lines.length).toBeLessThanOrEqual(MOST_LINES);
    expect(lines.filter((line) => displayWidth(line) > width)).toEqual([]);
    expect(lines.findLast((line) => /^(?:FAIL:|未通过：|PASS:|通过：)/.test(line))).toBeDefined();
    return lines.join('\n');
  }

  test.each(['en', 'zh'])('every row of the table fits 300 lines in %s, and says how to see the rest', async (lang) => {
    const report = await checkFixture('table-rows', { lang });
    for (const width of [40, 80, 120]) expect(expectFits(report, width)).toContain('--verbose');
  });

  test('so does any number of inputs, jobs, rules and libraries', () => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const shapes = fc.record({ findings: upTo(2000), jobs: upTo(400), rules: upTo(200), libraries: upTo(100) });
    const widths = fc.integer({ min: 20, max: 160 });
    const property = fc.property(
      shapes,
      upTo(12),
      widths,
      fc.constantFrom('en', 'zh'),
      (shape, inputs, width, lang) => {
        expectFits(reportOf(Array(inputs).fill(crowd(shape)), { lang }), width);
      },
    );
    fc.assert(property, { seed: 8, numRuns: runsOf(30) });
  });

  test('each of 60 failing inputs keeps its verdict, although few keep their findings', () => {
    const inputs = Array.from({ length: 60 }, (_, index) => crowd({ findings: 100, path: `${index}.jar` }));
    expect(expectFits(reportOf(inputs), 120).match(/^FAIL +\d+\.jar/gm)).toHaveLength(60);
  });

  test.each(['x', '中', '\x1b'])('so do names of 60,000 %j', (character) => {
    expectFits(reportNaming(character.repeat(60_000)), 80);
  });

  test('--verbose shows every finding, with call paths', async () => {
    const report = await checkFixture('table-rows');
    const text = render(report, 'text', { verbose: true, width: 160 });
    const shown = new Set(text.match(/\w+\.java:\d+/g));
    const places = report.artifacts[0].findings.map(({ location }) => `${location.sourceFile}:${location.line}`);
    expect(places.filter((place) => !place.endsWith(':null') && !shown.has(place))).toEqual([]);
    expect(render(await checkFixture('orders'), 'text', { verbose: true })).toMatch(
      /Call path \(task\)\n +com\.acme\.orders\.JoinDriver\.main\(JoinDriver\.java:\d+\)/,
    );
  });
});
