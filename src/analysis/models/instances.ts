// Objects that reflection or Hadoop makes.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { NOTHING, type Value } from '../flow/atoms.js';
import type { Machine, Result } from '../flow/machine.js';
import { instantiate } from '../flow/objects.js';
import { isShaped } from '../flow/value.js';
import type { JavaMember } from '../types/java-type.js';
import { CONFIGURABLE } from './step-keys.js';

export const TAKES_CONFIGURATION = `(L${HADOOP_PREFIX}conf/Configuration;)V`;
const JOB_CONFIGURABLE = `${HADOOP_PREFIX}mapred/JobConfigurable`;

export function construct(machine: Machine, member: JavaMember, operands: readonly Value[]): Result {
  const { owner, signature } = member;
  const made = instantiate(machine, owner);
  return (
    made && machine.call(machine.program.linker.reference(owner, signature), 'special', [made, ...operands]) && made
  );
}

/** What `ReflectionUtils.setConf` does. The old API's `configure` is called only with a `JobConf`, which a task surely has. */
export function configure(machine: Machine, objects: Value, configuration: Value): Result {
  if (configuration.every(({ kind }) => kind === 'null')) return NOTHING;
  return machine.either(objects, (object) => {
    if (!isShaped(object, 'plain') || object.type?.isPartlyUnknown) {
      machine.memory.escape(configuration);
      return NOTHING;
    }
    const call = (owner: string, name: string, descriptor: string): Result =>
      object.type?.inherits(owner) ? machine.callBack(owner, name, descriptor, [object], configuration) : NOTHING;
    const isSure = machine.frame.method === null;
    const configureOldStyle = (runs: boolean): Result =>
      runs ? call(JOB_CONFIGURABLE, 'configure', `(L${HADOOP_PREFIX}mapred/JobConf;)V`) : NOTHING;
    const mayBeNull = configuration.some(({ kind }) => kind === 'null' || kind === 'unknown');
    return machine.either(mayBeNull ? [true, false] : [true], (isGiven) =>
      isGiven
        ? call(CONFIGURABLE, 'setConf', TAKES_CONFIGURATION) &&
          machine.either(isSure ? [true] : [true, false], configureOldStyle)
        : NOTHING,
    );
  });
}
