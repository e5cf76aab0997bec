import { Tag } from '../../classfile/constant-pool.js';
import { className, resultType } from '../../classfile/descriptor.js';
import { isLoadConstant, isStaticAccess, Op } from '../../classfile/opcodes.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { forEachConstant, hasBody, type Method, type Site } from '../code/method.js';
import { classesNamedIn } from '../resources/resource.js';
import { isInJar, isVirtual, type JarClass, type JavaType } from '../types/java-type.js';
import type { LinkedPool, Reference } from '../types/linker.js';
import { isDriverClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { purposeOf } from './naming.js';
import { type AddEdge, Edge, type EdgeKind, type Node } from './node.js';
import { LOOKUP_OWNERS, whatItFinds } from './reflection.js';
import { addLookupEdges, anyAccessorCall } from './reflection-edges.js';

const SUBMISSIONS = new Map([
  [`${HADOOP_PREFIX}mapreduce/Job`, ['<init>', 'getInstance', 'submit', 'waitForCompletion']],
  [`${HADOOP_PREFIX}mapred/JobClient`, ['runJob', 'submitJob']],
  [`${HADOOP_PREFIX}mapred/jobcontrol/Job`, ['<init>']],
  [`${HADOOP_PREFIX}mapreduce/lib/jobcontrol/ControlledJob`, ['<init>']],
]);

/** Libraries that call the getters and setters of the objects that they are given. */
const SERIALIZER = /^(?:java\/beans\/|java\/lang\/reflect\/Method$|javax\/xml\/bind\/)|json|jackson|beanutils|yaml/i;
/** One class name, or a list of them, perhaps after `-Dkey=`. A sentence that mentions a class loads nothing. */
const CLASS_NAMES = /^[^\s/]+(?:(?:(?<=[,;])\s+|\s+(?=-))[^\s/]+)*$/;

/** Lists where one method's instructions lead. */
class MethodEdges {
  private readonly method: Method;
  private readonly graph: CallGraph;
  private readonly add: AddEdge;
  private readonly pool: LinkedPool;

  constructor(method: Method, graph: CallGraph, add: AddEdge) {
    this.method = method;
    this.graph = graph;
    this.add = add;
    this.pool = graph.program.linker.poolOf(method.owner);
  }

  constant(pc: number, opcode: number, index: number, isIndirect: boolean): void {
    const { pool, graph } = this;
    const tag = pool.raw.tag(index);
    const kind = isIndirect ? Edge.GUESSED : Edge.DIRECT;
    if (tag === Tag.METHOD || tag === Tag.INTERFACE_METHOD) this.call(pc, opcode, index, isIndirect);
    else if (tag === Tag.STRING) this.string(pc, pool.raw.text(index), isIndirect);
    else if (tag === Tag.FIELD) {
      const owner = isStaticAccess(opcode) ? pool.owner(index) : null;
      if (!owner || owner === this.method.owner || !isInJar(owner)) return;
      const declarer = pool.reference(index).target?.owner ?? owner;
      if (isInJar(declarer)) this.add(graph.event('initialised', declarer), kind, pc);
    } else if (tag === Tag.CLASS) {
      const type = pool.type(index);
      if (!isInJar(type)) return;
      if (opcode === Op.NEW) this.add(graph.event('created', type), kind, pc);
      else if (isLoadConstant(opcode)) this.named(type, { method: this.method, pc });
    } else if (tag === Tag.INVOKE_DYNAMIC) {
      const implemented = graph.program.hierarchy.known(className(resultType(pool.raw.descriptor(index))) ?? '');
      if (implemented && isInJar(implemented)) this.add(graph.event('created', implemented), Edge.GUESSED, pc);
    }
  }

  private call(pc: number, opcode: number, index: number, isIndirect: boolean): void {
    const { pool, graph } = this;
    const owner = pool.owner(index);
    if (!isInJar(owner)) {
      this.callOutside(pc, owner, index, isIndirect);
      return;
    }
    const reference = pool.reference(index);
    const { target, name } = reference;
    if (isIndirect && name === '<init>') this.add(graph.event('created', owner), Edge.GUESSED, pc);
    if (target?.owner.origin === 'hadoop') this.callOutside(pc, target.owner, index, isIndirect);
    const callee = this.callee(reference, opcode);
    if (callee) this.add(callee, isIndirect ? Edge.GUESSED : Edge.DIRECT, pc);
  }

  private callee(reference: Reference, opcode: number): Node | null {
    const { owner, target } = reference;
    const isDispatched = opcode === Op.INVOKEVIRTUAL || opcode === Op.INVOKEINTERFACE;
    if (isDispatched && owner.subtypes.length > 0 && (!target || isVirtual(target))) {
      return this.graph.virtualCall(reference);
    }
    return hasBody(target) ? this.graph.method(target) : null;
  }

  /** Calls on an outside type need no dispatch: the jar's overrides are callbacks of the classes that a job creates. */
  private callOutside(pc: number, owner: JavaType, index: number, isIndirect: boolean): void {
    const { pool, graph, method } = this;
    const interest = interestIn(owner);
    if (interest === 'none') return;
    const name = pool.raw.name(index);
    if (interest === 'serializer') this.add(anyAccessorCall(graph), Edge.GUESSED, pc);
    if (SUBMISSIONS.get(owner.name)?.includes(name)) this.add(graph.submission, Edge.GUESSED, pc);
    if (name === 'getClass' && !isIndirect) this.classOfInstance({ method, pc });
    const finds = isIndirect ? undefined : whatItFinds(owner.name, name);
    if (finds)
      addLookupEdges({ method, pc, finds, owner, name, descriptor: pool.raw.descriptor(index) }, graph, this.add);
  }

  /** `job.setMapperClass(getClass())`. */
  private classOfInstance(site: Site): void {
    if (purposeOf(site) !== 'task') return;
    const { hierarchy, values } = this.graph.program;
    const inMethod = values.in(site.method);
    for (const name of inMethod.typesOf(inMethod.call(site.pc).receiver)) {
      const type = hierarchy.type(name);
      if (isInJar(type)) this.add(this.graph.event('task', type), Edge.IN_TASK, site.pc);
    }
  }

  private string(pc: number, text: string, isIndirect: boolean): void {
    const { graph } = this;
    const { hierarchy, resourceNames } = graph.program;
    for (const resource of resourceNames.openedBy(text)) this.add(graph.resource(resource), Edge.GUESSED, pc);
    if (isIndirect || !CLASS_NAMES.test(text)) return;
    for (const type of classesNamedIn(text, hierarchy)) this.named(type, { method: this.method, pc });
  }

  private named(type: JarClass, site: Site): void {
    // An enum's own `valueOf` hands its class to `Enum.valueOf`.
    if (type === site.method.owner && site.method.name === 'valueOf') return;
    const purpose = purposeOf(site);
    const to = (event: 'task' | 'instantiated' | 'escaped', kind: EdgeKind): void =>
      this.add(this.graph.event(event, type), kind, site.pc);
    if (purpose === 'task') to('task', Edge.IN_TASK);
    else if (purpose === 'unknown') to('escaped', Edge.GUESSED);
    else if (purpose === 'instance' || (purpose === 'joined' && !isDriverClass(type))) to('instantiated', Edge.GUESSED);
  }
}

type Interest = 'none' | 'serializer' | 'other';
const interests = new WeakMap<JavaType, Interest>();

function interestIn(owner: JavaType): Interest {
  let interest = interests.get(owner);
  if (!interest) {
    const isOther = owner.name === 'java/lang/Object' || SUBMISSIONS.has(owner.name) || LOOKUP_OWNERS.has(owner.name);
    interest = SERIALIZER.test(owner.name) ? 'serializer' : isOther ? 'other' : 'none';
    interests.set(owner, interest);
  }
  return interest;
}

export function addMethodEdges(method: Method, graph: CallGraph, add: AddEdge): void {
  const { owner, name, descriptor, declaration } = method;
  add(graph.event('initialised', owner), Edge.DIRECT);
  for (const copy of owner.copies) {
    const twin = copy.declared(name, descriptor);
    if (hasBody(twin)) add(graph.method(twin), Edge.GUESSED);
  }
  const edges = new MethodEdges(method, graph, add);
  forEachConstant(declaration, (pc, opcode, index, isIndirect) => edges.constant(pc, opcode, index, isIndirect));
}
