import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bridgeClasspath } from '../../../scripts/toolchain/bridge.js';
import { filesBelow } from '../../../scripts/toolchain/paths.js';
import { fixturePath } from '../../support/fixtures.js';
import { PASSED, PackedJobs, QUICK, withIdlePort, writeFiles } from './harness.js';

const WORDS = { 'words/a.txt': 'to be or\nnot to be\nthat is\n', 'words/b.txt': 'be quick\n中文 too\n' };
const AWKWARD = {
  'edges.txt': Buffer.from(' lead\ntrail \n\t\n\n\\N\na\\Nb\n"q",x\n#note\n中文\u3000\n\ufffd\nnul\0\nno line feed'),
  'crlf and 名字%.txt': Buffer.from('\ufeffone\r\ntwo\rthree\r\n'),
  'gbk.txt': Buffer.from([0xd6, 0xd0, 0xce, 0xc4, 0x0a]),
  'every-byte': Buffer.from(Array.from({ length: 512 }, (_, index) => index % 256)),
  'one-long-line': Buffer.from(`${'长'.repeat(400_000)}\nshort\n`),
};
const SAMPLE = {
  ...WORDS,
  ...Object.fromEntries(Object.entries(AWKWARD).map(([name, bytes]) => [`awkward/${name}`, bytes])),
  'long/numbers.txt': Array.from({ length: 30_000 }, (_, line) => `n${line} common c${line % 7}\n`).join(''),
  'empty/nothing.txt': '',
};

/** The service lets a task read these properties alone, where the local runner's policy lets it read all. */
const READABLE = [
  ...['version', 'vendor', 'vendor.url', 'class.version'].map((name) => `java.${name}`),
  ...['java.specification.*', 'java.vm.*', 'os.*', 'file.encoding', 'user.timezone'],
  ...['file', 'path', 'line'].map((name) => `${name}.separator`),
];

/** The option that puts a copy of the vendor's policy, with that one change, before its own. */
async function stricterPolicy(release) {
  const jar = bridgeClasspath('compile').find((path) => path.includes('odps-common-local'));
  const policy = await (await JSZip.loadAsync(readFileSync(jar))).file('mr.policy').async('string');
  const grant = (name) => `permission java.util.PropertyPermission "${name}", "read";`;
  expect(policy).toContain(grant('*'));
  const folder = join(jobs.folder, `policy-${release}`);
  writeFiles(folder, { 'mr.policy': policy.replace(grant('*'), READABLE.map(grant).join('\n')) });
  return `-Xbootclasspath/a:${folder}`;
}

let jobs: PackedJobs;
beforeAll(() => {
  jobs = new PackedJobs([fixturePath('bridge/bridge.jar')]);
});
afterAll(() => jobs.remove());

describe.concurrent('the bridge, with the sandbox on', () => {
  it.each([8, 17] as const)('equals Hadoop on every kind of job, on Java %i', async (release) => {
    const jvm = [...QUICK, await stricterPolicy(release)];
    const { message, outputs, folder } = await withIdlePort((cluster) =>
      jobs.trial(release, ['kinds.AllKinds', cluster], SAMPLE, jvm),
    );
    expect(message).toMatch(PASSED);
    expect(message).toContain(`Java ${release}, with the sandbox on`);
    expect(message).not.toMatch(/another order|printed different/);

    // The two runs share the code that stands for HDFS, so these values come from the sample itself.
    const bytes = outputs('latin1');
    for (const [name, content] of Object.entries(AWKWARD)) {
      expect(bytes[`out/copy/${name}`] === content.toString('latin1'), name).toBe(true);
    }
    const files = outputs();
    expect(files).toMatchObject({
      'out/nline/part-m-00000.bz2': 'to be or\t1\nnot to be\t2\n',
      'out/empty/part-r-00002': '2 saw\t0\n',
      'out/none/part-r-00000': '0 saw\t0\n',
      'out/loop.txt': 'rounds 4\n_SUCCESS\npart-r-00000\nc0 1\n',
      'out/named/by word/中文/part-r-00000': '中文\t1\n',
      'out/named/lines-m-00001': WORDS['words/b.txt'],
      'out/state/centre': 'start false be quick false be quick\n',
      'out/state/left open': 'kept\n',
      'out/first/part-r-00000': 'be\t3\nis\t1\nnot\t1\nor\t1\nquick\t1\nthat\t1\nto\t2\ntoo\t1\n中文\t1\n',
    });
    expect(files['out/cache/part-m-00000'].match(/\tto be or\n/g)).toHaveLength(9);
    expect(Object.keys(files).filter((name) => !name.startsWith('out/'))).toEqual([]);
    const left = filesBelow(join(folder, 'work/native/warehouse/p'));
    expect(left.filter((name) => /^__resources__|^__tables__\/mr_(mrcompat|tmp)_/.test(name))).toEqual([]);
  });

  it.each([
    [8, 'thread', /The port fails where the original runs[\s\S]*ODPS-0730001/],
    [17, 'thread', /The port fails where the original runs[\s\S]*ODPS-0730001/],
    [17, 'local file', /cannot read the local file words\/a.txt, which is not in the distributed cache/],
    [8, 'static', /\/out\/part-r-00000: the rows differ.\n +only Hadoop: +"set\\t5"\n +only the port: "unset\\t5"/],
    [8, 'arrangement', /the rows differ. They hold the same characters, so the job probably depends on the order/],
    [17, 'counter', /counters differ.\n +only Hadoop: +"seen: set = 5"\n +only the port: "seen: unset = 5"/],
  ] as const)('fails the trial on Java %i for the fault "%s"', async (release, fault, expected) => {
    const { status, message } = await jobs.trial(release, ['kinds.Faults', fault], WORDS);
    expect(message).toMatch(expected);
    expect(status).toBe(3);
  });

  it('fails the trial where both sides fail alike', async () => {
    const { message } = await jobs.trial(17, ['kinds.Faults', 'none'], { 'other/a.txt': 'a\n' });
    expect(message).toMatch(/^TRIAL FAILED. The original job does not run[\s\S]*Input path does not exist/);
  });

  it('keeps the rows of an input that the job deletes', async () => {
    const { message, outputs, folder } = await jobs.trial(17, ['kinds.Consuming', '/words', '/out'], WORDS);
    expect(message).toMatch(PASSED);
    expect(outputs()._deleted).toBe('words/a.txt\nwords/b.txt\n');
    const tables = join(folder, 'work/native/warehouse/p/__tables__');
    const kept = filesBelow(tables).filter((name) => /^mr_words_\w+\/part=load_/.test(name));
    expect(kept.map((name) => readFileSync(join(tables, name), 'utf8')).join('')).toMatch(/^(?=.*that is).*be quick/s);
    expect(kept).toHaveLength(2);
  });
});
