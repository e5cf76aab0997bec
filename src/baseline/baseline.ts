import { UsageError } from '../model/errors.js';
import type { ArtifactReport, GateLevel, Report } from '../model/report.js';
import { isAtLeast, type Severity } from '../model/rule.js';
import { fileName, stableEntry, stablePlace, versionlessName } from './stable-names.js';

export interface BaselineEntry {
  /** `Class#method`, a class, a file in the jar, or empty for the jar as a whole. Compilers' counters read `*`. */
  readonly in: string;
  /** A rule's id, or the code of a warning about the input. */
  readonly rule: string;
  /** Empty for a warning about the input. */
  readonly api: string;
  readonly count: number;
}

export interface BaselineArtifact {
  /** The file's name without its version, unless it takes more to tell two artifacts apart. */
  readonly name: string;
  readonly findings: readonly BaselineEntry[];
}

/** The findings that a team has accepted for now. */
export interface Baseline {
  readonly version: 1;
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

function keyOf(place: string, rule: string, api: string): string {
  return `${place}\0${rule}\0${api}`;
}

function entriesOf({ findings, problems }: ArtifactReport, failOn: GateLevel): BaselineEntry[] {
  const entries = new Map<string, BaselineEntry>();
  const add = (place: string, rule: string, api: string): void => {
    const key = keyOf(place, rule, api);
    entries.set(key, { in: place, rule, api, count: (entries.get(key)?.count ?? 0) + 1 });
  };
  for (const { inScope, suppressed, severity, location, rule, api } of findings) {
    if (inScope && suppressed?.by !== 'ignore' && belongsInBaseline(severity, failOn))
      add(stablePlace(location), rule, api);
  }
  for (const { suppressed, entry, code } of problems) {
    if (suppressed?.by !== 'ignore') add(stableEntry(entry), code, '');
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
  return { version: 1, artifacts: sortedValues(sections) };
}

/** The part of a baseline for one artifact. A lone artifact takes a lone part whatever it is now called. */
export function baselineFor({ artifacts }: Baseline, path: string, isLone: boolean): BaselineArtifact | undefined {
  if (isLone && artifacts.length === 1) return artifacts[0];
  return namesOf(path)
    .map((name) => artifacts.find((artifact) => artifact.name === name))
    .findLast((artifact) => artifact !== undefined);
}

/** How many findings of each kind a baseline still accepts in one artifact. */
export class Allowance {
  private readonly byPlace = new Map<string, { readonly entry: BaselineEntry; left: number }[]>();
  private untaken = 0;

  constructor(entries: readonly BaselineEntry[]) {
    for (const entry of entries) {
      const here = this.byPlace.get(entry.in);
      if (here) here.push({ entry, left: entry.count });
      else this.byPlace.set(entry.in, [{ entry, left: entry.count }]);
      this.untaken += entry.count;
    }
  }

  get left(): number {
    return this.untaken;
  }

  /** Whether the baseline accepts one more such finding. */
  take(place: string, rule: string, api: string): boolean {
    if (this.untaken === 0) return false;
    const slot = this.byPlace
      .get(place)
      ?.find(({ entry, left }) => left > 0 && entry.rule === rule && entry.api === api);
    if (!slot) return false;
    slot.left--;
    this.untaken--;
    return true;
  }
}
