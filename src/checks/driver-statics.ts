import type { StaticAccess } from '../analysis/callgraph/call-graph.js';
import type { Facts } from '../analysis/facts.js';
import type { JarClass, JavaMember } from '../analysis/types/java-type.js';
import { Access } from '../classfile/access.js';
import { type Check, type Draft, withDetail } from '../drafts/draft.js';
import { memberApi, memberLabel } from '../drafts/subjects.js';
import type { Rule } from '../model/rule.js';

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

/** The finding stands at the first line that reads the field in a task. */
function judge(field: JavaMember, accesses: readonly StaticAccess[], { graph, locator }: Facts): Draft[] {
  const writes = accesses.filter(({ writes, method }) => writes && method.name !== '<clinit>');
  const setters = graph.reachOfAny(writes.flatMap(({ method, pc }) => graph.withTwin(graph.method(method), pc)));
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
  return accesses.flatMap((read): Draft[] => {
    const readers = read.writes ? [] : graph.reachOfSite(read).jobs('task');
    const jobs = readers.filter(
      (job) => !charged.has(job) && setters.includes(job, 'driver-only') && !setters.includes(job, 'by-name'),
    );
    for (const job of jobs) charged.add(job);
    return jobs.length > 0 ? [{ rule, subject, spot: read, lane: 'task', jobs }] : [];
  });
}

/** Static fields that a driver sets for its tasks. That works on Hadoop's local runner, and on no cluster. */
export const driverStatics: Check = {
  rules: [driverStatic],
  run: (facts) =>
    [...facts.values.staticAccesses()].flatMap(([field, accesses]) =>
      field.access & (Access.FINAL | Access.SYNTHETIC) || facts.libraries.of(field.owner as JarClass) !== null
        ? []
        : judge(field, accesses, facts),
    ),
};
