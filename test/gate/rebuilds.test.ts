// The baseline and the fingerprints, on two releases of one class as real compilers build them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, createBaseline } from '../../src/index.js';
import { projectPath } from './scratch.js';

function release(name, variant, version) {
  const bytes = readFileSync(projectPath(`fixtures/${name}/${name}${variant}.jar`));
  return { name: `legacy-${version}.jar`, bytes };
}

const errorsOf = (report) => report.artifacts[0].findings.filter((finding) => finding.severity === 'error');
const compiledPlaces = (findings) => findings.map(({ location }) => `${location.class}#${location.method}`).sort();

describe.each([
  ['javac', '', 5],
  ['Scala', '-scala', 6],
  ['Scala with a class for each closure', '-scala-classes', 6],
  ['Kotlin', '-kotlin', 4],
  ['Kotlin with a class for each lambda', '-kotlin-classes', 4],
])('built by %s', (_, variant, calls) => {
  test('the next release passes on the old baseline, in another language too', async () => {
    const before = await check(release('baseline-before', variant, '1.0'));
    const after = await check(release('baseline-after', variant, '1.1-SNAPSHOT'), {
      baseline: createBaseline(before),
      lang: 'zh',
    });
    const kept = errorsOf(before).filter(({ location }) => location.method !== 'mended');

    expect(errorsOf(before).map(({ rule }) => rule)).toEqual(Array(calls).fill('job-conf.set-jar'));
    expect(compiledPlaces(errorsOf(after))).not.toEqual(compiledPlaces(kept));
    expect([before.verdict, after.verdict]).toEqual(['fail', 'pass']);
    expect(errorsOf(after).map(({ suppressed }) => suppressed.by)).toEqual(Array(calls - 1).fill('baseline'));
    expect(new Set(errorsOf(after).map((it) => it.fingerprint))).toEqual(new Set(kept.map((it) => it.fingerprint)));
    expect(after.notices).toEqual([{ code: 'stale-baseline', message: expect.stringContaining('1 项') }]);
  });
});

test('one more call of the same API in the same method is new', async () => {
  const baseline = createBaseline(await check(release('baseline-before', '', '1.0')));
  const report = await check(release('baseline-after', '-one-more', '1.1'), { baseline });
  const blocking = report.artifacts[0].findings.filter((finding) => finding.blocking);
  expect(report.verdict).toBe('fail');
  expect(blocking.map(({ location }) => [location.method, location.line])).toEqual([['plain', 10]]);
});

test('a file read that the baseline accepts as guarded is new once its handler is gone', async () => {
  const before = await check(release('risks', '', '1.0'));
  const baseline = createBaseline(before);
  const after = await check(release('risks', '-unguarded', '1.1'), { baseline });
  const reads = ({ artifacts }) =>
    artifacts[0].findings.filter(({ api }) => api.startsWith('java.io.FileReader#<init>'));
  const [{ rule }] = reads(before);
  expect([...reads(before), ...reads(after)].map((it) => [it.rule, it.severity, it.blocking])).toEqual([
    [rule, 'warning', false],
    [rule, 'error', true],
  ]);
  expect([after.verdict, after.notices.map(({ code }) => code)]).toEqual(['fail', ['worse-than-baseline']]);
});
