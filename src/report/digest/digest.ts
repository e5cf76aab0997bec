import { fileName } from '../../gate/baseline/stable-names.js';
import { effortOf } from '../../gate/effort.js';
import { isOnlyByName } from '../../gate/reach.js';
import { groupBy } from '../../model/group-by.js';
import { EFFORTS, type Finding, type Report } from '../../model/report.js';
import { WORDING, type Wording } from '../wording/index.js';
import { type Cause, groupByCause } from './causes.js';
import { type Fold, foldByLibrary } from './folds.js';
import { type Input, type InputProblem, inputOf } from './input.js';
import { worstFirst } from './outcome.js';
import { actionGain, actionHeading, type Overview, overviewOf } from './overview.js';
import type { Action } from './plan.js';
import { isGrave, isUnreached } from './urgency.js';

/** What needs attention in all the inputs, in the order that people need it. The reports for people share it. */
export interface Digest {
  readonly report: Report;
  /** The worst first. */
  readonly inputs: readonly Input[];
  /** Null for one input with at most one job. */
  readonly overview: Overview | null;
  /** Errors first. */
  readonly problems: readonly InputProblem[];
  /** The errors and risks, and whatever else blocks, in code that jobs reach. With an overview, one for each action. */
  readonly sections: readonly Section[];
  /** The other warnings in own code that jobs reach, but for the harmless ones. */
  readonly warnings: readonly Cause[];
  readonly harmless: readonly Finding[];
  /** The warnings that are no risks, in bundled code that jobs reach. */
  readonly libraries: readonly Fold[];
  readonly unreached: readonly Fold[];
  /** The part of `unreached` that is the user's to fix: errors, risks and whatever blocks, in own code. */
  readonly unreachedOwn: readonly Cause[];
  /** The input that holds a finding. */
  readonly holderOf: (finding: Finding) => Input;
  /** That input's file name where there are several, and otherwise empty. */
  readonly holderName: (finding: Finding) => string;
}

export interface Section {
  readonly title: string;
  readonly aside: string;
  readonly causes: readonly Cause[];
  /** Whether it gives way to the others where room is short. */
  readonly isLesser: boolean;
  /** Null where there is no overview. */
  readonly action: Action | null;
}

type Part = 'unreached' | 'grave' | 'risks' | 'libraries' | 'harmless' | 'warnings';

function partOf(finding: Finding, { artifact }: Input): Part {
  if (isUnreached(finding, artifact)) return 'unreached';
  if (isGrave(finding)) return 'grave';
  if (finding.risk) return 'risks';
  if (finding.library !== null) return 'libraries';
  return finding.harmless ? 'harmless' : 'warnings';
}

/** One job needs all of its work done, so its errors go by the kind of work, the lightest first, and then its risks. */
function sectionsOfOneJob(grave: readonly Finding[], risks: readonly Finding[], words: Wording): Section[] {
  const byWork = groupBy(groupByCause(grave), ({ first }) =>
    // The remedy shown is the one for the source, whether or not `fix` could spare it.
    isOnlyByName(first) ? 'byName' : effortOf({ ...first, fixable: false }),
  );
  const sections = [...EFFORTS, 'byName' as const].map((kind) => ({
    title: kind === 'byName' ? words.section.byName : words.effortHeading[kind],
    causes: byWork.get(kind) ?? [],
    isLesser: false,
  }));
  const remoteness = ({ first }: Cause): number => 2 * Number(isOnlyByName(first)) + Number(first.library !== null);
  const nearestFirst = groupByCause(risks).sort((left, right) => remoteness(left) - remoteness(right));
  return [...sections, { title: words.section.risks, causes: nearestFirst, isLesser: grave.length > 0 }]
    .filter(({ causes }) => causes.length > 0)
    .map((section) => ({ ...section, aside: '', action: null }));
}

/** So many actions are spelt out even where later ones fail the check. */
const LEADING_ACTIONS = 3;

function sectionsOfPlan({ actions }: Overview, words: Wording): Section[] {
  return actions.map((action) => ({
    title: actionHeading(action, words),
    aside: actionGain(action, words),
    causes: groupByCause(action.findings),
    isLesser: action.number > LEADING_ACTIONS && !action.findings.some(isGrave),
    action,
  }));
}

/** Up to `limit` of the sections, in their order. The lesser ones are the first to be left out. */
export function foremost(sections: readonly Section[], limit: number): Section[] {
  const kept = new Set(
    sections.toSorted((left, right) => Number(left.isLesser) - Number(right.isLesser)).slice(0, limit),
  );
  return sections.filter((section) => kept.has(section));
}

function problemsOf(inputs: readonly Input[]): InputProblem[] {
  return inputs
    .flatMap(({ artifact: { path, problems } }) =>
      problems.map((problem) => ({ ...problem, input: inputs.length > 1 ? path : '' })),
    )
    .sort((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error'));
}

/** Unless `ofEveryFinding`, `holderOf` knows only those that need attention, which are few among the supported uses. */
export function digestOf(report: Report, ofEveryFinding = false): Digest {
  const words = WORDING[report.language];
  const inputs = worstFirst(report.artifacts.map((artifact) => inputOf(artifact, words)));
  const holders = new Map<Finding, Input>();
  for (const input of inputs.slice(1)) {
    for (const finding of ofEveryFinding ? input.artifact.findings : input.open) holders.set(finding, input);
  }
  const holderOf = (finding: Finding): Input => holders.get(finding) ?? (inputs[0] as Input);
  const parts = groupBy(
    inputs.flatMap(({ open }) => open),
    (finding) => partOf(finding, holderOf(finding)),
  );
  const findingsIn = (part: Part): Finding[] => parts.get(part) ?? [];
  const overview = overviewOf(inputs, report.failOn, words);
  const unreached = findingsIn('unreached');
  return {
    report,
    inputs,
    overview,
    problems: problemsOf(inputs),
    sections: overview
      ? sectionsOfPlan(overview, words)
      : sectionsOfOneJob(findingsIn('grave'), findingsIn('risks'), words),
    warnings: groupByCause(findingsIn('warnings')),
    harmless: findingsIn('harmless'),
    libraries: foldByLibrary(findingsIn('libraries')),
    unreached: foldByLibrary(unreached),
    unreachedOwn: groupByCause(unreached.filter((it) => it.library === null && (isGrave(it) || it.risk))),
    holderOf,
    holderName: (finding) => (inputs.length > 1 ? fileName(holderOf(finding).artifact.path) : ''),
  };
}
