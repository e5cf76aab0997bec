import type { Value } from '../analysis/code/values.js';
import type { Facts } from '../analysis/facts.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { keySpellings } from '../hadoop/index.js';
import type { Text } from '../model/language.js';
import type { Rule } from '../model/rule.js';
import { argumentOf, numberOf, usesOf } from './calls.js';
import { type Check, type Draft, withDetail } from './check.js';
import { classArguments, isBroughtByJob } from './class-arguments.js';

const ownKey: Rule = {
  id: 'own.key-type',
  status: 'unsupported',
  basis: 'vendor-doc',
  rows: [],
  covers: [],
  message: {
    en: "The vendor's plug-in page rules out key types of your own between map and reduce.",
    zh: '官方插件文档说明：Map 与 Reduce 之间不支持自定义的键类型。',
  },
  remedy: {
    en: "Encode the key in Text or another of Hadoop's own types, joining its fields so that they sort as before. Otherwise port to the native JobConf.setMapOutputKeySchema.",
    zh: '把键编码为 Text 等 Hadoop 内置类型，拼接字段时保持原有的排序。否则须改写为原生 API 的 JobConf.setMapOutputKeySchema。',
  },
  fix: 'port',
};

const AS_MAP_KEY: Text = {
  en: "No map output key is set, so this is the map's key too.",
  zh: '作业未设置 Map 输出键，因此它同时是 Map 的输出键。',
};
const PERHAPS_AS_MAP_KEY: Text = {
  en: "This is the map's key too, unless another method sets one for this job or takes its reducers away.",
  zh: '除非其他方法为该作业设置了 Map 输出键或取消了 Reducer，否则它同时是 Map 的输出键。',
};

function onEitherApi(facts: Facts, name: string): MemberUse[] {
  return usesOf(facts, `mapreduce/Job.${name}`, `mapred/JobConf.${name}`);
}

/** The calls after which the output key is not what the map emits to the reducers. */
function exemptions(facts: Facts): MemberUse[] {
  const isMapOnly = (use: MemberUse): boolean => argumentOf(use, 0, facts).every((value) => numberOf(value) === 0);
  return [...onEitherApi(facts, 'setMapOutputKeyClass'), ...onEitherApi(facts, 'setNumReduceTasks').filter(isMapOnly)];
}

/** Names for the job object that a call is made on, comparable within one method. */
function receivers(use: MemberUse, facts: Facts): string[] {
  const values = facts.values.in(use.method);
  return use.hasOperands ? values.of(values.call(use.pc).receiver).map((value) => JSON.stringify(value)) : [];
}

function jobCreations(facts: Facts): MemberUse[] {
  return usesOf(facts, 'mapreduce/Job.getInstance', 'mapreduce/Job.<init>', 'mapred/JobConf.<init>');
}

/** Whether the call's job object is made in the call's own method. */
function isOnLocalJob(use: MemberUse, facts: Facts): boolean {
  const values = facts.values.in(use.method);
  const makesJobs = use.hasOperands && jobCreations(facts).some(({ method }) => method === use.method);
  return makesJobs && values.of(values.call(use.pc).receiver).every(({ kind }) => kind === 'other');
}

function isExempt(use: MemberUse, exempting: readonly MemberUse[], facts: Facts): boolean | 'perhaps' {
  const own = receivers(use, facts);
  const onSameObject = (other: MemberUse): boolean => receivers(other, facts).some((each) => own.includes(each));
  if (exempting.some((other) => other.method === use.method && onSameObject(other))) return true;

  const jobs = facts.graph.reachOf(use.method).jobs();
  const runsAlongside = ({ method }: MemberUse): boolean => {
    const others = facts.graph.reachOf(method).jobs();
    return jobs.length === 0 ? method.owner === use.method.owner : jobs.some((job) => others.includes(job));
  };
  const isLocal = isOnLocalJob(use, facts);
  const elsewhere = exempting.filter((other) => other.method !== use.method && runsAlongside(other));
  if (!elsewhere.some((other) => !isLocal || !isOnLocalJob(other, facts))) return false;
  // With one job object in the whole program, every setter is called on it.
  return jobCreations(facts).filter(runsAlongside).length === 1 ? true : 'perhaps';
}

/** `conf.setInt("mapreduce.job.reduces", 0)`, in a method that makes no other job. */
function isMapOnlyByKey({ method }: MemberUse, facts: Facts): boolean {
  const isZero = (value: Value): boolean => numberOf(value) === 0;
  return (
    jobCreations(facts).filter((creation) => creation.method === method).length < 2 &&
    facts.uses.keys
      .filter((use) => use.method === method && keySpellings('mapreduce.job.reduces').includes(use.key))
      .map((use) => keyAccess(use, facts.values))
      .some((call) => call?.access === 'set' && call.value.every(isZero))
  );
}

function outputKeys(facts: Facts): Draft[] {
  return onEitherApi(facts, 'setOutputKeyClass').flatMap((use) => {
    const given = classArguments(use, 0, facts, isBroughtByJob);
    const exempt = given.length > 0 && (isMapOnlyByKey(use, facts) || isExempt(use, exemptions(facts), facts));
    if (exempt === true) return [];
    const rule = withDetail(ownKey, exempt ? PERHAPS_AS_MAP_KEY : AS_MAP_KEY);
    return given.map((argument): Draft => ({ ...argument, rule, severity: exempt ? 'warning' : undefined }));
  });
}

export const ownKeyTypes: Check = {
  rules: [ownKey],
  run: (facts) => [
    ...onEitherApi(facts, 'setMapOutputKeyClass')
      .flatMap((use) => classArguments(use, 0, facts, isBroughtByJob))
      .map((argument) => ({ ...argument, rule: ownKey })),
    ...outputKeys(facts),
  ],
};
