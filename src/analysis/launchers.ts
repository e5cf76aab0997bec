import type { Artifact } from '../archive/artifact.js';
import { Tag } from '../classfile/constant-pool.js';
import { Op } from '../classfile/opcodes.js';
import { mentionsIn, methodsOf } from './ir/method.js';
import type { JarClass, JavaType } from './types/java-type.js';
import type { Linker } from './types/linker.js';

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

/** Whether the class creates a class loader, or calls `addURL` by reflection to extend the one that it has. */
export function makesClassLoader(type: JarClass, linker: Linker): boolean {
  const [linked, { pool }] = [linker.poolOf(type), type.loaded.file];
  return methodsOf(type)
    .flatMap(mentionsIn)
    .some(({ opcode, tag, index }) =>
      tag === Tag.STRING
        ? pool.text(index) === 'addURL'
        : opcode === Op.NEW && linked.type(index).inherits('java/lang/ClassLoader'),
    );
}
