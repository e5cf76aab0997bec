import { basename, resolve } from 'node:path';
import { separateHadoop } from '../analysis/hadoop-copies.js';
import type { Inputs } from '../analysis/program.js';
import { byNameAndPrecedence, isClassPathEntry, markNested } from '../analysis/types/class-path.js';
import type { LoadedClass } from '../analysis/types/java-type.js';
import type { Artifact } from '../archive/artifact.js';
import { platformType } from '../hadoop/index.js';
import { UsageError } from '../model/errors.js';
import { groupBy } from '../model/group-by.js';
import type { InspectOptions } from '../model/options.js';
import { load } from './load.js';

/** What `--classpath` supplies, in its order. Each entry and container starts with the name of its jar or folder. */
export type Classpath = Required<Pick<Inputs, 'classpath' | 'classpathModules' | 'classpathSignatures'>>;

/** A class path often lists a folder of configuration files, or a jar of them. */
const HOLDS_NO_CLASSES = new Set(['no-classes', 'sources-only']);

function assertReadWhole({ path, problems }: Artifact): void {
  const fault = problems.find(({ severity, code }) => severity === 'error' && !HOLDS_NO_CLASSES.has(code));
  if (!fault) return;
  const { en, zh } = fault.message;
  const where = fault.entry === null ? path : `${path}!/${fault.entry}`;
  throw new UsageError({
    en: `Cannot read ${where} on the class path. ${en}`,
    zh: `无法读取类路径中的 ${where}。${zh}`,
  });
}

/** A jar that adds no class to the platform is one of the libraries that Hadoop brings. */
function withoutHadoopLibraries(classes: readonly LoadedClass[]): LoadedClass[] {
  const addsClass = ({ file }: LoadedClass): boolean =>
    !file.name.endsWith('/package-info') && !platformType(file.name);
  return [...groupBy(classes, ({ container }) => container).values()].filter((jar) => jar.some(addsClass)).flat();
}

async function loadEntry(path: string, options: InspectOptions): Promise<Classpath> {
  const { artifact, classes } = await load(path, { ...options, shortcuts: options.shortcuts === 'off' ? 'off' : 'on' });
  assertReadWhole(artifact);
  const name = basename(resolve(path));
  const inside = (inner: string): string =>
    inner === '' ? name : `${name}${artifact.kind === 'folder' ? '/' : '!/'}${inner}`;
  const kept = withoutHadoopLibraries(classes).sort(byNameAndPrecedence);
  return {
    classpath: (isClassPathEntry(artifact, classes) ? kept.map(markNested) : kept).map((loaded) => ({
      ...loaded,
      entry: inside(loaded.entry),
      container: inside(loaded.container),
      isOnClasspath: true,
    })),
    classpathModules: artifact.modules.map((module) => ({ ...module, container: inside(module.container) })),
    classpathSignatures: artifact.signatures
      .filter(({ container }) => container === '')
      .map((signature) => ({ ...signature, container: name, file: inside(signature.file) })),
  };
}

/** Another Hadoop on the class path is left out, because the job will run on 2.7.2. */
export async function loadClasspath(options: InspectOptions): Promise<Classpath> {
  const entries: Classpath[] = [];
  for (const path of options.classpath ?? []) entries.push(await loadEntry(path, options));
  return {
    classpath: separateHadoop(entries.flatMap(({ classpath }) => classpath)).others,
    classpathModules: entries.flatMap(({ classpathModules }) => classpathModules),
    classpathSignatures: entries.flatMap(({ classpathSignatures }) => classpathSignatures),
  };
}
