import { isReadWhole } from '../../gate/baseline/baseline.js';
import { groupBy } from '../../model/group-by.js';
import { EFFORTS, type Effort, type GateLevel, OUTCOMES, type Outcome } from '../../model/report.js';
import { displayWidth } from '../terminal/width.js';
import type { Wording } from '../wording/index.js';
import type { Input, ListedJob } from './input.js';
import { listed, usesPhrase } from './phrases.js';
import { type Action, planOf } from './plan.js';

/** How many jobs can move, and what to do first. It opens a report of several jobs or inputs. */
export interface Overview {
  readonly jobs: readonly ListedJob[];
  /** The answer, in sentences. The first stands out. */
  readonly headline: readonly string[];
  /** Those that some job has. */
  readonly outcomes: readonly Outcome[];
  /** Those that some job has, the lightest first. */
  readonly efforts: readonly EffortRow[];
  /** Whether the inputs and jobs are so few that a list of them says more than `efforts` does. */
  readonly isSmall: boolean;
  readonly actions: readonly Action[];
}

export interface EffortRow {
  readonly effort: Effort;
  readonly jobs: number;
  /** A count for each of the overview's outcomes. */
  readonly byOutcome: readonly number[];
}

const FEW_ROWS = 6;
const JOBS_NAMED = 2;
const LEAST_ADVICE_COLUMNS = 40;

function headlineOf(inputs: readonly Input[], jobs: readonly ListedJob[], words: Wording): string[] {
  const needing = (effort: Effort): number => jobs.filter((job) => job.effort === effort).length;
  const [passing, ports] = [needing('none'), needing('port')];
  const portable = jobs.filter((job) => job.portable && job.effort === 'port').length;
  const unread = inputs.filter(({ artifact }) => !isReadWhole(artifact)).length;
  const accepted = jobs.filter((job) => job.outcome === 'accepted').length;
  // Otherwise a check that fails would open with nothing but good news.
  const failsElsewhere =
    inputs.some(({ outcome }) => outcome === 'fail') && jobs.length > 0 && jobs.every((job) => job.outcome !== 'fail');
  const { overview } = words;
  return [
    jobs.length > 0 ? overview.passing(passing, jobs.length) : overview.noJobs(inputs.length),
    jobs.length > passing ? overview.others(jobs.length - passing - ports, ports) : '',
    portable > 0 ? overview.portable(portable) : '',
    accepted > 0 ? overview.accepted(accepted) : '',
    failsElsewhere ? overview.failsElsewhere : '',
    unread > 0 ? overview.unread(unread) : '',
  ].filter(Boolean);
}

export function overviewOf(inputs: readonly Input[], failOn: GateLevel, words: Wording): Overview | null {
  const jobs = inputs.flatMap((input) => input.jobs);
  if (inputs.length < 2 && jobs.length < 2) return null;
  const outcomes = OUTCOMES.filter((outcome) => jobs.some((job) => job.outcome === outcome));
  const byEffort = groupBy(jobs, (job) => job.effort);
  const efforts = EFFORTS.filter((effort) => byEffort.has(effort)).map((effort) => {
    const alike = byEffort.get(effort) ?? [];
    const byOutcome = outcomes.map((outcome) => alike.filter((job) => job.outcome === outcome).length);
    return { effort, jobs: alike.length, byOutcome };
  });
  const isSmall = inputs.length + jobs.length <= FEW_ROWS;
  return {
    jobs,
    headline: headlineOf(inputs, jobs, words),
    outcomes,
    efforts,
    isSmall,
    actions: planOf(inputs, failOn),
  };
}

/** What an action is about: its most frequent use, or its library. */
export function actionTitle({ kind, findings }: Action, words: Wording): string {
  if (kind === 'library') return words.overview.insideLibrary(findings[0]?.library ?? '');
  if (kind === 'byName' || kind === 'input' || kind === 'accepted') return words.overview.title[kind];
  const uses = usesPhrase(findings, words);
  // A package's name alone does not say what is wrong with it.
  return findings[0]?.rule === 'link.missing-class' ? words.overview.missing(uses) : uses;
}

/** What to do: the first sentence of the remedy, and the next where that says too little. */
export function actionAdvice({ kind, findings }: Action, words: Wording): string {
  if (kind !== 'remedy') return words.overview.advice[kind];
  const [first = '', second] = (findings[0]?.remedy ?? '').split(/(?<=\.) |(?<=。)/);
  return second && displayWidth(first) < LEAST_ADVICE_COLUMNS ? words.sentences([first, second]) : first;
}

/** `1. Needs a port`. */
export function actionHeading({ number, kind, effort }: Action, words: Wording): string {
  return `${number}. ${kind === 'byName' ? words.section.byName : words.effortHeading[effort]}`;
}

/** `holds up 12 jobs; then Grep, Sort +1 pass`. */
export function actionGain({ jobs, freed }: Action, words: Wording): string {
  const names = freed.map((job) => job.shortName);
  return [
    jobs.size > freed.length ? words.overview.holdsUp(jobs.size) : '',
    freed.length > 0 ? words.overview.thenPass(listed(names, JOBS_NAMED, words), freed.length) : '',
  ]
    .filter(Boolean)
    .join(words.semicolon);
}
