import { readResources } from '../../src/analysis/resources/resource.js';
import { readOnce } from '../archive/support/read.js';
import { jarOf } from '../support/fixtures.js';

const NO_CLASSES = { inJar: () => undefined };

/** What a job that loads `job.xml` gets from these files, and the fault in that file. */
export async function readingOf(files) {
  const entries = (await readOnce(await jarOf(files))).resources;
  const { resources } = await readResources(entries, NO_CLASSES, new Set(['job.xml']));
  const job = resources.find(({ fileName }) => fileName === 'job.xml');
  const settings = [...resources.filter(({ isSiteFile }) => isSiteFile), ...(job ? [job] : [])].flatMap(
    (it) => it.settings,
  );
  return { settings: Object.fromEntries(settings.map(({ key, value }) => [key, value])), fault: job?.fault ?? null };
}
