// odpscmd starts the driver with plain `java -classpath`, which looks only at the root of each jar.
import type { Artifact } from '../../archive/artifact.js';
import { platformType } from '../../hadoop/index.js';
import type { LoadedClass } from './java-type.js';

export function isAtRoot({ container, isMisplaced }: LoadedClass): boolean {
  return container === '' && !isMisplaced;
}

/** The nested jar or the folder that would have to be on the class path for Java to find the class. */
export function nestingOf({ entry, container, file, isMisplaced }: LoadedClass): string {
  if (!isMisplaced) return container;
  const path = `${file.name}.class`;
  return entry.endsWith(`/${path}`) ? entry.slice(0, -path.length) : `${container}!`;
}

/** A folder, or a zip of jars, is not itself put on the class path, so nothing can be told from its layout. */
export function isClassPathEntry({ kind, path }: Artifact, classes: readonly LoadedClass[]): boolean {
  return kind === 'archive' && (!/\.zip$/i.test(path) || classes.some(isAtRoot));
}

export function markNested(loaded: LoadedClass): LoadedClass {
  return isAtRoot(loaded) ? loaded : { ...loaded, isNested: true };
}

/** Hadoop's `RunJar` and Spring Boot both try the root, then the folder of classes, then the nested jars. */
function precedence(loaded: LoadedClass): number {
  if (!loaded.isMisplaced) return loaded.container === '' ? 0 : 2;
  return /(?:^|\/)classes\/$/.test(nestingOf(loaded)) ? 1 : 3;
}

/** Sorts by name, so that how a jar was packed changes nothing. Among classes of one name, the likeliest to load leads. */
export function byNameAndPrecedence(left: LoadedClass, right: LoadedClass): number {
  if (left.file.name !== right.file.name) return left.file.name < right.file.name ? -1 : 1;
  return precedence(left) - precedence(right) || (left.entry < right.entry ? -1 : 1);
}

/**
 * The input's classes and then the class path's, without those that another of the same name shadows. Nested copies
 * do not shadow each other, because their order is up to whatever loads them. Hadoop's libraries shadow them all.
 */
export function withoutShadowed(
  own: readonly LoadedClass[],
  classpath: readonly LoadedClass[],
): readonly LoadedClass[] {
  if (classpath.length === 0 && !own.some(({ isNested }) => isNested)) return own;
  const all = [...own, ...classpath].filter(
    ({ isNested, file }) => !isNested || platformType(file.name)?.origin !== 'dependency',
  );
  const winners = new Map<string, LoadedClass>();
  for (const loaded of all) {
    const earlier = winners.get(loaded.file.name);
    if (!earlier || (earlier.isNested && !loaded.isNested)) winners.set(loaded.file.name, loaded);
  }
  return all.filter((loaded) => {
    const winner = winners.get(loaded.file.name) as LoadedClass;
    return loaded === winner || (!loaded.isOnClasspath && loaded.isNested === winner.isNested);
  });
}
