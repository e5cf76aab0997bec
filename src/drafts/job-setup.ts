// What the calls around a key class's setter tell about the job that it is set on.

import type { Facts } from '../analysis/facts.js';
import { isMethodTag, type Method, mentionsIn, type Site } from '../analysis/ir/method.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
import { keySpellings } from '../hadoop/index.js';
import { argumentOf, numberOf, onEitherApi, usesIn } from './calls.js';

const GIVES_JOB = /\)Lorg\/apache\/hadoop\/(?:mapreduce\/Job|mapred\/JobConf);$/;
const NEW_JOB = ['mapreduce/Job.getInstance', 'mapreduce/Job.<init>'];
const SET_MAP_KEY = onEitherApi('setMapOutputKeyClass');
const SET_REDUCERS = onEitherApi('setNumReduceTasks');

/** The method's calls after which the output key is not what the map emits to the reducers. */
function exemptionsIn(method: Method, facts: Facts): MemberUse[] {
  const isMapOnly = (use: MemberUse): boolean => argumentOf(use, 0, facts).every((value) => numberOf(value) === 0);
  return [...usesIn(method, facts, ...SET_MAP_KEY), ...usesIn(method, facts, ...SET_REDUCERS).filter(isMapOnly)];
}

/** Names for the job object that a call is made on, comparable within one method. */
function receivers(use: MemberUse, facts: Facts): string[] {
  const values = facts.values.in(use.method);
  return use.hasOperands ? values.of(values.call(use.pc).receiver).map((value) => JSON.stringify(value)) : [];
}

/** The call that makes a `Job` of the `JobConf` that the use is on, unless that also serves another job. */
function wrapperOf(use: MemberUse, facts: Facts): MemberUse | undefined {
  if (!use.hasOperands) return undefined;
  const values = facts.values.in(use.method);
  const { receiver } = values.call(use.pc);
  const isGivenConf = ({ pc, hasOperands }: MemberUse): boolean =>
    hasOperands && values.call(pc).arguments.some((origins) => origins.some((each) => receiver.includes(each)));
  const wrappers = usesIn(use.method, facts, ...NEW_JOB).filter(isGivenConf);
  const runs = usesIn(use.method, facts, 'mapred/JobClient.runJob', 'mapred/JobClient.submitJob');
  return wrappers.length === 1 && !runs.some(isGivenConf) ? wrappers[0] : undefined;
}

function creationsIn(method: Method, facts: Facts): MemberUse[] {
  const confs = usesIn(method, facts, 'mapred/JobConf.<init>').filter((use) => !wrapperOf(use, facts));
  return [...usesIn(method, facts, ...NEW_JOB), ...confs];
}

/** Names for the job that a setter acts on. A `Job` copies its `JobConf`, so only earlier setters carry over. */
function jobsSetBy(use: MemberUse, facts: Facts): string[] {
  const wrapper = wrapperOf(use, facts);
  if (!wrapper || wrapper.pc < use.pc) return receivers(use, facts);
  if (wrapper.reference.name === '<init>') return receivers(wrapper, facts);
  const made = facts.values.in(use.method).of([wrapper.pc]);
  return made.map((value) => JSON.stringify(value));
}

/** For the other calls of the same method. */
function onSameJobAs(use: MemberUse, facts: Facts): (other: MemberUse) => boolean {
  const own = jobsSetBy(use, facts);
  return (other) => jobsSetBy(other, facts).some((each) => own.includes(each));
}

/** Whether the call's job object is made in the call's own method. */
function isOnLocalJob(use: MemberUse, facts: Facts): boolean {
  const values = facts.values.in(use.method);
  const makesJobs = use.hasOperands && creationsIn(use.method, facts).length > 0;
  return makesJobs && values.of(values.call(use.pc).receiver).every(({ kind }) => kind === 'other');
}

/** The methods that call one of Hadoop's by these names. */
function callersOf({ uses }: Facts, ...names: readonly string[]): Method[] {
  return [...new Set(names.flatMap((name) => uses.membersByName.get(name) ?? []).map(({ method }) => method))];
}

/** Whether the job that `setOutputKeyClass` is called on has a map output key of its own, or no reducers. */
export function isExempt(use: MemberUse, facts: Facts): boolean | 'perhaps' {
  if (isMapOnlyByKey(use, facts) || exemptionsIn(use.method, facts).some(onSameJobAs(use, facts))) return true;

  const jobs = facts.graph.reachOf(use.method).jobs();
  const runsAlongside = (method: Method): boolean =>
    jobs.length === 0
      ? method.owner === use.method.owner
      : jobs.some((job) => facts.graph.reachOf(method).includes(job, 'any'));
  const isLocal = isOnLocalJob(use, facts);
  const mayBeExempt = callersOf(facts, 'setMapOutputKeyClass', 'setNumReduceTasks')
    .filter((method) => method !== use.method && runsAlongside(method))
    .some((method) => exemptionsIn(method, facts).some((other) => !isLocal || !isOnLocalJob(other, facts)));
  if (!mayBeExempt) return false;
  // With one job object in the whole program, every setter is called on it.
  const makers = callersOf(facts, 'getInstance', '<init>').filter(runsAlongside);
  return makers.flatMap((method) => creationsIn(method, facts)).length === 1 ? true : 'perhaps';
}

/** `conf.setInt("mapreduce.job.reduces", 0)`, in a method that makes no other job. */
function isMapOnlyByKey({ method }: MemberUse, facts: Facts): boolean {
  return (
    creationsIn(method, facts).length < 2 &&
    facts.uses.keys
      .filter((use) => use.method === method && keySpellings('mapreduce.job.reduces').includes(use.key))
      .map((use) => keyAccess(use, facts.values))
      .some((call) => call?.access === 'set' && call.value.every((value) => numberOf(value) === 0))
  );
}

function countJobsMadeIn(method: Method, facts: Facts): number {
  const pool = facts.linker.poolOf(method.owner);
  const givingJobs = mentionsIn(method).filter(
    ({ tag, index }) => isMethodTag(tag) && GIVES_JOB.test(pool.signature(index).descriptor),
  );
  return givingJobs.length + creationsIn(method, facts).filter(({ reference }) => reference.name === '<init>').length;
}

/** Whether the method's chosen calls set a count of zero reducers, and no other count nor a reducer. */
function removesReducers(method: Method, facts: Facts, isChosen = (_use: MemberUse): boolean => true): boolean {
  const setters = usesIn(method, facts, ...SET_REDUCERS).filter(isChosen);
  const counts = setters.flatMap((use) => argumentOf(use, 0, facts));
  const hasReducer = usesIn(method, facts, ...onEitherApi('setReducerClass')).some(isChosen);
  return counts.length > 0 && counts.every((count) => numberOf(count) === 0) && !hasReducer;
}

/** Whether each caller of a static helper makes one job, and takes its reducers away. */
function servesOnlyMapOnlyJobs(helper: Method, facts: Facts): boolean {
  const { graph } = facts;
  const callsHelper = (method: Method): boolean => graph.edges.leads(graph.method(method), graph.method(helper));
  // The search of the whole jar is made only where it may succeed.
  if (!(helper.access & Access.STATIC) || !callersOf(facts, 'setNumReduceTasks').some(callsHelper)) return false;
  return graph
    .methodsReached(() => true)
    .filter(callsHelper)
    .every((caller) => countJobsMadeIn(caller, facts) === 1 && removesReducers(caller, facts));
}

/** Whether the job that `setter` acts on loses its reducers, or gets another map output key after a helper set one. */
export function mayNeverShuffle(setter: MemberUse, spot: Site, facts: Facts): boolean {
  const { method } = spot;
  const isDirect = spot === setter;
  const jobCount = countJobsMadeIn(method, facts);
  if (jobCount > 1) {
    return isDirect && isOnLocalJob(setter, facts) && removesReducers(method, facts, onSameJobAs(setter, facts));
  }
  if (!isDirect && usesIn(method, facts, ...SET_MAP_KEY).some(({ pc }) => pc > spot.pc)) return true;
  return removesReducers(method, facts) || (jobCount === 0 && servesOnlyMapOnlyJobs(method, facts));
}
