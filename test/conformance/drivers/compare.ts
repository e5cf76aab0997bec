// Holds what `check` says of a driver against what the driver did.
import { posix } from 'node:path';
import type { Possible, Step, StepPath } from '../../../src/index.js';
import type { ArtifactReport } from '../../../src/model/report.js';
import { STEP_CLASSES } from '../../../src/model/step.js';
import type { Call, Recording, SubmittedStep } from './record.js';

/** The calls of the idioms that throw by the vendor's table. */
const THROWING = new Set(
  Object.entries({
    'mapreduce.Job':
      'createSymlink setCancelDelegationTokenUponJobCompletion setOutputFormatClass setSortComparatorClass',
    'mapred.JobConf':
      'setQueueName setKeepFailedTaskFiles setInputFormat setOutputValueGroupingComparator setKeyFieldComparatorOptions',
    'mapreduce.TaskAttemptContext': 'getProgress getTaskAttemptID',
    'mapreduce.Mapper$Context': 'getProgress getTaskAttemptID',
    'mapreduce.Reducer$Context': 'getProgress getTaskAttemptID',
  }).flatMap(([owner, names]) => names.split(' ').map((name) => `org.apache.hadoop.${owner}#${name}`)),
);
/** Only the idioms' tasks make this call. By the way that leads there, it is an error or a warning. */
const SANDBOXED = 'java.io.File#exists';

export const isBlocking = ({ api }: Call) => THROWING.has(api) || api === SANDBOXED;

export interface Comparison {
  /** What ran and the report leaves out. */
  readonly misses: string[];
  /** What the report allows or charges although it did not happen. */
  readonly excesses: string[];
  readonly steps: number;
  readonly exactSteps: number;
  readonly isVerdictExact: boolean;
}

const SETTINGS = [...STEP_CLASSES, 'reducers'] as const;
const allows = <T>({ values, unknown }: Possible<T>, value: T) => unknown || values.includes(value);
const isSingle = ({ values, unknown }: Possible<unknown>) => !unknown && values.length === 1;
const isSameLine = (a, b) => a.class === b.class && a.line === b.line;
const shown = ({ values, unknown }: Possible<unknown>) => [...values.map(String), ...(unknown ? ['?'] : [])].join('|');

function spelt(path: StepPath, args: readonly string[]): Possible<string> {
  const filled = (text: string) => posix.normalize(text.replace(/\$\{args\[(\d+)\]\}/g, (_, index) => args[index]));
  return { unknown: path.unknown, values: path.values.map((text) => text && filled(text)) };
}

/** The settings in which a step of the model leaves out the real value, and those in which it allows others too. */
function differences(model: Step, real: SubmittedStep, args: readonly string[]) {
  const [wrong, loose]: string[][] = [[], []];
  for (const name of SETTINGS) {
    const text = `${name} ${real[name]}, not ${shown(model[name])}`;
    if (!allows<unknown>(model[name], real[name])) wrong.push(text);
    else if (!isSingle(model[name])) loose.push(text);
  }
  for (const name of ['inputs', 'outputs'] as const) {
    const paths = model[name].map((path) => spelt(path, args));
    const text = `${name} [${real[name]}], not [${paths.map(shown)}]`;
    const isClaimedWrongly = (path: Possible<string>, index: number) =>
      !model[name][index].conditional && !real[name].some((each) => allows(path, each));
    if (!real[name].every((each) => paths.some((path) => allows(path, each))) || paths.some(isClaimedWrongly)) {
      wrong.push(text);
    } else if (paths.length !== real[name].length || !paths.every(isSingle)) loose.push(text);
  }
  return { wrong, loose };
}

/** The vendor rules out a key class of the job's own wherever records are shuffled. */
function hasOwnKey({ mapOutputKey, outputKey, reducers }: SubmittedStep) {
  return reducers !== 0 && (mapOutputKey ?? outputKey)?.endsWith('$PairKey');
}

/** Compares one report with all the runs that it must allow for. */
export function compare(
  artifact: ArtifactReport,
  main: string,
  runs: readonly { args: readonly string[]; recording: Recording }[],
): Comparison {
  const job = artifact.jobs.find((each) => each.main === main);
  if (!job) throw new Error(`${main} is not among the jobs of ${artifact.path}.`);
  const [misses, excesses]: string[][] = [[], []];
  const submitted = runs.flatMap(({ args, recording }) => recording.steps.map((real) => ({ real, args })));
  let exactSteps = 0;
  for (const { real, args } of submitted) {
    const place = `step at line ${real.location?.line}`;
    const [nearest] = job.steps
      .filter(({ location }) => !real.location || isSameLine(location, real.location))
      .map((model) => differences(model, real, args))
      .sort((a, b) => a.wrong.length - b.wrong.length || a.loose.length - b.loose.length);
    if (!nearest) (job.stepsComplete ? misses : excesses).push(`${place} is not listed`);
    else if (nearest.wrong.length > 0) misses.push(`${place} has ${nearest.wrong.join('; ')}`);
    else if (nearest.loose.length > 0) excesses.push(`${place} has ${nearest.loose.join('; ')}`);
    else exactSteps++;
  }

  const charged = artifact.findings.filter(
    ({ jobs, severity }) => jobs.includes(main) && /error|warning/.test(severity),
  );
  const calls = runs.flatMap(({ recording }) => recording.calls);
  const isAbout = ({ location, api }, call: Call) =>
    isSameLine(location, call) && api.includes(`#${call.api.split('#')[1]}(`);
  for (const call of calls.filter(isBlocking)) {
    const isCharged = charged.some(
      (each) => isAbout(each, call) && (each.severity === 'error' || call.api === SANDBOXED),
    );
    if (!isCharged) misses.push(`${call.api} ran at line ${call.line} and is not charged`);
  }
  const ownKey = submitted.some(({ real }) => hasOwnKey(real));
  if (ownKey && !charged.some(({ rule }) => /key/.test(rule) && rule.startsWith('own.'))) {
    misses.push('a step has its own key class, and nothing says so');
  }

  const hasRun = ({ location }) => calls.some((call) => isSameLine(call, location));
  const errors = charged.filter(({ severity }) => severity === 'error');
  // Other rules than those above may rightly fail a job for a line that ran.
  const mustFail =
    ownKey || calls.some(isBlocking) || errors.some((each) => hasRun(each) && !each.rule.startsWith('own.'));
  const isVerdictExact = (job.verdict === 'fail') === mustFail;
  if (!isVerdictExact) {
    const causes = errors.map(({ rule, location }) => `${rule} at line ${location.line}`);
    excesses.push(mustFail ? 'VERDICT: only a warning' : `VERDICT: fails for ${causes.join(', ')}`);
  }
  return {
    misses: [...new Set(misses)],
    excesses: [...new Set(excesses)],
    steps: submitted.length,
    exactSteps,
    isVerdictExact,
  };
}
