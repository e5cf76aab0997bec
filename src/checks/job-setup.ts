// What the calls around a key class's setter tell about the job that it is set on.
import { isMethodTag, mentionsIn, type Site } from '../analysis/code/method.js';
import type { Value } from '../analysis/code/values.js';
import type { Facts } from '../analysis/facts.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { keySpellings } from '../hadoop/index.js';
import { argumentOf, numberOf, usesOf } from './calls.js';

const GIVES_JOB = /\)Lorg\/apache\/hadoop\/(?:mapreduce\/Job|mapred\/JobConf);$/;

export function onEitherApi(facts: Facts, name: string): MemberUse[] {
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

/** Whether the job that `setOutputKeyClass` is called on has a map output key of its own, or no reducers. */
export function isExempt(use: MemberUse, facts: Facts): boolean | 'perhaps' {
  if (isMapOnlyByKey(use, facts)) return true;
  const exempting = exemptions(facts);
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

/** Whether the method makes one job at most, and takes its reducers away or sets its map output key again later. */
export function mayNeverShuffle({ method, pc }: Site, isThroughHelper: boolean, facts: Facts): boolean {
  const here = (uses: readonly MemberUse[]): MemberUse[] => uses.filter((use) => use.method === method);
  const { pool } = method.owner.loaded.file;
  const givingJobs = mentionsIn(method).filter(
    ({ tag, index }) => isMethodTag(tag) && GIVES_JOB.test(pool.descriptor(index)),
  );
  const constructing = here(jobCreations(facts)).filter(({ reference }) => reference.name === '<init>');
  if (givingJobs.length + constructing.length > 1) return false;
  if (isThroughHelper && here(onEitherApi(facts, 'setMapOutputKeyClass')).some((use) => use.pc > pc)) return true;
  const counts = here(onEitherApi(facts, 'setNumReduceTasks')).flatMap((use) => argumentOf(use, 0, facts));
  const hasReducer = here(onEitherApi(facts, 'setReducerClass')).length > 0;
  return counts.length > 0 && counts.every((count) => numberOf(count) === 0) && !hasReducer;
}
