import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { IntegerList } from '../../classfile/integers.js';
import { isLoadConstant, isStaticAccess, Op } from '../../classfile/opcodes.js';
import { hasBody, isMethodTag, type Method } from '../ir/method.js';
import { isInJar, isVirtual, type JarClass, type JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';
import { resolveMember } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { addAllocation } from './class-events.js';
import { classesNamedBy } from './class-names.js';
import { virtualCall } from './dispatch.js';
import { type AddEdge, Edge, type Node } from './edges.js';
import { addNamedClass } from './named-classes.js';
import { addOperandEdges, effectsOf, mayLeadBack, NO_EFFECTS } from './outside-calls.js';
import { castTo } from './reflection.js';

const NOWHERE: Node = -1;
const NOT_LINKED: Node = -2;
/** A constant has a place for its callee, one for that of a dispatched call, and one for whether it has other edges. */
const LINKS = 3;

/** Lists where methods' instructions lead. */
export class MethodEdges {
  private readonly graph: CallGraph;
  /** Where the constants of the class in hand lead. */
  private readonly linked = new Int32Array(LINKS << 16);
  /** For each node, the last method that has a direct edge to it, plus one. A second such edge would add nothing. */
  private readonly lastCallers = new IntegerList();
  private readonly leadsBack: (boolean | undefined)[] = [];
  private readonly hasUndottedNames: boolean;
  private method!: Method;
  private pool!: LinkedPool;
  private isOwn = false;
  /** Set while a method is listed for the second time. */
  private isUnguarded: ((pc: number) => boolean) | null = null;

  constructor(graph: CallGraph) {
    this.graph = graph;
    this.hasUndottedNames = graph.program.hierarchy.jarClasses.some(({ name }) => !name.includes('/'));
  }

  listAll(type: JarClass): void {
    this.enter(type, null);
    for (const method of type.members) if (hasBody(method)) this.list(method);
  }

  listGuarded(method: Method): void {
    this.enter(method.owner, this.graph.unguarded(method));
    this.list(method);
  }

  private enter(type: JarClass, isUnguarded: ((pc: number) => boolean) | null): void {
    const { linker, libraries } = this.graph.program;
    this.pool = linker.poolOf(type);
    this.isOwn = libraries.of(type) === null;
    this.isUnguarded = isUnguarded;
    this.linked.fill(NOT_LINKED, 0, this.pool.raw.size * LINKS);
  }

  private list(method: Method): void {
    const { graph } = this;
    const { owner, position, signature } = method;
    const { outline } = owner.loaded.file;
    this.method = method;
    graph.edges.begin(graph.method(method));
    for (const copy of owner.copies) {
      const namesake = copy.declared(signature);
      if (hasBody(namesake)) graph.edges.add(graph.method(namesake), Edge.MAY_CALL);
    }
    for (let site = outline.firstSite(position), end = outline.firstSite(position + 1); site < end; site++)
      this.site(site);
    graph.edges.end();
  }

  private readonly add: AddEdge = (target, kind, pc = 0) => {
    const { graph, isUnguarded, lastCallers } = this;
    if (isUnguarded) return graph.edges.add(target, isUnguarded(pc) ? kind : Edge.MAY_CALL, pc);
    const caller = graph.method(this.method) + 1;
    if (target >= lastCallers.length) lastCallers.extendTo(graph.size);
    if (lastCallers.get(target) === caller) return;
    lastCallers.set(target, caller);
    graph.edges.add(target, kind, pc);
  };

  private site(site: number): void {
    const { graph, method, pool } = this;
    const { outline } = method.owner.loaded.file;
    const tag = outline.tag(site);
    const opcode = outline.opcode(site);
    const index = outline.constant(site);
    const pc = outline.pc(site);
    if (isMethodTag(tag))
      this.call(pool.type(outline.classConstant(site)), index, opcode, pc, outline.isIndirect(site));
    else if (tag === Tag.FIELD) {
      if (isStaticAccess(opcode)) this.staticField(pool.type(outline.classConstant(site)), index, opcode, pc);
    } else if (tag === Tag.CLASS) {
      if (opcode === Op.NEW) this.allocation(pool.type(index), pc);
      else if (isLoadConstant(opcode)) addNamedClass(pool.type(index), { method, pc }, site, graph);
      else if (opcode === Op.CHECKCAST) {
        const cast = castTo(pool.type(index), graph);
        if (cast !== null) this.add(cast, Edge.MAY_CALL, pc);
      }
    } else if (tag === Tag.STRING) this.string(index, site, pc, outline.isIndirect(site));
    else if (tag === Tag.INVOKE_DYNAMIC) {
      const implemented = graph.program.hierarchy.known(className(resultType(pool.raw.descriptor(index))) ?? '');
      if (implemented) this.allocation(implemented, pc);
    }
  }

  private allocation(type: JavaType, pc: number): void {
    if (isInJar(type)) addAllocation(type, this.graph, this.add, Edge.DIRECT, pc);
  }

  private string(index: number, site: number, pc: number, isIndirect: boolean): void {
    const { graph, method } = this;
    const { raw } = this.pool;
    const { hierarchy, resourceNames } = graph.program;
    if (!this.hasUndottedNames && !raw.holds(raw.first(index), '.')) return;
    const text = raw.text(index);
    for (const resource of resourceNames.openedBy(text)) this.add(graph.resource(resource), Edge.MAY_CALL, pc);
    if (!isIndirect)
      for (const type of classesNamedBy(text, hierarchy)) addNamedClass(type, { method, pc }, site, graph);
  }

  private staticField(owner: JavaType, index: number, opcode: number, pc: number): void {
    const { graph, method } = this;
    if (!isInJar(owner)) return;
    const field = resolveMember(owner, this.pool.signature(index));
    const declarer = field?.owner ?? owner;
    if (!isInJar(declarer)) return;
    if (declarer !== method.owner) this.add(graph.event('initialised', declarer), Edge.DIRECT, pc);
    if (!field || this.isUnguarded || graph.program.libraries.of(declarer) !== null) return;
    const accesses = graph.staticAccesses.get(field) ?? [];
    if (accesses.length === 0) graph.staticAccesses.set(field, accesses);
    const writes = opcode === Op.PUTSTATIC;
    const last = accesses.at(-1);
    if (writes || last?.method !== method || last.writes) accesses.push({ method, pc, writes });
  }

  private call(owner: JavaType, index: number, opcode: number, pc: number, isIndirect: boolean): void {
    const { graph, method, pool, isOwn, linked } = this;
    if (isInJar(owner)) {
      // The user's lambda is there to be called. A library makes many that a given job never calls.
      const kind = isIndirect && !isOwn ? Edge.MAY_CALL : Edge.DIRECT;
      if (isIndirect && pool.signature(index).name === '<init>') addAllocation(owner, graph, this.add, kind, pc);
      const isDispatched = opcode === Op.INVOKEVIRTUAL || opcode === Op.INVOKEINTERFACE;
      const place = index * LINKS + (isDispatched ? 1 : 0);
      if (linked[place] === NOT_LINKED) linked[place] = this.callee(owner, index, isDispatched);
      if (linked[place] !== NOWHERE) this.add(linked[place] as Node, kind, pc);
    }
    // Most calls have no other edge, which each constant shows once.
    if (linked[index * LINKS + 2] === NOWHERE) return;
    const reference = this.mayLeadOn(owner, index) ? pool.reference(index) : null;
    const { targets, needsOperands } = reference ? effectsOf(reference, isOwn, graph) : NO_EFFECTS;
    if (targets.length === 0 && !needsOperands) linked[index * LINKS + 2] = NOWHERE;
    for (const target of targets) this.add(target, Edge.MAY_CALL, pc);
    if (!reference || !needsOperands) return;
    const isComputed = addOperandEdges({ method, pc }, reference, isOwn, graph) && !hasBody(reference.target);
    if (isComputed && isOwn && !this.isUnguarded) graph.computedLookups.push({ method, pc, reference });
  }

  private mayLeadOn(owner: JavaType, index: number): boolean {
    const { leadsBack, isOwn } = this;
    if (isInJar(owner) && owner.hadoopParents.length === 0)
      return isOwn && this.pool.signature(index).descriptor.includes('Ljava/lang/');
    while (leadsBack.length <= owner.id) leadsBack.push(undefined);
    leadsBack[owner.id] ??= mayLeadBack(owner, this.graph);
    return isOwn || leadsBack[owner.id] === true;
  }

  private callee(owner: JarClass, index: number, isDispatched: boolean): Node {
    const signature = this.pool.signature(index);
    const resolved = resolveMember(owner, signature);
    if (isDispatched && owner.subtypes.length > 0 && (!resolved || isVirtual(resolved)))
      return virtualCall(owner, signature, resolved, this.graph);
    return hasBody(resolved) ? this.graph.method(resolved) : NOWHERE;
  }
}
