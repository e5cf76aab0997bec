import { binaryName } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import type { Possible } from '../../model/step.js';
import type { CallGraph, StaticAccess } from '../callgraph/call-graph.js';
import type { Reach } from '../callgraph/reach.js';
import { NOTHING, UNKNOWN } from '../flow/atoms.js';
import { type Constant, constantsIn, literalsAt, OTHER } from '../flow/constants.js';
import { join } from '../flow/value.js';
import { hasBody, isMethodTag, type Method, mentionsIn, type Site } from '../ir/method.js';
import type { JarClass, JavaMember } from '../types/java-type.js';
import { namesJobs } from '../types/roles.js';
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
  readonly isFollowed: boolean;
}

/** A job's set-up that is not one of a main's steps: it is not seen to be submitted, or lies in code that is not followed. */
export interface LooseSetUp extends StepSettings {
  readonly jobs: readonly string[];
  readonly isFollowed: boolean;
}

/** Each run under the methods in which it has made a call that the checks ask about. */
function byMethod(runs: readonly RunOfJobs[]): Map<Method, RunOfJobs[]> {
  const index = new Map<Method, RunOfJobs[]>();
  for (const run of runs)
    for (const method of run.result.operands.byMethod.keys()) {
      const known = index.get(method) ?? [];
      known.push(run);
      index.set(method, known);
    }
  return index;
}

function invocationsIn(runs: readonly RunOfJobs[] | undefined, site: Site): Invocation[] {
  return (runs ?? []).flatMap(({ result: { operands, cut }, jobs, isFollowed, task }) =>
    operands.at(site).map((values) => ({ arguments: values.map(constantsIn), jobs, isFollowed, task, cut })),
  );
}

function setUpsIn({ result, jobs, isFollowed }: RunOfJobs): LooseSetUp[] {
  const unsubmitted = result.unsubmitted.map((configuration) => ({ configuration, api: 'mapreduce' as const }));
  const all = [...unsubmitted, ...(isFollowed ? [] : result.submissions.values())];
  return all.map(({ configuration, api }) => ({ ...settingsOf(configuration, api), jobs, isFollowed }));
}

/** What the checks ask of the value-flow analysis. Code that it did not follow for some job is run alone, on demand. */
export class Values {
  private readonly runs: readonly RunOfJobs[];
  private readonly followed: Map<Method, RunOfJobs[]>;
  private passers: readonly Method[] | undefined;
  private passedTo: Map<Method, RunOfJobs[]> | undefined;

  constructor(
    analysed: readonly AnalysedJob[],
    private readonly graph: CallGraph,
  ) {
    this.runs = analysed.flatMap(({ main, flow }) => {
      const jobs = [main];
      return flow.runs.map(({ result, task }) => ({ result, task, jobs, isFollowed: true }));
    });
    this.followed = byMethod(this.runs);
  }

  /** For a call that leaves the jar, as the jobs' runs make it. */
  followedAt(site: Site): Invocation[] {
    return invocationsIn(this.followed.get(site.method), site);
  }

  /** The same, and as opaque code makes it. `index` says that only one argument is wanted. */
  invocationsAt(site: Site, index?: number): Invocation[] {
    const followed = this.followedAt(site);
    if (followed.length > 0 && !this.opaqueReach(site.method).has('any')) return followed;
    const literals = literalsAt(site);
    const isWanted = (constants: Constant[], at: number): boolean => constants.includes(OTHER) && at === (index ?? at);
    const alone = literals.some(isWanted) ? invocationsIn([this.runAlone(site.method)], site) : [];
    const unknown = { arguments: literals, jobs: this.opaqueReach(site.method).jobs(), isFollowed: false, task: null };
    return [...followed, ...(alone.length > 0 ? alone : [unknown])];
  }

  /** The same call, as it is made when opaque code hands a class literal down to it. */
  handedDownTo(site: Site): Invocation[] {
    this.passedTo ??= byMethod(this.classPassers().map((method) => this.runAlone(method)));
    return invocationsIn(this.passedTo.get(site.method), site);
  }

  /** All that one argument of a call may be. */
  argument(site: Site, index: number): Constant[] {
    return [...new Set(this.invocationsAt(site, index).flatMap((each) => each.arguments[index] ?? [OTHER]))];
  }

  /** What a setting may hold just before one of Hadoop's class setters replaces it. */
  replacedAt(site: Site): Possible<string> {
    const replaced = (this.followed.get(site.method) ?? []).flatMap(({ result }) => result.replaced.at(site).flat());
    const held = replaced.reduce((all, value) => join(all, value), NOTHING);
    const isWhole = held.length > 0 && !this.opaqueReach(site.method).has('any');
    return possible(classSetting(isWhole ? held : join(held, UNKNOWN)), binaryName);
  }

  /** `holders` are the methods whose set-ups are wanted, even if no job's analysis follows them. */
  looseSetUps(holders: readonly Method[]): LooseSetUp[] {
    const roots = new Set([...holders.filter((method) => this.isLoose(method)), ...this.classPassers()]);
    return [...this.runs, ...Array.from(roots, (method) => this.runAlone(method))].flatMap(setUpsIn);
  }

  /** The instructions that some job may run and that use each static field of the user's. One may be listed twice. */
  staticAccesses(): Map<JavaMember, StaticAccess[]> {
    const accesses = new Map(this.graph.staticAccesses);
    for (const { result } of this.runs) {
      for (const [field, followed] of result.statics) {
        const known = accesses.get(field) ?? [];
        const added = followed.filter(
          (access) => !known.some((each) => each.method === access.method && each.pc === access.pc),
        );
        if (added.length > 0) accesses.set(field, known.concat(added));
      }
    }
    return accesses;
  }

  /** The jobs that run the method where it is not followed. */
  private opaqueReach(method: Method): Reach {
    return this.graph.reachAt(this.graph.method(method));
  }

  private isLoose(method: Method): boolean {
    return this.opaqueReach(method).has('any') || !this.graph.reachOf(method).has('any');
  }

  private readonly runAlone = memoised((method: Method): RunOfJobs => {
    return {
      result: runAlone(method, this.graph),
      jobs: this.opaqueReach(method).jobs(),
      isFollowed: false,
      task: null,
    };
  });

  /** The unfollowed methods that have a class literal, and call a helper that takes a class and deals with jobs. */
  private classPassers(): readonly Method[] {
    if (this.passers) return this.passers;
    const { uses, linker } = this.graph.program;
    const callsHelper = (method: Method): boolean =>
      mentionsIn(method).some(({ tag, index }) => {
        const pool = linker.poolOf(method.owner);
        if (!isMethodTag(tag) || !/\/Class;.*\)/.test(pool.signature(index).descriptor)) return false;
        const { target } = pool.reference(index);
        return hasBody(target) && namesJobs(target.owner);
      });
    const literals = [...uses.types, ...uses.absentTypes].filter(({ how }) => how === 'literal');
    const holders = new Set(literals.map(({ method }) => method));
    this.passers = [...holders].filter((method) => this.isLoose(method) && callsHelper(method));
    return this.passers;
  }
}
