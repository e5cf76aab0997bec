import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { check, createBaseline } from '../../src/index.js';
import { KINDS } from '../../src/model/inspection.js';
import { LANGUAGES } from '../../src/model/language.js';
import { EFFORTS, GATE_LEVELS, OUTCOMES } from '../../src/model/report.js';
import { BASES, FIXES, SEVERITIES, STATUSES } from '../../src/model/rule.js';
import { inspection, observation, supported } from '../gate/inspections.js';
import { projectPath } from '../gate/scratch.js';
import { checkHostileJar } from './hostile.js';
import { COUNT, checkFixture, render, reportOf } from './reports.js';

const schemaText = readFileSync(projectPath('docs/schemas/report.schema.json'), 'utf8');
const schema = JSON.parse(schemaText);

/** The shipped schema leaves room for new keys. Closed, it also fails on a key that it does not describe. */
const closed = JSON.parse(schemaText, (_, value) =>
  value?.required ? { ...value, additionalProperties: false } : value,
);
const validate = new Ajv({ strict: true, allowUnionTypes: true }).compile(closed);

const ignore = [
  { rule: 'context.get-input-split', reason: 'Tried.' },
  { class: 'com.acme.Gone', reason: 'Unused.' },
];

test.each([
  ['a job that passes', () => checkFixture('wordcount')],
  ['every row of the table', () => checkFixture('table-rows')],
  ['the rulings, in Chinese', () => checkFixture('rulings', { lang: 'zh' })],
  ['a narrowed check', () => checkFixture('orders', { main: [COUNT] })],
  ['ignores and a notice', () => checkFixture('orders', { ignore })],
  ['a baseline', async () => checkFixture('orders', { baseline: createBaseline(await checkFixture('orders')) })],
  ['input that is no jar', () => check({ name: 'notes.txt', bytes: Buffer.from('no jar') })],
  ['hostile names', checkHostileJar],
])('the JSON of %s is the report, and fits the schema', async (_, makeReport) => {
  const report = await makeReport();
  const parsed = JSON.parse(render(report, 'json'));
  validate(parsed);
  expect(validate.errors).toBeNull();
  expect(parsed).toEqual(report);
});

test('the schema refuses a finding with no rule, and a status that does not exist', async () => {
  const json = render(await checkFixture('orders'), 'json');
  expect(validate(JSON.parse(json.replace(/"rule":"[^"]*",/, '')))).toBe(false);
  expect(validate(JSON.parse(json.replace('"status":"throws"', '"status":"fine"')))).toBe(false);
});

test("the schema's lists of values are the model's", () => {
  const { status, basis, severity, kind, fix } = schema.definitions.finding.properties;
  const { language, failOn } = schema.properties;
  const { outcome, effort } = schema.definitions.job.properties;
  expect([status, basis, severity, kind, fix, language, failOn, outcome, effort].map((each) => each.enum)).toEqual([
    STATUSES,
    [...BASES, 'team'],
    SEVERITIES,
    KINDS,
    [...FIXES, null],
    LANGUAGES,
    GATE_LEVELS,
    OUTCOMES,
    EFFORTS,
  ]);
});

describe('long lists of jobs', () => {
  const jobs = Array.from({ length: 30 }, (_, index) => `p.Job${index + 10}`);
  const callPath = [{ class: 'p.Job20', method: 'main', sourceFile: null, line: null }];

  function written(findings) {
    const report = reportOf(inspection(findings, { jobs }));
    const parsed = JSON.parse(render(report, 'json'));
    validate(parsed);
    expect(validate.errors).toBeNull();
    return { whole: report.artifacts[0], artifact: parsed.artifacts[0] };
  }

  test('are written out while they are few among the findings', () => {
    const { whole, artifact } = written([observation({ jobs, jobsByName: jobs }), ...Array(29).fill(supported())]);
    expect(artifact).toEqual(whole);
  });

  test('lose first the jobs that come by name, which stand once in jobLists', () => {
    const jobsByName = jobs.slice(12);
    const { whole, artifact } = written([
      observation({ jobs, jobsByName }),
      observation({ jobs: jobsByName, jobsByName: [...jobsByName] }),
      observation({ jobs: jobs.slice(0, 9), jobsByName: jobs.slice(0, 9) }),
    ]);
    expect(artifact.findings.map((it) => [it.jobs, it.jobsByName, it.moreJobs])).toEqual([
      [jobs.slice(0, 13), ['p.Job22'], { direct: null, byName: 0 }],
      [['p.Job22'], ['p.Job22'], { direct: null, byName: 0 }],
      [jobs.slice(0, 9), jobs.slice(0, 9), undefined],
    ]);
    expect(artifact.jobLists.map((list) => list.map((place) => artifact.jobs[place].main))).toEqual([jobsByName]);
    expect(artifact.jobs).toEqual(whole.jobs);
  });

  test('keep the job that the call path starts from', () => {
    const { artifact } = written([observation({ jobs, callPath })]);
    expect(artifact.findings[0]).toMatchObject({ jobs: ['p.Job20'], moreJobs: { direct: 0, byName: null } });
  });
});

test('each finding takes one line, for grep and diff', async () => {
  const report = await checkFixture('orders');
  const lines = render(report, 'json').match(/^ *\{"rule":.*\}/gm);
  expect(lines.map((line) => JSON.parse(line))).toEqual(report.artifacts[0].findings);
});
