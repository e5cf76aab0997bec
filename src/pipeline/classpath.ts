import { separateHadoop } from '../analysis/hadoop-copies.js';
import type { LoadedClass } from '../analysis/types/java-type.js';
import { UsageError } from '../model/errors.js';
import type { InspectOptions } from '../model/options.js';
import { load } from './load.js';

/** A class path often lists a folder of configuration files, or a jar of them. */
const HOLDS_NO_CLASSES = new Set(['no-classes', 'sources-only']);

/** The classes that `--classpath` supplies. Another Hadoop there is left out, because the job will run on 2.7.2. */
export async function loadClasspath(options: InspectOptions): Promise<readonly LoadedClass[]> {
  const supplied: (readonly LoadedClass[])[] = [];
  for (const path of options.classpath ?? []) {
    const { artifact, classes } = await load(path, {
      ...options,
      shortcuts: options.shortcuts === 'off' ? 'off' : 'on',
    });
    const fault = artifact.problems.find(({ severity, code }) => severity === 'error' && !HOLDS_NO_CLASSES.has(code));
    if (fault) {
      const { en, zh } = fault.message;
      const where = fault.entry === null ? path : `${path}!/${fault.entry}`;
      throw new UsageError({
        en: `Cannot read ${where} on the class path. ${en}`,
        zh: `无法读取类路径中的 ${where}。${zh}`,
      });
    }
    supplied.push(classes);
  }
  return separateHadoop(supplied.flat()).others;
}
