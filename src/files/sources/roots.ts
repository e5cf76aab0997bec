import { dirname, join, relative, resolve, sep } from 'node:path';
import { realPathOf } from '../../model/file-names.js';
import { ancestorsOf, isInside, statOf, subfoldersOf } from './folders.js';

export interface SourceRoot {
  /** A real path. Nothing outside it is read. */
  readonly folder: string;
  /** The repository that reported paths are relative to. */
  readonly base: string;
}

const BUILD_FILES = [
  'pom.xml',
  'build.sbt',
  'build.gradle',
  'build.gradle.kts',
  'settings.gradle',
  'settings.gradle.kts',
];
const NEVER_MODULES = new Set(['src', 'target', 'build', 'out', 'node_modules']);
/** `build/classes/java/main` and `out/artifacts/job/job.jar` are as deep as builds put their output. */
const OUTPUT_DEPTH = 4;
const MODULE_DEPTH = 4;
const MOST_FOLDERS_SEARCHED = 2000;

function workingFolder(): string {
  return realPathOf('.') ?? resolve('.');
}

function repositoryOf(folder: string): string | undefined {
  return ancestorsOf(folder).find((it) => statOf(join(it, '.git')));
}

function hasBuildFile(folder: string): boolean {
  return BUILD_FILES.some((name) => statOf(join(folder, name)));
}

/** The top of the build that a folder belongs to. */
function projectOf(folder: string): string | undefined {
  const repository = repositoryOf(folder);
  const within = ancestorsOf(folder).filter((it) => repository === undefined || isInside(repository, it));
  return within.findLast(hasBuildFile) ?? repository;
}

/** The working folder's repository comes first, so that a path in a submodule is one that CI knows. */
function baseOf(module: string): string {
  const here = workingFolder();
  const repository = repositoryOf(here);
  if (repository !== undefined && isInside(repository, module)) return repository;
  return repositoryOf(module) ?? (isInside(here, module) ? here : (projectOf(module) ?? module));
}

/** The path that reports give for a file that the user named. */
export function repositoryPathOf(path: string): string {
  const file = realPathOf(path);
  if (file === undefined) return path;
  return relative(baseOf(dirname(file)), file).replaceAll(sep, '/');
}

/** `src/main/java` and its siblings (`scala`, `scala-2.12`, `kotlin`, `resources`), and `src` itself as IDEs use it. */
function rootsOfModule(module: string): SourceRoot[] {
  if (!subfoldersOf(module).includes('src')) return [];
  const main = join(module, 'src', 'main');
  const base = baseOf(module);
  const folders = [...subfoldersOf(main).map((name) => join(main, name)), join(module, 'src')];
  return folders.flatMap((folder) => (realPathOf(folder) === folder ? [{ folder, base }] : []));
}

/** A named folder may be a source root, or a module that has the usual ones. */
export function namedRoots(paths: readonly string[]): SourceRoot[] {
  return paths.flatMap((path) => {
    const folder = realPathOf(path);
    return folder === undefined ? [] : [{ folder, base: baseOf(folder) }, ...rootsOfModule(folder)];
  });
}

/** The module whose build wrote the artifact, if it still lies there. */
function moduleOf(artifact: string): string | undefined {
  const path = realPathOf(artifact);
  if (path === undefined) return undefined;
  const above = ancestorsOf(path).slice(0, OUTPUT_DEPTH + 1);
  return above.find((folder) => statOf(join(folder, 'src'))?.isDirectory() || hasBuildFile(folder));
}

/** The artifact's own module, then the working folder. */
export function nearRoots(artifact: string): SourceRoot[] {
  return [...new Set([moduleOf(artifact) ?? workingFolder(), workingFolder()])].flatMap(rootsOfModule);
}

/** A job built with bare `javac` has its sources beside the artifact or in the working folder. */
export function looseRoots(artifact: string): SourceRoot[] {
  const path = realPathOf(artifact);
  const beside = path === undefined ? [] : [statOf(path)?.isDirectory() ? path : dirname(path)];
  return [...new Set([...beside, workingFolder()])].map((folder) => ({ folder, base: baseOf(folder) }));
}

/** Every module of the builds that the artifact and the working folder are in. Outside a project nothing is searched. */
export function projectRoots(artifact: string): SourceRoot[] {
  const here = workingFolder();
  const projects = [moduleOf(artifact) ?? here, here].flatMap((folder) => projectOf(folder) ?? []);
  const depths = new Map(projects.map((project) => [project, 0]));
  // A map's iterator reaches what is added on the way, which makes this a breadth-first search.
  for (const [folder, depth] of depths) {
    if (depth === MODULE_DEPTH || depths.size >= MOST_FOLDERS_SEARCHED) break;
    for (const name of subfoldersOf(folder)) {
      const child = join(folder, name);
      if (!name.startsWith('.') && !NEVER_MODULES.has(name) && !depths.has(child)) depths.set(child, depth + 1);
    }
  }
  return [...depths.keys()].slice(0, MOST_FOLDERS_SEARCHED).flatMap(rootsOfModule);
}
