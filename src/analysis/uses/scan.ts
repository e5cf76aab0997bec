import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, Op } from '../../classfile/opcodes.js';
import { ruleForKey } from '../../registry/index.js';
import { forEachConstant, isMemberTag, type Method } from '../code/method.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { LinkedPool, Linker, Reference } from '../types/linker.js';
import { moveUsesToCallers } from './accessors.js';
import { overridesIn } from './overrides.js';
import type { MemberUse, TypeUse, Uses } from './use.js';

const JAVA_5 = 49;
const KOTLIN_REFERENCE = /^kotlin\/jvm\/internal\/\w+Reference/;

export interface ScanOptions {
  /** The Java release that runs the job. */
  readonly java: number;
  /** Hears of every string that the code loads. */
  readonly onString: (text: string) => void;
}

/** Whether loading the type would fail on the given Java release. */
export function isAbsent({ name, origin, platform }: JavaType, java: number): boolean {
  // The JDK's record of Java 8 leaves out `sun.misc`, which it has.
  if (origin !== 'jdk' || !platform || name.startsWith('sun/')) return origin === 'missing';
  const { first, last } = platform.releases;
  // The index starts at Java 8, so it cannot tell what an older release lacks.
  return first > Math.max(java, 8) || (last !== null && last < java);
}

function isHadoopMember({ owner, target }: Reference): boolean {
  if (owner.origin === 'hadoop') return true;
  return target ? target.owner.origin === 'hadoop' : !owner.isPartlyUnknown;
}

class Scanner {
  readonly uses: Omit<Uses, 'membersByName'> = {
    members: [],
    types: [],
    absentMembers: [],
    absentTypes: [],
    keys: [],
    overrides: [],
  };
  private readonly linker: Linker;
  private readonly options: ScanOptions;

  constructor(linker: Linker, options: ScanOptions) {
    this.linker = linker;
    this.options = options;
  }

  scan(type: JarClass): void {
    const pool = this.linker.poolOf(type);
    const { methods } = type.loaded.file;
    // Kotlin's class for `::FileSplit` names the type in a literal as well as calling it.
    const isKotlinReference = KOTLIN_REFERENCE.test(type.superType?.name ?? '');
    let position = 0;
    // Most methods use no Hadoop, and so are never modelled.
    const method = (): Method => type.members[position] as Method;
    const visit = (pc: number, opcode: number, index: number, isIndirect: boolean): void => {
      const tag = pool.raw.tag(index);
      if (isMemberTag(tag)) this.member(pool, method, pc, opcode, index, isIndirect);
      else if (tag === Tag.STRING) this.string(pool.raw.text(index), type, method, pc);
      else if (tag === Tag.CLASS && !isKotlinReference) this.type(pool.type(index), howNamed(opcode), method, pc);
      else if (tag === Tag.INVOKE_DYNAMIC) {
        const made = className(resultType(pool.raw.descriptor(index)));
        if (made !== null) this.type(this.linker.hierarchy.type(made), 'lambda', method, pc);
      }
    };
    for (const declaration of methods) {
      const { code } = declaration;
      // `$deserializeLambda$` repeats each serializable lambda of the class.
      if (code && (type.loaded.file.bootstrapMethods.length === 0 || declaration.name !== '$deserializeLambda$')) {
        forEachConstant(declaration, visit);
        for (const { catchType, handler } of code.handlers) {
          if (catchType !== 0) this.type(pool.type(catchType), 'mention', method, handler);
        }
      }
      position++;
    }
    for (const override of overridesIn(type, pool)) this.uses.overrides.push(override);
  }

  private member(
    pool: LinkedPool,
    method: () => Method,
    pc: number,
    opcode: number,
    index: number,
    isIndirect: boolean,
  ): void {
    const owner = pool.owner(index);
    const absent = isAbsent(owner, this.options.java);
    if (!absent && owner.hadoopParents.length === 0) return;
    const reference = pool.reference(index);
    if (reference.owner !== owner || !(absent || isHadoopMember(reference))) return;
    const tag = pool.raw.tag(index);
    const kind = tag === Tag.FIELD ? 'field' : isIndirect ? 'reference' : 'call';
    const expectsInterface = tag === Tag.INTERFACE_METHOD;
    const hasOperands = kind === 'call';
    const use: MemberUse = { method: method(), pc, kind, reference, opcode, expectsInterface, hasOperands };
    (absent ? this.uses.absentMembers : this.uses.members).push(use);
  }

  private type(type: JavaType, how: TypeUse['how'], method: () => Method, pc: number): void {
    if (isAbsent(type, this.options.java)) {
      // The constructor call that follows a `new` speaks for it.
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
  const membersByName = new Map<string, MemberUse[]>();
  for (const use of members) {
    const named = membersByName.get(use.reference.name);
    if (named) named.push(use);
    else membersByName.set(use.reference.name, [use]);
  }
  return { ...scanner.uses, members, membersByName };
}
