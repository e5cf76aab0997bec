import { describe, expect, test } from 'vitest';
import { findPermissionChecks } from '../../scripts/permission-checks/find.js';
import { BARRED, rowFor } from '../../src/checks/platform/sandbox/barred.js';
import { platformType } from '../../src/hadoop/index.js';
import { inspectJar } from '../support/inspect.js';
import { LEFT_OUT } from './sandbox/left-out.js';
import { probes, runProbes } from './sandbox/probes.js';
import { workspace } from './support/workspace.js';

function lineageOf(name) {
  const type = platformType(name);
  return [name, ...[type?.superName ?? [], type?.interfaces ?? []].flat().flatMap(lineageOf)];
}

/** The row behind a finding's `type#member(parameters)`. */
function rowOf({ api }) {
  const [, owner, name, parameters] = /^(.*)#(.*)\((.*)\)$/.exec(api.replaceAll('.', '/'));
  const descriptor = parameters.replace(/[^,]+,?/g, (type) =>
    type.includes('/') ? `L${/[^[,]+/.exec(type)};` : type.startsWith('boolean') ? 'Z' : 'I',
  );
  return rowFor(lineageOf(owner), name, `(${descriptor})`);
}

test('each row has a probe, which a security manager and the check both judge as it says', async () => {
  const { manager, outcomes, jars } = await runProbes(workspace());
  expect(manager).toBe('RunSandboxed$Sandbox on Java 17');
  const probed = new Set();
  const seen = [];
  for (const [index, { statements }] of probes().entries()) {
    const { concerns } = await inspectJar({ name: 'probe.jar', bytes: jars[index] }, { java: 17 });
    const found = concerns.filter(({ rule }) => rule.startsWith('sandbox.'));
    const errors = found.filter(({ severity }) => severity === 'error');
    const gravest = errors.length > 0 ? errors : found;
    for (const finding of gravest) probed.add(rowOf(finding));
    const names = new Set(gravest.map(({ severity, rule }) => `${severity} ${rule.replace('sandbox.', '')}`));
    seen.push(`${outcomes[index]} ${[...names].join(', ') || 'none'}: ${statements}`);
  }
  expect.soft(seen).toEqual(probes().map(({ outcome, finding, statements }) => `${outcome} ${finding}: ${statements}`));
  expect(BARRED.filter((row) => !probed.has(row)).map(({ type, members }) => `${type} ${members}`)).toEqual([]);
  console.log(`${probes().length} probes of ${BARRED.length} rows`);
});

test('no probe has an error that is allowed, or a refusal that goes unreported', () => {
  const isWrong = ({ outcome, finding }) => finding.startsWith(outcome === 'allowed' ? 'error' : 'none');
  expect(probes().filter(isWrong)).toEqual([]);
});

describe("the JDK's members that lead to a permission check", () => {
  test('each has a row, or a reason to have none', () => {
    const found = findPermissionChecks();
    const names = found.map(({ owner, name }) => `${owner}.${name}`);
    // These check in ways of their own: directly, through a helper, and in an implementation of an abstract class.
    expect(names).toEqual(
      expect.arrayContaining(['java/io/File.exists', 'java/lang/Boolean.getBoolean', 'java/net/URL.openStream']),
    );
    const rowless = found
      .filter(({ owner, name, descriptor }) => !rowFor(lineageOf(owner), name, descriptor))
      .map(({ owner, name, descriptor }) => `${owner}.${name}${descriptor}`);
    const patterns = Object.values(LEFT_OUT).flat();
    expect(rowless.filter((member) => !patterns.some((pattern) => pattern.test(member)))).toEqual([]);
    expect(patterns.filter((pattern) => !rowless.some((member) => pattern.test(member)))).toEqual([]);
    const byReason = Object.entries(LEFT_OUT).map(
      ([reason, own]) => `${rowless.filter((member) => own.some((pattern) => pattern.test(member))).length}: ${reason}`,
    );
    console.log([`${found.length} members, ${found.length - rowless.length} with a row`, ...byReason].join('\n'));
  });
});
