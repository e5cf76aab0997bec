import { existsSync, readdirSync } from 'node:fs';
import { CONFIG_FILE_NAME } from '../gate/config/config.js';
import { UsageError } from '../model/errors.js';
import { onDisk } from '../model/file-names.js';
import { nearest } from '../model/hints.js';
import type { Text } from '../model/language.js';
import type { Arguments } from './arguments.js';
import { COMMANDS } from './flags.js';
import { configPathOf } from './settings.js';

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
    const meant = existsSync(onDisk(word)) ? undefined : meaningOf(word, paths[index - 1]);
    if (meant === undefined) continue;
    const text: Text = {
      en: `There is no file ${word}. Did you mean "${meant}"?`,
      zh: `文件 ${word} 不存在。是否想写“${meant}”？`,
    };
    throw new UsageError(text);
  }
}

/** The names that other tools' habits suggest. `mrcompat.json` and `mrcompat.xml` are left out, as names of reports. */
const NEAR_CONFIG_NAMES = [
  /^\.?mrcompat[-_.]?(?:config|conf|cfg|rc)(?:\.json)?(?:\.(?:json[5c]?|ya?ml|toml|ini|xml|properties|txt|[cm]?[jt]s))?$/i,
  /^\.?mrcompat\.(?:json[5c]|ya?ml|toml|ini|properties)$/i,
  /^\.mrcompat\.json$/i,
];

function namesHere(): string[] {
  try {
    return readdirSync('.').sort();
  } catch {
    // A folder that cannot be listed is no reason to stop a check.
    return [];
  }
}

/** Says so when no config will be read though the working directory has a file that was surely meant as one. */
export function unreadConfigNotice(args: Arguments): Text | undefined {
  if (args.switch('config') === false || configPathOf(args) !== undefined) return undefined;
  const name = namesHere().find((it) => NEAR_CONFIG_NAMES.some((pattern) => pattern.test(it)));
  if (name === undefined) return undefined;
  return {
    en: `${name} is not read, so its settings do not apply. The config is JSON, in a file named ${CONFIG_FILE_NAME}.`,
    zh: `不会读取 ${name}，其中的设置不生效。配置须为 JSON 格式，文件名为 ${CONFIG_FILE_NAME}。`,
  };
}
