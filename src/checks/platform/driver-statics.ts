import type { StaticAccess } from '../../analysis/callgraph/call-graph.js';
import type { Facts } from '../../analysis/facts.js';
import { instructionOf, usersOf } from '../../analysis/ir/def-use.js';
import { methodsOf, type Site } from '../../analysis/ir/method.js';
import { OBJECT } from '../../analysis/types/hierarchy.js';
import type { JarClass, JavaMember, JavaType } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import { callsIn } from '../../analysis/uses/calls-in.js';
import { Access } from '../../classfile/access.js';
import { className } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { memberApi, memberLabel } from '../shared/subjects.js';

const driverStatic: Rule = {
  id: 'code.driver-only-static',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ['static fields'],
  message: {
    en: 'A task reads this static field, but only the driver sets it. Tasks run in JVMs of their own, so they see its initial value.',
    zh: '任务会读取这个静态字段，但只有驱动程序为它赋值。任务运行在各自的 JVM 中，读到的只是字段的初始值。',
  },
  remedy: {
    en: "Put the value in the job's Configuration in the driver, and read it from there in the task's setup or configure.",
    zh: '在驱动程序中把该值放入作业的 Configuration，再在任务的 setup 或 configure 中读取。',
  },
  fix: 'change',
};

const CONTAINER = /^(?:\[|Ljava\/util\/|Lorg\/apache\/hadoop\/conf\/Configuration;)/;
const CHANGES = /^(?:add|put|set|load|offer|push)/;
const READS = /^(?:get|is|contains|size$|indexOf$|iterator$|keySet$|values$|entrySet$|stream$|forEach$|toString$)/;

/** What the code that has read a field does with the object in it. */
function effectOf(read: StaticAccess): 'changes' | 'reads' | 'unknown' {
  const instruction = instructionOf(read);
  if (instruction?.operation !== 'get-static' && instruction?.operation !== 'call') return 'unknown';
  const effects = usersOf(read.method, instruction).map(
    ({ instruction: { operation, variant, constant }, operand }) => {
      if (operand !== 0) return 'unknown';
      if (operation === 'put-field' || operation === 'array-store') return 'changes';
      if (['get-field', 'array-load', 'array-length', 'branch'].includes(operation)) return 'reads';
      const name =
        operation === 'call' && variant !== 'static' ? read.method.owner.loaded.file.pool.name(constant) : '';
      if (CHANGES.test(name)) return 'changes';
      return READS.test(name) ? 'reads' : 'unknown';
    },
  );
  if (effects.includes('changes')) return 'changes';
  return effects.includes('unknown') ? 'unknown' : 'reads';
}

function canBeFilled({ access, descriptor }: JavaMember, { hierarchy }: Facts): boolean {
  if (access & Access.ENUM) return false;
  return CONTAINER.test(descriptor) || hierarchy.type(className(descriptor) ?? OBJECT).origin === 'jar';
}

/** The accesses to a collection or an object of the user's, with those that may fill it counted as writes. */
function withFillings(field: JavaMember, accesses: readonly StaticAccess[], facts: Facts): StaticAccess[] {
  if (!canBeFilled(field, facts)) return [];
  const reaches = accesses.map((access) => (access.writes ? null : facts.graph.reachOfSite(access)));
  if (!reaches.some((reach) => reach?.has('task')) || !reaches.some((reach) => reach?.hasJobs('driver-only')))
    return [];
  return accesses.map((access, at) => {
    const effect = access.writes ? 'changes' : effectOf(access);
    return { ...access, writes: effect === 'changes' || (effect === 'unknown' && reaches[at]?.has('task') === true) };
  });
}

/** Before Java 11, a nested class gets at a private field through a method that the compiler adds to its owner. */
function isAccessor({ access, name }: JavaMember): boolean {
  return (access & Access.SYNTHETIC) !== 0 && name.startsWith('access$');
}

/** The calls to these accessors. Only classes with the same outermost class can make them. */
function callsOfAccessors(accessors: ReadonlySet<JavaMember>, { linker }: Facts): Map<JavaMember | null, Site[]> {
  if (accessors.size === 0) return new Map();
  const outermost = ({ name }: JavaType): string => name.slice(0, `${name}$`.indexOf('$'));
  const owners = new Set(Array.from(accessors, ({ owner }) => owner));
  const nests = new Set(Array.from(owners, outermost));
  const methods = linker.hierarchy.jarClasses.filter((type) => nests.has(outermost(type))).flatMap(methodsOf);
  const isWanted = ({ target }: Reference): boolean => target !== null && accessors.has(target);
  const calls = callsIn(methods, linker, (type) => owners.has(type), isWanted);
  return groupBy(calls, ({ reference }) => reference.target);
}

/** Whether a task gets to the field, and a driver assigns it or may fill what it holds. */
function mayBeShared(field: JavaMember, accesses: readonly StaticAccess[], facts: Facts): boolean {
  const { graph, libraries } = facts;
  if (field.access & Access.SYNTHETIC || libraries.of(field.owner as JarClass) !== null) return false;
  const isAssigned = accesses.some(({ writes, method }) => writes && method.name !== '<clinit>');
  if (!isAssigned && !canBeFilled(field, facts)) return false;
  const reaches = accesses.flatMap((access) =>
    access.method.name === '<clinit>' && access.writes ? [] : graph.reachOfSite(access),
  );
  return reaches.some((reach) => reach.has('task')) && reaches.some((reach) => reach.hasJobs('driver'));
}

/** The finding stands at the first line that reads the field in a task. */
function judge(field: JavaMember, accesses: readonly StaticAccess[], { graph, locator }: Facts): Diagnostic[] {
  const writes = accesses.filter(({ writes, method }) => writes && method.name !== '<clinit>');
  const setters = graph.reachOfAny(writes.flatMap(({ method, pc }) => graph.nodesOf(graph.method(method), pc)));
  const [write] = writes.filter((each) => graph.reachOfSite(each).has('driver'));
  if (!write || !setters.hasJobs('driver-only')) return [];
  const { sourceFile, line, method } = locator.ofSite(write).location;
  const place = sourceFile !== null && line !== null ? `${sourceFile}:${line}` : method;
  const rule = withDetail(driverStatic, { en: `It is set at ${place}.`, zh: `赋值位于 ${place}。` });
  const subject = {
    kind: 'field',
    api: memberApi(field.owner, field),
    label: memberLabel(field.owner, field),
  } as const;
  const charged = new Set<string>();
  return accesses.flatMap((read): Diagnostic[] => {
    const readers = read.writes ? [] : graph.reachOfSite(read).jobs('task');
    const jobs = readers.filter(
      (job) => !charged.has(job) && setters.includes(job, 'driver-only') && !setters.includes(job, 'by-name'),
    );
    for (const job of jobs) charged.add(job);
    return jobs.length > 0 ? [{ rule, subject, site: read, lane: 'task', jobs }] : [];
  });
}

/** Static fields that a driver sets or fills for its tasks. That works on Hadoop's local runner, and on no cluster. */
export const driverStatics: Check = {
  rules: [driverStatic],
  run(facts): Diagnostic[] {
    const shared = [...facts.values.staticAccesses()].filter(([field, found]) => mayBeShared(field, found, facts));
    const holders = shared.flatMap(([, found]) => found.map(({ method }) => method));
    const calls = callsOfAccessors(new Set(holders.filter(isAccessor)), facts);
    const moved = (access: StaticAccess): StaticAccess[] =>
      calls.get(access.method)?.map(({ method, pc }) => ({ method, pc, writes: access.writes })) ?? [access];
    return shared.flatMap(([field, found]) => {
      const accesses = found.flatMap(moved);
      const assigned = field.access & Access.FINAL ? [] : judge(field, accesses, facts);
      return assigned.length > 0 ? assigned : judge(field, withFillings(field, accesses, facts), facts);
    });
  },
};
