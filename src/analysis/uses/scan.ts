import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, Op } from '../../classfile/opcodes.js';
import type { Outline } from '../../classfile/outline.js';
import { groupBy } from '../../model/group-by.js';
import { ruleForKey } from '../../registry/index.js';
import type { Method } from '../ir/method.js';
import { isAbsent } from '../types/java-releases.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { LinkedPool, Linker, Reference } from '../types/linker.js';
import { moveUsesToCallers } from './accessors.js';
import { memberUseAt } from './member-use.js';
import { overridesIn } from './overrides.js';
import type { MemberUse, TypeUse, Uses } from './use.js';

const JAVA_5 = 49;
/** Kotlin's class for `::FileSplit` names the type in a literal as well as calling it. */
const KOTLIN_REFERENCE = /^kotlin\/jvm\/internal\/\w+Reference/;

export interface ScanOptions {
  /** The Java release that runs the job. */
  readonly java: number;
  /** Is called with every string in the code that could name a file. */
  readonly onString: (text: string) => void;
}

/** Whether a reference is to a member of Hadoop's, or to a missing member that Hadoop may once have declared. */
export function isHadoopMember({ owner, target }: Pick<Reference, 'owner' | 'target'>): boolean {
  if (owner.origin === 'hadoop') return true;
  if (target) return target.owner.origin === 'hadoop';
  const { hadoopParents, isPartlyUnknown, outsideAncestors } = owner;
  return (
    hadoopParents.length > 0 && !isPartlyUnknown && outsideAncestors.every(({ origin }) => origin !== 'dependency')
  );
}

class Scanner {
  readonly uses: Omit<Uses, 'membersByName' | 'membersByMethod'> = {
    members: [],
    types: [],
    absentMembers: [],
    absentTypes: [],
    keys: [],
    overrides: [],
  };
  private readonly linker: Linker;
  private readonly options: ScanOptions;
  /** For each constant, the last class in which it proved to be of no concern, so that a class tests it only once. */
  private readonly passedOverIn = new Int32Array(1 << 16);

  constructor(linker: Linker, options: ScanOptions) {
    this.linker = linker;
    this.options = options;
  }

  scan(holder: JarClass): void {
    const pool = this.linker.poolOf(holder);
    const { outline, methodCount, bootstrapMethods } = holder.loaded.file;
    const { passedOverIn } = this;
    const stamp = holder.id + 1;
    for (let position = 0; position < methodCount; position++) {
      // `$deserializeLambda$` repeats each serializable lambda of the class.
      if (bootstrapMethods.length > 0 && pool.raw.spells(outline.nameIndex(position), '$deserializeLambda$')) continue;
      for (let site = outline.firstSite(position), end = outline.firstSite(position + 1); site < end; site++) {
        const classConstant = outline.classConstant(site);
        const constant = classConstant || outline.constant(site);
        if (passedOverIn[constant] === stamp) continue;
        const type = classConstant === 0 ? null : pool.type(classConstant);
        if (type ? this.concerns(type) : this.mayConcern(pool, outline, site)) this.site(holder, position, site, type);
        else passedOverIn[constant] = stamp;
      }
    }
    for (const override of overridesIn(holder, pool)) this.uses.overrides.push(override);
  }

  private concerns(type: JavaType): boolean {
    return type.hadoopParents.length > 0 || (type.loaded === null && isAbsent(type, this.options.java));
  }

  /** Class names, file names and keys have a dot, but for the keys `tmpfiles`, `tmpjars` and `tmparchives`. */
  private mayConcern({ raw }: LinkedPool, outline: Outline, site: number): boolean {
    const tag = outline.tag(site);
    if (tag !== Tag.STRING) return tag === Tag.INVOKE_DYNAMIC;
    const text = raw.first(outline.constant(site));
    return raw.startsWith(text, 't') || raw.holds(text, '.');
  }

  private site(holder: JarClass, position: number, site: number, type: JavaType | null): void {
    const pool = this.linker.poolOf(holder);
    const { outline } = holder.loaded.file;
    const tag = outline.tag(site);
    const index = outline.constant(site);
    const pc = outline.pc(site);
    // The method is looked up only for a site that is recorded, because that lists all the members of its class.
    const method = (): Method => holder.members[position] as Method;
    if (tag === Tag.STRING) this.string(pool.raw.text(index), holder, method, pc);
    else if (!type) {
      const made = className(resultType(pool.raw.descriptor(index)));
      if (made !== null) this.type(this.linker.hierarchy.type(made), 'lambda', method, pc);
    } else if (tag !== Tag.CLASS) {
      const reference = pool.reference(index);
      const list = this.listFor(reference);
      if (reference.owner === type) list?.push(memberUseAt(method(), outline, site, reference));
    } else if (!KOTLIN_REFERENCE.test(holder.superType?.name ?? '')) {
      this.type(type, howNamed(outline.opcode(site)), method, pc);
    }
  }

  private listFor(reference: Reference): MemberUse[] | null {
    if (isAbsent(reference.owner, this.options.java)) return this.uses.absentMembers;
    return isHadoopMember(reference) ? this.uses.members : null;
  }

  private type(type: JavaType, how: TypeUse['how'], method: () => Method, pc: number): void {
    if (isAbsent(type, this.options.java)) {
      // A `new` is reported at the constructor call that follows it.
      if (how !== 'new') this.uses.absentTypes.push({ method: method(), pc, how, type });
    } else if (how === 'new' ? type.origin === 'hadoop' : how !== 'mention' && type.hadoopParents.length > 0) {
      this.uses.types.push({ method: method(), pc, how, type });
    }
  }

  private string(text: string, holder: JarClass, method: () => Method, pc: number): void {
    this.options.onString(text);
    if (ruleForKey(text)) this.uses.keys.push({ method: method(), pc, key: text });
    // Before Java 5 a class literal compiles to its name.
    if (holder.loaded.file.major < JAVA_5 && text.startsWith('org.apache.hadoop.')) {
      const type = this.linker.hierarchy.type(text.replaceAll('.', '/'));
      if (type.origin === 'hadoop') this.type(type, 'literal', method, pc);
    }
  }
}

function howNamed(opcode: number): TypeUse['how'] {
  if (opcode === Op.NEW) return 'new';
  return isLoadConstant(opcode) ? 'literal' : 'mention';
}

export function scanUses(linker: Linker, options: ScanOptions): Uses {
  const scanner = new Scanner(linker, options);
  for (const type of linker.hierarchy.jarClasses) scanner.scan(type);
  const members = moveUsesToCallers(scanner.uses.members, linker);
  return {
    ...scanner.uses,
    members,
    membersByName: groupBy(members, ({ reference }) => reference.name),
    membersByMethod: groupBy(members, ({ method }) => method),
  };
}
