import type { Check } from '../drafts/draft.js';
import { memberApi, memberLabel } from '../drafts/subjects.js';
import type { Rule } from '../model/rule.js';

const computedName: Rule = {
  id: 'code.computed-reflection',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ['java.lang.Class.forName', 'java.lang.ClassLoader.loadClass', 'java.lang.Class.getMethod'],
  message: {
    en: "The name is computed at run time, so the check cannot tell what this loads or calls. It counts the jar's code that could fit, and sees nothing outside the jar.",
    zh: '名称在运行时才确定，无法得知这里加载或调用的是什么。检查会计入 jar 中所有可能匹配的代码，但看不到 jar 之外的内容。',
  },
  remedy: {
    en: 'Name the class with a literal, or make sure that whatever it can load is in this jar.',
    zh: '改用类字面量，或确认它可能加载的类都在此 jar 中。',
  },
  fix: 'review',
};

export const computedReflection: Check = {
  rules: [computedName],
  run: ({ graph }) =>
    graph.computedLookups
      .filter(({ method }) => graph.reachOf(method).has('any'))
      .map((lookup) => ({
        rule: computedName,
        subject: { kind: 'call', api: memberApi(lookup.owner, lookup), label: memberLabel(lookup.owner, lookup) },
        spot: lookup,
      })),
};
