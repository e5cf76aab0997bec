import type { ConstantPool } from '../../classfile/constant-pool.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { Method, Site } from '../ir/method.js';
import type { Program } from '../program.js';
import { classesNamedIn } from '../resources/resource.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import { isDriverClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import type { ClassEvent } from './class-events.js';
import { Edge, type EdgeKind } from './edges.js';
import { purposeOf } from './purpose.js';
import { isTooGeneral } from './reflection.js';
import { driverCast, factoryBound } from './reflection-edges.js';

/** One class name, or a list of them, perhaps after `-Dkey=`. A sentence that mentions a class loads nothing. */
const CLASS_NAMES = /^[^\s/]+(?:(?:(?<=[,;])\s+|\s+(?=-))[^\s/]+)*$/;

/** The user's drivers, and those of their supertypes that set them apart from other classes. */
function driverTypesOf({ hierarchy, libraries }: Program): Set<JavaType> {
  const drivers = hierarchy.jarClasses.filter((type) => isDriverClass(type) && libraries.of(type) === null);
  const types = new Set<JavaType>(drivers);
  for (const type of types) for (const parent of type.parents) types.add(parent);
  return new Set([...types].filter((type) => !isTooGeneral(type) && !type.name.startsWith(`${HADOOP_PREFIX}conf/`)));
}

/** The edges for classes and files that code names, in a literal or a string, without calling them. */
export class NamedClasses {
  private readonly graph: CallGraph;
  private driverTypes: ReadonlySet<JavaType> | undefined;
  private hasUndottedNames: boolean | undefined;

  constructor(graph: CallGraph) {
    this.graph = graph;
  }

  literal(type: JavaType, site: Site): void {
    const { graph } = this;
    const { method, pc } = site;
    const isBound = type.subtypes.length > 0 && !isTooGeneral(type);
    // An enum's own `valueOf` hands its class to `Enum.valueOf`.
    if ((!isInJar(type) && !isBound) || (type === method.owner && method.name === 'valueOf')) return;
    const purpose = purposeOf(site);
    if (purpose === 'unknown' && isBound) graph.edges.add(factoryBound(type, graph), Edge.GUESSED, pc);
    if (!isInJar(type)) return;
    const to = (event: ClassEvent, kind: EdgeKind = Edge.GUESSED): void =>
      graph.edges.add(graph.event(event, type), kind, pc);
    // A driver's name is mostly for a message or a key. Loading a class by it takes a lookup, which is followed there.
    const isOnlyNamed = purpose === 'named' || purpose === 'joined';
    if (purpose === 'inert' || (isOnlyNamed && isDriverClass(type))) return;
    if (purpose === 'task') to('task', Edge.IN_TASK);
    else if (purpose === 'program') to('launched', Edge.IN_DRIVER);
    else to(purpose === 'instance' || purpose === 'joined' ? 'reflectivelyConstructed' : 'escaped');
  }

  cast(type: JavaType, pc: number): void {
    const { graph } = this;
    this.driverTypes ??= driverTypesOf(graph.program);
    if (this.driverTypes.has(type)) graph.edges.add(driverCast(type, graph), Edge.GUESSED, pc);
  }

  string(pool: ConstantPool, index: number, method: Method, pc: number, isIndirect: boolean): void {
    const { graph } = this;
    const { hierarchy, resourceNames } = graph.program;
    this.hasUndottedNames ??= hierarchy.jarClasses.some(({ name }) => !name.includes('/'));
    if (!this.hasUndottedNames && !pool.holds(pool.first(index), '.')) return;
    const text = pool.text(index);
    for (const resource of resourceNames.openedBy(text)) graph.edges.add(graph.resource(resource), Edge.GUESSED, pc);
    if (isIndirect || !CLASS_NAMES.test(text)) return;
    for (const type of classesNamedIn(text, hierarchy)) this.literal(type, { method, pc });
  }
}
