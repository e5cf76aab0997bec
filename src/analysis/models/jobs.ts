// `Job` and `JobConf`, the helpers that give them paths, and submission.

import type { StepClass } from '../../model/step.js';
import { classValue, NOTHING, UNKNOWN, type Value } from '../flow/atoms.js';
import { joinStates, type ObjectState } from '../flow/heap.js';
import type { Machine } from '../flow/machine.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { concatenate, textValue } from '../flow/text.js';
import { isShaped, isUnknown, mapValue } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { elementsIn } from './arrays.js';
import { parsedNumber } from './configuration.js';
import { noteWritten } from './files.js';
import { inert, type Model, type Models, parameter, partly, type Run, typeAt, unknownResult } from './model.js';
import { newPath, placeOf, qualified } from './paths.js';
import { textOf } from './printing.js';
import { newConfiguration } from './resources.js';
import {
  getConfiguration,
  givenConfiguration,
  listedPaths,
  onSettings,
  type Settings,
  withSettings,
} from './settings.js';
import {
  asSubmitted,
  CLASS_KEYS,
  type ClassKey,
  launchTasks,
  MULTIPLE_INPUT_FIELD,
  OUTPUT,
  REDUCERS,
  settingIn,
} from './step-keys.js';

/** The setters of `JobConf` that have other names than those of `Job`. */
const OLD_SETTERS: Readonly<Record<string, string>> = {
  inputFormat: 'setInputFormat',
  outputFormat: 'setOutputFormat',
  sortComparator: 'setOutputKeyComparatorClass',
  groupingComparator: 'setOutputValueGroupingComparator',
  combinerKeyGroupingComparator: 'setCombinerKeyGroupingComparator',
  outputCommitter: 'setOutputCommitter',
};

function noteJob(machine: Machine): void {
  machine.budget.noteSetting();
  machine.addRoot(machine.graph.signal('makes-job'));
}

/** A `Job` copies the configuration that it is given. */
const create: Run = (call) =>
  call.machine.memory.atomically(() => {
    const { machine, receiver, reference } = call;
    const job = reference.name === '<init>' ? receiver : machine.allocate('holder', reference.owner);
    if (!isShaped(job, 'holder')) return undefined;
    noteJob(machine);
    machine.memory.write(job, CONFIGURATION, newConfiguration(call, givenConfiguration(call)));
    return [job];
  });

function submit({ call, machine, object, state }: Settings): Value {
  const { submissions } = machine.flow;
  const context = machine.numberOfContext(machine.contextHere().child(object));
  object.isUsed = true;
  object.isLent = true;
  noteJob(machine);
  submissions.set(context, {
    api: call.reference.descriptor.includes('/JobConf;') ? 'mapred' : 'mapreduce',
    callPath: machine.callPathHere() as CallPath,
    configuration: joinStates(submissions.get(context)?.configuration, asSubmitted(state)) as ObjectState,
    cut: machine.budget.cut,
  });
  launchTasks(machine, state);
  noteWritten(call, state);
  return unknownResult(call);
}

const submitOldStyle: Run = (call, job) =>
  typeAt(call, 0).endsWith('/JobConf;') ? withSettings(call, job, submit) : undefined;

/** `JobControl` submits the job later, on a thread of its own. */
const control: Model = { role: 'submits', run: partly(({ machine }, job) => machine.memory.escape(job)) };

function classSetter({ key, name, role, bound }: ClassKey): Model {
  const isTask = role !== null || name === 'mapRunner';
  const run = onSettings((settings, classes) => {
    if (isTask) noteJob(settings.machine);
    return settings.setKey(key, classes);
  });
  return { role: isTask ? 'sets-task' : 'sets-class', bounds: [bound], run };
}

function classGetter({ key }: ClassKey): Run {
  return onSettings((settings) =>
    mapValue(settings.contentsOf(key), (atom) => (atom.kind === 'class' ? [atom] : UNKNOWN)),
  );
}

function classAccessors(api: ClassKey['api']): Record<string, Model | Run> {
  const accessors: Record<string, Model | Run> = {};
  for (const classKey of CLASS_KEYS.filter((each) => each.api === api || each.api === null)) {
    const { name } = classKey;
    const oldSetter = api === 'mapred' ? OLD_SETTERS[name] : undefined;
    const property = `${name.charAt(0).toUpperCase()}${name.slice(1)}Class`;
    accessors[oldSetter ?? `set${property}`] = classSetter(classKey);
    if (!oldSetter && !name.endsWith('Comparator')) accessors[`get${property}`] = classGetter(classKey);
  }
  return accessors;
}

/** The paths come as a `Path`, a `Path...` or a string with commas. */
function addPaths(settings: Settings, given: Value, prefix?: string): Value {
  const { machine, call } = settings;
  const type = typeAt(call, 1);
  const listed = type.endsWith('/String;') ? listedPaths(given) : [given];
  const paths = (type[0] === '[' ? elementsIn(machine, given) : listed)?.map((path) => placeOf(machine, path));
  if (call.reference.name.startsWith('set')) settings.clearInputs();
  return settings.addInputs(paths ?? [UNKNOWN], !paths, prefix);
}

const getOutputPath = onSettings(({ machine, state }) => {
  const texts = mapValue(settingIn(state, OUTPUT), (atom) =>
    atom.kind === 'setting' && atom.content.kind === 'text' ? qualified(atom.content.text) : UNKNOWN,
  );
  return [...newPath(machine, texts), ...texts.filter(isUnknown)];
});

/** By the part of a step, the name of a class in the package of one of Hadoop's helpers. Null where it is not known. */
type Replacements = Readonly<Partial<Record<StepClass, string | null>>>;

function replace(settings: Settings, classes: Replacements): Value {
  const helper = settings.call.reference.owner.name;
  const otherApi = helper.includes('/mapred/') ? 'mapreduce' : 'mapred';
  const { hierarchy } = settings.machine.program;
  for (const { key, part, api } of CLASS_KEYS) {
    const name = part && api !== otherApi ? classes[part] : undefined;
    if (name === null) settings.write(key, UNKNOWN, true);
    else if (name) settings.setKey(key, classValue(hierarchy.type(helper.replace(/\w+$/, name))));
  }
  return NOTHING;
}

/** For a helper that puts classes of its own under some of a step's keys. Those that it is given escape. */
const replaces = (classes: Replacements): Run => partly(onSettings((settings) => replace(settings, classes)));

const addOneOfSeveral = onSettings((settings, _, path) => {
  replace(settings, { inputFormat: 'DelegatingInputFormat' });
  if (settings.call.parameters.length > 3) replace(settings, { mapper: 'DelegatingMapper' });
  return addPaths(settings, path, MULTIPLE_INPUT_FIELD);
});

/** Stores the classes of a named output under Hadoop's own keys. */
const addNamedOutput = onSettings((settings, _, name) => {
  const { call } = settings;
  const prefix = call.reference.owner.name.includes('/mapred/') ? 'mo' : 'mapreduce.multipleoutputs';
  const stem = concatenate(textValue(`${prefix}.namedOutput.`), name);
  settings.setKeys(concatenate(stem, textValue('.key')), parameter(call, 3));
  return settings.setKeys(concatenate(stem, textValue('.value')), parameter(call, 4));
});

const ANY_TYPES = { mapOutputKey: null, mapOutputValue: null, outputKey: null, outputValue: null };

export const jobModels = (): Models => ({
  'hadoop/mapreduce/Job': {
    '<init> getInstance': { shape: 'holder', role: 'creates-job', run: create },
    'submit waitForCompletion': { role: 'submits', run: onSettings(submit) },
    ...classAccessors('mapreduce'),
  },
  'hadoop/mapred/JobConf': {
    setKeyFieldComparatorOptions: replaces({ sortComparator: 'lib/KeyFieldBasedComparator' }),
    setKeyFieldPartitionerOptions: replaces({ partitioner: 'lib/KeyFieldBasedPartitioner' }),
    ...classAccessors('mapred'),
  },
  'hadoop/mapreduce/Job hadoop/mapred/JobConf': {
    'setJarByClass setJobName': inert,
    setNumReduceTasks: onSettings((settings, count) => settings.setKey(REDUCERS, textOf(settings.machine, count, 'I'))),
  },
  'hadoop/mapreduce/JobContext hadoop/mapred/JobConf': {
    'getConfiguration getJobConf': getConfiguration,
    getNumReduceTasks: onSettings((settings) => mapValue(settings.contentsOf(REDUCERS), parsedNumber)),
  },
  'hadoop/mapreduce/TaskAttemptContext Counters hadoop/mapreduce/counters/AbstractCounters hadoop/mapred/Reporter': {
    'getCounter incrCounter findCounter': inert,
  },
  'hadoop/mapred/JobClient': { 'runJob submitJob submitJobInternal': { role: 'submits', run: submitOldStyle } },
  'hadoop/mapred/jobcontrol/Job hadoop/mapreduce/lib/jobcontrol/ControlledJob': { '<init> setJob setJobConf': control },
  'hadoop/mapred/pipes/Submitter': { 'runJob submitJob jobSubmit': control },
  'hadoop/mapreduce/lib/input/FileInputFormat hadoop/mapred/FileInputFormat': {
    'addInputPath addInputPaths setInputPaths': onSettings((settings, _, paths) => addPaths(settings, paths)),
  },
  'hadoop/mapreduce/lib/output/FileOutputFormat hadoop/mapred/FileOutputFormat': {
    setOutputPath: onSettings((settings, _, path) => settings.setKey(OUTPUT, placeOf(settings.machine, path))),
    getOutputPath,
  },
  'hadoop/mapreduce/lib/input/MultipleInputs hadoop/mapred/lib/MultipleInputs': {
    addInputPath: partly(addOneOfSeveral),
  },
  'hadoop/mapreduce/lib/output/LazyOutputFormat hadoop/mapred/lib/LazyOutputFormat': {
    setOutputFormatClass: replaces({ outputFormat: 'LazyOutputFormat' }),
  },
  'hadoop/mapreduce/lib/output/MultipleOutputs hadoop/mapred/lib/MultipleOutputs': {
    'addNamedOutput addMultiNamedOutput': partly(addNamedOutput),
  },
  'hadoop/mapreduce/lib/chain/ChainMapper hadoop/mapred/lib/ChainMapper': {
    addMapper: replaces({ mapper: 'ChainMapper', mapOutputKey: null, mapOutputValue: null }),
  },
  'hadoop/mapreduce/lib/chain/ChainReducer hadoop/mapred/lib/ChainReducer': {
    setReducer: replaces({ reducer: 'ChainReducer', ...ANY_TYPES }),
    addMapper: replaces(ANY_TYPES),
  },
  'hadoop/mapreduce/lib/db/DBInputFormat DataDrivenDBInputFormat hadoop/mapred/lib/db/DBInputFormat': {
    setInput: replaces({ inputFormat: null }),
  },
  'hadoop/mapreduce/lib/db/DBOutputFormat hadoop/mapred/lib/db/DBOutputFormat': {
    setOutput: replaces({ outputFormat: 'DBOutputFormat' }),
  },
});
