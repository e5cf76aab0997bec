import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { Method, Site } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';
import type { CallGraph } from './call-graph.js';
import { Edge } from './edges.js';
import { purposeOf } from './purpose.js';
import { LOOKUPS } from './reflection.js';
import { addLookupEdges, anyAccessorCall, mainCall } from './reflection-edges.js';

type Effect = 'submits' | 'launches' | 'invokes' | 'names-class' | 'class' | 'method';

const EFFECTS: ReadonlyMap<string, Readonly<Record<string, Effect>>> = new Map<string, Record<string, Effect>>([
  [
    `${HADOOP_PREFIX}mapreduce/Job`,
    { '<init>': 'submits', getInstance: 'submits', submit: 'submits', waitForCompletion: 'submits' },
  ],
  [`${HADOOP_PREFIX}mapred/JobClient`, { runJob: 'submits', submitJob: 'submits' }],
  [`${HADOOP_PREFIX}mapred/jobcontrol/Job`, { '<init>': 'submits' }],
  [`${HADOOP_PREFIX}mapreduce/lib/jobcontrol/ControlledJob`, { '<init>': 'submits' }],
  [`${HADOOP_PREFIX}util/ProgramDriver`, { addClass: 'launches' }],
  ['java/lang/reflect/Method', { invoke: 'invokes' }],
  ['java/lang/Object', { getClass: 'names-class' }],
  ...LOOKUPS,
]);

/** Libraries that call the getters and setters of the objects that they are given. */
const SERIALIZER = /^(?:java\/beans\/|javax\/xml\/bind\/)|json|jackson|beanutils|yaml/i;

type Interest = 'none' | 'serializer' | ReadonlyMap<string, Effect>;

/**
 * The few calls that leave the jar and still lead somewhere. The rest need no edge: the jar's overrides of outside
 * methods are callbacks of the classes that a job creates.
 */
export class OutsideCalls {
  private readonly graph: CallGraph;
  private readonly interests: (Interest | undefined)[] = [];

  constructor(graph: CallGraph) {
    this.graph = graph;
  }

  add(method: Method, pc: number, owner: JavaType, pool: LinkedPool, index: number, isIndirect: boolean): void {
    const { graph } = this;
    while (this.interests.length <= owner.id) this.interests.push(undefined);
    this.interests[owner.id] ??= interestIn(owner);
    const interest = this.interests[owner.id] as Interest;
    if (interest === 'none') return;
    if (interest === 'serializer') {
      graph.edges.add(anyAccessorCall(graph), Edge.GUESSED, pc);
      return;
    }
    const { name, descriptor } = pool.signature(index);
    const effect = interest.get(name);
    if (effect === 'submits') graph.edges.add(graph.submission, Edge.GUESSED, pc);
    else if (effect === undefined || isIndirect) return;
    else if (effect === 'launches') this.launch({ method, pc });
    else if (effect === 'invokes') this.invoke({ method, pc });
    else if (effect === 'names-class') this.classOfInstance({ method, pc });
    else addLookupEdges({ method, pc, finds: effect, owner, name, descriptor }, graph);
  }

  /** `ProgramDriver.addClass` with a class that is no literal. */
  private launch({ method, pc }: Site): void {
    const values = this.graph.program.values.in(method);
    const given = values.of(values.call(pc).arguments[1] ?? []);
    if (given.some(({ kind }) => kind !== 'class')) this.graph.edges.add(mainCall(this.graph), Edge.GUESSED, pc);
  }

  /** A library that calls by reflection may be a serializer. The user's own calls are followed from their lookups. */
  private invoke({ method, pc }: Site): void {
    const { graph } = this;
    if (graph.program.libraries.of(method.owner) !== null) graph.edges.add(anyAccessorCall(graph), Edge.GUESSED, pc);
  }

  /** `job.setMapperClass(getClass())`. */
  private classOfInstance(site: Site): void {
    const { graph } = this;
    const { hierarchy, values, uses } = graph.program;
    if (!uses.membersByMethod.has(site.method) || purposeOf(site) !== 'task') return;
    const inMethod = values.in(site.method);
    for (const name of inMethod.typesOf(inMethod.call(site.pc).receiver)) {
      const type = hierarchy.type(name);
      if (isInJar(type)) graph.edges.add(graph.event('task', type), Edge.IN_TASK, site.pc);
    }
  }
}

function interestIn(owner: JavaType): Interest {
  if (!isInJar(owner) && SERIALIZER.test(owner.name)) return 'serializer';
  const listed = owner.outsideAncestors.filter((each) => each === owner || each.superType !== null);
  const effects = listed.flatMap(({ name }) => Object.entries(EFFECTS.get(name) ?? {}));
  return effects.length === 0 ? 'none' : new Map(effects);
}
