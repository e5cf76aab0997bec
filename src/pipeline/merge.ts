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

function mergeJobs(left: Job, right: Job): Job {
  return {
    ...left,
    reachableMethods: Math.max(left.reachableMethods, right.reachableMethods),
    steps: [...left.steps, ...right.steps],
    stepsComplete: left.stepsComplete && right.stepsComplete,
  };
}

function mergeInspections(left: Inspection, right: Inspection): Inspection {
  const jobs = [...groupBy([...left.jobs, ...right.jobs], ({ main }) => main).values()];
  const problems = new Map([...left.problems, ...right.problems].map((problem) => [JSON.stringify(problem), problem]));
  return {
    ...left,
    jobs: jobs.map((runs) => runs.reduce(mergeJobs)).sort((one, other) => (one.main < other.main ? -1 : 1)),
    findings: mergeFindings([left.findings, right.findings]),
    problems: [...problems.values()],
  };
}

/** One inspection for each input, where a script runs several jobs of one jar. */
export function mergeByPath(inspections: readonly Inspection[]): Inspection[] {
  return [...groupBy(inspections, ({ path }) => path).values()].map((runs) => runs.reduce(mergeInspections));
}
