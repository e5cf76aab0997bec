import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, isStaticAccess, Op } from '../../classfile/opcodes.js';
import { hasBody, isMethodTag, type Method } from '../ir/method.js';
import { isInJar, isVirtual, type JarClass, type JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';
import { resolveMember } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { virtualCall } from './dispatch.js';
import { Edge, type Node } from './edges.js';
import { NamedClasses } from './named-classes.js';
import { OutsideCalls } from './outside-calls.js';

const NOWHERE: Node = -1;
const NOT_LINKED: Node = -2;

/** Lists where methods' instructions lead. */
export class MethodEdges {
  private readonly graph: CallGraph;
  private readonly outsideCalls: OutsideCalls;
  private readonly namedClasses: NamedClasses;
  /** Where the constants of the class in hand lead: two places for each, as a call is dispatched or not. */
  private readonly linked = new Int32Array(2 << 16);

  constructor(graph: CallGraph) {
    this.graph = graph;
    this.outsideCalls = new OutsideCalls(graph);
    this.namedClasses = new NamedClasses(graph);
  }

  listFor(type: JarClass): void {
    const { graph } = this;
    const { edges } = graph;
    const pool = graph.program.linker.poolOf(type);
    const { outline } = type.loaded.file;
    const initialised = graph.event('initialised', type);
    this.linked.fill(NOT_LINKED, 0, pool.raw.size * 2);
    for (const method of type.members) {
      if (!hasBody(method)) continue;
      edges.begin(graph.method(method));
      edges.add(initialised, Edge.DIRECT);
      for (const copy of type.copies) {
        const twin = copy.declared(method.signature);
        if (hasBody(twin)) edges.add(graph.method(twin), Edge.GUESSED);
      }
      const end = outline.firstSite(method.position + 1);
      for (let site = outline.firstSite(method.position); site < end; site++) this.site(method, pool, site);
      edges.end();
    }
  }

  private site(method: Method, pool: LinkedPool, site: number): void {
    const { graph } = this;
    const { outline } = method.owner.loaded.file;
    const tag = outline.tag(site);
    const opcode = outline.opcode(site);
    const index = outline.constant(site);
    const pc = outline.pc(site);
    const isIndirect = outline.isIndirect(site);
    let target = NOWHERE;
    if (isMethodTag(tag)) {
      const owner = pool.type(outline.classConstant(site));
      if (!isInJar(owner) || owner.hadoopParents.length > 0)
        this.outsideCalls.add(method, pc, owner, pool, index, isIndirect);
      if (!isInJar(owner)) return;
      if (isIndirect && pool.signature(index).name === '<init>')
        graph.edges.add(graph.event('allocated', owner), Edge.GUESSED, pc);
      target = this.callee(owner, pool, index, opcode === Op.INVOKEVIRTUAL || opcode === Op.INVOKEINTERFACE);
    } else if (tag === Tag.FIELD) {
      if (isStaticAccess(opcode)) target = this.initialiser(pool.type(outline.classConstant(site)), pool, index);
    } else if (tag === Tag.CLASS) {
      if (opcode === Op.NEW) target = this.creation(pool.type(index));
      else if (opcode === Op.CHECKCAST) this.namedClasses.cast(pool.type(index), pc);
      else if (isLoadConstant(opcode)) this.namedClasses.literal(pool.type(index), { method, pc });
    } else if (tag === Tag.STRING) this.namedClasses.string(pool.raw, index, method, pc, isIndirect);
    else if (tag === Tag.INVOKE_DYNAMIC) {
      const implemented = graph.program.hierarchy.known(className(resultType(pool.raw.descriptor(index))) ?? '');
      if (implemented) target = this.creation(implemented);
    }
    if (target !== NOWHERE) graph.edges.add(target, isIndirect ? Edge.GUESSED : Edge.DIRECT, pc);
  }

  private creation(type: JavaType): Node {
    return isInJar(type) ? this.graph.event('allocated', type) : NOWHERE;
  }

  private initialiser(owner: JavaType, pool: LinkedPool, index: number): Node {
    if (this.linked[index * 2] === NOT_LINKED) {
      const declarer = isInJar(owner) ? (resolveMember(owner, pool.signature(index))?.owner ?? owner) : owner;
      this.linked[index * 2] = isInJar(declarer) ? this.graph.event('initialised', declarer) : NOWHERE;
    }
    return this.linked[index * 2] as Node;
  }

  private callee(owner: JarClass, pool: LinkedPool, index: number, isDispatched: boolean): Node {
    const place = index * 2 + (isDispatched ? 1 : 0);
    if (this.linked[place] === NOT_LINKED) {
      const signature = pool.signature(index);
      const resolved = resolveMember(owner, signature);
      if (isDispatched && owner.subtypes.length > 0 && (!resolved || isVirtual(resolved))) {
        this.linked[place] = virtualCall(owner, signature, resolved, this.graph);
      } else this.linked[place] = hasBody(resolved) ? this.graph.method(resolved) : NOWHERE;
    }
    return this.linked[place] as Node;
  }
}
