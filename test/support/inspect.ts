import { isAtLeast } from '../../src/model/rule.js';
import { check } from '../../src/pipeline/index.js';
import { inspect } from '../../src/pipeline/inspect.js';
import { fixturePath } from './fixtures.js';

const asInput = (jar) => (typeof jar === 'string' ? fixturePath(jar) : jar);

/** Inspects one fixture jar, or one from `jarOf`. Its `concerns` are the errors and warnings among its findings. */
export async function inspectJar(jar, options = {}) {
  const [inspection] = await inspect([asInput(jar)], options);
  return { ...inspection, concerns: inspection.findings.filter(({ severity }) => isAtLeast(severity, 'warning')) };
}

export async function verdictOf(jar, options = {}) {
  return (await check(asInput(jar), options)).verdict;
}

/** What a check of one job alone runs into: the gravest level at which it fails, or `pass`. */
export async function outcomeOf(jar, main, options = {}) {
  const { verdict, summary } = await check(asInput(jar), { ...options, main: [main], failOn: 'warning' });
  if (verdict !== 'fail') return verdict;
  return summary.counts.error > 0 ? 'error' : 'warning';
}
