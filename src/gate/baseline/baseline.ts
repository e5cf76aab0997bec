import { UsageError } from '../../model/errors.js';
import type { ArtifactReport, Finding, GateLevel, ProblemReport, Report } from '../../model/report.js';
import { isAtLeast, type Severity } from '../../model/rule.js';
import { fileName, stableEntry, stablePlace, versionlessName, withoutCounters } from './stable-names.js';

export interface BaselineEntry {
  /** `Class#method`, a class, a file in the jar, or empty for the jar as a whole. Compilers' counters read `*`. */
  readonly in: string;
  /** A rule's id, or the code of a warning about the input. */
  readonly rule: string;
  /** Empty for a warning about the input. */
  readonly api: string;
  /** The classes and constants that it accepts, as in the JSON report. With none, it accepts any. */
  readonly given?: readonly string[];
  /** The gravest that it accepts. Version 1 records none, and accepts any. */
  readonly severity?: Severity;
  /** Whether it accepts a warning that is a risk. */
  readonly risk?: boolean;
  readonly count: number;
  /** The main classes of the jobs that it holds for. Versions 1 and 2 record none, and hold for any. */
  readonly jobs?: readonly string[];
}

export interface BaselineArtifact {
  /** The file's name without its version, unless it takes more to tell two artifacts apart. */
  readonly name: string;
  readonly findings: readonly BaselineEntry[];
}

/** The findings that a team has accepted for now. */
export interface Baseline {
  readonly version: 1 | 2 | 3;
  readonly artifacts: readonly BaselineArtifact[];
}

/** Errors and warnings, so that the gate can be raised later, and notes only where they block. */
export function belongsInBaseline(severity: Severity, failOn: GateLevel): boolean {
  return isAtLeast(severity, failOn === 'note' ? 'note' : 'warning');
}

/** Vaguest first. */
function namesOf(path: string): [string, string, string] {
  return [versionlessName(path), fileName(path), path.replaceAll('\\', '/')];
}

/** How a baseline names a finding. */
export type Acceptable = Omit<BaselineEntry, 'count'>;

export function findingInBaseline({ location, rule, api, given, severity, risk, jobs }: Finding): Acceptable {
  const values = given && { given: given.map(withoutCounters) };
  return { in: stablePlace(location), rule, api, ...values, severity, ...(risk && { risk }), jobs };
}

export function problemInBaseline({ entry, code, severity, risk }: ProblemReport): Acceptable {
  return { in: stableEntry(entry), rule: code, api: '', severity, ...(risk && { risk }) };
}

function keyOf({ in: place, rule, api, given, severity, risk, jobs }: Acceptable): string {
  return [place, rule, api, given, severity, risk, jobs].join('\0');
}

function acceptablesIn({ findings, problems }: ArtifactReport, failOn: GateLevel): Acceptable[] {
  const kept = findings.filter(
    ({ inScope, suppressed, severity }) =>
      inScope && suppressed?.by !== 'ignore' && belongsInBaseline(severity, failOn),
  );
  return [
    ...kept.map(findingInBaseline),
    ...problems.filter(({ suppressed }) => suppressed?.by !== 'ignore').map(problemInBaseline),
  ];
}

function entriesOf(artifact: ArtifactReport, failOn: GateLevel): BaselineEntry[] {
  const entries = new Map<string, BaselineEntry>();
  for (const found of acceptablesIn(artifact, failOn)) {
    const key = keyOf(found);
    entries.set(key, { ...found, count: (entries.get(key)?.count ?? 0) + 1 });
  }
  return sortedValues(entries);
}

/** By code unit, so that the order does not depend on the locale. */
function sortedValues<T>(map: ReadonlyMap<string, T>): T[] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

export function isReadWhole({ problems }: Pick<ArtifactReport, 'problems'>): boolean {
  return problems.every((problem) => problem.severity !== 'error');
}

/** Accepts what a report found. Throws a `UsageError` if part of an input went unread. */
export function createBaseline({ artifacts, failOn }: Report): Baseline {
  const partial = artifacts.find((artifact) => !isReadWhole(artifact));
  if (partial) {
    throw new UsageError({
      en: `No baseline was recorded, because ${partial.path} could not be read in full.`,
      zh: `未记录基线：无法完整读取 ${partial.path}。`,
    });
  }
  const bearers = new Map<string, number>();
  for (const name of artifacts.flatMap(({ path }) => [...new Set(namesOf(path))])) {
    bearers.set(name, (bearers.get(name) ?? 0) + 1);
  }
  const sections = new Map<string, BaselineArtifact>();
  for (const artifact of artifacts) {
    const names = namesOf(artifact.path);
    const name = names.find((it) => bearers.get(it) === 1) ?? names[2];
    sections.set(name, { name, findings: entriesOf(artifact, failOn) });
  }
  return { version: 3, artifacts: sortedValues(sections) };
}

/** The part of a baseline for one artifact. A lone artifact takes a lone part whatever it is now called. */
export function baselineFor({ artifacts }: Baseline, path: string, isLone: boolean): BaselineArtifact | undefined {
  if (isLone && artifacts.length === 1) return artifacts[0];
  return namesOf(path)
    .map((name) => artifacts.find((artifact) => artifact.name === name))
    .findLast((artifact) => artifact !== undefined);
}
