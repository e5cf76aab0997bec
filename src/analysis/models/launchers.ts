// `ToolRunner`, `GenericOptionsParser` and `ProgramDriver`, which stand between a `main` and the set-up of a job.

import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { mainCall } from '../callgraph/reflection.js';
import { type Atom, NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import { initialise } from '../flow/fields.js';
import { changedStates, EMPTY_HEAP } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { elementAt, FIRST_ARGUMENT } from '../flow/objects.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { ANY_TEXT, constantText } from '../flow/text.js';
import { has, ifUnset, join, notNull, onlyNumber, without } from '../flow/value.js';
import { type CallPath, hasBody } from '../ir/method.js';
import { isInJar } from '../types/java-type.js';
import { mainOf } from '../types/roles.js';
import { tailOf } from './arrays.js';
import { parseOptions } from './generic-options.js';
import { type Models, on, type Run } from './model.js';
import { CONFIGURATION_TYPE, launchLookedUp, setConf } from './reflection.js';
import { newConfiguration } from './resources.js';
import { getConfiguration, givenConfiguration, type Settings, withSettings } from './settings.js';
import { CONFIGURABLE } from './step-keys.js';
import { onlyObject, shaped, Tracked, unescaped } from './tracked.js';

function withGivenOrNew(call: Call, given: Value, run: (settings: Settings) => Result): Result {
  return withSettings(call, has(given, NULL[0]) ? join(given, newConfiguration(call)) : given, run);
}

const runTool: Run = (call) => {
  const { machine, parameters } = call;
  const [tools = UNKNOWN, args = UNKNOWN] = parameters.slice(-2);
  return machine.either(notNull(tools), (atom) => {
    const tool = [atom];
    const given =
      givenConfiguration(call) ?? machine.callBack(CONFIGURABLE, 'getConf', `()${CONFIGURATION_TYPE}`, tool);
    if (!given) return null;
    return withGivenOrNew(call, given, (settings) => {
      const remaining = parseOptions(settings, args);
      if (!setConf(machine, tool, settings.value)) return null;
      return machine.callBack(`${HADOOP_PREFIX}util/Tool`, 'run', '([Ljava/lang/String;)I', tool, remaining);
    });
  });
};

const constructParser: Run<Tracked> = (parser) => {
  const { call } = parser;
  return withGivenOrNew(call, givenConfiguration(call) ?? NULL, (settings) => {
    parser.write('remaining', parseOptions(settings, call.parameters.at(-1) ?? UNKNOWN));
    return parser.write(CONFIGURATION, settings.value);
  });
};

/** Whether the run has done nothing that a program could notice, so that it starts as it would alone. */
function isFresh({ memory, flow, shared, graph, process }: Machine): boolean {
  return (
    process === 'driver' &&
    shared.isUnused &&
    [...flow.statics.keys()].every(({ access }) => access & Access.FINAL) &&
    flow.roots(graph).length === 0 &&
    changedStates(memory.heap, EMPTY_HEAP).every(({ object }) => object.shape !== 'statics' || object.type)
  );
}

/** Takes the result of the program's own run, if it has one. */
function dispatch(machine: Machine, program: Atom, offset: number): boolean {
  if (program.kind !== 'class' || !isInJar(program.type) || !machine.platform.runOfMain(program.type)) return false;
  machine.flow.programs.push({ type: program.type, callPath: machine.callPathHere() as CallPath, offset });
  return true;
}

function launch(machine: Machine, program: Atom, args: Value): Result {
  const main = program.kind === 'class' ? mainOf(program.type) : null;
  if (hasBody(main)) return initialise(machine, main.owner) ? machine.enter(main, [args]) : null;
  if (program.kind === 'looked-up-class') launchLookedUp(machine, program);
  else if (program.kind !== 'class') machine.addRoot(mainCall(machine.graph));
  return NOTHING;
}

const addProgram: Run<Tracked> = (driver, names, classes) => {
  for (const name of names) driver.write(constantText(name) ?? ANY_TEXT, classes, true);
  return NOTHING;
};

/** It starts the `main` that its first argument names. */
const runProgram: Run<Tracked> = ({ machine, fields }, given) => {
  const array = onlyObject(given, 'array');
  const names = (array ? elementAt(machine, array, 0, NOTHING) : UNKNOWN).map(constantText);
  const programs = [...fields]
    .filter(([name]) => name === ANY_TEXT || names.includes(undefined) || names.includes(name as string))
    .flatMap(([, classes]) => without(classes, 'unset'));
  const args = array ? tailOf(machine, array, 1) : UNKNOWN;
  const offset =
    array && isFresh(machine) ? onlyNumber(machine.memory.stored(args[0] as HeapObject, FIRST_ARGUMENT)) : undefined;
  const others = offset === undefined ? programs : programs.filter((program) => !dispatch(machine, program, offset));
  // With no program of that name, it prints its usage.
  machine.either([null, ...others], (program) => (program ? launch(machine, program, args) : NOTHING));
  if (others.length < programs.length) machine.shared.shareAll();
  return UNKNOWN;
};

export const launcherModels = (): Models => ({
  'hadoop/util/ToolRunner': { run: { role: 'runs-tool-or-task', run: runTool } },
  'hadoop/util/Tool': { run: { role: 'runs-tool-or-task' } },
  'hadoop/conf/Configured': {
    // The constructors call `setConf`, which a subclass may override.
    '<init>': ({ machine, receiver, parameters }) => setConf(machine, [receiver], parameters[0] ?? NULL),
    ...on(shaped('plain'), {
      setConf: (configured, configuration) => configured.write(CONFIGURATION, configuration),
      getConf: (configured) => ifUnset(configured.read(CONFIGURATION), NULL),
    }),
  },
  'hadoop/util/GenericOptionsParser': {
    ...on(shaped('holder'), {
      '<init>': { shape: 'holder', run: constructParser },
      getRemainingArgs: (parser) => without(parser.read('remaining'), 'unset'),
    }),
    getConfiguration,
  },
  'hadoop/util/ProgramDriver': on<Tracked>(unescaped('program-driver', Tracked), {
    '<init>': { shape: 'program-driver', run: () => NOTHING },
    addClass: { role: 'adds-program', run: addProgram },
    'run driver': { role: 'adds-program', run: runProgram },
  }),
});
