import { deepStrictEqual } from 'node:assert';
import { type Entry, type ReadOptions, readArtifact } from '../../../src/archive/index.js';
import type { Input } from '../../../src/model/options.js';

export async function readOnce(input: Input, options: Partial<ReadOptions> = {}) {
  const classes: Entry[] = [];
  const artifact = await readArtifact(input, { java: 8, onClass: (entry) => classes.push(entry), ...options });
  return {
    ...artifact,
    classes,
    entries: classes.map(({ entry }) => entry),
    /** Each problem as `code` or `code entry`. */
    faults: artifact.problems.map(({ code, entry }) => (entry === null ? code : `${code} ${entry}`)),
    isWhole: artifact.problems.every(({ severity }) => severity !== 'error'),
  };
}

/** Reads in every way that there is, and throws unless they all agree. */
export async function read(input: Input, options: Partial<ReadOptions> = {}) {
  const result = await readOnce(input, { ...options, shortcuts: 'off' });
  for (const shortcuts of ['auto', 'on'] as const) {
    deepStrictEqual(await readOnce(input, { ...options, shortcuts }), result);
  }
  return result;
}

/** Names and bytes, in a form that compares and prints well. */
export const contentsOf = (files: readonly { path?: string; name?: string; bytes: Buffer }[]) =>
  files.map(({ path, name, bytes }) => `${path ?? name} ${bytes.toString('base64')}`).sort();
