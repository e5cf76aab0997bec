// The files of fixtures/released come from the first release, and are never written again: its baseline of the fixture
// jars in jars.txt, its rule ids, and a config that has every key that it reads. A fixture whose code has since been
// rewritten is kept there too, as that release had it. version-2.baseline.json is the second release's, of the same jars
// and of baseline-leaks.jar.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { baselineFor, findingInBaseline } from '../../src/gate/baseline/baseline.js';
import { gate } from '../../src/gate/index.js';
import { check, formatBaseline, loadBaseline, loadConfig, ruleById } from '../../src/index.js';
import { inspect } from '../../src/pipeline/inspect.js';
import { fixturePath } from '../support/fixtures.js';

const BASELINE = fixturePath('released/mrcompat.baseline.json');
const BASELINES = [BASELINE, fixturePath('released/version-2.baseline.json')];
const linesOf = (name) =>
  readFileSync(fixturePath(`released/${name}`), 'utf8')
    .trim()
    .split(/\r?\n/);

test.each([1, 2])('the baseline of version %i opens whole', async (version) => {
  const path = BASELINES[version - 1];
  expect(formatBaseline(await loadBaseline(path))).toBe(readFileSync(path, 'utf8'));
});

test('its rule ids, which configs name, are all still rules', () => {
  expect(linesOf('rule-ids.txt').filter((id) => ruleById(id) === undefined)).toEqual([]);
});

test('its config opens, and does what it did', async () => {
  const config = await loadConfig(fixturePath('released/mrcompat.config.json'));
  const { verdict, artifacts } = await check(fixturePath('orders/orders.jar'), config);
  const touched = artifacts[0].findings.filter((it) => it.blocking || it.suppressed || it.rule === 'job.set-job-name');
  expect(verdict).toBe('fail');
  expect(touched.map(({ rule, severity, basis, suppressed }) => [rule, severity, basis, suppressed?.by])).toEqual([
    ['job.set-job-name', 'note', 'table', undefined],
    ['job.set-jar-by-class', 'warning', 'team', undefined],
    ['job.set-output-format-class', 'error', 'table', 'baseline'],
    ['context.get-input-split', 'error', 'table', 'ignore'],
  ]);
});

const NAMING = ['in', 'rule', 'api'];
const agreements = (left, right) => NAMING.filter((key) => left[key] === right[key]).length;

/** An entry that is left over, and a new finding that shares two of its three names, are one finding under two names. */
function renamedIn({ findings }, entries) {
  const accepted = findings.filter(({ suppressed }) => suppressed).map(findingInBaseline);
  const leftOver = entries.filter((entry) => accepted.filter((it) => agreements(it, entry) === 3).length < entry.count);
  const isNew = ({ suppressed, severity }) => !suppressed && (severity === 'error' || severity === 'warning');
  const added = findings.filter(isNew).map(findingInBaseline);
  const classOf = (named) => named.in.split(/[#$]/)[0];
  return leftOver.flatMap((entry) =>
    added
      .filter((it) => agreements(it, entry) >= 2 && classOf(it) === classOf(entry))
      .map((it) => [entry, it].map((named) => NAMING.map((key) => named[key]).join(' ')).join(' -> ')),
  );
}

const inspected = [];

test.each([1, 2])('the baseline of version %i accepts every finding that is still raised', async (version) => {
  const baseline = await loadBaseline(BASELINES[version - 1]);
  if (inspected.length === 0) inspected.push(...(await inspect(linesOf('jars.txt').map(fixturePath), {})));
  const { artifacts, summary } = gate(inspected, { baseline, sourceRoots: [] });
  const renamed = artifacts.flatMap((artifact) =>
    renamedIn(artifact, baselineFor(baseline, artifact.path, false).findings),
  );
  expect(renamed).toEqual([]);
  // The rest are verdicts that have since been corrected, and code that has left the fixtures.
  const recorded = baseline.artifacts.flatMap(({ findings }) => findings).reduce((sum, { count }) => sum + count, 0);
  expect(summary.suppressed).toBeGreaterThan(0.9 * recorded);
});
