// Values that come from code which the analysis does not follow.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { NOTHING, NULL, UNKNOWN, type Value } from './atoms.js';
import type { Context, HeapObject } from './heap-object.js';
import type { Machine } from './machine.js';

/** The field of a holder that has its configuration. */
export const CONFIGURATION = 'configuration';

/** A configuration has this field once code that is not followed may write keys of the user's. No key starts with a space. */
export const OPEN_KEYS = ' open';

const JOB = `L${HADOOP_PREFIX}mapreduce/Job;`;
const JOB_CONF = `L${HADOOP_PREFIX}mapred/JobConf;`;

/** A name for an object from opaque code, so that the setters called on it can be put together. */
export function unknownConfiguration(machine: Machine, context = machine.contextHere()): HeapObject {
  const object = machine.memory.singleton(context.child('unknown configuration'), 'configuration', null, 'yes');
  object.isAlias = true;
  return object;
}

function unknownJob(machine: Machine, context = machine.contextHere()): HeapObject {
  const fields = new Map([[CONFIGURATION, [unknownConfiguration(machine, context)]]]);
  return machine.memory.singleton(context.child('unknown job'), 'holder', null, 'yes', fields);
}

/** Anything of a type, given by its descriptor. The context tells one such value from another. */
export function unknownOf(machine: Machine, type: string, context?: Context): Value {
  if (type === 'V') return NOTHING;
  if (type === 'Ljava/lang/String;') return machine.unknownText(context);
  if (type === JOB) return [unknownJob(machine, context), ...NULL];
  return type === JOB_CONF ? [unknownConfiguration(machine, context), ...NULL] : UNKNOWN;
}
