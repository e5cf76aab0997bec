import type { Facts } from '../../analysis/facts.js';
import { hasBody } from '../../analysis/ir/method.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import { Access } from '../../classfile/access.js';
import { simpleName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { argumentOf, onlyTexts, usesIn, usesOf } from '../shared/calls.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { typeSubject } from '../shared/subjects.js';
import { bySite, isData, type JobClass, jobClasses, WRITABLE } from './job-classes.js';

const notInstantiable: Rule = {
  id: 'link.not-instantiable',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: ['NoSuchMethodException', 'InstantiationException'],
  message: {
    en: 'A task creates this class by reflection, with a constructor that has no parameters, and that throws.',
    zh: '任务通过反射、用无参构造方法创建这个类，而这一步会抛出异常。',
  },
  remedy: {
    en: 'Give the job a concrete class that has a constructor without parameters. A nested class must be static.',
    zh: '请为作业指定带无参构造方法的具体类。嵌套类必须声明为 static。',
  },
  fix: 'change',
};

const ABSTRACT: Text = { en: 'The class is abstract, or an interface.', zh: '该类是抽象类或接口。' };
const INNER: Text = {
  en: 'It is an inner class, whose constructor takes the enclosing instance.',
  zh: '该类是非静态内部类，其构造方法需要外部类的实例。',
};
const NO_CONSTRUCTOR: Text = { en: 'Each of its constructors has parameters.', zh: '该类的所有构造方法都带参数。' };
const DEPENDS: Text = {
  en: "Whether a task creates it depends on the number of reducers, or on the job's other settings.",
  zh: '任务是否会创建它，取决于 reducer 的数量或作业的其他设置。',
};

/** Hadoop makes the constructor accessible first, so a private one will do. */
function obstacle(type: JavaType, { hierarchy }: Facts): Text | null {
  if (!type.loaded && type.origin !== 'hadoop') return null;
  if (type.access & Access.ABSTRACT) return ABSTRACT;
  if (type.declared(hierarchy.symbols.of('<init>', '()V'))) return null;
  const enclosing = `(L${type.name.slice(0, Math.max(0, type.name.lastIndexOf('$')))};`;
  return type.named('<init>').some(({ descriptor }) => descriptor.startsWith(enclosing)) ? INNER : NO_CONSTRUCTOR;
}

/** An `ArrayWritable` creates its elements as it is read, from the class that its constructor is given. */
function elementObstacle(type: JavaType, facts: Facts): Text | null {
  const made = type.declared(facts.hierarchy.symbols.of('<init>', '()V'));
  const [call] = hasBody(made) ? usesIn(made, facts, 'io/ArrayWritable.<init>', 'io/TwoDArrayWritable.<init>') : [];
  if (!call || type.named('readFields').length > 0) return null;
  const [element] = onlyTexts(argumentOf(call, 0, facts), 'class') ?? [];
  // Hadoop calls a registered factory in place of the constructor.
  if (!element || usesOf(facts, 'io/WritableFactories.setFactory').length > 0) return null;
  const cause = obstacle(facts.hierarchy.type(element), facts);
  const name = simpleName(element);
  return (
    cause && {
      en: `So it does with its elements, of class ${name}. ${cause.en}`,
      zh: `其元素（${name}）也以同样的方式创建。${cause.zh}`,
    }
  );
}

function diagnosticsAt(uses: readonly JobClass[], cause: Text): Diagnostic[] {
  const { type, site } = uses[0] as JobClass;
  // Other serializations have their own ways to make an object.
  const created = uses.filter(({ setting }) => !isData(setting) || type.inherits(WRITABLE));
  const jobsWhere = (when: 'always' | 'maybe'): string[] =>
    [...new Set(created.flatMap((use) => (use.created === when ? use.jobs : [])))].sort();
  const sure = jobsWhere('always');
  const unsure = jobsWhere('maybe').filter((main) => !sure.includes(main));
  const diagnostic = { rule: withDetail(notInstantiable, cause), subject: typeSubject('class-literal', type), site };
  const diagnostics: Diagnostic[] = [
    { ...diagnostic, jobs: sure },
    { ...diagnostic, rule: withDetail(diagnostic.rule, DEPENDS), severity: 'warning', jobs: unsure },
  ];
  return diagnostics.filter(({ jobs }) => jobs?.length);
}

/** Task, key and value classes that Hadoop cannot create. */
export const instantiation: Check = {
  rules: [notInstantiable],
  run: (facts) =>
    [...groupBy(jobClasses(facts), ({ type }) => type)].flatMap(([type, uses]) => {
      const cause = obstacle(type, facts) ?? elementObstacle(type, facts);
      return cause ? bySite(uses).flatMap((atSite) => diagnosticsAt(atSite, cause)) : [];
    }),
};
