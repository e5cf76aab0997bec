import { describe, expect, it } from 'vitest';
import { checkJar, lineOf, mrcompat } from './support/command.js';
import { CLEAN_EVENTS_JOB, eventsJar, FAILING_EVENTS_JOB } from './support/events-project.js';

const PACKINGS = ['shade', 'assembly', 'lib'];
const SCREEN_LINES = 40;

const checked = {};
const checkWhole = (profile) => (checked[profile] ??= checkJar(eventsJar(profile)));

const blocking = ({ findings }) => findings.filter((finding) => finding.blocking);
const ownUses = ({ findings }) =>
  findings
    .filter(({ rule, location }) => rule !== 'link.nested-class' && location.class?.startsWith('com.acme.'))
    .map((finding) => `${lineOf(finding)} ${finding.rule} ${finding.api} ${finding.library} ${finding.jobs}`);

describe.each(PACKINGS)('a job packed with its libraries: %s', (profile) => {
  it('passes with --main, on one screen', async ({ annotate }) => {
    const { status, stdout } = mrcompat(eventsJar(profile), '--main', CLEAN_EVENTS_JOB);
    const lines = stdout.trimEnd().split('\n');
    await annotate(`${lines.length} lines`);
    expect(status, stdout).toBe(0);
    expect(lines.length, stdout).toBeLessThanOrEqual(SCREEN_LINES);
  });

  it('fails for the two calls that it reaches in a library, and names the library', () => {
    const artifact = checkJar(eventsJar(profile), '--main', FAILING_EVENTS_JOB);
    expect(artifact.status).toBe(1);
    const inAvroJob = {
      library: 'org.apache.avro:avro-mapred:1.11.4',
      location: {
        entry: `${profile === 'lib' ? 'lib/avro-mapred-1.11.4.jar!/' : ''}org/apache/avro/mapreduce/AvroJob.class`,
        method: 'setMapOutputKeySchema',
      },
      callPath: [{ class: FAILING_EVENTS_JOB, method: 'main', line: 12 }, { method: 'setMapOutputKeySchema' }],
    };
    expect(blocking(artifact)).toMatchObject([
      // odpscmd does not look in `lib/`.
      ...(profile === 'lib' ? [{ rule: 'link.nested-class', location: { class: FAILING_EVENTS_JOB } }] : []),
      { rule: 'own.key-type', ...inAvroJob },
      { rule: 'job.set-sort-comparator-class', ...inAvroJob },
    ]);
  });

  it('has the same findings in its own code, and a verdict for each job', () => {
    const artifact = checkWhole(profile);
    expect(ownUses(artifact)).not.toEqual([]);
    expect(ownUses(artifact)).toEqual(ownUses(checkWhole('shade')));
    expect(artifact.jobs).toMatchObject([
      { main: FAILING_EVENTS_JOB, verdict: 'fail' },
      { main: CLEAN_EVENTS_JOB, verdict: 'pass' },
    ]);
    expect(artifact.findings.filter(({ rule }) => /^jar\..*-hadoop$/.test(rule))).toEqual([]);
  });
});

describe('the clean job, shaded with Hadoop itself', () => {
  it("fails once, with Hadoop's version, and Hadoop's classes are not scanned as the user's", () => {
    const artifact = checkJar(eventsJar('hadoop-bundled'), '--main', CLEAN_EVENTS_JOB);
    expect(artifact.status).toBe(1);
    expect(blocking(artifact)).toMatchObject([{ rule: 'jar.bundled-hadoop', kind: 'artifact' }]);
    expect(blocking(artifact)[0].label + blocking(artifact)[0].message).toContain('2.7.2');
    const inCode = artifact.findings.filter(({ kind }) => kind !== 'artifact');
    expect(inCode.filter(({ location }) => location.class?.startsWith('org.apache.hadoop.mapreduce.'))).toEqual([]);
  });

  it('fails once when Hadoop is relocated, although no use names Hadoop', () => {
    const artifact = checkJar(eventsJar('hadoop-relocated'), '--main', CLEAN_EVENTS_JOB);
    expect(artifact.status).toBe(1);
    expect(blocking(artifact)).toMatchObject([{ rule: 'jar.relocated-hadoop', kind: 'artifact' }]);
  });
});
