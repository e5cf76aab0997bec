import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { HADOOP_CLIENT, resolveClasspath } from '../../scripts/toolchain/maven.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { keySpellings } from '../../src/hadoop/index.js';
import { registryEntries } from '../../src/registry/index.js';

const PROBE = fileURLToPath(new URL('support/ProbeSetters.java', import.meta.url));

/** These ask a cluster, so they cannot be called without one. Each only reads or sets a running job's priority. */
const NEED_A_CLUSTER = ['mapreduce.Job#getPriority()', 'mapred.RunningJob#setJobPriority(String)'];

it("each cure states what its call does to real Hadoop's configuration", () => {
  const calls = registryEntries
    .flatMap(({ rule: { cure }, targets }) => (cure ? targets.members.map((member) => ({ member, cure })) : []))
    .filter(({ member }) => !NEED_A_CLUSTER.includes(member));
  const classpath = resolveClasspath([HADOOP_CLIENT]).join(delimiter);
  const args = calls.map(({ member, cure }) => `${member}=${cure.value ?? ''}`);
  const results = mustRun(jdkTool('java'), ['-cp', classpath, PROBE, ...args]).split(/\r?\n/);

  for (const [index, { member, cure }] of calls.entries()) {
    const [classes, ...written] = results[index].split('\t');
    expect(classes, member).toBe('same classes');
    const declared = cure.kind === 'drop-default' ? [cure.key] : cure.writes.keys;
    expect(
      written.filter((key) => !declared.flatMap(keySpellings).includes(key)),
      member,
    ).toEqual([]);
    if (cure.kind === 'drop-default') expect(written, member).toContain(cure.key);
  }
});
