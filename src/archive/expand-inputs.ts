import { type Stats, statSync } from 'node:fs';
import { isAbsolute, join, resolve, sep } from 'node:path';
import type { Input } from '../model/options.js';
import { roleOf } from './choose.js';
import { walkFolder } from './folder.js';
import { Budget } from './limits.js';
import { ProblemLog, Refusal } from './problems.js';

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path) && !statOf(path);
}

/** A glob that matches nothing stays, for `readArtifact` to report. */
async function matchesOf(path: string): Promise<string[]> {
  if (!isGlob(path)) return [path];
  const { glob } = await import('tinyglobby');
  const options = { absolute: isAbsolute(path), onlyFiles: false, expandDirectories: false };
  const matches = await glob(path.replaceAll(sep, '/'), options).catch(() => []);
  return matches.length > 0 ? matches.map((match) => match.replace(/(?<=.)\/$/, '')).sort() : [path];
}

/** A folder with classes of its own is one input. So is one that cannot be listed whole, which must be reported. */
function jarsOf(path: string): string[] {
  if (!statOf(path)?.isDirectory()) return [path];
  const log = new ProblemLog();
  const jars: string[] = [];
  try {
    for (const { name, isUtf8 } of walkFolder(path, { container: '', budget: new Budget(), log })) {
      const role = roleOf(name);
      // A path that is not UTF-8 cannot be handed on as a string.
      if (role === 'class' || (role === 'archive' && !isUtf8)) return [path];
      if (role === 'archive') jars.push(join(path, name));
    }
  } catch (error) {
    if (error instanceof Refusal) return [path];
    throw error;
  }
  return log.hasErrors || jars.length === 0 ? [path] : jars.sort();
}

/** Replaces globs with their matches, and folders of jars with their jars. Each path is kept once. */
export async function expandInputs(inputs: readonly Input[]): Promise<Input[]> {
  const expanded = new Map<unknown, Input>();
  for (const [index, input] of inputs.entries()) {
    if (typeof input !== 'string') {
      expanded.set(index, input);
      continue;
    }
    for (const path of (await matchesOf(input)).flatMap(jarsOf)) {
      const key = path && resolve(path);
      if (!expanded.has(key)) expanded.set(key, path);
    }
  }
  return [...expanded.values()];
}
