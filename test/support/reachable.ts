import { gatherFacts } from '../../src/analysis/facts.js';
import { linkProgram } from '../../src/analysis/program.js';
import { load } from '../../src/pipeline/load.js';

/** The methods of the jar that a job may run, each as `com/acme/A.map(Ljava/lang/Object;)V`. */
export async function reachableMethods(input, main) {
  const { artifact, classes } = await load(input, {});
  const program = await linkProgram({ artifact, classes, classpath: [], java: 8 });
  const { graph, jobs } = gatherFacts(program, { main: [main], reachable: false });
  if (jobs.length !== 1 || jobs[0].main !== main) throw new Error(`${main} is not a main class of the input.`);
  const reached = graph.methodsReached((reach) => reach.has('any'));
  return new Set(reached.map(({ owner, name, descriptor }) => `${owner.name}.${name}${descriptor}`));
}
