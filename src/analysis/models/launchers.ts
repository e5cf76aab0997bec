// `ToolRunner` and `GenericOptionsParser`, which stand between a `main` and the code that sets up a job.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Result } from '../flow/machine.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { isShaped, join, mapValue, without } from '../flow/value.js';
import { parseOptions } from './generic-options.js';
import { TAKES_CONFIGURATION } from './instances.js';
import { type Call, type Models, parameter, type Run } from './model.js';
import { newConfiguration } from './resources.js';
import { configurationsOf, withConfiguration } from './settings.js';
import { CONFIGURABLE } from './step-keys.js';

const REMAINING = 'remaining';

function orNewConfiguration(call: Call, given: Value): Value {
  return given.some(({ kind }) => kind === 'null') ? join(without(given, 'null'), [newConfiguration(call)]) : given;
}

const runTool: Run = (call) => {
  const { machine, parameters } = call;
  const [tools = UNKNOWN, args = UNKNOWN] = parameters.slice(-2);
  return machine.either(without(tools, 'null').length > 0 ? without(tools, 'null') : UNKNOWN, (atom) => {
    const tool = [atom];
    const given =
      parameters.length > 2
        ? parameter(call, 0)
        : machine.callBack(CONFIGURABLE, 'getConf', `()L${HADOOP_PREFIX}conf/Configuration;`, tool);
    if (!given) return null;
    return withConfiguration(machine, orNewConfiguration(call, given), (configuration) => {
      const remaining = parseOptions(call, configuration, args);
      if (!machine.callBack(CONFIGURABLE, 'setConf', TAKES_CONFIGURATION, tool, [configuration])) return null;
      return machine.callBack(`${HADOOP_PREFIX}util/Tool`, 'run', '([Ljava/lang/String;)I', tool, remaining);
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
  call.machine.callBack(CONFIGURABLE, 'setConf', TAKES_CONFIGURATION, [call.receiver], call.parameters[0] ?? NULL);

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
});
