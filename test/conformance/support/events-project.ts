import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES_FOLDER } from '../../../scripts/toolchain/fixture.js';
import { maven } from '../../../scripts/toolchain/maven.js';
import { cacheFolder, filesBelow, withScratchFolder } from '../../../scripts/toolchain/paths.js';

export const EVENTS_PROJECT = join(FIXTURES_FOLDER, 'events');
export const CLEAN_EVENTS_JOB = 'com.acme.events.TagCount';
export const FAILING_EVENTS_JOB = 'com.acme.events.AvroExport';

/** The jar that one profile of `fixtures/events` makes. Maven runs again whenever the project changes. */
export function eventsJar(profile: string) {
  const hash = createHash('sha256');
  for (const path of filesBelow(EVENTS_PROJECT)) hash.update(path).update(readFileSync(join(EVENTS_PROJECT, path)));
  const jar = join(cacheFolder('events', hash.digest('hex').slice(0, 16)), `events-${profile}.jar`);
  if (!existsSync(jar)) {
    withScratchFolder((folder) => {
      cpSync(EVENTS_PROJECT, folder, { recursive: true });
      maven(folder, ['package', `-P${profile}`]);
      renameSync(join(folder, 'target', 'packed.jar'), jar);
    });
  }
  return jar;
}
