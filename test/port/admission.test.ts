import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { admissionOf, isPortable } from '../../src/migration/port/admission/index.js';
import { inspect } from '../../src/pipeline/inspect.js';
import { fixturePath } from '../support/fixtures.js';

async function decide(options = {}) {
  const jobs = new Map();
  await inspect([fixturePath('port-admission/port-admission.jar')], options, (inspection, facts) => {
    for (const job of facts.jobs) {
      jobs.set(job.main.replace(/.*\$/, ''), {
        ...admissionOf(job, facts, inspection.findings),
        isPortable: isPortable(job, facts, inspection.findings),
        withOwnOrder: admissionOf(job, facts, inspection.findings, { ownOrder: true }),
      });
    }
    return inspection;
  });
  return jobs;
}

const jobs = await decide();
const marked = readFileSync(fixturePath('port-admission/src/admission/Jobs.java'), 'utf8')
  .split('\n')
  .flatMap((text, at) =>
    [...text.matchAll(/(refuses|warns) ([\w. -]+): ([\w ]+)/g)].flatMap(([, verb, codes, mains]) =>
      mains.split(' ').flatMap((main) => codes.split(' ').map((code) => `${main} ${verb} ${code} ${at + 1}`)),
    ),
  );
const keysOf = ({ orders }) =>
  orders.map(({ key, proof }) => `${key.name.replace(/.*\$/, '')} ${proof ? 'proved' : 'open'}`);

test('each job gets the refusals and warnings that the comments give, and no others', () => {
  const found = [...jobs].flatMap(([main, { refusals, warnings }]) => [
    ...refusals.map(({ code, location }) => `${main} refuses ${code} ${location.line}`),
    ...warnings.map(({ code, location }) => `${main} warns ${code} ${location.line}`),
  ]);
  // Whether the analysis follows JobControl to its steps or not, their orders are judged.
  const own = found.filter((each) => !each.startsWith('Controlled warns port.unseen-steps'));
  expect(own.sort()).toEqual(marked.sort());
});

test('reports and the command take the same jobs: those with no refusal', () => {
  const refused = new Set(marked.filter((each) => each.includes(' refuses ')).map((each) => each.split(' ')[0]));
  expect([...jobs].map(([main, { takes, isPortable }]) => [main, takes, isPortable])).toEqual(
    [...jobs.keys()].map((main) => [main, !refused.has(main), !refused.has(main)]),
  );
});

test("a job is given the orders of its own keys, and not those of Hadoop's", () => {
  expect(
    ['BeyondThePlugIn', 'KeyByName', 'MapOnly', 'KeyFields', 'WritesEach'].map((main) => keysOf(jobs.get(main))),
  ).toEqual([['Exact proved'], ['Exact proved'], [], [], []]);
});

test('an order that is not proved shows the method to write, and is taken once the user will write it', () => {
  const { refusals, withOwnOrder } = jobs.get('Unproved');
  expect(refusals[0].message.en).toContain('Jobs.Rounded: it rounds or cuts a difference');
  for (const remedy of Object.values(refusals[0].remedy)) expect(remedy).toMatch(/--own-order.*\nvoid add\(/);
  expect(withOwnOrder).toMatchObject({ takes: true, warnings: [{ code: 'port.order' }] });
  expect(keysOf(withOwnOrder)).toEqual(['Rounded open']);
  expect(jobs.get('NotComparable').withOwnOrder.takes).toBe(false);
});

test('every remark reads in Chinese', async () => {
  const remarks = [...(await decide({ lang: 'zh' })).values()].flatMap(({ refusals, warnings }) => [
    ...refusals,
    ...warnings,
  ]);
  const sentences = remarks.flatMap(({ message, remedy }) => [message.zh, ...(remedy ? [remedy.zh] : [])]);
  expect(sentences.length).toBeGreaterThan(marked.length);
  expect(sentences.filter((sentence) => !/\p{Script=Han}/u.test(sentence))).toEqual([]);
});
