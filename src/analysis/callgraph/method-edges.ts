import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, isStaticAccess, Op } from '../../classfile/opcodes.js';
import { memoised } from '../../model/memoised.js';
import { hasBody, isMethodTag, type Method } from '../ir/method.js';
import { isInJar, isVirtual, type JarClass, type JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';
import { resolveMember } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { addAllocation } from './class-events.js';
import { classesNamedBy } from './class-names.js';
import { virtualCall } from './dispatch.js';
import { Edge, type Node } from './edges.js';
import { returnsLookup } from './lookups.js';
import { addNamedClass } from './named-classes.js';
import { addOperandEdges, effectsOf, mayLeadBack, NO_EFFECTS } from './outside-calls.js';
import { castTo } from './reflection.js';

const NOWHERE: Node = -1;
const NOT_LINKED: Node = -2;
/** A constant has a place for its callee, one for that of a dispatched call, and one for whether it has other edges. */
const LINKS = 3;

/** Lists where methods' instructions lead. */
export class MethodEdges {
  /** Where the constants of the class in hand lead. */
  private readonly linked = new Int32Array(LINKS << 16);
  private readonly leadsBack = memoised(mayLeadBack);
  private readonly hasUndottedNames: boolean;
  private pool!: LinkedPool;
  private isOwn = false;

  constructor(private readonly graph: CallGraph) {
    this.hasUndottedNames = graph.program.hierarchy.jarClasses.some(({ name }) => !name.includes('/'));
  }

  list(type: JarClass): void {
    const { graph } = this;
    const { outline } = type.loaded.file;
    this.pool = graph.program.linker.poolOf(type);
    this.isOwn = graph.program.libraries.of(type) === null;
    this.linked.fill(NOT_LINKED, 0, this.pool.raw.size * LINKS);
    for (const method of type.members) {
      if (!hasBody(method)) continue;
      graph.edges.begin(graph.method(method));
      for (const copy of type.copies) {
        const namesake = copy.declared(method.signature);
        if (hasBody(namesake)) graph.edges.add(graph.method(namesake));
      }
      const end = outline.firstSite(method.position + 1);
      for (let site = outline.firstSite(method.position); site < end; site++) this.site(method, site);
    }
  }

  private site(method: Method, site: number): void {
    const { graph, pool } = this;
    const { outline } = method.owner.loaded.file;
    const tag = outline.tag(site);
    const opcode = outline.opcode(site);
    const index = outline.constant(site);
    const pc = outline.pc(site);
    if (isMethodTag(tag))
      this.call(method, pool.type(outline.classConstant(site)), index, opcode, pc, outline.isIndirect(site));
    else if (tag === Tag.FIELD) {
      if (isStaticAccess(opcode)) this.staticField(method, index, opcode === Op.PUTSTATIC, pc);
    } else if (tag === Tag.CLASS) {
      if (opcode === Op.NEW) this.allocation(pool.type(index), pc);
      else if (isLoadConstant(opcode)) addNamedClass(pool.type(index), { method, pc }, site, graph);
      else if (opcode === Op.CHECKCAST) {
        const cast = castTo(pool.type(index), graph);
        if (cast !== null) graph.edges.add(cast, Edge.MAY_CALL, pc);
      }
    } else if (tag === Tag.STRING) {
      if (!this.hasUndottedNames && !pool.raw.holds(pool.raw.first(index), '.')) return;
      const text = pool.raw.text(index);
      for (const file of graph.program.resourceNames.openedBy(text))
        graph.edges.add(graph.resource(file), Edge.MAY_CALL, pc);
      if (outline.isIndirect(site)) return;
      for (const type of classesNamedBy(text, pool.hierarchy)) addNamedClass(type, { method, pc }, site, graph);
    } else if (tag === Tag.INVOKE_DYNAMIC)
      this.allocation(pool.hierarchy.known(className(resultType(pool.raw.descriptor(index))) ?? ''), pc);
  }

  private allocation(type: JavaType | undefined, pc: number): void {
    if (type && isInJar(type)) addAllocation(type, this.graph, this.graph.edges.add, Edge.DIRECT, pc);
  }

  private staticField(method: Method, index: number, writes: boolean, pc: number): void {
    const { graph, pool } = this;
    const owner = pool.owner(index);
    if (!isInJar(owner)) return;
    const field = resolveMember(owner, pool.signature(index));
    const declarer = field?.owner ?? owner;
    if (!isInJar(declarer)) return;
    if (declarer !== method.owner) graph.edges.add(graph.event('initialised', declarer), Edge.DIRECT, pc);
    if (!field || graph.program.libraries.of(declarer) !== null) return;
    const accesses = graph.staticAccesses.get(field) ?? [];
    if (accesses.length === 0) graph.staticAccesses.set(field, accesses);
    const last = accesses.at(-1);
    if (writes || last?.method !== method || last.writes) accesses.push({ method, pc, writes });
  }

  private call(method: Method, owner: JavaType, index: number, opcode: number, pc: number, isIndirect: boolean): void {
    const { graph, pool, isOwn, linked } = this;
    const { add } = graph.edges;
    if (isInJar(owner)) {
      // The user's lambda is there to be called. A library makes many that a given job never calls.
      const kind = isIndirect && !isOwn ? Edge.MAY_CALL : Edge.DIRECT;
      if (isIndirect && pool.signature(index).name === '<init>') addAllocation(owner, graph, add, kind, pc);
      const isDispatched = opcode === Op.INVOKEVIRTUAL || opcode === Op.INVOKEINTERFACE;
      const place = index * LINKS + (isDispatched ? 1 : 0);
      if (linked[place] === NOT_LINKED) linked[place] = this.callee(owner, index, isDispatched);
      if (linked[place] !== NOWHERE) add(linked[place] as Node, kind, pc);
    }
    // Most calls have no other edge, which each constant shows once.
    if (linked[index * LINKS + 2] === NOWHERE) return;
    const reference = this.mayLeadOn(owner, index) ? pool.reference(index) : null;
    const { targets, needsOperands } = reference ? effectsOf(reference, isOwn, graph) : NO_EFFECTS;
    if (targets.length === 0 && !needsOperands) linked[index * LINKS + 2] = NOWHERE;
    for (const target of targets) add(target, Edge.MAY_CALL, pc);
    if (!reference || !needsOperands) return;
    const isComputed = addOperandEdges({ method, pc }, reference, isOwn, graph) && !hasBody(reference.target);
    if (isComputed && isOwn) graph.computedLookups.push({ method, pc, reference });
  }

  private mayLeadOn(owner: JavaType, index: number): boolean {
    const { graph, isOwn } = this;
    if (!isInJar(owner) || owner.hadoopParents.length > 0) return isOwn || this.leadsBack(owner, graph);
    if (!isOwn) return false;
    const signature = this.pool.signature(index);
    const target = resolveMember(owner, signature);
    const isOwnBody = hasBody(target) && graph.program.libraries.of(target.owner) === null;
    return isOwnBody ? returnsLookup(target, graph) : signature.descriptor.includes('Ljava/lang/');
  }

  private callee(owner: JarClass, index: number, isDispatched: boolean): Node {
    const signature = this.pool.signature(index);
    const resolved = resolveMember(owner, signature);
    if (isDispatched && owner.subtypes.length > 0 && (!resolved || isVirtual(resolved)))
      return virtualCall(owner, signature, this.graph);
    return hasBody(resolved) ? this.graph.method(resolved) : NOWHERE;
  }
}
