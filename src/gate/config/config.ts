import { dirname, isAbsolute, join } from 'node:path';
import { invalidFile, readJsonFile } from '../../files/json-file.js';
import type { InspectOptions, Limits } from '../../model/options.js';
import type { Policy } from './policy.js';
import { policyFault } from './policy-fault.js';
import { parseSize } from './size.js';

export const CONFIG_FILE_NAME = 'mrcompat.config.json';

/** A config file's settings, ready to be given to `check`. */
export interface Config extends Policy, Pick<InspectOptions, 'main' | 'reachable' | 'classpath' | 'java' | 'limits'> {
  readonly baseline?: string | undefined;
  readonly sourceRoots?: readonly string[] | undefined;
}

interface ConfigFile extends Omit<Config, 'java' | 'limits'> {
  readonly $schema?: string;
  readonly version: 1;
  readonly java?: number | string;
  readonly limits?: Partial<Record<keyof Limits, number | string>>;
}

/** Builds write Java 8 as `1.8`. NaN for what is no release. */
export function javaRelease(text: string): number {
  return Number(/^(?:1\.)?([1-9]\d*)$/.exec(text)?.[1]);
}

/** Reads and validates a config. Throws a `UsageError` that names the file and the cause. */
export async function loadConfig(path: string): Promise<Config> {
  const { $schema, version, java, limits = {}, ...settings } = await readJsonFile<ConfigFile>(path, 'config');
  const fault = await policyFault(settings);
  if (fault) throw invalidFile(path, 'config', fault);

  // One file serves a team on several systems, so either slash separates folders.
  const besideConfig = (file: string): string =>
    isAbsolute(file) ? file : join(dirname(path), file.replaceAll('\\', '/'));
  return {
    ...settings,
    java: java === undefined ? undefined : javaRelease(String(java)),
    classpath: settings.classpath?.map(besideConfig),
    sourceRoots: settings.sourceRoots?.map(besideConfig),
    baseline: settings.baseline && besideConfig(settings.baseline),
    limits: Object.fromEntries(Object.entries(limits).map(([name, size]) => [name, parseSize(String(size))])),
  };
}
