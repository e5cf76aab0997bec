import { parse } from 'junit2json';
import { describe, expect, test } from 'vitest';
import { DOUBT, inspection, observation, risk, UNREAD, warning } from '../gate/inspections.js';
import { checkFixture, crowd, linesOf, render, reportOf } from './reports.js';

const FOR_PEOPLE = ['text', 'markdown', 'html', 'junit'];

/** What a reader sees: no data for the page's script, and no line breaks or escapes. */
const prose = (report, format = 'text', options = {}) =>
  render(report, format, options).split('<script')[0].replaceAll('\\', '').replace(/\s+/g, ' ');
const jarOf = (jobs, findings, rest = {}, options = {}) =>
  reportOf(inspection(findings, { jobs: [...jobs], ...rest }), options);
const jobRows = (report) =>
  linesOf(report).flatMap((line) => /^ {2}[A-Z]{4} {2}.*/.exec(line)?.[0].trim().replace(/ +/g, ' ') ?? []);

describe('RISK', () => {
  const doubt = (rest = {}) => risk({ jobs: ['A'], message: 'It may throw.', remedy: 'Use its twin.', ...rest });

  test.each(FOR_PEOPLE)('%s says it, with the warning in full, even from a library', (format) => {
    for (const library of [null, 'g:a:1']) {
      const text = prose(jarOf('A', [doubt({ library })]), format);
      expect(text).toMatch(
        /RISK.*It may throw\..*Use its twin\..*A\.java:3|It may throw\..*Use its twin\..*A\.java:3.*RISK/,
      );
      expect(text).not.toContain('PASS');
    }
    expect(prose(jarOf('A', [warning({ jobs: ['A'] })]), format)).not.toContain('RISK');
  });

  test('is still a pass to a program', async () => {
    const report = jarOf('AB', [doubt()]);
    const [{ properties, artifacts, results }] = JSON.parse(render(report, 'sarif')).runs;
    expect([report.verdict, (await parse(render(report, 'junit'))).failures]).toEqual(['pass', 0]);
    expect(properties).toMatchObject({ verdict: 'pass', outcome: 'risk' });
    expect(artifacts[0].properties.jobs.map(({ outcome }) => outcome)).toEqual(['risk', 'pass']);
    expect(results.map(({ message }) => message.text)).toEqual([expect.stringContaining('RISK')]);
  });

  test('stands between FAIL and PASS in the list of jobs', () => {
    expect(jobRows(jarOf('ABC', [doubt({ jobs: ['B'] }), observation({ jobs: ['C'] })]))).toEqual([
      'FAIL C 1 error one-line changes',
      'RISK B 1 warning (1 risk) one-line changes',
      'PASS A',
    ]);
  });

  test('is what a risk in the input makes of each job', () => {
    expect(jobRows(jarOf('A', [], { problems: [DOUBT] }))).toEqual(['RISK A 1 risk needs a decision']);
  });

  test("keeps its warning in full among other jobs' errors, however many", () => {
    const { findings, jobs } = crowd({ findings: 2000 });
    const others = Array.from({ length: 50 }, (_, index) => risk({ jobs: [jobs[0].main], remedy: `Other ${index}.` }));
    const report = jarOf([...jobs.map(({ main }) => main), 'A'], [...findings, ...others, doubt()]);
    expect(prose(report)).toMatch(/Use its twin\..*shortened/);
  });

  test('is a job that calls new JobConf(Class) or swallows a refusal, which the level risk fails', async () => {
    const [report, gated] = [await checkFixture('risks'), await checkFixture('risks', { failOn: 'risk' })];
    const blocking = gated.artifacts[0].findings.filter((finding) => finding.blocking);
    expect([report.verdict, jobRows(report)]).toEqual([
      'pass',
      ['RISK com.acme.lookup.Lookup 2 warnings (2 risks) needs a port; mrcompat port takes it'],
    ]);
    expect(blocking.map(({ label }) => label)).toEqual(['new FileReader(String)', 'new JobConf(Lookup)']);
  });

  test('the word count is a plain PASS', async () => {
    expect(linesOf(await checkFixture('wordcount', { failOn: 'risk' })).at(-1)).toMatch(/^PASS: /);
  });
});

describe('harmless no-ops', () => {
  const findings = ['Job.setJobName(String)', 'Context.setStatus(String)', 'Job.setJobName(String)'].map((label) =>
    warning({ label, impact: 'harmless', jobs: ['A'], remedy: 'Leave it.' }),
  );

  test('take one line', () => {
    expect(linesOf(jarOf('A', findings)).slice(1, 4)).toEqual([
      '',
      'warning  Harmless, no change needed: Job.setJobName(String), Context.setStatus(String)  3 places',
      '',
    ]);
  });

  test.each(['markdown', 'html'])('take one sentence in %s', (format) => {
    expect(prose(jarOf('A', findings), format)).toContain(
      'no change needed: Job.setJobName(String), Context.setStatus(String)',
    );
    expect(prose(jarOf('A', findings), format)).not.toContain('Leave it.');
  });

  test('are shown in full with --verbose, and where they block', () => {
    expect(prose(jarOf('A', findings), 'text', { verbose: true })).toContain('Leave it.');
    expect(prose(jarOf('A', findings, {}, { failOn: 'warning' }))).toContain('Leave it.');
  });
});

test('a jar with no driver says so in its last line, unless part of it went unread', () => {
  const lastLine = (...inspections) => linesOf(reportOf(inspections)).at(-1);
  expect(lastLine(inspection([]))).toMatch(/^PASS: .*; no driver found$/);
  expect(lastLine(inspection([]), inspection([], { jobs: ['A'] }))).toMatch(/; no driver found in 1 input$/);
  for (const rest of [{ jobs: ['A'] }, { problems: [UNREAD] }, { classes: 0 }]) {
    expect(lastLine(inspection([], rest))).not.toContain('driver');
  }
});

describe('what only a name given at run time leads to', () => {
  const findings = [
    observation({ jobs: ['A'], jobsByName: ['A'], location: { line: 1 } }),
    observation({ jobs: ['A', 'B'], jobsByName: ['B'], location: { line: 2 } }),
  ];

  test.each(['text', 'markdown', 'html'])('is listed apart in %s', (format) => {
    expect(prose(jarOf('AB', findings), format)).toMatch(
      /only (?:by|through a) name.*A\.java:1.*one line.*A\.java:2.*It counts toward the verdict/,
    );
  });

  test('still fails the job, and is counted apart', () => {
    expect(jobRows(jarOf('AB', findings))).toEqual([
      'FAIL A 2 errors; 1 by name one-line changes',
      'FAIL B 1 error; 1 by name needs a decision',
    ]);
    expect(prose(jarOf('AB', findings))).toContain('A.java:2 job A; by name: B');
  });

  test("is listed apart in each job's JUnit test", async () => {
    const [, first, second] = (await parse(render(jarOf('AB', findings), 'junit'))).testsuite[0].testcase;
    expect(first.failure[0].inner).toMatch(/A\.java:2.*only through a name.*A\.java:1/s);
    expect(second.failure[0].inner).toMatch(/^Reached only through a name.*A\.java:2/s);
  });
});

describe('what fix would do', () => {
  const findings = [
    observation({ jobs: ['A', 'B', 'C'], fixable: true }),
    observation({ jobs: ['B'] }),
    risk({ jobs: ['C'] }),
    risk({ jobs: ['D'], fixable: true }),
  ];

  test.each(FOR_PEOPLE)('%s says what each job would then be', (format) => {
    expect(prose(jarOf('ABCD', findings), format).replaceAll('&quot;', '"')).toContain(
      '"mrcompat fix job.jar --output fixed.jar" fixes 2 findings with no rebuild. A, D would then pass. C would still have a risk. B would still fail.',
    );
  });

  test('is not mentioned where it fixes nothing, and makes no job pass where the input is at risk', () => {
    expect(prose(jarOf('B', [observation({ jobs: ['B'] })]))).not.toContain('mrcompat fix');
    expect(prose(jarOf('ABCD', findings, { problems: [DOUBT] }))).toContain(
      'rebuild. A, C, D would still have a risk.',
    );
  });

  test('the command names the chosen job, and no path that a shell would act on', () => {
    const report = jarOf('A', [observation({ jobs: ['A'], fixable: true })], { scope: 'jobs', path: '$(x).jar' });
    expect(prose(report)).toContain('"mrcompat fix JAR --main A --output fixed.jar"');
  });
});
