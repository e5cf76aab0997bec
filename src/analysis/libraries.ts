import type { MavenModule } from '../archive/artifact.js';
import { binaryName, packageOf } from '../classfile/descriptor.js';
import { packagerOf } from './launchers.js';
import type { JarClass } from './types/java-type.js';
import { isTaskClass } from './types/roles.js';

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

/** A shaded jar does not say which module a class came from, so go by how well the names agree. Zero is not at all. */
function affinity({ group, artifact }: MavenModule, packageName: string): number {
  const segments = packageName.replace('google/common', 'google/guava').split('/');
  const words = artifact.split(/[-_.]/);
  const shared = words.filter((word) => segments.some((segment) => segment.startsWith(word))).length;
  const isInGroup = `${group.replaceAll('.', '/')}/`.startsWith(`${projectOf(packageName.replace(SHADED, ''))}/`);
  if (!isInGroup && (shared < words.length || !DOMAIN.test(segments[0] ?? ''))) return 0;
  return (isInGroup ? 1 : 0) + shared + shared / words.length;
}

/** Tells the user's own code from the libraries bundled with it. Where names say nothing, code is the user's. */
export class Libraries {
  private readonly classes: readonly JarClass[];
  private own: readonly JarClass[] | undefined;
  private readonly modules: readonly MavenModule[];
  private readonly ownContainers: ReadonlySet<string>;
  private readonly classpathContainers = new Set<string>();
  private readonly ownProjects: ReadonlySet<string>;
  private readonly byPackage = new Map<string, string | null>();
  private readonly byClass: (string | null | undefined)[];

  /** `drivers` are the classes that appear to start jobs. */
  constructor(classes: readonly JarClass[], drivers: readonly JarClass[], modules: readonly MavenModule[]) {
    this.classes = classes;
    this.modules = modules;
    this.byClass = new Array(classes.length);
    const outermost = (types: readonly JarClass[]): readonly JarClass[] => {
      const atTop = types.filter(({ loaded }) => loaded.container === '');
      return atTop.length > 0 ? atTop : types;
    };
    const supplied = classes.filter(({ isOnClasspath }) => isOnClasspath);
    for (const { loaded } of supplied) this.classpathContainers.add(loaded.container);
    const tasks = outermost(classes.filter(({ isOnClasspath }) => !isOnClasspath)).filter(isTaskClass);
    const unclaimedTasks = tasks.filter(({ name }) => !this.moduleOf(packageOf(name), ''));
    const published = new Set(modules.map(({ container }) => container));
    const suppliedTasks = supplied.filter((type) => isTaskClass(type) && !published.has(type.loaded.container));
    const known = drivers.length > 0 ? [...outermost(drivers), ...unclaimedTasks] : unclaimedTasks;
    const own = known.length > 0 ? known : tasks;
    this.ownContainers = new Set(['', ...own.map(({ loaded }) => loaded.container)]);
    this.ownProjects = new Set([...own, ...suppliedTasks].map(({ name }) => projectOf(packageOf(name))));
  }

  get ownClasses(): readonly JarClass[] {
    this.own ??= this.classes.filter((type) => this.of(type) === null);
    return this.own;
  }

  /** `group:artifact:version`, or else the nested jar or the package. Null for the user's own code. */
  of(type: JarClass): string | null {
    if (this.byClass[type.id] === undefined) {
      const packager = packagerOf(type.name);
      this.byClass[type.id] = packager === null ? this.at(type.loaded.container, type.name) : binaryName(packager);
    }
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
    const isOnClasspath = this.classpathContainers.has(container);
    if (isOnClasspath && this.ownProjects.has(project)) return null;
    if (isOnClasspath || !this.ownContainers.has(container)) {
      const inside = this.modules.filter((module) => module.container === container);
      const module = inside.length === 1 ? inside[0] : this.moduleOf(packageName, container);
      return module ? coordinates(module) : container.slice(container.lastIndexOf('/') + 1);
    }
    if (this.ownProjects.size === 0 || this.ownProjects.has(project)) return null;
    if (!project.includes('/') && !RUNTIMES.has(project)) return null;
    const module = this.moduleOf(packageName, container);
    return module ? coordinates(module) : binaryName(project);
  }

  private moduleOf(packageName: string, container: string): MavenModule | undefined {
    const [best, second] = this.modules
      .filter((module) => module.container === container)
      .map((module) => ({ module, score: affinity(module, packageName) }))
      .sort((left, right) => right.score - left.score);
    return best && best.score > (second?.score ?? 0) ? best.module : undefined;
  }
}
