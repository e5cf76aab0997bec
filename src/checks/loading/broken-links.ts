import type { Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import type { Method, Site } from '../../analysis/ir/method.js';
import { canAccessType } from '../../analysis/types/access-control.js';
import { OBJECT } from '../../analysis/types/hierarchy.js';
import { overriddenFinalMethod } from '../../analysis/types/inherited-methods.js';
import { isAbsent, otherReleasesOf, otherReleasesOfReference } from '../../analysis/types/java-releases.js';
import type { JarClass, JavaMember, JavaType } from '../../analysis/types/java-type.js';
import { resolveMember } from '../../analysis/types/resolve.js';
import {
  accessFault,
  creationFault,
  type Resolution,
  resolutionFault,
  supertypeFault,
} from '../../analysis/uses/link-faults.js';
import { memberUseAt } from '../../analysis/uses/member-use.js';
import { isHadoopMember } from '../../analysis/uses/scan.js';
import { Access } from '../../classfile/access.js';
import { Tag } from '../../classfile/constant-pool.js';
import { Op } from '../../classfile/opcodes.js';
import type { Name } from '../../classfile/symbols.js';
import type { Releases } from '../../hadoop/index.js';
import type { ClassSite, Subject } from '../shared/diagnostic.js';
import { reachedMethods } from '../shared/jobs.js';
import { memberSubject, subtypeSubject, typeSubject } from '../shared/subjects.js';
import { HadoopLibraries } from './hadoop-libraries.js';
import type { Fault } from './link-rules.js';

/** Why a reference does not link. */
export interface Mismatch {
  readonly fault: Fault;
  /** The type that differs from what the code was compiled against. */
  readonly changed: JavaType;
  /** For a member of Java SE, the releases that do have it. */
  readonly releases?: Releases;
}

export interface BrokenLink extends Mismatch {
  readonly holder: JarClass;
  readonly subject: Subject;
  readonly site: Site | ClassSite;
  readonly reach: Reach;
}

/** Their methods take any descriptor (JVMS 2.9.3). */
const SIGNATURE_POLYMORPHIC = /^java\/lang\/invoke\/(?:Method|Var)Handle$/;

/** Links the code that jobs reach. What `linkage` finds in all code, reached or not, is left out. */
class ReachedCodeLinker {
  readonly broken: BrokenLink[] = [];
  readonly abstractTargets = new Set<JavaMember>();
  readonly hadoopLibraries: HadoopLibraries;
  private readonly facts: Facts;
  /** Members of Java SE that the job's release is known to have. */
  private readonly inRelease = new Set<JavaMember>();
  /** For each constant, the class and opcode for which it last linked, so that a class links it only once. */
  private readonly linkedFor = new Int32Array(1 << 16);

  constructor(facts: Facts) {
    this.facts = facts;
    this.hadoopLibraries = new HadoopLibraries(facts);
  }

  linkMethod(method: Method): void {
    const { owner: holder, position } = method;
    // If Hadoop's copy of a class loads, this code does not run. If this copy loads, so does the rest of its library.
    if (this.hadoopLibraries.copyOf(holder)) return;
    const { outline } = holder.loaded.file;
    for (let mention = outline.firstSite(position), end = outline.firstSite(position + 1); mention < end; mention++) {
      const index = outline.constant(mention);
      const stamp = (holder.id << 8) | outline.opcode(mention);
      if (this.linkedFor[index] === stamp || outline.classConstant(mention) === 0) continue;
      const mismatch = this.linkSite(holder, mention);
      if (mismatch) this.report(mismatch, method, mention);
      else this.linkedFor[index] = stamp;
    }
  }

  linkClass(holder: JarClass, reach: Reach): void {
    if (this.hadoopLibraries.copyOf(holder)) return;
    const add = (fault: Fault, changed: JavaType, subject: Subject): void => {
      this.broken.push({
        fault,
        changed,
        holder,
        subject,
        site: { declared: holder, mattersWhen: 'initialised' },
        reach,
      });
    };
    for (const parent of holder.parents) {
      this.hadoopLibraries.noteUse(holder, parent);
      const mismatch = this.eitherCopy(parent, (changed) => {
        const fault = changed.origin === 'hadoop' ? null : supertypeFault(holder, changed);
        if (fault) return { fault, changed };
        return canAccessType(holder, changed) ? null : { fault: 'hidden-class', changed };
      });
      if (mismatch) add(mismatch.fault, mismatch.changed, subtypeSubject(holder, parent));
    }
    const final = overriddenFinalMethod(holder);
    if (!final) return;
    const reference = this.facts.linker.reference(final.owner, final.signature);
    add('final-method', final.owner, { ...memberSubject({ kind: 'call', reference }), kind: 'override' });
  }

  private linkSite(holder: JarClass, mention: number): Mismatch | null {
    const pool = this.facts.linker.poolOf(holder);
    const { outline } = holder.loaded.file;
    const classConstant = outline.classConstant(mention);
    const type = pool.type(classConstant);
    const tag = outline.tag(mention);
    const opcode = outline.opcode(mention);
    if (type === holder && isSelfContained(holder)) return null;
    if (!type.loaded && (!type.platform || isAbsent(type, this.facts.java))) return null;
    this.hadoopLibraries.noteUse(holder, type);
    if (tag === Tag.CLASS) return this.linkType(holder, type, opcode);
    const signature = pool.signature(outline.constant(mention));
    const copy = this.hadoopLibraries.copyOf(type);
    const mismatch =
      (copy && this.linkMember(holder, copy, signature, tag, opcode)) ??
      this.linkMember(holder, type, signature, tag, opcode);
    // An array has the methods of `Object`, whatever its elements are.
    return mismatch && pool.raw.text(classConstant)[0] !== '[' ? mismatch : null;
  }

  private linkType(holder: JarClass, type: JavaType, opcode: number): Mismatch | null {
    if (type.origin === 'jdk') return null;
    return this.eitherCopy(type, (changed) => {
      // The constructor call that follows a `new` reports a hidden class.
      if (opcode !== Op.NEW) return canAccessType(holder, changed) ? null : { fault: 'hidden-class', changed };
      const fault = changed.origin === 'hadoop' ? null : creationFault(changed);
      return fault && { fault, changed };
    });
  }

  private linkMember(holder: JarClass, owner: JavaType, signature: Name, tag: number, opcode: number): Mismatch | null {
    const target = resolveMember(owner, signature);
    if (target && target.access & Access.ABSTRACT) this.abstractTargets.add(target);
    if (owner.origin === 'jdk') return target ? this.inJavaRelease(owner, target) : this.inNoJavaRelease(owner);
    const isConstructor = !target && signature.name === '<init>';
    const resolution: Resolution = { owner, target, isConstructor, tag, opcode };
    const fault = resolutionFault(resolution);
    if (fault) return isHadoopMember(resolution) ? null : { fault, changed: changedType(fault, resolution) };
    const refusal = accessFault(holder, resolution);
    if (refusal) return { fault: refusal, changed: changedType(refusal, resolution) };
    if (target?.owner.origin === 'jdk') return this.inJavaRelease(owner, target);
    return isCallOfAbstractSuper(holder, resolution)
      ? { fault: 'abstract-super', changed: changedType('abstract-super', resolution) }
      : null;
  }

  private inJavaRelease(owner: JavaType, target: JavaMember): Mismatch | null {
    const { java } = this.facts;
    if (this.inRelease.has(target)) return null;
    if (!otherReleasesOf(target, java)) {
      this.inRelease.add(target);
      return null;
    }
    const releases = otherReleasesOfReference(owner, target, java);
    return releases && { fault: 'no-member', changed: target.owner, releases };
  }

  /** The JDK's record is complete only for the public API. */
  private inNoJavaRelease(owner: JavaType): Mismatch | null {
    const isListed = owner.name.startsWith('java') && !owner.isPartlyUnknown && !SIGNATURE_POLYMORPHIC.test(owner.name);
    return isListed ? { fault: 'no-member', changed: owner } : null;
  }

  /** Where Hadoop brings a class of the same name, either may load, so the code has to link against both. */
  private eitherCopy(type: JavaType, link: (type: JavaType) => Mismatch | null): Mismatch | null {
    const copy = this.hadoopLibraries.copyOf(type);
    return (copy && link(copy)) ?? link(type);
  }

  private report(mismatch: Mismatch, method: Method, mention: number): void {
    const { owner: holder } = method;
    const { outline } = holder.loaded.file;
    const site = { method, pc: outline.pc(mention) };
    const reach = this.facts.graph.reachOfSite(site);
    if (!reach.has('any')) return;
    const pool = this.facts.linker.poolOf(holder);
    const subject =
      outline.tag(mention) === Tag.CLASS
        ? typeSubject('type', pool.type(outline.constant(mention)))
        : memberSubject(memberUseAt(method, outline, mention, pool.reference(outline.constant(mention))));
    this.broken.push({ ...mismatch, holder, subject, site, reach });
  }
}

/** Whether the class's references to itself can only resolve to its own concrete members, or to those of `Object`. */
function isSelfContained({ access, superType, interfaces }: JarClass): boolean {
  return !(access & Access.ABSTRACT) && interfaces.length === 0 && superType?.name === OBJECT;
}

/** `super.m()` selects from the direct superclass, which may lie below the class that the reference names (JVMS 6.5). */
function isCallOfAbstractSuper({ superType }: JarClass, { owner, target, opcode }: Resolution): boolean {
  if (opcode !== Op.INVOKESPECIAL || !target || !(target.access & Access.ABSTRACT)) return false;
  return !owner.isPartlyUnknown && (owner.isInterface || owner === superType);
}

function changedType(fault: Fault, { owner, target }: Resolution): JavaType {
  if (fault === 'now-class' || fault === 'now-interface' || fault === 'hidden-class') return owner;
  if (target) return target.owner.origin === 'jdk' ? owner : target.owner;
  // A member that a class lacks may have been inherited, from a newer version of a library that Hadoop brings.
  return owner.outsideAncestors.find(({ origin }) => origin === 'dependency') ?? owner;
}

export interface LinkResult {
  /** The references and declarations that the JVM would refuse to link. */
  readonly broken: readonly BrokenLink[];
  /** The abstract methods that some call resolves to. */
  readonly abstractTargets: ReadonlySet<JavaMember>;
}

export function linkReachedCode(facts: Facts): LinkResult {
  const { graph, hierarchy } = facts;
  const linker = new ReachedCodeLinker(facts);
  for (const type of hierarchy.jarClasses) {
    const reach = graph.reachOfEvent('initialised', type);
    if (reach.has('any')) linker.linkClass(type, reach);
  }
  for (const method of reachedMethods(facts)) linker.linkMethod(method);
  const broken = linker.broken.filter(
    ({ changed, holder }) => changed.origin !== 'dependency' || linker.hadoopLibraries.isStillUsed(holder),
  );
  return { broken, abstractTargets: linker.abstractTargets };
}
