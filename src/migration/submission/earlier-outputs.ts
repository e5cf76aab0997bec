import { posix } from 'node:path';
import { groupBy } from '../../model/group-by.js';
import type { PathUse } from './job-paths.js';
import { compilePattern } from './mapping/pattern.js';
import { DEFAULT_LABEL } from './plugin.js';

/** A last segment that picks the files of a job's output, such as `part-r-00000`, `part*` or `*`. */
const PART_FILES = /^(?:part-|(?:p|part)?\*)/;
const GLOB = /[*?{[]/;
const GLOB_MARKS: Readonly<Record<string, string>> = { '*': '[^/]*', '?': '[^/]', '{': '(?:', '}': ')', ',': '|' };

/** An earlier step's output, and the labels of those of its tables that a reader takes in. */
export interface Source {
  readonly writer: PathUse;
  readonly labels: readonly string[];
}

function globMatcher(glob: string): (path: string) => boolean {
  if (!GLOB.test(glob)) return (path) => path === glob;
  const pattern = compilePattern(glob.replace(/[*?{},.+()|^$]/g, (mark) => GLOB_MARKS[mark] ?? `\\${mark}`));
  return (path) => pattern.kind === 'valid' && pattern.matchesWhole(path);
}

/** Hadoop writes a named output as the files `NAME-r-00000`, beside the step's own. */
function labelsPicked({ namedOutputs }: PathUse, files: string): string[] {
  const matches = globMatcher(files);
  const picks = (name: string): boolean =>
    files.startsWith(`${name}-`) || matches(`${name}-r-00000`) || matches(`${name}-m-00000`);
  const named = namedOutputs.flatMap(({ name }) => (name !== null && picks(name) ? name : []));
  return PART_FILES.test(files) ? [DEFAULT_LABEL, ...named] : named;
}

/**
 * For each input, the outputs of earlier steps that it takes in under another name: by their files, or by a glob.
 * Tables have no such ties, so the mapping has to give the input the tables of those outputs.
 */
export function earlierOutputs(uses: readonly PathUse[]): Map<PathUse, Source[]> {
  const outputs = uses.filter(({ direction }) => direction === 'output');
  const byPath = groupBy(outputs, ({ full }) => full);
  const sourcesOf = ({ full, step }: PathUse): Source[] => {
    const isEarlier = (writer: PathUse): boolean => writer.step < step;
    const writersOf = (glob: string): PathUse[] => {
      const matches = globMatcher(glob);
      const candidates = GLOB.test(glob) ? outputs : (byPath.get(glob) ?? []);
      return candidates.filter((writer) => isEarlier(writer) && matches(writer.full));
    };
    if (byPath.get(full)?.some(isEarlier)) return [];
    const files = posix.basename(full);
    const sources = [
      ...writersOf(posix.dirname(full)).map((writer) => ({ writer, labels: labelsPicked(writer, files) })),
      ...writersOf(full).map((writer) => ({ writer, labels: labelsPicked(writer, '*') })),
    ].filter(({ labels }) => labels.length > 0);
    return [...new Map(sources.map((source) => [source.writer.full, source])).values()];
  };
  return new Map(uses.map((use) => [use, use.direction === 'input' ? sourcesOf(use) : []]));
}
