import type { MavenModule } from '../archive/artifact.js';
import { binaryName, packageOf } from '../classfile/descriptor.js';
import { groupBy } from '../model/group-by.js';
import { packagerOf } from './launchers.js';
import type { JarClass } from './types/java-type.js';
import type { Linker } from './types/linker.js';
import { isTaskClass } from './types/roles.js';
import { namesAny } from './uses/calls-in.js';

const DOMAIN = /^(?:com|org|net|io|edu|gov|cn|de|it|uk|fr|ch|au|me|info|javax|jakarta)$/;
/** Hosts of many unrelated projects, and how many segments name one project there. */
const PROJECT_DEPTHS: readonly (readonly [RegExp, number])[] = [
  [/^org\/apache\/(?:hadoop|commons)\//, 4],
  [
    /^(?:org\/(?:apache|codehaus|eclipse)|com\/(?:google|github|alibaba|aliyun|sun)|io\/github|net\/sf|cn\/(?:com|edu))\//,
    3,
  ],
];
const SHADED = /^.*?(?:^|\/)(?:shaded?|shadow|relocated|repackaged|thirdparty|vendor)\//;
/** A job's helpers are few. A library that was built without Maven seldom is. */
const FEW_CLASSES = 100;
const RUNTIMES = new Set(['scala', 'kotlin', 'kotlinx', 'groovy', 'clojure', 'javassist', 'okhttp3', 'okio', 'jodd']);

/** The start of a package name that tells one project from another: `com/acme`, `org/apache/avro`, `scala`. */
function projectOf(packageName: string): string {
  const shading = SHADED.exec(packageName)?.[0] ?? '';
  const name = packageName.slice(shading.length);
  const segments = name.split('/');
  const usual = DOMAIN.test(segments[0] ?? '') ? 2 : 1;
  const depth = PROJECT_DEPTHS.find(([host]) => host.test(name))?.[1] ?? usual;
  return shading + segments.slice(0, depth).join('/');
}

function coordinates({ group, artifact, version }: MavenModule): string {
  return `${group}:${artifact}:${version}`;
}

/** How well a module's name agrees with a package's. Zero is not at all. */
function affinityTo(packageName: string): (module: MavenModule) => number {
  const segments = packageName.replace('google/common', 'google/guava').split('/');
  const project = `${binaryName(projectOf(packageName.replace(SHADED, '')))}.`;
  return ({ group, artifact }) => {
    const words = artifact.split(/[-_.]/);
    const shared = words.filter((word) => segments.some((segment) => segment.startsWith(word))).length;
    const isInGroup = `${group}.`.startsWith(project);
    if (!isInGroup && (shared < words.length || !DOMAIN.test(segments[0] ?? ''))) return 0;
    return (isInGroup ? 1 : 0) + shared + shared / words.length;
  };
}

/** A shaded jar does not say which module a class came from. Undefined where none fits the package best. */
function moduleOf(packageName: string, modules: readonly MavenModule[]): MavenModule | undefined {
  const affinity = affinityTo(packageName);
  const scores = modules.map((module) => ({ module, score: affinity(module) }));
  const [best, second] = scores.sort((left, right) => right.score - left.score);
  return best && best.score > (second?.score ?? 0) ? best.module : undefined;
}

function outermost(types: readonly JarClass[]): readonly JarClass[] {
  const atTop = types.filter(({ loaded }) => loaded.container === '');
  return atTop.length > 0 ? atTop : types;
}

/** Tells the user's own code from the libraries bundled with it. Where names say nothing, code is the user's. */
export class Libraries {
  readonly ownClasses: readonly JarClass[];
  private readonly modules: ReadonlyMap<string, readonly MavenModule[]>;
  private readonly ownContainers: ReadonlySet<string>;
  private readonly classpathContainers: ReadonlySet<string>;
  private readonly ownProjects: Set<string>;
  private readonly byPackage = new Map<string, string | null>();
  private readonly byClass: readonly (string | null)[];

  /** `drivers` are the classes that appear to start jobs. */
  constructor(linker: Linker, drivers: readonly JarClass[], modules: readonly MavenModule[]) {
    const classes = linker.hierarchy.jarClasses;
    this.modules = groupBy(modules, ({ container }) => container);
    const supplied = classes.filter(({ isOnClasspath }) => isOnClasspath);
    const tasks = outermost(classes.filter(({ isOnClasspath }) => !isOnClasspath)).filter(isTaskClass);
    const unclaimedTasks = tasks.filter(({ name }) => !moduleOf(packageOf(name), this.modules.get('') ?? []));
    const suppliedTasks = supplied.filter((type) => isTaskClass(type) && !this.modules.has(type.loaded.container));
    const known = [...outermost(drivers), ...unclaimedTasks];
    const own = known.length > 0 ? known : tasks;
    this.classpathContainers = new Set(supplied.map(({ loaded }) => loaded.container));
    this.ownContainers = new Set(['', ...own.map(({ loaded }) => loaded.container)]);
    this.ownProjects = new Set([...own, ...suppliedTasks].map(({ name }) => projectOf(packageOf(name))));
    for (const project of this.builtWith(own, linker)) this.ownProjects.add(project);
    this.byClass = classes.map(({ name, loaded }) => {
      const packager = packagerOf(name);
      return packager === null ? this.at(loaded.container, name) : binaryName(packager);
    });
    this.ownClasses = classes.filter((type) => this.of(type) === null);
  }

  /** `group:artifact:version`, or else the nested jar or the package. Null for the user's own code. */
  of(type: JarClass): string | null {
    return this.byClass[type.id] ?? null;
  }

  /** The same for a class or resource by its path. */
  at(container: string, path: string): string | null {
    const packageName = packageOf(path);
    const key = `${container}!${packageName}`;
    if (!this.byPackage.has(key)) this.byPackage.set(key, this.name(container, packageName));
    return this.byPackage.get(key) ?? null;
  }

  private name(container: string, packageName: string): string | null {
    const project = projectOf(packageName);
    const modules = this.modules.get(container) ?? [];
    const isOnClasspath = this.classpathContainers.has(container);
    if (isOnClasspath && this.ownProjects.has(project)) return null;
    if (isOnClasspath || !this.ownContainers.has(container)) {
      const module = modules.length === 1 ? modules[0] : moduleOf(packageName, modules);
      return module ? coordinates(module) : container.slice(container.lastIndexOf('/') + 1);
    }
    if (this.ownProjects.size === 0 || this.ownProjects.has(project)) return null;
    if (!project.includes('/') && !RUNTIMES.has(project)) return null;
    const module = moduleOf(packageName, modules);
    return module ? coordinates(module) : binaryName(project);
  }

  /**
   * The projects that only their names set apart from the job's classes. Each is compiled for the same Java, and no
   * Maven module claims it. It either uses the job's packages, which no library can, or is as `com.util` to `com.job`.
   */
  private builtWith(own: readonly JarClass[], linker: Linker): string[] {
    const beside = linker.hierarchy.jarClasses.filter(({ loaded }) => this.ownContainers.has(loaded.container));
    const packages = groupBy(beside, ({ name }) => packageOf(name));
    const classesIn = (packageName: string): JarClass[] => packages.get(packageName) ?? [];
    const ownPackages = [...new Set(own.map(({ name }) => packageOf(name)))];
    const ownTypes = new Set(ownPackages.flatMap(classesIn));
    const versions = new Set(own.map(({ loaded }) => loaded.file.major));
    const modules = [...this.ownContainers].flatMap((container) => this.modules.get(container) ?? []);
    // A job in the default package could have its helpers in any domain.
    const isOwnDomain = (domain: string): boolean =>
      DOMAIN.test(domain) && ownPackages.some((name) => name === '' || name.startsWith(`${domain}/`));
    return [...groupBy(packages.keys(), projectOf)].flatMap(([project, names]) => {
      const classes = names.flatMap(classesIn);
      if (this.ownProjects.has(project) || !classes.every(({ loaded }) => versions.has(loaded.file.major))) return [];
      if (names.some((name) => modules.some(affinityTo(name)))) return [];
      const isSibling = classes.length <= FEW_CLASSES && isOwnDomain(packageOf(project));
      return isSibling || classes.some((type) => namesAny(type, linker, ownTypes)) ? project : [];
    });
  }
}
