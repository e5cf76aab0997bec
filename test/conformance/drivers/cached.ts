import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, filesBelow } from '../../../scripts/toolchain/paths.js';

export const contentsBelow = (folder: string) =>
  filesBelow(folder).map((file) => readFileSync(join(folder, file), 'utf8'));

/** A folder of the cache, named by a hash of what it is made from. `fill` runs only if it is not there yet. */
export async function cachedFolder(name: string, madeFrom: unknown, fill: (folder: string) => void | Promise<void>) {
  const hash = createHash('sha256').update(JSON.stringify(madeFrom)).digest('hex').slice(0, 12);
  const folder = join(cacheFolder('drivers'), `${name}-${hash}`);
  if (existsSync(folder)) return folder;
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    await fill(draft);
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
