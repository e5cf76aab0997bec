import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FIXTURES_FOLDER } from '../../../scripts/toolchain/fixture.js';
import { maven } from '../../../scripts/toolchain/maven.js';
import { cacheFolder, filesBelow, withScratchFolder } from '../../../scripts/toolchain/paths.js';

export const EVENTS_PROJECT = join(FIXTURES_FOLDER, 'events');
export const CLEAN_EVENTS_JOB = 'com.acme.events.TagCount';
export const FAILING_EVENTS_JOB = 'com.acme.events.AvroExport';

/** The `packed.jar` that a Maven project makes. Maven runs again whenever the project changes. */
function packedJar(project: string, name: string, flags: string[] = []) {
  const hash = createHash('sha256');
  for (const path of filesBelow(project)) hash.update(path).update(readFileSync(join(project, path)));
  const jar = join(cacheFolder(basename(project), hash.digest('hex').slice(0, 16)), name);
  if (!existsSync(jar)) {
    withScratchFolder((folder) => {
      cpSync(project, folder, { recursive: true });
      maven(folder, ['package', ...flags]);
      renameSync(join(folder, 'target', 'packed.jar'), jar);
    });
  }
  return jar;
}

export const eventsJar = (profile: string) => packedJar(EVENTS_PROJECT, `events-${profile}.jar`, [`-P${profile}`]);
export const loggingJar = () => packedJar(join(FIXTURES_FOLDER, 'logging'), 'logging-job.jar');
