import { type ArtifactReport, OUTCOMES } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { fixingOf } from './fixing.js';
import type { Input } from './input.js';
import { hasNoDriver } from './phrases.js';
import { isUnreached } from './urgency.js';

const JOBS_NAMED = 3;
/** A word that every shell takes as it stands. */
const PLAIN_WORD = /^(?!-)[\p{L}\p{N}_./-]+$/u;

function fixCommand({ path, scope, jobs }: ArtifactReport): string {
  const plainly = (word: string, placeholder: string): string => (PLAIN_WORD.test(word) ? word : placeholder);
  // What may be fixed depends on which jobs count.
  const [only] = scope === 'jobs' && jobs.length === 1 ? jobs : [];
  return `mrcompat fix ${plainly(path, 'JAR')}${only ? ` --main ${plainly(only.main, 'CLASS')}` : ''} --output fixed.jar`;
}

function fixRemarks(input: Input, words: Wording): string[] {
  const { fixed, jobs } = fixingOf(input);
  if (fixed === 0) return [];
  const results = OUTCOMES.toReversed().flatMap((outcome) => {
    const mains = jobs.get(outcome)?.map(({ main }) => main);
    return mains ? words.afterFix[outcome](input.jobNames.list(mains, JOBS_NAMED)) : [];
  });
  return [words.sentences([words.fixRemoves(fixCommand(input.artifact), fixed), ...results])];
}

/** What the check left out, or how to narrow one that fails. */
function scopeRemarks({ artifact, outcome, open }: Input, isAlone: boolean, words: Wording): string[] {
  const { scope, jobs, summary } = artifact;
  if (scope === 'jobs') return isAlone && summary.outOfScope > 0 ? [words.outOfScope(summary.outOfScope)] : [];
  if (hasNoDriver(artifact)) return isAlone ? [words.noDriverMeans] : [];
  const isRiskUnexplained = outcome === 'risk' && jobs.every((job) => job.outcome !== 'risk');
  const unreachedCounts = open.some(
    (finding) => isUnreached(finding, artifact) && (finding.blocking || (finding.risk && isRiskUnexplained)),
  );
  const example = jobs.find((job) => job.outcome === 'pass') ?? jobs.find((job) => job.verdict === 'pass') ?? jobs[0];
  const mainHelps = isAlone && example !== undefined && outcome === 'fail' && (unreachedCounts || jobs.length > 1);
  return [...(unreachedCounts ? [words.unreachedCounts] : []), ...(mainHelps ? [words.narrowTo(example.main)] : [])];
}

/** What closes the report on these inputs: what holds for any of them, then what `fix` would do for each. */
export function remarksOn(inputs: readonly Input[], words: Wording): string[] {
  const hasByName = inputs.some(({ jobs }) => jobs.some(({ byName }) => byName > 0));
  return [
    ...(hasByName ? [words.byNameMeans] : []),
    ...new Set(inputs.flatMap((input) => scopeRemarks(input, inputs.length === 1, words))),
    ...inputs.flatMap((input) => fixRemarks(input, words)),
  ];
}
