import { type Facts, gatherFacts } from '../analysis/facts.js';
import { linkProgram } from '../analysis/program.js';
import { expandInputs } from '../archive/index.js';
import { observe } from '../findings/index.js';
import { isPortable } from '../migration/port/admission/index.js';
import type { Inspection, Observation } from '../model/inspection.js';
import type { Input, InspectOptions } from '../model/options.js';
import { loadClasspath } from './classpath.js';
import { DEFAULT_JAVA, type Loaded, load } from './load.js';
import { problemsIn } from './problems.js';
import { MainSearch } from './unknown-main.js';

/** Adds to an inspection while the facts behind it are still in memory. */
type Amend = (inspection: Inspection, facts: Facts) => Inspection;

/** The class path may hold whole libraries, of which only what a job reaches is submitted code. */
function withoutUnreachedClasspath(findings: Observation[], { hierarchy }: Facts): Observation[] {
  const supplied = hierarchy.jarClasses.filter(({ isOnClasspath }) => isOnClasspath);
  if (supplied.length === 0) return findings;
  const entries = new Set<string | null>(supplied.map(({ loaded }) => loaded.entry));
  return findings.filter(({ role, location }) => role !== null || !entries.has(location.entry));
}

function inspectionOf(loaded: Loaded, facts: Facts, { lang = 'en', reachable = false }: InspectOptions): Inspection {
  const findings = withoutUnreachedClasspath(observe(facts, lang), facts);
  const problems = [...loaded.problems, ...problemsIn(facts, findings, reachable)];
  return {
    path: loaded.artifact.path,
    sha256: loaded.artifact.sha256,
    classes: loaded.classes.length,
    methods: loaded.classes.reduce((sum, { file }) => sum + file.outline.bodyCount, 0),
    scope: facts.scope,
    jobs: facts.jobs.map((job) => ({
      main: job.main,
      reachableMethods: job.reachableMethods,
      steps: job.steps.map(({ report }) => report),
      stepsComplete: job.stepsComplete,
      portable: isPortable(job, facts, findings),
    })),
    findings,
    problems: problems.map((problem) => ({ ...problem, message: problem.message[lang] })),
  };
}

/** Reads each input and finds what is in it, with no verdict yet. Each `main` must be in at least one of them. */
export async function inspect(
  inputs: readonly Input[],
  options: InspectOptions,
  amend: Amend = (inspection) => inspection,
): Promise<Inspection[]> {
  const { main = [], reachable = false, java = DEFAULT_JAVA, onProgress } = options;
  const classpath = await loadClasspath(options);
  const inspections: Inspection[] = [];
  const search = new MainSearch(main);
  let isAllRead = true;
  for (const input of await expandInputs(inputs)) {
    const loaded = await load(input, options);
    const { artifact, classes } = loaded;
    onProgress?.({ path: artifact.path, phase: 'analysing', done: 0, total: classes.length });
    const program = await linkProgram({ artifact, classes, java, ...classpath });
    search.lookIn(program);
    isAllRead &&= loaded.problems.every(({ severity }) => severity !== 'error');
    const facts = gatherFacts(program, { main, reachable, args: options.args });
    inspections.push(amend(inspectionOf(loaded, facts, options), facts));
  }
  // The class may be in a part that went unread, and then that is the fault to report.
  if (isAllRead) search.assertAllFound();
  return inspections;
}
