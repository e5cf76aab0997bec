import { directJobsOf, isOnlyByName } from '../../gate/reach.js';
import type { ArtifactReport, Finding } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { digits } from '../wording/numbers.js';

/** A job that looks up any name reaches most of a jar, so naming each at each place would square the report. */
const MOST_BY_NAME = 2;

/** Names the jobs of one artifact in few words. */
export class JobNames {
  readonly #words: Wording;
  readonly #sizes: ReadonlyMap<string, number>;
  /** How many jobs have a name that ends so. */
  readonly #endings = new Map<string, number>();
  /** Findings share their lists of jobs, so each list is sorted once. */
  readonly #sorted = new Map<readonly string[], readonly string[]>();

  constructor({ jobs }: ArtifactReport, words: Wording) {
    this.#words = words;
    this.#sizes = new Map(jobs.map(({ main, reachableMethods }) => [main, reachableMethods]));
    for (const ending of jobs.flatMap(({ main }) => endingsOf(main))) {
      this.#endings.set(ending, (this.#endings.get(ending) ?? 0) + 1);
    }
  }

  /** The simple name, with as much of the package as it takes to tell the job from its namesakes. */
  short(main: string): string {
    return endingsOf(main).find((ending) => this.#endings.get(ending) === 1) ?? main;
  }

  /** `Grep, Sort +3`. The smallest jobs come first: a launcher that reaches everything says the least. */
  list(mains: readonly string[], limit: number): string {
    let sorted = this.#sorted.get(mains);
    if (!sorted) {
      sorted = mains.toSorted((left, right) => (this.#sizes.get(left) ?? 0) - (this.#sizes.get(right) ?? 0));
      this.#sorted.set(mains, sorted);
    }
    const names = sorted.slice(0, limit).map((main) => this.short(main));
    const shown = names.join(this.#words.between);
    return mains.length > limit ? `${shown} +${digits(mains.length - limit)}` : shown;
  }

  /** `jobs Grep, Sort +3; by name: Join`. Nothing where no job reaches a finding, or the only job plainly does. */
  phrase(finding: Finding, limit: number): string {
    const words = this.#words;
    const { jobsByName } = finding;
    if (this.#sizes.size < 2) return isOnlyByName(finding) ? words.onlyByName : '';
    const byName = jobsByName.length > 0 ? words.byNameFrom(this.list(jobsByName, Math.min(limit, MOST_BY_NAME))) : '';
    return [this.#direct(directJobsOf(finding), limit), byName].filter(Boolean).join(words.semicolon);
  }

  #direct(mains: readonly string[], limit: number): string {
    if (mains.length === 0) return '';
    if (mains.length > limit && mains.length === this.#sizes.size) return this.#words.allJobs(mains.length);
    return this.#words.inJobs(this.list(mains, limit), mains.length);
  }
}

/** Past this many, the whole name is as easy to read. */
const MOST_PARTS = 3;

/** `C`, `b.C` and `a.b.C`. */
function endingsOf(name: string): string[] {
  const parts = name.split('.').slice(-MOST_PARTS);
  return parts.map((_, index) => parts.slice(-1 - index).join('.'));
}
