import { binaryName } from '../../classfile/descriptor.js';
import type { Possible } from '../../model/step.js';
import type { CallGraph, StaticAccess } from '../callgraph/call-graph.js';
import { NOTHING, UNKNOWN } from '../flow/atoms.js';
import { type Constant, constantsIn, literalsAt, OTHER } from '../flow/constants.js';
import { namesJobs } from '../flow/slice.js';
import { join } from '../flow/value.js';
import { hasBody, isMethodTag, type Method, mentionsIn, type Site } from '../ir/method.js';
import type { JarClass, JavaMember } from '../types/java-type.js';
import type { AnalysedJob } from './analyse-jobs.js';
import type { Run } from './job-flow.js';
import { runAlone } from './runs.js';
import type { StepSettings } from './step.js';
import { classSetting, possible, settingsOf } from './steps.js';

/** What one call is given, in one context or more. */
export interface Invocation {
  readonly arguments: readonly (readonly Constant[])[];
  /** The jobs that may make it. */
  readonly jobs: readonly string[];
  /** False where it was worked out from a method alone, because no job's value-flow analysis covers that code. */
  readonly isFollowed: boolean;
  /** The task class whose run makes it, if one does. */
  readonly task: JarClass | null;
  /** Where the budget last stopped that run, if it did. */
  readonly cut?: Site | null;
}

interface RunOfJobs extends Run {
  readonly jobs: readonly string[];
}

/** A job's set-up that is not one of a main's steps: it is not seen to be submitted, or lies in code that is not followed. */
export interface LooseSetUp extends StepSettings {
  readonly jobs: readonly string[];
  readonly isFollowed: boolean;
}

function addByMethod(index: Map<Method, RunOfJobs[]>, run: RunOfJobs): void {
  for (const method of run.result.operands.methods()) {
    const runs = index.get(method);
    if (runs) runs.push(run);
    else index.set(method, [run]);
  }
}

function invocationsIn(runs: readonly RunOfJobs[] | undefined, site: Site, isFollowed: boolean): Invocation[] {
  return (runs ?? []).flatMap(({ result: { operands, cut }, jobs, task }) =>
    operands.at(site).map((values) => ({ arguments: values.map(constantsIn), jobs, isFollowed, task, cut })),
  );
}

/** What the checks ask of the value-flow analysis. Code that it did not follow for some job is run alone, on demand. */
export class Values {
  private readonly graph: CallGraph;
  private readonly jobs: readonly AnalysedJob[];
  private readonly followed = new Map<Method, RunOfJobs[]>();
  private readonly alone = new Map<Method, RunOfJobs>();
  private passers: readonly Method[] | undefined;
  private passedTo: Map<Method, RunOfJobs[]> | undefined;

  constructor(jobs: readonly AnalysedJob[], graph: CallGraph) {
    this.graph = graph;
    this.jobs = jobs;
    for (const { main, flow } of jobs) {
      const mains = [main];
      for (const { result, task } of flow.runs) addByMethod(this.followed, { result, jobs: mains, task });
    }
  }

  /** For a call that leaves the jar, as the jobs' runs make it. */
  followedAt(site: Site): Invocation[] {
    return invocationsIn(this.followed.get(site.method), site, true);
  }

  /** The same, and as opaque code makes it. `index` says that only one argument is wanted. */
  invocationsAt(site: Site, index?: number): Invocation[] {
    const followed = this.followedAt(site);
    if (followed.length > 0 && !this.runsOpaquely(site.method)) return followed;
    const literals = literalsAt(site);
    const isWanted = (constants: Constant[], at: number): boolean => constants.includes(OTHER) && at === (index ?? at);
    const alone = literals.some(isWanted) ? invocationsIn([this.runAlone(site.method)], site, false) : [];
    const unknown = { arguments: literals, jobs: this.opaqueJobs(site.method), isFollowed: false, task: null };
    return [...followed, ...(alone.length > 0 ? alone : [unknown])];
  }

  /** The same call, as it is made when opaque code hands a class literal down to it. */
  handedDownTo(site: Site): Invocation[] {
    if (!this.passedTo) {
      this.passedTo = new Map();
      for (const method of this.classPassers()) addByMethod(this.passedTo, this.runAlone(method));
    }
    return invocationsIn(this.passedTo.get(site.method), site, false);
  }

  /** All that one argument of a call may be. */
  argument(site: Site, index: number): Constant[] {
    return [
      ...new Set(this.invocationsAt(site, index).flatMap((invocation) => invocation.arguments[index] ?? [OTHER])),
    ];
  }

  /** What a setting may hold just before one of Hadoop's class setters replaces it. */
  replacedAt(site: Site): Possible<string> {
    const replaced = (this.followed.get(site.method) ?? []).flatMap(({ result }) => result.replaced.at(site).flat());
    const held = replaced.reduce((all, value) => join(all, value), NOTHING);
    return possible(
      classSetting(held.length === 0 || this.runsOpaquely(site.method) ? join(held, UNKNOWN) : held),
      binaryName,
    );
  }

  /** `holders` are the methods whose set-ups are wanted, even if no job's analysis follows them. */
  looseSetUps(holders: readonly Method[]): LooseSetUp[] {
    const roots = new Set([...holders.filter((method) => this.isLoose(method)), ...this.classPassers()]);
    const unsubmitted = ({ result, jobs }: Omit<RunOfJobs, 'task'>, isFollowed: boolean): LooseSetUp[] =>
      result.unsubmitted.map((configuration) => ({ ...settingsOf(configuration, 'mapreduce'), jobs, isFollowed }));
    return [
      ...this.jobs.flatMap(({ main, flow }) =>
        flow.runs.flatMap(({ result }) => unsubmitted({ result, jobs: [main] }, true)),
      ),
      ...Array.from(roots, (method) => this.runAlone(method)).flatMap((run) => [
        ...unsubmitted(run, false),
        ...Array.from(run.result.submissions.values(), ({ configuration, api }) => ({
          ...settingsOf(configuration, api),
          jobs: run.jobs,
          isFollowed: false,
        })),
      ]),
    ];
  }

  /** The instructions that some job may run and that use each static field of the user's. One may be listed twice. */
  staticAccesses(): Map<JavaMember, StaticAccess[]> {
    const accesses = new Map(Array.from(this.graph.staticAccesses, ([field, found]) => [field, [...found]]));
    for (const { result } of this.jobs.flatMap(({ flow }) => flow.runs)) {
      for (const [field, followed] of result.statics) {
        const known = accesses.get(field) ?? [];
        accesses.set(field, known);
        for (const access of followed)
          if (!known.some(({ method, pc }) => method === access.method && pc === access.pc)) known.push(access);
      }
    }
    return accesses;
  }

  private opaqueJobs(method: Method): readonly string[] {
    return this.graph.reachAt(this.graph.method(method)).jobs();
  }

  private runsOpaquely(method: Method): boolean {
    return this.graph.reachAt(this.graph.method(method)).has('any');
  }

  private isLoose(method: Method): boolean {
    return this.runsOpaquely(method) || !this.graph.reachOf(method).has('any');
  }

  private runAlone(method: Method): RunOfJobs {
    let run = this.alone.get(method);
    if (!run) {
      run = { result: runAlone(method, this.graph), jobs: this.opaqueJobs(method), task: null };
      this.alone.set(method, run);
    }
    return run;
  }

  /** The unfollowed methods that have a class literal, and call a helper that takes a class and deals with jobs. */
  private classPassers(): readonly Method[] {
    const { uses, linker } = this.graph.program;
    const callsHelper = (method: Method): boolean =>
      mentionsIn(method).some(({ tag, index }) => {
        const pool = linker.poolOf(method.owner);
        const target =
          isMethodTag(tag) && /\/Class;.*\)/.test(pool.signature(index).descriptor)
            ? pool.reference(index).target
            : null;
        return hasBody(target) && namesJobs(target.owner);
      });
    this.passers ??= [
      ...new Set([...uses.types, ...uses.absentTypes].flatMap(({ how, method }) => (how === 'literal' ? method : []))),
    ].filter((method) => this.isLoose(method) && callsHelper(method));
    return this.passers;
  }
}
