// A step's settings as Hadoop resolves them, with its defaults. Null always means that a value is not known.
import type { Facts } from '../../../analysis/facts.js';
import type { Site } from '../../../analysis/ir/method.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import type { AnalysedStep, StepSetting } from '../../../analysis/jobs/step.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import { memoised } from '../../../model/memoised.js';
import type { StepClass, StepPath } from '../../../model/step.js';
import { useAt } from '../../shared/class-arguments.js';
import type { Slot } from '../code/task.js';

/** One class that a part of a step may be. */
export interface Choice {
  readonly type: JavaType;
  /** The call that sets it. Null for Hadoop's default. */
  readonly site: Site | null;
}

export type Choices = readonly Choice[] | null;

/** A mapper, with the format and the paths that feed it. */
export interface MapperChoice extends Choice {
  readonly formats: Choices;
  readonly paths: readonly StepPath[];
}

export interface Step {
  readonly facts: Facts;
  readonly job: AnalysedJob;
  readonly analysed: AnalysedStep;
  readonly hasReducers: 'yes' | 'perhaps' | 'no';
  readonly reducerCounts: readonly number[] | null;
  readonly mappers: readonly MapperChoice[];
  readonly reducers: readonly Choice[];
  readonly mapOutput: Readonly<Record<Slot, Choices>>;
  readonly output: Readonly<Record<Slot, Choices>>;
  readonly inputFormats: Choices;
  readonly outputFormats: Choices;
}

function hadoopDefault(name: string, { hierarchy }: Facts): Choice[] {
  return [{ type: hierarchy.type(HADOOP_PREFIX + name), site: null }];
}

/** The classes that some call gives to a part, whatever else it may be. */
export function assigned(part: StepClass, { analysed, facts }: Pick<Step, 'analysed' | 'facts'>): Choice[] {
  return analysed.classes[part].assignments.flatMap(({ value, site, literal }) => {
    if (value === null || value[0] === '[') return [];
    // A helper's setter serves many jobs. The line that names the class is where they differ.
    return { type: facts.hierarchy.type(value), site: literal && literal.method !== site.method ? literal : site };
  });
}

export function isUnset({ assignments, isOpen }: StepSetting<unknown>): boolean {
  return assignments.length === 0 && !isOpen;
}

export function isSet({ assignments, mayBeUnset }: StepSetting<unknown>): boolean {
  return assignments.length > 0 && !mayBeUnset;
}

function choicesOf(part: StepClass, fallback: Choices, step: Pick<Step, 'analysed' | 'facts'>): Choices {
  const { assignments, mayBeUnset, isOpen } = step.analysed.classes[part];
  const known = assigned(part, step);
  if (isOpen || known.length < assignments.length) return null;
  return mayBeUnset ? fallback && [...known, ...fallback] : known;
}

/** The one class that all the choices are. */
export function onlyClass(choices: Choices): JavaType | null {
  const [first] = choices ?? [];
  return first && choices?.every(({ type }) => type === first.type) ? first.type : null;
}

/** Whether the class is Hadoop's own of that simple name, in either API. */
export function isStock({ name, origin }: JavaType, pattern: RegExp): boolean {
  return origin === 'hadoop' && pattern.test(name.slice(name.lastIndexOf('/') + 1));
}

/** The class that a call is given in one job. Null unless there is just one. */
export function classArgument(site: Site, index: number, main: string, facts: Facts): Choice[] | null {
  const invocations = facts.values.invocationsAt(site).filter(({ jobs }) => jobs.includes(main));
  const values = invocations.flatMap((invocation) => invocation.arguments[index] ?? []);
  const [name, ...others] = new Set(values.map((value) => (value.kind === 'class' ? value.text : null)));
  return name && name[0] !== '[' && others.length === 0 ? [{ type: facts.hierarchy.type(name), site }] : null;
}

/** A path that skips every setter is often one that cannot be taken, so the default counts only where there is none. */
function tasksOf(part: 'mapper' | 'reducer', step: Pick<Step, 'analysed' | 'facts'>): Choice[] {
  const identity = part === 'mapper' ? 'mapreduce/Mapper' : 'mapreduce/Reducer';
  return isUnset(step.analysed.classes[part]) ? hadoopDefault(identity, step.facts) : assigned(part, step);
}

function mappersOf(formats: Choices, step: Pick<Step, 'analysed' | 'facts' | 'job'>): MapperChoice[] {
  const { analysed, facts, job } = step;

  const { inputs } = analysed.report;
  return tasksOf('mapper', step).flatMap((mapper) => {
    if (isStock(mapper.type, /^ChainMapper$/) && mapper.site) {
      // The call that is seen is the last, and its link writes the map's output.
      const last = classArgument(mapper.site, 1, job.main, facts) ?? [];
      return last.map((link) => ({ ...link, formats: null, paths: [] }));
    }
    if (!formats?.some(({ type }) => isStock(type, /^DelegatingInputFormat$/)))
      return [{ ...mapper, formats, paths: inputs }];
    return analysed.inputSites.flatMap((site, index) => {
      if (!useAt(site, facts)?.reference.owner.name.endsWith('/MultipleInputs')) return [];
      const isDelegated = isStock(mapper.type, /^DelegatingMapper$/);
      const chosen = isDelegated ? (classArgument(site, 3, job.main, facts) ?? []) : [mapper];
      const source = { formats: classArgument(site, 2, job.main, facts), paths: inputs.slice(index, index + 1) };
      return chosen.map((each) => ({ ...each, ...source }));
    });
  });
}

function reducerCountsOf({ assignments, mayBeUnset, isOpen }: StepSetting<number>): number[] | null {
  const counts = assignments.flatMap(({ value }) => value ?? []);
  return isOpen || counts.length < assignments.length ? null : [...counts, ...(mayBeUnset ? [1] : [])];
}

function hasReducersIn({ reducers, classes }: AnalysedStep): Step['hasReducers'] {
  if (isSet(reducers) && reducers.assignments.every(({ value }) => value === 0)) return 'no';
  if (reducers.assignments.some(({ value }) => value === 0)) return 'perhaps';
  // Whoever sets a reducer does not mean a computed number of them to be zero.
  return reducerCountsOf(reducers) || isSet(classes.reducer) ? 'yes' : 'perhaps';
}

function resolve(job: AnalysedJob, analysed: AnalysedStep, facts: Facts): Step {
  const base = { job, analysed, facts };
  const inputFormats = choicesOf('inputFormat', hadoopDefault('mapreduce/lib/input/TextInputFormat', facts), base);
  const output = {
    key: choicesOf('outputKey', hadoopDefault('io/LongWritable', facts), base),
    value: choicesOf('outputValue', hadoopDefault('io/Text', facts), base),
  };
  return {
    ...base,
    hasReducers: hasReducersIn(analysed),
    reducerCounts: reducerCountsOf(analysed.reducers),
    mappers: mappersOf(inputFormats, base),
    inputFormats,
    reducers: tasksOf('reducer', base),
    mapOutput: {
      key: choicesOf('mapOutputKey', output.key, base),
      value: choicesOf('mapOutputValue', output.value, base),
    },
    output,
    outputFormats: choicesOf('outputFormat', hadoopDefault('mapreduce/lib/output/TextOutputFormat', facts), base),
  };
}

export const stepsOfJob = memoised((job: AnalysedJob, facts: Facts): readonly Step[] =>
  job.steps.map((analysed) => resolve(job, analysed, facts)),
);

export function stepsIn(facts: Facts): Step[] {
  return facts.jobs.flatMap((job) => stepsOfJob(job, facts));
}

/** Whether the job may run the instruction. The analysis of values rules out the branches that its settings close. */
export function isRunBy({ facts, job }: Step, site: Site): boolean {
  return facts.graph.reachOfSite(site).includes(job.main, 'any');
}
