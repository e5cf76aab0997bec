// `ToolRunner`, `GenericOptionsParser` and `ProgramDriver`, which stand between a `main` and the code that sets up a job.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { mainCall } from '../callgraph/guesses.js';
import { initialise } from '../flow/fields.js';
import { callBack, either, handOff, isShaped, type Machine, type Result } from '../flow/machine.js';
import { elementAt } from '../flow/objects.js';
import { ANY_TEXT, constantText } from '../flow/text.js';
import { CONFIGURATION } from '../flow/unseen.js';
import { type Atom, join, mapValue, NOTHING, NULL, UNKNOWN, type Value, without } from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { mainOf } from '../types/roles.js';
import { onlyArray, tailOf } from './arrays.js';
import { newConfiguration } from './configuration.js';
import { parseOptions } from './generic-options.js';
import { TAKES_CONFIGURATION } from './instances.js';
import { type Call, type Models, parameter, type Run } from './model.js';
import { launchLookedUp } from './reflection.js';
import { configurationsOf, withConfiguration } from './settings.js';
import { CONFIGURABLE } from './step-keys.js';

const REMAINING = 'remaining';

function orNewConfiguration(call: Call, given: Value): Value {
  return given.some(({ kind }) => kind === 'null') ? join(without(given, 'null'), [newConfiguration(call)]) : given;
}

const runTool: Run = (call) => {
  const { machine, parameters } = call;
  const [tools = UNKNOWN, args = UNKNOWN] = parameters.slice(-2);
  return either(machine, without(tools, 'null').length > 0 ? without(tools, 'null') : UNKNOWN, (atom) => {
    const tool = [atom];
    const given =
      parameters.length > 2
        ? parameter(call, 0)
        : callBack(machine, CONFIGURABLE, 'getConf', `()L${HADOOP_PREFIX}conf/Configuration;`, tool);
    if (!given) return null;
    return withConfiguration(machine, orNewConfiguration(call, given), (configuration) => {
      const remaining = parseOptions(call, configuration, args);
      if (!callBack(machine, CONFIGURABLE, 'setConf', TAKES_CONFIGURATION, tool, [configuration])) return null;
      return callBack(machine, `${HADOOP_PREFIX}util/Tool`, 'run', '([Ljava/lang/String;)I', tool, remaining);
    });
  });
};

const constructParser: Run = (call) => {
  const { machine, receiver, parameters, reference } = call;
  if (!isShaped(receiver, 'holder')) return undefined;
  const given = reference.descriptor.includes('/Configuration;') ? parameter(call, 0) : NULL;
  return withConfiguration(machine, orNewConfiguration(call, given), (configuration) => {
    const remaining = parseOptions(call, configuration, parameters.at(-1) ?? UNKNOWN);
    machine.memory.write(receiver, CONFIGURATION, [configuration]);
    machine.memory.write(receiver, REMAINING, remaining);
    return NOTHING;
  });
};

/** `Configured`'s constructors call `setConf`, which a subclass may override. */
const constructConfigured: Run = (call) =>
  callBack(call.machine, CONFIGURABLE, 'setConf', TAKES_CONFIGURATION, [call.receiver], call.parameters[0] ?? NULL);

function launch(machine: Machine, program: Atom, args: Value): Result {
  const main = program.kind === 'class' ? mainOf(program.type) : null;
  if (hasBody(main)) return initialise(machine, main.owner) ? machine.enter(main, [args]) : null;
  if (program.kind === 'looked-up-class') launchLookedUp(machine, program);
  else if (program.kind !== 'class') handOff(machine, mainCall(machine.graph));
  return NOTHING;
}

const addProgram: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'program-driver') || machine.memory.hasEscaped(receiver)) return undefined;
  for (const name of parameter(call, 0))
    machine.memory.write(receiver, constantText(name) ?? ANY_TEXT, parameter(call, 1), true);
  return NOTHING;
};

const runProgram: Run = (call) => {
  const { machine, receiver } = call;
  if (!isShaped(receiver, 'program-driver') || machine.memory.hasEscaped(receiver)) return undefined;
  const array = onlyArray(parameter(call, 0));
  const names = (array ? elementAt(machine, array, 0, NOTHING) : UNKNOWN).map(constantText);
  const programs = [...(machine.memory.stateOf(receiver)?.fields ?? [])]
    .filter(([name]) => name === ANY_TEXT || names.includes(undefined) || names.includes(name as string))
    .flatMap(([, classes]) => without(classes, 'unset'));
  const args = array ? [tailOf(machine, array, 1)] : UNKNOWN;
  // With no program of that name, it prints its usage.
  return (
    either(machine, [null, ...programs], (program) => (program ? launch(machine, program, args) : NOTHING)) && UNKNOWN
  );
};

export const launcherModels = (): Models => ({
  [`${HADOOP_PREFIX}util/ToolRunner`]: { run: { role: 'runs-tool-or-task', run: runTool } },
  [`${HADOOP_PREFIX}util/Tool`]: { run: { role: 'runs-tool-or-task' } },
  [`${HADOOP_PREFIX}conf/Configured`]: {
    '<init>': constructConfigured,
    setConf(call): Result | undefined {
      if (!isShaped(call.receiver, 'plain')) return undefined;
      call.machine.memory.write(call.receiver, CONFIGURATION, parameter(call, 0));
      return NOTHING;
    },
    getConf: ({ machine, receiver }) =>
      isShaped(receiver, 'plain')
        ? mapValue(machine.memory.read(receiver, CONFIGURATION), (atom) => (atom.kind === 'unset' ? NULL : [atom]))
        : undefined,
  },
  [`${HADOOP_PREFIX}util/GenericOptionsParser`]: {
    '<init>': constructParser,
    getConfiguration: ({ machine, receiver }) =>
      isShaped(receiver, 'holder') ? configurationsOf(machine, [receiver]) : undefined,
    getRemainingArgs: ({ machine, receiver }) =>
      isShaped(receiver, 'holder') ? without(machine.memory.read(receiver, REMAINING), 'unset') : undefined,
  },
  [`${HADOOP_PREFIX}util/ProgramDriver`]: {
    '<init>': () => NOTHING,
    addClass: { role: 'adds-program', run: addProgram },
    'run driver': { role: 'adds-program', run: runProgram },
  },
});
