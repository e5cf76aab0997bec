import { packageOf } from '../../classfile/descriptor.js';
import { isHadoopKey } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import { memoised } from '../../model/memoised.js';
import type { Program } from '../program.js';
import type { Resource } from '../resources/resource.js';
import type { JavaType } from '../types/java-type.js';
import { declaresMain, isDriverClass } from '../types/roles.js';
import type { CallGraph } from './call-graph.js';
import { classesNamedBy } from './class-names.js';
import { Edge } from './edges.js';
import { onceConsumed } from './reflection.js';
import { Process, type Root, rootOf } from './solver.js';

/** Files that Hadoop or a logger opens with no word from the job. */
const OPENED_BY_PLATFORM = /-site\.xml$|^(?:log4j|logback|commons-logging|hadoop-metrics)/;
const PLATFORM_KEY = /^(?:mapred|mapreduce|fs|dfs|io|hadoop|yarn|ipc|net|log4j)\./;

/** Whether Hadoop itself may load a class that is named under this key. */
export function isPlatformKey(key: string): boolean {
  return PLATFORM_KEY.test(key) || isHadoopKey(key);
}

/**
 * The platform loads the classes that its own files and keys name. Any other name takes a lookup: one in the user's code
 * is bounded where it stands, so only a lookup that we cannot see makes these count.
 */
export function listResource(resource: Resource, graph: CallGraph): void {
  const { service, fileName, settings, classes } = resource;
  const isPlatformFile = service !== null || (OPENED_BY_PLATFORM.test(fileName) && !fileName.endsWith('-site.xml'));
  const underPlatformKeys = new Set(
    settings.flatMap(({ key, value }) =>
      isPlatformKey(key) ? classesNamedBy(value.trim(), graph.program.hierarchy) : [],
    ),
  );
  for (const type of new Set([...classes, ...underPlatformKeys])) {
    // A file that lists drivers does not make each job run all the others.
    if (isDriverClass(type)) continue;
    const isLoaded = isPlatformFile || underPlatformKeys.has(type);
    const event = declaresMain(type) ? 'reflectivelyConstructed' : 'escaped';
    graph.edges.add(isLoaded ? graph.event(event, type) : onceConsumed(type, event, 'loads-by-name', graph));
  }
}

const servicesByPackage = memoised(({ resources }: Program) =>
  groupBy(resources, ({ service }) => (service === null ? null : packageOf(service).replace(/\/spi$/, ''))),
);

/** The services that a call on a type outside the jar may load, as `DriverManager` does each `java.sql.Driver`. */
export function servicesBehind({ name }: JavaType, { program }: CallGraph): readonly Resource[] {
  return servicesByPackage(program).get(packageOf(name)) ?? [];
}

function isReadByEveryJob(resource: Resource, { program }: CallGraph): boolean {
  const { service, fileName, entry } = resource;
  if (service !== null) {
    const { origin } = program.hierarchy.type(service);
    return origin === 'hadoop' || (origin !== 'jar' && resource.classes.some((type) => !program.libraries.of(type)));
  }
  if (entry.path === fileName && OPENED_BY_PLATFORM.test(fileName)) return true;
  // No string names the file, so its name is computed and any job may open it.
  return !program.namedResources.has(resource) && program.libraries.at(entry.container, entry.path) === null;
}

/** What runs in every job without being called. */
export function ambientRoot(graph: CallGraph): Root {
  const node = graph.shared('ambient', (add) => {
    for (const resource of graph.program.resources.filter((each) => isReadByEveryJob(each, graph))) {
      add(graph.resource(resource));
      add(graph.resource(resource), Edge.MAYBE_IN_TASK);
    }
  });
  return rootOf(node, Process.DRIVER);
}
