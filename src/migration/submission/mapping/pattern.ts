import { RE2JS, RE2JSException } from 're2js';

/** RE2 matches in time that is linear in both the path and its program, and these keep the program small. */
const MOST_PATTERN_LENGTH = 2000;
const MOST_PROGRAM_SIZE = 20_000;

/** Faults that Java refuses too. Whatever else RE2 refuses may be Java's own syntax, such as a look-ahead. */
const INVALID_ANYWHERE = /missing closing|unexpected \)|missing argument to repetition|trailing backslash/;
/** Java reads these in another way: a set inside a set, an intersection of sets, and `\v`. */
const READ_OTHERWISE = /\[[^\]]*\[|&&|\\v/;

export type Pattern =
  | { readonly kind: 'valid'; matchesWhole(path: string): boolean; matchesPart(path: string): boolean }
  | { readonly kind: 'invalid' | 'unsupported' };

/** Whether a regular expression matches only its own text. */
export function isLiteral(key: string): boolean {
  return !/[\\^$.|?*+()[\]{}&]/.test(key);
}

/** Compiles a key as a Java regular expression, for an engine that never backtracks. */
export function compilePattern(key: string): Pattern {
  if (isLiteral(key)) {
    return { kind: 'valid', matchesWhole: (path) => path === key, matchesPart: (path) => path.includes(key) };
  }
  if (key.length > MOST_PATTERN_LENGTH || READ_OTHERWISE.test(key)) return { kind: 'unsupported' };
  try {
    const compiled = RE2JS.compile(key);
    if (compiled.programSize() > MOST_PROGRAM_SIZE) return { kind: 'unsupported' };
    return {
      kind: 'valid',
      matchesWhole: (path) => compiled.matcher(path).matches(),
      matchesPart: (path) => compiled.matcher(path).find(),
    };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return { kind: INVALID_ANYWHERE.test(error.message) ? 'invalid' : 'unsupported' };
  }
}
