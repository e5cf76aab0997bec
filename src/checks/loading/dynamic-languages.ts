import type { JarClass } from '../../analysis/types/java-type.js';
import type { Rule } from '../../model/rule.js';
import { allJobs, type Check, type Diagnostic } from '../shared/diagnostic.js';

const dynamicLanguage: Rule = {
  id: 'code.dynamic-language',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: ['Groovy', 'Clojure'],
  message: {
    en: 'This code chooses its methods at run time, so its Hadoop calls cannot be seen in the bytecode.',
    zh: '这段代码在运行时才决定调用哪个方法，无法从字节码中看出它的 Hadoop 调用。',
  },
  remedy: {
    en: 'Compile Groovy with @CompileStatic, and give Clojure type hints. Or look each Hadoop call up with mrcompat explain.',
    zh: 'Groovy 请使用 @CompileStatic 编译，Clojure 请添加类型提示。也可以用 mrcompat explain 逐个查询 Hadoop 调用。',
  },
  fix: 'review',
};

/** The runtime classes that a dynamic call goes through. */
const DISPATCHERS = [
  ['Groovy', 'org/codehaus/groovy/runtime/callsite/CallSite'],
  ['Groovy', 'org/codehaus/groovy/vmplugin/v7/IndyInterface'],
  ['Groovy', 'org/codehaus/groovy/vmplugin/v8/IndyInterface'],
  ['Clojure', 'clojure/lang/Reflector'],
  ['Clojure', 'clojure/lang/Var'],
] as const;

const RUNTIME = /^(?:groovy\w*|org\/(?:codehaus|apache)\/groovy|clojure)\//;

/** One finding for each outer class or namespace. Its calls cannot be followed, so it counts for every job. */
export const dynamicLanguages: Check = {
  rules: [dynamicLanguage],
  run(facts): Diagnostic[] {
    const named = DISPATCHERS.filter(([, dispatcher]) => facts.hierarchy.known(dispatcher));
    const bySource = new Map<string, { declared: JarClass; language: string }>();
    for (const declared of named.length > 0 ? facts.hierarchy.jarClasses : []) {
      const { bytes } = declared.loaded.file;
      const language = RUNTIME.test(declared.name) ? undefined : named.find(([, name]) => bytes.includes(name))?.[0];
      const source = declared.name.replace(/(?:\$|__init).*/s, '');
      if (language && !bySource.has(source)) bySource.set(source, { declared, language });
    }
    const jobs = allJobs(facts);
    return Array.from(
      bySource.values(),
      ({ declared, language }): Diagnostic => ({
        rule: dynamicLanguage,
        subject: { kind: 'type', api: language, label: language },
        site: { declared, mattersWhen: 'initialised' },
        jobs,
      }),
    );
  },
};
