import { sourceFinder } from '../files/sources/finder.js';
import { HADOOP_VERSION } from '../hadoop/index.js';
import type { Inspection } from '../model/inspection.js';
import type { Language } from '../model/language.js';
import { packageVersion } from '../model/package-files.js';
import type { Report } from '../model/report.js';
import { applyBaseline } from './apply-baseline.js';
import { type Baseline, baselineFor, isReadWhole } from './baseline/baseline.js';
import type { Ignore, Policy } from './config/policy.js';
import { Selection } from './config/selection.js';
import { judgeArtifact, judgeContents } from './judge.js';
import {
  expiredIgnore,
  notInBaseline,
  staleBaseline,
  unusedIgnore,
  unusedVerdict,
  worseThanBaseline,
} from './notices.js';
import { addSummaries, verdictOf } from './tally.js';

export interface GateOptions extends Policy {
  readonly baseline?: Baseline | undefined;
  /** Where the sources are. The default is the usual Maven, Gradle and sbt folders; an empty list looks nowhere. */
  readonly sourceRoots?: readonly string[] | undefined;
  readonly lang?: Language | undefined;
}

function hasExpired({ expires }: Ignore): boolean {
  return expires !== undefined && expires < new Date().toISOString().slice(0, 10);
}

/** Applies a policy to what the artifacts hold, and reaches the verdicts. */
export function gate(inspections: readonly Inspection[], options: GateOptions = {}): Report {
  const { failOn = 'error', lang = 'en', ignore = [], baseline } = options;
  const policy = {
    lang,
    failOn,
    severities: new Map(Object.entries(options.severity ?? {})),
    verdicts: new Selection(options.verdicts ?? []),
    ignores: new Selection(ignore.filter((it) => !hasExpired(it))),
  };
  const notices = ignore.filter(hasExpired).map(expiredIgnore);

  const artifacts = inspections.map((inspection) => {
    const { path } = inspection;
    const accepted = baseline && baselineFor(baseline, path, inspections.length === 1);
    const findSource = sourceFinder(path, options.sourceRoots);
    const judged = judgeContents(inspection, { ...policy, findSource });
    const { worsened, gone, ...contents } = applyBaseline(judged, accepted?.findings ?? [], failOn);
    const artifact = judgeArtifact(inspection, contents, failOn);
    if (worsened > 0) notices.push(worseThanBaseline(path, worsened));
    if (!isReadWhole(artifact)) return artifact;
    if (baseline && !accepted) notices.push(notInBaseline(path));
    // A check narrowed to some jobs cannot tell a fixed finding from one that it left out.
    if (gone > 0 && artifact.scope === 'jar') notices.push(staleBaseline(path, gone));
    return artifact;
  });

  // What went unread may be just what an ignore is for.
  const isWhole = artifacts.length > 0 && artifacts.every(isReadWhole);
  if (isWhole)
    notices.push(...policy.ignores.unused().map(unusedIgnore), ...policy.verdicts.unused().map(unusedVerdict));

  const blocks = artifacts.some((artifact) => artifact.verdict === 'fail');
  return {
    schemaVersion: 1,
    tool: { name: 'mrcompat', version: packageVersion(), hadoop: HADOOP_VERSION },
    language: lang,
    failOn,
    verdict: verdictOf(blocks, isWhole),
    summary: addSummaries(artifacts.map((artifact) => artifact.summary)),
    artifacts,
    notices: notices.map(({ code, message }) => ({ code, message: message[lang] })),
  };
}
