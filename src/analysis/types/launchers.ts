import type { Artifact } from '../../archive/artifact.js';
import { Op } from '../../classfile/opcodes.js';
import { mentionsIn, methodsOf } from '../ir/method.js';
import { isInJar, type JarClass, type JavaType } from './java-type.js';
import type { Linker } from './linker.js';

/** The code that one-jar packagers put at a jar's root, to load the application from nested jars. */
const PACKAGERS =
  /^(?:org\/springframework\/boot\/loader|com\/simontuffs\/onejar|com\/needhamsoftware\/unojar|org\/eclipse\/jdt\/internal\/jarinjarloader|com\/jdotsoft\/jarloader)(?=\/)|^(?:OneJar|Capsule)(?=$|\$)/;

/** The package of the launcher that the class is part of, or null. */
export function packagerOf(className: string): string | null {
  return PACKAGERS.exec(className)?.[0] ?? null;
}

/** The manifest's main classes, without a launcher. `Main-Class` is one if the manifest also names a class to start. */
export function applicationMains({ mainClasses }: Artifact): string[] {
  return mainClasses.slice(mainClasses.length > 1 ? 1 : 0).filter((name) => !packagerOf(name.replaceAll('.', '/')));
}

export function isLauncher({ name }: JavaType, { mainClasses }: Artifact): boolean {
  return packagerOf(name) !== null || (mainClasses.length > 1 && mainClasses[0] === name.replaceAll('/', '.'));
}

function createsClassLoader(type: JarClass, linker: Linker): boolean {
  const pool = linker.poolOf(type);
  return methodsOf(type)
    .flatMap(mentionsIn)
    .some(({ opcode, index }) => opcode === Op.NEW && pool.type(index).inherits('java/lang/ClassLoader'));
}

/** Whether the manifest's `Main-Class` makes a class loader of its own, which may look into nested jars. */
export function hasLauncher(artifact: Artifact, linker: Linker): boolean {
  const main = linker.hierarchy.known(artifact.mainClasses[0]?.replaceAll('.', '/') ?? '');
  if (!main || !isInJar(main) || main.loaded.isNested) return false;
  return isLauncher(main, artifact) || createsClassLoader(main, linker);
}
