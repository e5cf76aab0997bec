// What the calls around a key class's setter tell about the job that it is set on.
import { isMethodTag, type Method, mentionsIn, methodsOf, type Site } from '../analysis/code/method.js';
import type { Value } from '../analysis/code/values.js';
import type { Facts } from '../analysis/facts.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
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

function newApiCreations(facts: Facts): MemberUse[] {
  return usesOf(facts, 'mapreduce/Job.getInstance', 'mapreduce/Job.<init>');
}

/** The call that makes a `Job` of the `JobConf` that the use is on, unless that also serves another job. */
function wrapperOf(use: MemberUse, facts: Facts): MemberUse | undefined {
  if (!use.hasOperands) return undefined;
  const values = facts.values.in(use.method);
  const { receiver } = values.call(use.pc);
  const isGivenConf = ({ method, pc, hasOperands }: MemberUse): boolean =>
    method === use.method &&
    hasOperands &&
    values
      .call(pc)
      .arguments.flat()
      .some((each) => receiver.includes(each));
  const wrappers = newApiCreations(facts).filter(isGivenConf);
  const isRunItself = usesOf(facts, 'mapred/JobClient.runJob', 'mapred/JobClient.submitJob').some(isGivenConf);
  return wrappers.length === 1 && !isRunItself ? wrappers[0] : undefined;
}

function jobCreations(facts: Facts): MemberUse[] {
  return [...newApiCreations(facts), ...usesOf(facts, 'mapred/JobConf.<init>').filter((use) => !wrapperOf(use, facts))];
}

/** Names for the job that a setter acts on. A `Job` copies its `JobConf`, so only earlier setters carry over. */
function jobsSetBy(use: MemberUse, facts: Facts): string[] {
  const wrapper = wrapperOf(use, facts);
  if (!wrapper || wrapper.pc < use.pc) return receivers(use, facts);
  if (wrapper.reference.name === '<init>') return receivers(wrapper, facts);
  return facts.values
    .in(use.method)
    .of([wrapper.pc])
    .map((value) => JSON.stringify(value));
}

function onSameJobAs(use: MemberUse, facts: Facts): (other: MemberUse) => boolean {
  const own = jobsSetBy(use, facts);
  return (other) => other.method === use.method && jobsSetBy(other, facts).some((each) => own.includes(each));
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
  if (exempting.some(onSameJobAs(use, facts))) return true;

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

function countJobsMadeIn(method: Method, facts: Facts): number {
  const { pool } = method.owner.loaded.file;
  const givingJobs = mentionsIn(method).filter(
    ({ tag, index }) => isMethodTag(tag) && GIVES_JOB.test(pool.descriptor(index)),
  );
  const constructing = jobCreations(facts).filter((use) => use.method === method && use.reference.name === '<init>');
  return givingJobs.length + constructing.length;
}

/** Whether the chosen calls set a count of zero reducers, and no other count nor a reducer. */
function removesReducers(isChosen: (use: MemberUse) => boolean, facts: Facts): boolean {
  const counts = onEitherApi(facts, 'setNumReduceTasks')
    .filter(isChosen)
    .flatMap((use) => argumentOf(use, 0, facts));
  const hasReducer = onEitherApi(facts, 'setReducerClass').some(isChosen);
  return counts.length > 0 && counts.every((count) => numberOf(count) === 0) && !hasReducer;
}

/** Whether each caller of a static helper makes one job, and takes its reducers away. */
function servesOnlyMapOnlyJobs(helper: Method, facts: Facts): boolean {
  const { graph, hierarchy } = facts;
  const { edges } = graph;
  const callsHelper = (method: Method): boolean => {
    const node = graph.method(method);
    for (let edge = edges.firstOf(node); edge < edges.endOf(node); edge++) {
      if (edges.target(edge) === graph.method(helper)) return true;
    }
    return false;
  };
  // The search of the whole jar is made only where it may succeed.
  const mayBeSo = onEitherApi(facts, 'setNumReduceTasks').some(({ method }) => callsHelper(method));
  if (!(helper.access & Access.STATIC) || !mayBeSo) return false;
  return hierarchy.jarClasses
    .flatMap(methodsOf)
    .filter(callsHelper)
    .every((caller) => countJobsMadeIn(caller, facts) === 1 && removesReducers((use) => use.method === caller, facts));
}

/** Whether the job that `setter` acts on loses its reducers, or gets another map output key after a helper set one. */
export function mayNeverShuffle(setter: MemberUse, spot: Site, facts: Facts): boolean {
  const isHere = (use: MemberUse): boolean => use.method === spot.method;
  const isDirect = spot === setter;
  const jobCount = countJobsMadeIn(spot.method, facts);
  if (jobCount > 1)
    return isDirect && isOnLocalJob(setter, facts) && removesReducers(onSameJobAs(setter, facts), facts);
  if (!isDirect && onEitherApi(facts, 'setMapOutputKeyClass').some((use) => isHere(use) && use.pc > spot.pc))
    return true;
  return removesReducers(isHere, facts) || (jobCount === 0 && servesOnlyMapOnlyJobs(spot.method, facts));
}
