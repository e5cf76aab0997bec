import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildFixtureJar } from '../../../scripts/toolchain/fixture.js';
import { cacheFolder, withScratchFolder } from '../../../scripts/toolchain/paths.js';
import { runLocally } from '../support/local-runner.js';
import { sourceOf, VALUE_SOURCES } from './source.js';

const RUN_MAINS = fileURLToPath(new URL('../support/RunMains.java', import.meta.url));
/** The local runner logs a failed job under its id, and a driver's exception comes through reflection. */
const FAILURE = /^WARN - job_local\w+$|^java\.lang\.reflect\.InvocationTargetException/m;
const LINES = 'pear,3\napple,1\npear,2\nwatermelon,4\npomegranate,1\n';

/** A file of the cache, named by what it is made from. Compiling and running take minutes, and only the checks change. */
async function cached(madeFrom, extension, make) {
  const hash = madeFrom.reduce((sum, part) => sum.update(part), createHash('sha256')).digest('hex');
  const path = join(cacheFolder('contracts'), `${hash.slice(0, 16)}.${extension}`);
  if (!existsSync(path)) writeFileSync(path, await make());
  return path;
}

export function jarOfPlans(plans) {
  const sources = {
    ...VALUE_SOURCES,
    ...Object.fromEntries(plans.map((plan) => [`${plan.name}.java`, sourceOf(plan)])),
  };
  return cached(Object.values(sources), 'jar', () =>
    withScratchFolder((folder) => {
      mkdirSync(join(folder, 'src'));
      for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, 'src', name), text);
      return buildFixtureJar({ folder, jar: 'made.jar' });
    }),
  );
}

/** Runs the mains on Hadoop's local runner, in one JVM. For each, the stack traces that it logged, or null if none. */
export async function failuresOf(jar: Buffer, mains: string[], libraries: string[] = []) {
  const path = await cached([jar, LINES, ...mains], 'log', () =>
    withScratchFolder((folder) => {
      writeFileSync(join(folder, 'job.jar'), jar);
      writeFileSync(join(folder, 'lines'), LINES);
      writeFileSync(join(folder, 'jobs'), mains.map((main, at) => `job.jar ${main} lines out${at}`).join('\n'));
      const { status, stderr } = runLocally(folder, { jar: 'none.jar', main: RUN_MAINS, args: ['jobs'], libraries });
      if (status !== 0) throw new Error(stderr);
      return stderr;
    }),
  );
  const logs = readFileSync(path, 'utf8').split(/^=== /m).slice(1);
  if (logs.length !== mains.length) throw new Error(`Only ${logs.length} of ${mains.length} jobs ran.`);
  return new Map(mains.map((main, at) => [main, FAILURE.test(logs[at]) ? logs[at] : null]));
}
