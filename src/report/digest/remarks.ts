import type { ArtifactReport } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import type { Digest } from './digest.js';
import { outcomeOf } from './outcome.js';
import { hasNoDriver } from './phrases.js';

const JOBS_NAMED = 3;
/** A word that every shell takes as it stands. */
const PLAIN_WORD = /^(?!-)[\p{L}\p{N}_./-]+$/u;

function fixCommand({ path, scope, jobs }: ArtifactReport): string {
  const plainly = (word: string, placeholder: string): string => (PLAIN_WORD.test(word) ? word : placeholder);
  // What may be mended depends on which jobs count.
  const [only] = scope === 'jobs' && jobs.length === 1 ? jobs : [];
  return `mrcompat fix ${plainly(path, 'JAR')}${only ? ` --main ${plainly(only.main, 'CLASS')}` : ''} --output fixed.jar`;
}

function fixRemarks({ artifact, fixing, jobNames }: Digest, words: Wording): string[] {
  const { freed, leftAtRisk, mended } = fixing;
  if (mended === 0) return [];
  return [
    words.sentences([
      words.fixMends(fixCommand(artifact), mended),
      ...(freed.length > 0 ? [words.fixFrees(jobNames.list(freed, JOBS_NAMED))] : []),
      ...(leftAtRisk.length > 0 ? [words.fixLeavesAtRisk(jobNames.list(leftAtRisk, JOBS_NAMED))] : []),
    ]),
  ];
}

/** What the check left out, or how to narrow one that fails. */
function scopeRemarks({ artifact, unreached }: Digest, words: Wording): string[] {
  const { scope, verdict, jobs, summary } = artifact;
  if (scope === 'jobs') return summary.outOfScope > 0 ? [words.outOfScope(summary.outOfScope)] : [];
  if (hasNoDriver(artifact)) return [words.noDriverMeans];
  const unreachedCounts = unreached.some((fold) => fold.blocks || (fold.risks > 0 && outcomeOf(artifact) === 'risk'));
  const example =
    jobs.find((job) => outcomeOf(job) === 'pass') ?? jobs.find((job) => job.verdict === 'pass') ?? jobs[0];
  const mainHelps = example !== undefined && verdict === 'fail' && (unreachedCounts || jobs.length > 1);
  return [...(unreachedCounts ? [words.unreachedCounts] : []), ...(mainHelps ? [words.narrowTo(example.main)] : [])];
}

/** What closes the report on one artifact. */
export function remarksOn(digest: Digest, words: Wording): string[] {
  const hasByName = digest.jobs.some(({ byName }) => byName);
  return [...(hasByName ? [words.byNameMeans] : []), ...fixRemarks(digest, words), ...scopeRemarks(digest, words)];
}
