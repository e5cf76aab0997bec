// Generated drivers hand 5000 reducers through loops, recursion and chains of calls.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUDGETS } from '../../src/analysis/flow/budget.js';
import { inspect } from '../../src/pipeline/inspect.js';
import { ClassWriter, classEntries, PUBLIC_STATIC, RETURN, u2 } from '../support/class-writer.js';
import { jarOf } from '../support/fixtures.js';
import { runsOf } from '../support/sample.js';

const JOB = 'org/apache/hadoop/mapreduce/Job';
const [ICONST_1, SIPUSH, ILOAD, ISTORE, ISUB, DUP, IINC] = [4, 17, 21, 54, 100, 89, 132];
const [IFLE, GOTO, IRETURN] = [158, 167, 172];
/** A method takes the value and how much deeper it may recurse. The loops' counters follow. */
const [VALUE, DEPTH] = [0, 1];
const MOST_LOOPS = 12;

const bound = fc.constantFrom(1, 3, 90, 30000, 'unknown');
const statement = fc.record({
  loops: fc.oneof(fc.array(bound, { maxLength: 2 }), fc.array(bound, { minLength: 8, maxLength: MOST_LOOPS })),
  callee: fc.constantFrom('none', 'next', 'next', 'itself', 'first'),
});
const shape = fc.record({
  methods: fc.array(fc.array(statement, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 6 }),
  chain: fc.constantFrom(0, 50, 400),
  depth: bound,
});

function classOf({ methods, chain, depth }) {
  // Before Java 6, code needs no stack map.
  const writer = new ClassWriter('p/Main', { major: 49 });
  const push = (it) =>
    it === 'unknown' ? writer.invokeStatic('java/lang/Thread', 'activeCount', '()I') : [SIPUSH, ...u2(it)];
  const ifPositive = (local, body) => [ILOAD, local, IFLE, ...u2(3 + body.length), ...body];
  const loop = (local, count, body) => {
    const pass = [...body, IINC, local, 0xff];
    return [...push(count), ISTORE, local, ...ifPositive(local, [...pass, GOTO, ...u2(-(pass.length + 5))])];
  };
  const call = (at, deeper) => [
    ILOAD,
    VALUE,
    ...deeper,
    ...writer.invokeStatic('p/Main', `m${at}`, '(II)I'),
    ISTORE,
    VALUE,
  ];
  const bodies = [...methods, ...Array(chain).fill([{ loops: [], callee: 'next' }]), []];
  for (const [at, statements] of bodies.entries()) {
    const code = statements.flatMap(({ loops, callee }) => {
      const recursion = ifPositive(DEPTH, call(callee === 'first' ? 0 : at, [ILOAD, DEPTH, ICONST_1, ISUB]));
      const innermost = { none: [], next: call(at + 1, [ILOAD, DEPTH]) }[callee] ?? recursion;
      return loops.reduce((body, count, level) => loop(2 + level, count, body), innermost);
    });
    const body = writer.code([...code, ILOAD, VALUE, IRETURN], { locals: 2 + MOST_LOOPS });
    writer.methods.push(writer.member(PUBLIC_STATIC, `m${at}`, '(II)I', [body]));
  }
  return writer.method(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', [
    ...writer.invokeStatic(JOB, 'getInstance', `()L${JOB};`),
    DUP,
    ...push(5000),
    ...push(depth),
    ...writer.invokeStatic('p/Main', 'm0', '(II)I'),
    ...writer.invokeVirtual(JOB, 'setNumReduceTasks', '(I)V'),
    ...writer.invokeVirtual(JOB, 'submit'),
  ]);
}

test('every shape ends within the budget, and fails the limit or says that it went unchecked', async () => {
  const seen = new Set();
  const holds = async (given) => {
    let work: number;
    const [{ findings }] = await inspect([await jarOf(classEntries([classOf(given)]))], {}, (inspection, { jobs }) => {
      work = jobs[0].flow.driver.work;
      return inspection;
    });
    const rules = findings.filter(({ severity }) => /error|warning/.test(severity)).map(({ rule }) => rule);
    // No call is entered past the budget. Those in progress finish, well before the run would be given up.
    expect(work).toBeLessThan(1.25 * BUDGETS.driver);
    expect(rules.join()).toMatch(/^(?:limit\.reducers,?|code\.analysis-limit,?)+$/);
    seen.add(rules.join());
  };
  await fc.assert(fc.asyncProperty(shape, holds), { seed: 1, numRuns: runsOf(60) });
  expect([...seen]).toEqual(expect.arrayContaining(['limit.reducers', 'code.analysis-limit']));
});

test('a run that is given up still charges its job with what follows, and says that values went unchecked', async () => {
  const writer = new ClassWriter('p/Main', { major: 49 });
  const unknown = writer.invokeStatic('java/lang/Thread', 'activeCount', '()I');
  // Each pass hands a change on by one variable, so the fixed point takes as many passes as there are variables.
  const variables = Array.from({ length: 200 }, (_, at) => 1 + at);
  const shifts = variables.flatMap((local) => [ILOAD, local + 1, ISTORE, local]);
  const pass = [...shifts, ...unknown, ISTORE, 201, ...Array(3000).fill([IINC, 202, 1]).flat()];
  const loop = [...unknown, IFLE, ...u2(pass.length + 6), ...pass, GOTO, ...u2(-(pass.length + 6))];
  const code = [
    ...[...variables, 201, 202].flatMap((local) => [ICONST_1, ISTORE, local]),
    ...loop,
    ...writer.invokeStatic(JOB, 'getInstance', `()L${JOB};`),
    DUP,
    ...writer.invokeVirtual(JOB, 'createSymlink'),
    ...writer.invokeVirtual(JOB, 'submit'),
    RETURN,
  ];
  const body = writer.code(code, { locals: 203 });
  writer.methods.push(writer.member(PUBLIC_STATIC, 'main', '([Ljava/lang/String;)V', [body]));
  const [{ findings, jobs }] = await inspect([await jarOf(classEntries([writer]))], {}, (inspection, facts) => {
    expect(facts.jobs[0].flow.driver.isOverrun).toBe(true);
    return inspection;
  });
  const concerns = findings.filter(({ severity }) => /error|warning/.test(severity));
  expect(concerns.map(({ rule, jobs }) => `${rule} ${jobs}`).sort()).toEqual([
    'code.analysis-limit p.Main',
    'job.create-symlink p.Main',
  ]);
  expect(jobs[0].stepsComplete).toBe(false);
});
