import type { Location } from '../../model/inspection.js';

/**
 * The counters that compilers put in names: `Job$1` and `Job$1Local` (javac), `Job$$anonfun$main$1`, `helper$2` and
 * `liftedTree1` (Scala), `main$lambda$0` and `main$lambda-0` (Kotlin), `_closure1` (Groovy).
 */
const COUNTER = /(\$|\$lambda-|_closure|liftedTree)\d+/g;
const ARCHIVE_EXTENSION = /\.(?:jar|war|zip)$/i;
const DOTTED_VERSION = /[-_]v?\d+\.\d.*$/;
const PLAIN_VERSION = /[-_](?:v?\d|SNAPSHOT).*$/;

export function withoutCounters(name: string): string {
  return name.includes('$') ? name.replace(COUNTER, '$1*') : name;
}

/** The last part of a path, whichever system wrote it. */
export function fileName(path: string): string {
  return path.split(/[\\/]/).findLast((part) => part !== '') ?? path;
}

/** `target/orders-1.4.0-SNAPSHOT.jar` is `orders`. */
export function versionlessName(path: string): string {
  const name = fileName(path).replace(ARCHIVE_EXTENSION, '');
  return name.replace(DOTTED_VERSION.test(name) ? DOTTED_VERSION : PLAIN_VERSION, '');
}

/** Nested archives drop out, since their names carry versions. */
export function stableEntry(entry: string | null): string {
  if (entry === null) return '';
  const path = entry.replace(/^.*!\//s, '');
  return ARCHIVE_EXTENSION.test(path) ? `${versionlessName(path)}.jar` : withoutCounters(path);
}

/** Where a finding is, in words that a rebuild does not change: `com.acme.Job$*#run`, a file, or nothing. */
export function stablePlace({ entry, class: className, method }: Location): string {
  if (className === null) return stableEntry(entry);
  return method === null ? withoutCounters(className) : `${withoutCounters(className)}#${withoutCounters(method)}`;
}
