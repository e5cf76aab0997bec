import { siteKey } from '../../analysis/ir/method.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';
import { allOf } from '../shared/jobs.js';
import { memberApi, memberLabel } from '../shared/subjects.js';

const computedName: Rule = {
  id: 'code.computed-reflection',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: [
    'java.lang.Class.forName',
    'java.lang.ClassLoader.loadClass',
    'java.lang.Class.getMethod',
    'conf.Configuration.getClass',
  ],
  message: {
    en: "The name is computed at run time, so the check cannot tell what this loads or calls. It counts the jar's code that could fit, and sees nothing outside the jar.",
    zh: '名称在运行时才确定，无法得知这里加载或调用的是什么。检查会计入 jar 中所有可能匹配的代码，但看不到 jar 之外的内容。',
  },
  remedy: {
    en: 'Name the class with a literal, or make sure that whatever it can load is in this jar. If an argument names it, check the job with --main and --args.',
    zh: '改用类字面量，或确认它可能加载的类都在此 jar 中。如果类名来自命令行参数，请用 --main 和 --args 检查该作业。',
  },
  fix: 'review',
};

export const computedReflection: Check = {
  rules: [computedName],
  run({ graph, jobs }): Diagnostic[] {
    const unfollowed = graph.computedLookups.flatMap((lookup) => {
      const reach = graph.reachAt(graph.method(lookup.method));
      return reach.has('any') ? { lookup, jobs: reach.jobs() } : [];
    });
    const followed = jobs.flatMap(({ main, flow }) =>
      flow.runs.flatMap(({ result: { lookups } }) =>
        [...lookups.values()].flatMap((lookup) => (lookup.isUsed ? { lookup, jobs: [main] } : [])),
      ),
    );
    const inOwnCode = [...unfollowed, ...followed].filter(
      ({ lookup }) => graph.program.libraries.of(lookup.method.owner) === null,
    );
    return Array.from(groupBy(inOwnCode, ({ lookup }) => siteKey(lookup)).values(), (alike) => {
      const { method, pc, reference } = (alike[0] as (typeof alike)[0]).lookup;
      const subject = {
        kind: 'call',
        api: memberApi(reference.owner, reference),
        label: memberLabel(reference.owner, reference),
      } as const;
      return { rule: computedName, subject, site: { method, pc }, jobs: allOf(alike.map((each) => each.jobs)) };
    });
  },
};
