// What a setting in a file comes to when a job is submitted, after the job's other files and its setters.
import { groupBy } from '../../model/group-by.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import { UNSET } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import { onlyText } from '../flow/text.js';
import { has } from '../flow/value.js';
import { filesLoaded } from '../models/resources.js';
import { canonicalKey, settingIn, settingsAmong } from '../models/step-keys.js';
import type { Program } from '../program.js';
import { type Configuration, expand } from '../resources/configuration.js';
import type { Resource } from '../resources/resource.js';
import { javaTrim, type Setting } from '../resources/settings.js';
import type { AnalysedJob } from './analyse-jobs.js';

interface Jar extends Pick<Program, 'resources'> {
  readonly graph: CallGraph;
  readonly jobs: readonly AnalysedJob[];
}

export interface SubmittedValue {
  /** Null where its variables never finish expanding. */
  readonly value: string | null;
  /** Undefined where it holds for all that reach the file, if any do. */
  readonly jobs: readonly string[] | undefined;
  /** Those whose steps show it. For the others, it is the value that the file has by itself. */
  readonly shownBy: readonly string[];
}

/** A setter wins over every file, even over a final value. */
function isSetByCode(state: ObjectState, key: string): boolean {
  const held = settingIn(state, canonicalKey(key));
  const settings = settingsAmong(held);
  return !has(held, UNSET[0]) && settings.length > 0 && settings.every(({ isFromFile }) => !isFromFile);
}

/** Each way in which the variables may be filled in. One that the code sets to an unknown value stays as it is. */
function expansionsOf(value: string, state: ObjectState, files: Configuration): (string | null)[] {
  let mostChoices = 1;
  const expansions: (string | null)[] = [];
  for (let turn = 0; turn < mostChoices; turn++) {
    const lookUp = (name: string): string | null | undefined => {
      const set = settingsAmong(settingIn(state, canonicalKey(name))).filter(({ isFromFile }) => !isFromFile);
      const inFiles = isSetByCode(state, name) ? [] : [files.propertyOf(name)?.value];
      const choices = [...set.map(({ content }) => onlyText([content])), ...inFiles];
      mostChoices = Math.max(mostChoices, choices.length);
      return choices[turn % choices.length];
    };
    const text = expand(value, lookUp);
    expansions.push(text && javaTrim(text));
  }
  return expansions;
}

/** The values with which the job's steps take the setting. Null where the steps do not show how its file is loaded. */
function tracedValues(job: AnalysedJob, resource: Resource, setting: Setting, jar: Jar): (string | null)[] | null {
  if (!job.stepsComplete || job.steps.length === 0) return null;
  const states = job.steps.map(({ configuration }) => configuration).filter((it) => !isSetByCode(it, setting.key));
  const values: (string | null)[] = [];
  let isLoaded = states.length === 0;
  for (const state of states) {
    const loads = filesLoaded(state, jar.resources);
    if (!loads) return null;
    for (const { paths, files } of loads) {
      if (!paths.includes(resource.entry.path)) continue;
      isLoaded = true;
      const winner = files.propertyOf(setting.key);
      if (winner?.entry === setting.entry && winner.line === setting.line && winner.key === setting.key)
        values.push(...expansionsOf(winner.value ?? '', state, files));
    }
  }
  return isLoaded ? values : null;
}

/** Empty where every job that loads the file replaces the setting. */
export function submittedValues(resource: Resource, setting: Setting, jar: Jar): SubmittedValue[] {
  const reach = jar.graph.reachAt(jar.graph.resource(resource));
  const jobs = resource.xml ? jar.jobs.filter(({ main }) => reach.includes(main, 'any')) : [];
  const taken = jobs.map((job) => ({ main: job.main, values: tracedValues(job, resource, setting, jar) }));
  if (taken.every(({ values }) => values === null)) return [{ value: setting.value, jobs: undefined, shownBy: [] }];
  const pairs = taken.flatMap(({ main, values }) =>
    Array.from(new Set(values ?? [setting.value]), (value) => ({ main, value, isTraced: values !== null })),
  );
  return Array.from(
    groupBy(pairs, ({ value }) => value),
    ([value, alike]) => ({
      value,
      jobs: alike.map(({ main }) => main).sort(),
      shownBy: alike.flatMap(({ main, isTraced }) => (isTraced ? main : [])).sort(),
    }),
  );
}
