import { check } from '../../../src/index.js';
import { type Comparison, compare } from './compare.js';
import type { Driver } from './corpus.js';

export interface Judgement extends Comparison {
  readonly driver: Driver;
  /** Undefined where the check was not told them. */
  readonly args: readonly string[] | undefined;
}

/** A `-D` option is beyond the sight of a check that is not given the arguments. */
export const foreseeableRuns = ({ runs }: Driver) => runs.filter(({ args }) => !args.includes('-D'));

/** Checks each driver's jar with no arguments, and with those of each of its runs. */
export async function judge(drivers: readonly Driver[]): Promise<Judgement[]> {
  const judgements: Judgement[] = [];
  for (const driver of drivers) {
    const { jar, main, runs } = driver;
    for (const run of [undefined, ...runs]) {
      const args = run?.args;
      const { artifacts } = await check(jar, { main: [main], args, sourceRoots: [] }).catch((cause) => {
        throw new Error(`The check of ${driver.source} crashed.`, { cause });
      });
      judgements.push({ driver, args, ...compare(artifacts[0], main, run ? [run] : foreseeableRuns(driver)) });
    }
  }
  return judgements;
}

/** The shares of steps and of verdicts that are exact. */
export function exactness(judgements: readonly Comparison[]) {
  const sum = (count: (each: Comparison) => number) => judgements.reduce((total, each) => total + count(each), 0);
  const [steps, exactSteps] = [sum((each) => each.steps), sum((each) => each.exactSteps)];
  const exactVerdicts = sum((each) => Number(each.isVerdictExact));
  const share = (part: number, whole: number) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
  const text = `steps ${share(exactSteps, steps)}, verdicts ${share(exactVerdicts, judgements.length)}`;
  return { steps: exactSteps / steps, verdicts: exactVerdicts / judgements.length, text };
}
