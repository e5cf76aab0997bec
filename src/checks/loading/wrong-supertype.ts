import type { Facts } from '../../analysis/facts.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { pathFaults } from '../contracts/step/set-up.js';
import { isUnset, stepsOfJob } from '../contracts/step/step.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsByMain } from '../shared/jobs.js';
import { typeSubject } from '../shared/subjects.js';
import { bySite, isData, type JobClass, jobClasses, type TaskSetting } from './job-classes.js';

const wrongTask: Rule = {
  id: 'link.wrong-task-class',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: [],
  message: {
    en: 'This class lacks the supertype that its place in the job needs, so Hadoop refuses it.',
    zh: '该类没有其在作业中的角色所需的父类型，Hadoop 会拒绝使用它。',
  },
  remedy: {
    en: 'Name the right class. If the source does, build again from clean.',
    zh: '请指定正确的类。如果源码没有写错，请清理后重新构建。',
  },
  fix: 'change',
};

const notWritable: Rule = {
  id: 'job.not-writable',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: [],
  message: {
    en: "The job shuffles this class, which is no Writable. Hadoop's map task then fails unless io.serializations names a way to write it, and the vendor mentions no such way.",
    zh: '作业要 shuffle 这个类，但它不是 Writable。除非 io.serializations 指定了它的序列化方式，否则 Hadoop 的 map 任务会失败；官方也未提及支持其他序列化方式。',
  },
  remedy: {
    en: 'Use a type of org.apache.hadoop.io, such as Text in place of String. If the name looks right, check its import.',
    zh: '请改用 org.apache.hadoop.io 中的类型，如用 Text 代替 String。如果类名看起来没错，请检查 import。',
  },
  fix: 'change',
};

const inEitherApi = (name: string): string[] => [`mapreduce/${name}`, `mapred/${name}`];

const SUPERTYPES: Partial<Record<TaskSetting, readonly string[]>> = {
  mapper: inEitherApi('Mapper'),
  combiner: inEitherApi('Reducer'),
  reducer: inEitherApi('Reducer'),
  partitioner: inEitherApi('Partitioner'),
  sortComparator: ['io/RawComparator'],
  groupingComparator: ['io/RawComparator'],
};

function isWrong(use: JobClass): boolean {
  const { type, setting } = use;
  if (type.isPartlyUnknown || use.created !== 'always') return false;
  return !(SUPERTYPES[setting] ?? ['io/Writable']).some((name) => type.inherits(HADOOP_PREFIX + name));
}

const noSerialization: Rule = {
  ...withDetail(notWritable, {
    en: 'This job sets none, so Hadoop throws "java.io.IOException: Initialization of all the collectors failed".',
    zh: '该作业没有设置它，因此 Hadoop 会抛出“java.io.IOException: Initialization of all the collectors failed”。',
  }),
  status: 'throws',
  basis: 'hadoop',
};

/** By default, Hadoop writes only Writables and Avro's records. */
function hasNoSerialization({ jobs: [main = ''], type, step }: JobClass, facts: Facts): boolean {
  const job = jobsByMain(facts).get(main);
  const resolved = job && stepsOfJob(job, facts).find(({ analysed }) => analysed === step);
  if (resolved?.hasReducers !== 'yes' || pathFaults(resolved)) return false;
  if (type.outsideAncestors.some(({ name }) => /avro.*(?:SpecificRecord|Serializable)$/.test(name))) return false;
  return ['io.serializations', 'avro.reflect.pkgs'].every((key) => isUnset(resolved.analysed.setting(key)));
}

function diagnosticOf(uses: readonly JobClass[], facts: Facts): Diagnostic {
  const { type, site, setting, hasRivals } = uses[0] as JobClass;
  const diagnostic = {
    subject: typeSubject('class-literal', type),
    site,
    jobs: [...new Set(uses.flatMap(({ jobs }) => jobs))].sort(),
  };
  if (isData(setting))
    return { ...diagnostic, rule: uses.every((use) => hasNoSerialization(use, facts)) ? noSerialization : notWritable };
  const needed = SUPERTYPES[setting]?.[0]?.replace(/.*\//, '');
  const rule = withDetail(wrongTask, { en: `It is no ${needed}.`, zh: `它不是 ${needed}。` });
  // Among several candidates, the driver may choose by testing for the supertype.
  return { ...diagnostic, rule, severity: hasRivals ? 'warning' : undefined };
}

/** Task, key and value classes that are not what Hadoop casts them to. */
export const wrongSupertypes: Check = {
  rules: [wrongTask, notWritable],
  run: (facts) =>
    [...groupBy(jobClasses(facts).filter(isWrong), ({ type }) => type).values()]
      .flatMap(bySite)
      .map((uses) => diagnosticOf(uses, facts)),
};
