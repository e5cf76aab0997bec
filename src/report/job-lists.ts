import { directJobsOf } from '../gate/reach.js';
import type { ArtifactReport, Finding } from '../model/report.js';

type JobList = readonly string[];

/** A finding whose lists of jobs are cut short. Each number is the place of a whole list in `jobLists`. */
interface ShortenedFinding extends Finding {
  readonly moreJobs: { readonly direct: number | null; readonly byName: number | null };
}

/** A shorter list is never cut. */
const LONG_LIST = 10;
/** The names in long lists, on average for each finding, up to which all are written out. */
const MOST_DIRECT_NAMES = 8;
/** Each of these is written twice, in `jobs` and in `jobsByName`. */
const MOST_NAMES_BY_NAME = 1;

function isOverBudget(lists: readonly JobList[], namesForEach: number): boolean {
  const names = lists.reduce((total, { length }) => total + (length >= LONG_LIST ? length : 0), 0);
  return names > namesForEach * lists.length;
}

/**
 * Keeps one artifact's JSON in line with its size. Where most jobs reach most findings, naming each job at each finding
 * would square it. Then a long list is written once, as numbers, and a finding keeps one name from it.
 */
export class JobLists {
  readonly #findings: readonly Finding[];
  readonly #jobNumbers: ReadonlyMap<string, number>;
  readonly #cutsDirect: boolean;
  readonly #cutsByName: boolean;
  readonly #placeOfList = new Map<JobList, number>();
  readonly #placeOfContent = new Map<string, number>();
  readonly #lists: number[][] = [];

  constructor({ jobs, findings }: ArtifactReport) {
    this.#findings = findings;
    this.#jobNumbers = new Map(jobs.map(({ main }, index) => [main, index]));
    this.#cutsDirect = isOverBudget(findings.map(directJobsOf), MOST_DIRECT_NAMES);
    this.#cutsByName = isOverBudget(
      findings.map(({ jobsByName }) => jobsByName),
      MOST_NAMES_BY_NAME,
    );
  }

  get cutsAny(): boolean {
    return this.#cutsDirect || this.#cutsByName;
  }

  *findings(): Generator<Finding | ShortenedFinding> {
    for (const finding of this.#findings) yield this.cutsAny ? this.#shortened(finding) : finding;
  }

  /** Each job is given by its place in the artifact's `jobs`. The lists fill as `findings` is read. */
  *lists(): Generator<readonly number[]> {
    yield* this.#lists;
  }

  #shortened(finding: Finding): Finding | ShortenedFinding {
    const [direct, byName] = [directJobsOf(finding), finding.jobsByName];
    const moreJobs = {
      direct: this.#cutsDirect && direct.length >= LONG_LIST ? this.#placeOf(direct) : null,
      byName: this.#cutsByName && byName.length >= LONG_LIST ? this.#placeOf(byName) : null,
    };
    if (moreJobs.direct === null && moreJobs.byName === null) return finding;
    const start = finding.callPath?.[0]?.class;
    const oneOf = (list: JobList): JobList =>
      start !== undefined && list.includes(start) ? [start] : list.slice(0, 1);
    const jobsByName = moreJobs.byName === null ? byName : oneOf(byName);
    const jobs = [...(moreJobs.direct === null ? direct : oneOf(direct)), ...jobsByName].sort();
    return { ...finding, jobs, jobsByName, moreJobs };
  }

  #placeOf(list: JobList): number {
    let place = this.#placeOfList.get(list);
    if (place === undefined) {
      const numbers = list.flatMap((main) => this.#jobNumbers.get(main) ?? []);
      const content = numbers.join();
      place = this.#placeOfContent.get(content) ?? this.#lists.push(numbers) - 1;
      this.#placeOfContent.set(content, place);
      this.#placeOfList.set(list, place);
    }
    return place;
  }
}
