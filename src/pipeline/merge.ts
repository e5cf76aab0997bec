import { groupBy } from '../model/group-by.js';
import type { Inspection, Job, Observation } from '../model/inspection.js';

const union = (left: readonly string[], right: readonly string[]): string[] => [...new Set([...left, ...right])].sort();

function mergeTwo(left: Observation, right: Observation): Observation {
  if (left.jobs.length === 0) return right;
  if (right.jobs.length === 0) return left;
  const role = left.role === right.role ? left.role : 'both';
  return { ...left, jobs: union(left.jobs, right.jobs), jobsByName: union(left.jobsByName, right.jobsByName), role };
}

/** Joins the findings of several runs over one input. What two runs both found is listed once, for the jobs of both. */
export function mergeFindings(runs: readonly (readonly Observation[])[]): Observation[] {
  const merged = new Map<string, Observation>();
  for (const findings of runs) {
    const identityOf = ({ rule, api, label, severity, message, location, source }: Observation): string =>
      JSON.stringify([rule, api, label, severity, message, location, source?.path]);
    // One line may make the same call twice, and a baseline counts both.
    const repeats = new Map<string, number>();
    for (const finding of findings) {
      const identity = identityOf(finding);
      repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
      const key = `${repeats.get(identity)} ${identity}`;
      const earlier = merged.get(key);
      merged.set(key, earlier ? mergeTwo(earlier, finding) : finding);
    }
  }
  return [...merged.values()];
}

function mergeJobs(runs: readonly Job[]): Job {
  return {
    ...(runs[0] as Job),
    reachableMethods: runs.reduce((most, { reachableMethods }) => Math.max(most, reachableMethods), 0),
    steps: runs.flatMap(({ steps }) => steps),
    stepsComplete: runs.every(({ stepsComplete }) => stepsComplete),
  };
}

function mergeInspections(runs: readonly Inspection[]): Inspection {
  const jobs = groupBy(
    runs.flatMap(({ jobs }) => jobs),
    ({ main }) => main,
  );
  const problems = runs.flatMap(({ problems }) => problems);
  return {
    ...(runs[0] as Inspection),
    jobs: Array.from(jobs.values(), mergeJobs).sort((one, other) => (one.main < other.main ? -1 : 1)),
    findings: mergeFindings(runs.map(({ findings }) => findings)),
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
  };
}

/** One inspection for each input, where a script runs several jobs of one jar. */
export function mergeByPath(inspections: readonly Inspection[]): Inspection[] {
  return Array.from(groupBy(inspections, ({ path }) => path).values(), mergeInspections);
}
