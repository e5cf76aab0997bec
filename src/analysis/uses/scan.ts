import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, Op } from '../../classfile/opcodes.js';
import type { Outline } from '../../classfile/outline.js';
import { groupBy } from '../../model/group-by.js';
import { ruleForKey } from '../../registry/index.js';
import type { Method } from '../ir/method.js';
import { isMemberTag } from '../ir/method.js';
import { isAbsent } from '../types/java-releases.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { LinkedPool, Linker, Reference } from '../types/linker.js';
import { moveUsesToCallers } from './accessors.js';
import { memberUseAt } from './member-use.js';
import { overridesIn } from './overrides.js';
import type { TypeUse, Uses } from './use.js';

type FoundUses = Omit<Uses, 'membersByName' | 'membersByMethod'>;

const JAVA_5 = 49;
/** Kotlin's class for `::FileSplit` names the type in a literal as well as calling it. */
const KOTLIN_REFERENCE = /^kotlin\/jvm\/internal\/\w+Reference/;

/** Whether a reference is to a member of Hadoop's, or to a missing member that Hadoop may once have declared. */
export function isHadoopMember({ owner, target }: Pick<Reference, 'owner' | 'target'>): boolean {
  if (owner.origin === 'hadoop') return true;
  if (target) return target.owner.origin === 'hadoop';
  const { hadoopParents, isPartlyUnknown, outsideAncestors } = owner;
  return (
    hadoopParents.length > 0 && !isPartlyUnknown && outsideAncestors.every(({ origin }) => origin !== 'dependency')
  );
}

/** This lists all the members of the class, so it waits until there is something to record. */
function methodAt(holder: JarClass, position: number): Method {
  return holder.members[position] as Method;
}

/** The class that a site names, that owns its member, or that its lambda implements. */
function typeNamedAt(site: number, outline: Outline, pool: LinkedPool): JavaType | null {
  if (outline.classConstant(site) !== 0) return pool.type(outline.classConstant(site));
  if (outline.tag(site) !== Tag.INVOKE_DYNAMIC) return null;
  const made = className(resultType(pool.raw.descriptor(outline.constant(site))));
  return made === null ? null : pool.hierarchy.type(made);
}

function howNamed(opcode: number): TypeUse['how'] {
  if (opcode === Op.NEW) return 'new';
  return isLoadConstant(opcode) ? 'literal' : 'mention';
}

/** `java` is the release that runs the job. `onString` is called with every string in the code that could name a file. */
export function scanUses(linker: Linker, java: number, onString: (text: string) => void): Uses {
  const { hierarchy } = linker;
  const uses: FoundUses = { members: [], types: [], absentMembers: [], absentTypes: [], keys: [], overrides: [] };
  const concerns = (type: JavaType): boolean => type.hadoopParents.length > 0 || isAbsent(type, java);

  function addType(use: TypeUse): void {
    const { how, type } = use;
    if (isAbsent(type, java)) {
      // A `new` is reported at the constructor call that follows it.
      if (how !== 'new') uses.absentTypes.push(use);
    } else if (how === 'new' ? type.origin === 'hadoop' : how !== 'mention') uses.types.push(use);
  }

  function addString(text: string, holder: JarClass, position: number, pc: number): void {
    onString(text);
    if (ruleForKey(text)) uses.keys.push({ method: methodAt(holder, position), pc, key: text });
    // Before Java 5 a class literal compiles to its name.
    if (holder.loaded.file.major >= JAVA_5 || !text.startsWith('org.apache.hadoop.')) return;
    const type = hierarchy.type(text.replaceAll('.', '/'));
    if (type.origin === 'hadoop') addType({ method: methodAt(holder, position), pc, how: 'literal', type });
  }

  function addSite(method: Method, site: number, type: JavaType): void {
    const { loaded, superType } = method.owner;
    const { outline } = loaded.file;
    const pc = outline.pc(site);
    if (isMemberTag(outline.tag(site))) {
      const reference = linker.poolOf(method.owner).reference(outline.constant(site));
      if (reference.owner !== type) return;
      if (isAbsent(type, java)) uses.absentMembers.push(memberUseAt(method, outline, site, reference));
      else if (isHadoopMember(reference)) uses.members.push(memberUseAt(method, outline, site, reference));
    } else if (outline.tag(site) === Tag.INVOKE_DYNAMIC) addType({ method, pc, how: 'lambda', type });
    else if (!KOTLIN_REFERENCE.test(superType?.name ?? ''))
      addType({ method, pc, how: howNamed(outline.opcode(site)), type });
  }

  function scanMethod(holder: JarClass, position: number): void {
    const linked = linker.poolOf(holder);
    const { outline, pool } = holder.loaded.file;
    for (let site = outline.firstSite(position), end = outline.firstSite(position + 1); site < end; site++) {
      const type = typeNamedAt(site, outline, linked);
      if (type && concerns(type)) addSite(methodAt(holder, position), site, type);
      if (outline.tag(site) !== Tag.STRING) continue;
      const text = pool.first(outline.constant(site));
      // Class names, file names and keys have a dot, but for the keys `tmpfiles`, `tmpjars` and `tmparchives`.
      if (pool.startsWith(text, 't') || pool.holds(text, '.'))
        addString(pool.utf8(text), holder, position, outline.pc(site));
    }
  }

  for (const holder of hierarchy.jarClasses) {
    // `$deserializeLambda$` repeats each serializable lambda of the class.
    const { file } = holder.loaded;
    const repeats = file.bootstrapMethods.length > 0 ? file.positionsNamed('$deserializeLambda$') : [];
    for (let position = 0; position < file.methodCount; position++)
      if (!repeats.includes(position)) scanMethod(holder, position);
    for (const override of overridesIn(holder, linker.poolOf(holder))) uses.overrides.push(override);
  }
  const members = moveUsesToCallers(uses.members, linker);
  const membersByName = groupBy(members, ({ reference }) => reference.name);
  return { ...uses, members, membersByName, membersByMethod: groupBy(members, ({ method }) => method) };
}
