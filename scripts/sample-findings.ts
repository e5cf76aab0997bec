// Prints the sample behind docs/accuracy.md, one JSON object a line: npx tsx scripts/sample-findings.ts [seed]
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { checkRules } from '../src/checks/index.js';
import type { Finding, Report } from '../src/model/report.js';
import { isAtLeast } from '../src/model/rule.js';
import { resolveJar } from './toolchain/maven.js';
import { PROJECT_ROOT } from './toolchain/paths.js';
import { mustRun } from './toolchain/run.js';

const JARS = [
  'org.apache.mahout:mahout-mr:0.13.0',
  'org.apache.hbase:hbase-mapreduce:2.4.17',
  'org.apache.hadoop:hadoop-archives:2.7.2',
  'org.apache.hadoop:hadoop-distcp:2.7.2',
  'org.apache.hadoop:hadoop-streaming:2.7.2',
  'org.apache.hadoop:hadoop-gridmix:2.7.2',
];

/** A table rule is a look-up. The others rest on values and the call graph, where there is more to get wrong. */
function quota(rule: string): number {
  return checkRules.some(({ id }) => id === rule) ? 3 : 1;
}

function findingsOf(jar: string): Finding[] {
  const command = [join(PROJECT_ROOT, 'bin', 'mrcompat.js'), resolveJar(jar), '--format=json', '--fail-on=never'];
  const report: Report = JSON.parse(mustRun(process.execPath, [...command, '--lang=en']));
  return report.artifacts.flatMap(({ findings }) => findings);
}

/** The errors and warnings, grouped by rule and severity. */
function strata(findings: readonly Finding[]): Finding[][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings.filter(({ severity }) => isAtLeast(severity, 'warning'))) {
    const key = `${finding.rule} ${finding.severity}`;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  return [...groups.keys()].sort().map((key) => groups.get(key) ?? []);
}

/** Ranking by a hash, unlike shuffling, keeps the rest of the sample in place when a finding comes or goes. */
function draw(stratum: readonly Finding[], seed: string): Finding[] {
  return stratum
    .map((finding) => ({ finding, rank: createHash('sha256').update(`${seed} ${finding.fingerprint}`).digest() }))
    .sort((a, b) => a.rank.compare(b.rank))
    .map(({ finding }) => finding)
    .filter(({ rule }, place) => place < quota(rule));
}

const [seed = '1'] = process.argv.slice(2);
for (const jar of JARS) {
  const groups = strata(findingsOf(jar));
  const sample = groups.flatMap((stratum) => draw(stratum, seed));
  for (const finding of sample) console.log(JSON.stringify({ jar, ...finding }));
  console.error(`${jar}: ${sample.length} of ${groups.flat().length} errors and warnings`);
}
