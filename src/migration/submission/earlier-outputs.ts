import type { PathUse } from './job-paths.js';
import { compilePattern } from './mapping/pattern.js';

/** A last segment that picks the files of a job's output, such as `part-r-00000`, `part*` or `*`. */
const PART_FILES = /\/(?:part-[^/]*|(?:p|part)?\*[^/]*)$/;
const GLOB_MARKS: Readonly<Record<string, string>> = { '*': '[^/]*', '?': '[^/]', '{': '(?:', '}': ')', ',': '|' };

function globMatcher(glob: string): (path: string) => boolean {
  if (!/[*?{[]/.test(glob)) return (path) => path === glob;
  const pattern = compilePattern(glob.replace(/[*?{},.+()|^$]/g, (mark) => GLOB_MARKS[mark] ?? `\\${mark}`));
  return (path) => pattern.kind === 'valid' && pattern.matchesWhole(path);
}

/**
 * The outputs of earlier steps that an input takes in under another name: by their part files, or by a glob. Tables
 * have no such ties, so the mapping has to give the input the tables of those outputs.
 */
export function earlierOutputs(reader: PathUse, uses: readonly PathUse[]): PathUse[] {
  const earlier = uses.filter(({ direction, step }) => direction === 'output' && step < reader.step);
  if (reader.direction !== 'input' || earlier.length === 0) return [];
  if (earlier.some(({ full }) => full === reader.full)) return [];
  const matchers = [reader.full, reader.full.replace(PART_FILES, '')].map(globMatcher);
  const taken = earlier.filter(({ full }) => matchers.some((matches) => matches(full)));
  return [...new Map(taken.map((use) => [use.full, use])).values()];
}
