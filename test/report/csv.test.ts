import { expect, test } from 'vitest';
import { inspection, observation, risk, UNREAD, warning } from '../gate/inspections.js';
import { COUNT, checkFixture, JOIN, render, reportOf } from './reports.js';

const rowsOf = (report) => render(report, 'csv').split('\r\n').slice(1, -1);
const jobCell = (name) =>
  rowsOf(reportOf(inspection([], { jobs: [name] })))[0]
    .slice('job.jar,'.length)
    .split(',pass,')[0];

test('each job has a row, in any language', async () => {
  const [english, chinese] = [await checkFixture('orders'), await checkFixture('orders', { lang: 'zh' })];
  const [count, join] = english.artifacts[0].jobs;
  expect(render(english, 'csv').split('\r\n')).toEqual([
    '\ufeffartifact,job,outcome,effort,errors,risks,steps,causes,portable',
    `orders.jar,${COUNT},pass,none,0,0,1,,${count.portable}`,
    `orders.jar,${JOIN},fail,port,2,0,1,context.get-input-split job.set-output-format-class,${join.portable}`,
    '',
  ]);
  expect(render(chinese, 'csv')).toBe(render(english, 'csv'));
});

test('the causes are the errors and risks, and one word for all that is reached by name', () => {
  const jobs = ['A'];
  const findings = [risk({ jobs }), risk({ jobs }), warning({ jobs }), observation({ jobs, jobsByName: jobs })];
  expect(rowsOf(reportOf(inspection(findings, { jobs })))).toEqual([
    'job.jar,A,fail,line,1,2,0,by-name risky-rule,false',
  ]);
});

test('an input with no job keeps a row', () => {
  const inputs = [
    inspection([], { path: 'a.jar', problems: [UNREAD] }),
    inspection([observation()], { path: 'b.jar' }),
  ];
  expect(rowsOf(reportOf(inputs))).toEqual(['a.jar,,incomplete,,0,0,,bad-class,', 'b.jar,,fail,,1,0,,throwing-rule,']);
});

test.each([
  ['订单.审计作业', '订单.审计作业'],
  ['a,b', '"a,b"'],
  ['say "a"', '"say ""a"""'],
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['\t=1', '\\u0009=1'],
  ['a;=1', `"a;'=1"`],
])('%j is written as %s', (name, cell) => {
  expect(jobCell(name)).toBe(cell);
});
