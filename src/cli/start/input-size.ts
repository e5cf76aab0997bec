import { readFileSync } from 'node:fs';
import { statOf } from '../../files/sources/folders.js';

/** Standard input, a glob, and the flags that bring jars which no argument names alone. */
const HIDES_INPUT = /^-$|[*?[{]|^--(?:classpath|config|script)(?:=|$)/;
const DEFAULT_CONFIG = 'mrcompat.config.json';

/** An upper bound on the bytes of input behind one argument. */
function inputBytes(word: string): number {
  const stats = statOf(word);
  if (stats) return stats.isFile() && !HIDES_INPUT.test(word) ? stats.size : Number.POSITIVE_INFINITY;
  return HIDES_INPUT.test(word) ? Number.POSITIVE_INFINITY : 0;
}

function configListsClasspath(): boolean {
  try {
    return statOf(DEFAULT_CONFIG)?.isFile() === true && readFileSync(DEFAULT_CONFIG).includes('"classpath"');
  } catch {
    // The command will say why the config cannot be read.
    return false;
  }
}

/** An upper bound on the bytes that a run will read. */
export function mostInputBytes(argv: readonly string[]): number {
  return configListsClasspath() ? Number.POSITIVE_INFINITY : argv.reduce((sum, word) => sum + inputBytes(word), 0);
}
