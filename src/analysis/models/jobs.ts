// `Job` and `JobConf`, the helpers that give them paths, and submission.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { classValue, NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import { joinStates, type ObjectState } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Result } from '../flow/machine.js';
import { elementsOf } from '../flow/objects.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { concatenate, literalValue } from '../flow/text.js';
import { isShaped, isUnknown, mapValue } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { onlyArray } from './arrays.js';
import { parsedNumber } from './configuration.js';
import { noteWritten } from './files.js';
import { type Call, inert, type Model, type Models, parameter, type Run, unknownResult } from './model.js';
import { newPath, placeOf, qualified } from './paths.js';
import { textOf } from './printing.js';
import { startConfiguration } from './resources.js';
import {
  addInputs,
  clearInputs,
  configurationsOf,
  contentsOf,
  listedPaths,
  setKey,
  setKeys,
  stateOf,
  withConfiguration,
} from './settings.js';
import {
  asSubmitted,
  CLASS_KEYS,
  type ClassKey,
  hadoop,
  INPUT_FIELD,
  isInputField,
  launchTasks,
  MULTIPLE_INPUT_FIELD,
  OUTPUT,
  REDUCERS,
  settingIn,
  settingsAmong,
  taskRoleOf,
} from './step-keys.js';

/** Runs on the configuration of the receiver, or for a static helper on that of its first argument. */
function onJob(run: (call: Call, configuration: HeapObject) => Result): Run {
  return (call) => {
    const job = call.receiver.kind === 'null' ? parameter(call, 0) : [call.receiver];
    return withConfiguration(call.machine, job, (configuration) => run(call, configuration));
  };
}

/** A `Job` copies the configuration that it is given. */
const create: Run = (call) => {
  const { machine, receiver, reference, parameters } = call;
  const job = reference.name === '<init>' ? receiver : machine.allocate('holder', reference.owner);
  if (!isShaped(job, 'holder')) return undefined;
  const place = reference.descriptor.split(';').findIndex((type) => type.endsWith('/Configuration'));
  const configuration = machine.allocate('configuration', null);
  machine.budget.noteSetting();
  machine.addRoot(machine.graph.signal('makes-job'));
  startConfiguration(call, configuration, parameters[place]);
  machine.memory.write(job, CONFIGURATION, [configuration]);
  return [job];
};

function submit(call: Call, configuration: HeapObject, api: 'mapreduce' | 'mapred'): Value {
  const { machine } = call;
  const { submissions } = machine.flow;
  const state = stateOf(machine, configuration);
  const context = machine.numberOfContext(machine.contextHere().child(configuration));
  const joined = joinStates(submissions.get(context)?.configuration, asSubmitted(state)) as ObjectState;
  configuration.isUsed = true;
  configuration.isLent = true;
  machine.budget.noteSetting();
  machine.addRoot(machine.graph.signal('makes-job'));
  submissions.set(context, {
    api,
    callPath: machine.callPathHere() as CallPath,
    configuration: joined,
    cut: machine.budget.cut,
  });
  launchTasks(machine, state);
  const contents = (settings: Value): Value => settingsAmong(settings).map(({ content }) => content);
  const given = [...state.fields].flatMap(([field, settings]) => (isInputField(field) ? contents(settings) : []));
  noteWritten(machine, contents(state.fields.get(OUTPUT) ?? []), given);
  return unknownResult(call);
}

const submitOldStyle: Run = (call) => {
  if (!call.reference.descriptor.includes('/JobConf;')) return undefined;
  return withConfiguration(call.machine, parameter(call, 0), (configuration) => submit(call, configuration, 'mapred'));
};

/** `JobControl` submits the job later, on a thread of its own. */
const control: Run = (call) => {
  call.machine.memory.escape(parameter(call, 0));
  return undefined;
};

function classSetter(classKey: ClassKey): Model {
  const isTask = taskRoleOf(classKey) !== null || classKey.bound.endsWith('/MapRunnable');
  const run = onJob((call, configuration) => {
    if (isTask) call.machine.addRoot(call.machine.graph.signal('makes-job'));
    setKey(call, configuration, classKey.key, parameter(call, 0));
    return NOTHING;
  });
  return { role: isTask ? 'sets-task' : 'sets-class', bounds: [classKey.bound], run };
}

function classGetter({ key }: ClassKey): Run {
  return onJob(({ machine }, configuration) =>
    mapValue(contentsOf(machine, configuration, literalValue(key)[0] as Value[0]), (atom) =>
      atom.kind === 'class' ? [atom] : UNKNOWN,
    ),
  );
}

function classAccessors(api: 0 | 1): Record<string, Model | Run> {
  const keys = CLASS_KEYS.filter(({ setters }) => setters[api] !== null);
  const withGetters = keys.filter(
    ({ setters }) => setters[api]?.endsWith('Class') && !setters[api].includes('Comparator'),
  );
  return Object.fromEntries([
    ...keys.map((each) => [each.setters[api], classSetter(each)]),
    ...withGetters.map((each) => [each.setters[api]?.replace('set', 'get'), classGetter(each)]),
  ]);
}

const setReducers = onJob((call, configuration) => {
  setKey(call, configuration, REDUCERS, textOf(call.machine, parameter(call, 0), 'I'));
  return NOTHING;
});

const getReducers = onJob(({ machine }, configuration) =>
  mapValue(contentsOf(machine, configuration, literalValue(REDUCERS)[0] as Value[0]), parsedNumber),
);

/** The paths of `Path`, `Path...` or a string with commas. Null where their number is not known. */
function pathsIn({ machine, reference }: Call, given: Value): Value[] | null {
  const array = onlyArray(given);
  if (reference.descriptor.includes('['))
    return (array && elementsOf(machine, array, NULL)?.map((path) => placeOf(machine, path))) ?? null;
  return (
    (reference.descriptor.includes('/String;') ? listedPaths(given) : [given])?.map((path) => placeOf(machine, path)) ??
    null
  );
}

const inputs = onJob((call, configuration) => {
  const paths = pathsIn(call, parameter(call, 1));
  if (call.reference.name.startsWith('set')) clearInputs(call.machine, configuration);
  const prefix = call.reference.owner.name.endsWith('/MultipleInputs') ? MULTIPLE_INPUT_FIELD : INPUT_FIELD;
  addInputs(call.machine, configuration, paths ?? [UNKNOWN], paths === null, prefix);
  return NOTHING;
});

const setOutput = onJob((call, configuration) => {
  setKey(call, configuration, OUTPUT, placeOf(call.machine, parameter(call, 1)));
  return NOTHING;
});

const getOutput = onJob(({ machine }, configuration) => {
  const held = settingIn(stateOf(machine, configuration), OUTPUT);
  const texts = mapValue(held, (atom) =>
    atom.kind === 'setting' && atom.content.kind === 'text' ? qualified(atom.content.text) : UNKNOWN,
  );
  return [...newPath(machine, texts), ...texts.filter(isUnknown)];
});

/**
 * One of Hadoop's helpers that puts classes of its own under some of a step's keys. A null class is not known. The
 * classes that it is given escape, so the call is declined afterwards.
 */
function replaces(classes: Readonly<Record<string, string | null>>, also?: Run): Model {
  const run = onJob((call, configuration) => {
    const isOldApi = call.reference.owner.name.startsWith(`${HADOOP_PREFIX}mapred/`);
    for (const { key, part, api } of CLASS_KEYS) {
      const name = part && api !== (isOldApi ? 'mapreduce' : 'mapred') ? classes[part] : undefined;
      if (name === undefined || (name?.endsWith('DelegatingMapper') && call.parameters.length < 4)) continue;
      const packageName = call.reference.owner.name.replace(/\w+$/, '');
      if (name === null) call.machine.memory.write(configuration, key, UNKNOWN, true);
      else setKey(call, configuration, key, classValue(call.machine.program.hierarchy.type(packageName + name)));
    }
    return NOTHING;
  });
  return { run: (call) => (run(call) && also?.(call) === null ? null : undefined) };
}

/** Stores the classes of a named output under Hadoop's own keys. They escape, so the call is declined afterwards. */
function addNamedOutput(prefix: string): Model {
  const run = onJob((call, configuration) => {
    const stem = concatenate(literalValue(`${prefix}.namedOutput.`), parameter(call, 1));
    for (const [at, part] of ['.key', '.value'].entries())
      setKeys(call, configuration, concatenate(stem, literalValue(part)), parameter(call, 3 + at));
    return NOTHING;
  });
  return { run: (call) => (run(call) ? undefined : null) };
}

const ANY_TYPES = { mapOutputKey: null, mapOutputValue: null, outputKey: null, outputValue: null };

export const jobModels = (): Models => ({
  [hadoop('mapreduce/Job')]: {
    '<init> getInstance': { role: 'creates-job', run: (call) => call.machine.memory.atomically(() => create(call)) },
    'submit waitForCompletion': {
      role: 'submits',
      run: onJob((call, configuration) => submit(call, configuration, 'mapreduce')),
    },
    'setJarByClass setJobName': inert,
    setNumReduceTasks: setReducers,
    ...classAccessors(0),
  },
  [hadoop('mapreduce/JobContext')]: {
    'getConfiguration getJobConf': ({ machine, receiver }) =>
      isShaped(receiver, 'holder') ? configurationsOf(machine, [receiver]) : undefined,
    getNumReduceTasks: getReducers,
  },
  [hadoop('mapreduce/TaskAttemptContext mapred/Reporter mapreduce/Counters mapreduce/counters/AbstractCounters')]: {
    'getCounter incrCounter findCounter': inert,
  },
  [hadoop('mapred/JobConf')]: {
    setNumReduceTasks: setReducers,
    getNumReduceTasks: getReducers,
    ...classAccessors(1),
    setKeyFieldComparatorOptions: replaces({ sortComparator: 'lib/KeyFieldBasedComparator' }),
    setKeyFieldPartitionerOptions: replaces({ partitioner: 'lib/KeyFieldBasedPartitioner' }),
  },
  [hadoop('mapred/JobClient')]: { 'runJob submitJob submitJobInternal': { role: 'submits', run: submitOldStyle } },
  [hadoop('mapred/jobcontrol/Job mapreduce/lib/jobcontrol/ControlledJob')]: {
    '<init> setJob setJobConf': { role: 'submits', run: control },
  },
  [hadoop('mapred/pipes/Submitter')]: { 'runJob submitJob jobSubmit': { role: 'submits', run: control } },
  [hadoop('mapreduce/lib/input/FileInputFormat mapred/FileInputFormat')]: {
    'addInputPath addInputPaths setInputPaths': inputs,
  },
  [hadoop('mapreduce/lib/output/FileOutputFormat mapred/FileOutputFormat')]: {
    setOutputPath: setOutput,
    getOutputPath: getOutput,
  },
  [hadoop('mapreduce/lib/input/MultipleInputs mapred/lib/MultipleInputs')]: {
    addInputPath: replaces({ inputFormat: 'DelegatingInputFormat', mapper: 'DelegatingMapper' }, inputs),
  },
  [hadoop('mapreduce/lib/output/LazyOutputFormat mapred/lib/LazyOutputFormat')]: {
    setOutputFormatClass: replaces({ outputFormat: 'LazyOutputFormat' }),
  },
  [hadoop('mapreduce/lib/output/MultipleOutputs')]: { addNamedOutput: addNamedOutput('mapreduce.multipleoutputs') },
  [hadoop('mapred/lib/MultipleOutputs')]: { 'addNamedOutput addMultiNamedOutput': addNamedOutput('mo') },
  [hadoop('mapreduce/lib/chain/ChainMapper mapred/lib/ChainMapper')]: {
    addMapper: replaces({ mapper: 'ChainMapper', mapOutputKey: null, mapOutputValue: null }),
  },
  [hadoop('mapreduce/lib/chain/ChainReducer mapred/lib/ChainReducer')]: {
    setReducer: replaces({ reducer: 'ChainReducer', ...ANY_TYPES }),
    addMapper: replaces(ANY_TYPES),
  },
  [hadoop('mapreduce/lib/db/DBInputFormat mapreduce/lib/db/DataDrivenDBInputFormat mapred/lib/db/DBInputFormat')]: {
    setInput: replaces({ inputFormat: null }),
  },
  [hadoop('mapreduce/lib/db/DBOutputFormat mapred/lib/db/DBOutputFormat')]: {
    setOutput: replaces({ outputFormat: 'DBOutputFormat' }),
  },
});
