import { join } from 'node:path';
import { UsageError } from '../model/errors.js';
import { causeOf } from '../model/file-errors.js';
import { namesIn } from '../model/file-names.js';

function jarsIn(folder: string, entry: string): string[] {
  try {
    const names = namesIn(folder).filter((name) => /\.jar$/i.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    const cause = causeOf(error);
    throw new UsageError({
      en: `Cannot list the class path entry ${entry}: ${cause.en}.`,
      zh: `无法列出类路径 ${entry}：${cause.zh}。`,
    });
  }
}

/** As for Java, `dir/*` stands for the jars directly in `dir`. */
export function expandClasspath(entries: readonly string[]): string[] {
  return entries.flatMap((entry) => (/(?:^|[\\/])\*$/.test(entry) ? jarsIn(entry.slice(0, -1) || '.', entry) : entry));
}
