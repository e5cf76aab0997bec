import type { Facts } from '../../analysis/facts.js';
import { agreed, reachedUses, type StepSettings, valuesSet } from './step-setting.js';

const LOCAL = 'file:///';

/** As `FileSystem.fixName` has it, `local` is the local file system, and a bare `host:port` is HDFS. */
function prefixOf(uri: string | null): string | null {
  if (uri === null || uri.includes('${')) return null;
  if (/^(?:file:|local$)/.test(uri)) return '';
  return uri.includes('/') ? (/^\w+:\/\/[^/]+/.exec(uri)?.[0] ?? null) : `hdfs://${uri}`;
}

/**
 * The scheme and host that Hadoop puts before a step's paths that have none, such as `hdfs://namenode:9000`. It is empty
 * for the local file system, and null if it cannot be worked out.
 */
export function defaultFileSystem(settings: StepSettings, main: string, facts: Facts): string | null {
  const byKey = settings.valuesOf('fs.defaultFS', LOCAL, 'fs');
  const bySetter = valuesSet(reachedUses(facts, main, 'fs/FileSystem.setDefaultUri'), facts);
  const given = bySetter.length > 0 ? [...bySetter, ...byKey.filter((uri) => uri !== LOCAL)] : byKey;
  return agreed(given.map(prefixOf));
}
