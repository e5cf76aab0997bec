import { launchable, type Program } from '../program.js';
import type { JarClass } from '../types/java-type.js';

/** A class with a `main`. One that the user or the manifest names is a job wherever it leads. */
export interface EntryPoint {
  readonly type: JarClass;
  readonly isNamed: boolean;
}

/** Those of the given binary names that the jar holds. */
export function namedEntryPoints(names: readonly string[], { hierarchy }: Program): EntryPoint[] {
  const types = new Set(names.flatMap((name) => launchable(name, hierarchy) ?? []));
  return Array.from(types, (type) => ({ type, isNamed: true }));
}

/** The `main` of a library that never uses Hadoop is not worth following. */
export function allEntryPoints({ manifestMains, mains, libraries, uses }: Program): EntryPoint[] {
  const named = new Set(manifestMains);
  const usingHadoop = new Set([null, ...Array.from(uses.membersByMethod.keys(), ({ owner }) => libraries.of(owner))]);
  const others = mains.filter((type) => usingHadoop.has(libraries.of(type)));
  return [...new Set([...named, ...others])].map((type) => ({ type, isNamed: named.has(type) }));
}
