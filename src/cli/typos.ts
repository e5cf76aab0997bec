import { existsSync } from 'node:fs';
import { UsageError } from '../model/errors.js';
import { nearest } from '../model/hints.js';
import type { Text } from '../model/language.js';
import { COMMANDS } from './flags.js';

/** What a word processor or a Chinese keyboard makes of `--`. */
const FALSE_DASHES = /^[\u2010-\u2015\u2212\uff0d][-\u2010-\u2015\u2212\uff0d]?(?=[a-z])/;
const CLASS_NAME = /^(?:[a-z]\w*\.)*[A-Z][\w$]*[a-z][\w$]*$/;
const FLAG_WORDS = ['help', 'version'];

function meaningOf(word: string, previous: string | undefined): string | undefined {
  if (FALSE_DASHES.test(word))
    return word.replace(FALSE_DASHES, (dashes) => (word.length > dashes.length + 1 ? '--' : '-'));
  // The habit of `hadoop jar job.jar Main in out`.
  if (previous !== undefined) return previous.endsWith('.jar') && CLASS_NAME.test(word) ? `--main ${word}` : undefined;
  const meant = /^[a-z]+$/i.test(word) ? nearest(word, [...COMMANDS, ...FLAG_WORDS]) : undefined;
  return meant && `mrcompat ${FLAG_WORDS.includes(meant) ? '--' : ''}${meant}`;
}

/** Stops at a path that names no file and reads as a command, a flag or a main class. */
export function refuseTypos(paths: readonly string[]): void {
  for (const [index, word] of paths.entries()) {
    const meant = existsSync(word) ? undefined : meaningOf(word, paths[index - 1]);
    if (meant === undefined) continue;
    const text: Text = {
      en: `There is no file ${word}. Did you mean "${meant}"?`,
      zh: `文件 ${word} 不存在。是否想写“${meant}”？`,
    };
    throw new UsageError(text);
  }
}
