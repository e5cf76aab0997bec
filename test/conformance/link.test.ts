import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { resolveJar } from '../../scripts/toolchain/maven.js';
import { fixturePath } from '../support/fixtures.js';
import { checkJar, isLinkFault, lineOf } from './support/command.js';
import { runLocally } from './support/local-runner.js';
import { JARS_FOR_OTHER_HADOOPS } from './support/published-jars.js';
import { classNamesIn, hadoopClassNames, referencesIn } from './support/references.js';
import { INPUT_FILES } from './support/runnable-jobs.js';
import { workspace } from './support/workspace.js';

const RUN_PROBES = fileURLToPath(new URL('support/RunProbes.java', import.meta.url));
const PROBES = 'com.acme.link.Probes';
const JOB = 'com.acme.link.CopyLines';

const RULE_OF_ERROR = {
  NoSuchMethodError: 'link.missing-member',
  NoSuchFieldError: 'link.missing-member',
  NoClassDefFoundError: 'link.missing-hadoop-class',
  IncompatibleClassChangeError: 'link.incompatible-change',
  InstantiationError: 'link.incompatible-change',
};

describe.each(['link-hadoop1', 'link-hadoop3'])('%s on Hadoop 2.7.2', (name) => {
  const jar = fixturePath(`${name}/${name}.jar`);

  it('throws at the lines that we name, and at no other', async ({ annotate }) => {
    const { status, stdout, stderr } = runLocally(workspace(), { jar, main: RUN_PROBES, args: [PROBES] });
    expect(status, stderr).toBe(0);
    const thrown = [...stdout.matchAll(/^(\w+) (\d+) (\w+)$/gm)].map(
      ([, method, line, error]) => `${method}:${line} ${RULE_OF_ERROR[error]}`,
    );
    const said = checkJar(jar)
      .findings.filter((finding) => isLinkFault(finding) && finding.location.class === PROBES)
      .map(({ location, rule }) => `${location.method}:${location.line} ${rule}`);
    await annotate(`${thrown.length} probes threw`);
    expect(thrown).not.toEqual([]);
    expect(said.sort()).toEqual(thrown.sort());
  });

  it('fails in its mapper, where we say', () => {
    const ran = runLocally(workspace(INPUT_FILES), { jar, main: JOB, args: ['words', 'out'] });
    const [, error, line] = /Caused by: java\.lang\.(\w+).*\n\s+at com\.acme\S+\((\S+)\)/.exec(ran.stderr) ?? [];
    const { status, findings } = checkJar(jar, '--main', JOB);
    expect([ran.status, status]).toEqual([1, 1]);
    expect(findings.filter(({ blocking }) => blocking).map((finding) => [finding.rule, lineOf(finding)])).toEqual([
      [RULE_OF_ERROR[error], line],
    ]);
  });
});

describe.each(JARS_FOR_OTHER_HADOOPS)('%s', (coordinates) => {
  it('has a link finding on just those lines whose references the JVM cannot link', async ({ annotate }) => {
    const jar = resolveJar(coordinates);
    const [hadoop, own] = [await hadoopClassNames(), await classNamesIn(jar)];
    const references = await referencesIn(jar);
    const broken = references.filter(({ fault }) => fault);
    const placeOf = (place) => `${place.class}:${place.line}`;
    const faults = checkJar(jar).findings.filter(isLinkFault);
    const said = new Set(faults.map(({ location }) => placeOf(location)));

    // Other owners are absent libraries, or the jar's own classes, whose fault is reported where they name Hadoop's.
    const onHadoop = broken.filter(({ owner }) => hadoop.has(owner) && !own.has(owner));
    await annotate(`${references.length} references, of which ${onHadoop.length} to Hadoop's classes do not link`);
    expect(onHadoop).not.toEqual([]);
    expect(onHadoop.filter((reference) => !said.has(placeOf(reference)))).toEqual([]);

    const brokenPlaces = new Set(broken.map(placeOf));
    const onMembers = faults.filter(({ kind }) => kind === 'call' || kind === 'field');
    expect(onMembers.filter(({ location }) => !brokenPlaces.has(placeOf(location)))).toEqual([]);
  });
});
