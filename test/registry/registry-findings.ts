import { inspect } from '../../src/pipeline/inspect.js';
import { registryRules } from '../../src/registry/index.js';
import { fixturePath } from '../support/fixtures.js';

/** The findings that come from the registry, without those of the checks beyond the table. */
export async function registryFindings(...jars) {
  const ids = new Set(registryRules.map(({ id }) => id));
  const inspections = await inspect(jars.map(fixturePath), {});
  return inspections.flatMap(({ findings }) => findings).filter(({ rule }) => ids.has(rule));
}
