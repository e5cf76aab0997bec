import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onDisk, readablePath } from '../model/file-names.js';
import type { Input } from '../model/options.js';
import { roleOf } from './choose-entries.js';
import { type Place, walkFolder } from './folder.js';
import { isGlob, matchesOf } from './glob.js';
import { Budget } from './limits.js';
import { Refusal } from './problems.js';

function isFolder(path: string): boolean {
  try {
    return statSync(onDisk(path)).isDirectory();
  } catch {
    return false;
  }
}

/**
 * A folder with classes of its own is one input, and any other stands for its jars. What cannot be listed in it, such as
 * a dead link, becomes an input too, so that it is reported and the jars still get a verdict each.
 */
function jarsOf(path: string): string[] {
  if (!isFolder(path)) return [path];
  const jars: Place[] = [];
  const unlisted: Place[] = [];
  try {
    for (const file of walkFolder(path, new Budget(), (place) => unlisted.push(place))) {
      const role = roleOf(file.name);
      if (role === 'class') return [path];
      if (role === 'archive') jars.push(file);
    }
  } catch (error) {
    if (error instanceof Refusal) return [path];
    throw error;
  }
  if (jars.length === 0) return [path];
  const reported = unlisted.filter(({ name }) => roleOf(name) !== 'resource');
  return [...jars, ...reported].map(({ location }) => join(readablePath(location))).sort();
}

/** Replaces globs with their matches, and folders of jars with their jars. Each path is kept once. */
export async function expandInputs(inputs: readonly Input[]): Promise<Input[]> {
  const expanded = new Map<unknown, Input>();
  for (const [index, input] of inputs.entries()) {
    if (typeof input !== 'string') {
      expanded.set(index, input);
      continue;
    }
    const matches = isGlob(input) ? await matchesOf(input) : [];
    // A glob that matches nothing stays, for `readArtifact` to report.
    for (const path of matches.length > 0 ? matches.flatMap(jarsOf) : jarsOf(input)) {
      const key = path && resolve(path);
      if (!expanded.has(key)) expanded.set(key, path);
    }
  }
  return [...expanded.values()];
}
