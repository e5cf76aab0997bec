import type { Artifact, MavenModule, Signature } from '../archive/artifact.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';
import { type HadoopCopies, separateHadoop } from './hadoop-copies.js';
import { Locator } from './ir/locator.js';
import { applicationMains, isLauncher } from './launchers.js';
import { Libraries } from './libraries.js';
import { type Resources, readResources, spellingsOf } from './resources/resource.js';
import { byNameAndPrecedence, isClassPathEntry, markNested, withoutShadowed } from './types/class-path.js';
import { Hierarchy } from './types/hierarchy.js';
import type { JarClass, LoadedClass } from './types/java-type.js';
import { Linker } from './types/linker.js';
import { declaresMain, mainOf } from './types/roles.js';
import { scanUses } from './uses/scan.js';
import type { Uses } from './uses/use.js';

/** One artifact's classes and files, linked to each other and to the platform. */
export interface Program extends Resources {
  readonly artifact: Artifact;
  /** The Java release that runs the job. */
  readonly java: number;
  readonly classpathSignatures: readonly Signature[];
  readonly hadoopCopies: HadoopCopies;
  readonly hierarchy: Hierarchy;
  readonly linker: Linker;
  readonly libraries: Libraries;
  readonly uses: Uses;
  /** The input's classes that declare a `main` or inherit one from the class path, but for a packager's launchers. */
  readonly mains: readonly JarClass[];
  /** The manifest's main classes that are there. */
  readonly manifestMains: readonly JarClass[];
  readonly locator: Locator;
}

export interface Inputs {
  readonly artifact: Artifact;
  readonly classes: readonly LoadedClass[];
  readonly classpath: readonly LoadedClass[];
  readonly classpathModules?: readonly MavenModule[];
  readonly classpathSignatures?: readonly Signature[];
  readonly java: number;
}

/** The class of that binary name, if the jar holds it and `hadoop jar` could start it. */
export function launchable(name: string, hierarchy: Hierarchy): JarClass | undefined {
  const type = hierarchy.inJar(name);
  return type && mainOf(type) ? type : undefined;
}

/** Classes with a `main` that are a `Tool`, or that set up a job themselves. */
function apparentDrivers(mains: readonly JarClass[], { members, absentMembers }: Uses): JarClass[] {
  // Where Hadoop has been relocated, its members are absent ones.
  const setters = [...members, ...absentMembers].filter(({ reference }) =>
    /^(?:setMapperClass|waitForCompletion|runJob)$/.test(reference.name),
  );
  const settingUp = new Set(setters.map(({ method }) => method.owner));
  return mains.filter((type) => settingUp.has(type) || type.inherits(`${HADOOP_PREFIX}util/Tool`));
}

export async function linkProgram(inputs: Inputs): Promise<Program> {
  const { artifact, classes, classpath, classpathModules = [], classpathSignatures = [], java } = inputs;
  const hadoopCopies = separateHadoop(classes.toSorted(byNameAndPrecedence));
  const own = isClassPathEntry(artifact, classes) ? hadoopCopies.others.map(markNested) : hadoopCopies.others;
  const hierarchy = new Hierarchy(withoutShadowed(own, classpath), java);
  const linker = new Linker(hierarchy);
  const fileNames = new Set(artifact.resources.flatMap(spellingsOf));
  const spelt = new Set<string>();
  const uses = scanUses(linker, java, (text) => fileNames.has(text) && spelt.add(text));
  const resources = await readResources(artifact.resources, hierarchy, spelt);
  const hasMain = (type: JarClass): boolean =>
    declaresMain(type) || (classpath.length > 0 && mainOf(type)?.owner.isOnClasspath === true);
  const mains = hierarchy.jarClasses.filter(
    (type) =>
      hasMain(type) && hierarchy.known(type.name) === type && !type.isOnClasspath && !isLauncher(type, artifact),
  );
  const manifestMains = applicationMains(artifact).flatMap((name) => launchable(name, hierarchy) ?? []);
  const drivers = [...manifestMains, ...apparentDrivers(mains, uses)];
  return {
    artifact,
    java,
    classpathSignatures,
    hadoopCopies,
    hierarchy,
    linker,
    libraries: new Libraries(linker, drivers, [...artifact.modules, ...classpathModules]),
    uses,
    mains,
    manifestMains,
    ...resources,
    locator: new Locator(linker),
  };
}
