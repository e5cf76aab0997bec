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
function alias(
  { memory }: Machine,
  context: Context,
  shape: 'configuration' | 'holder',
  fields: Map<string, Value>,
): HeapObject {
  context.object ??= Object.assign(memory.newObject(shape, null), { isAlias: true });
  const { object } = context;
  if (!memory.stateOf(object)) memory.put(object, { object, fields, escaped: 'yes', mayBeAbsent: false });
  return object;
}

export function unknownConfiguration(machine: Machine, context = machine.contextHere()): HeapObject {
  return alias(machine, context.child('unknown configuration'), 'configuration', new Map());
}

function unknownJob(machine: Machine, context = machine.contextHere()): HeapObject {
  const configuration = unknownConfiguration(machine, context);
  return alias(machine, context.child('unknown job'), 'holder', new Map([[CONFIGURATION, [configuration]]]));
}

/** Anything of a type, given by its descriptor. The context tells one such value from another. */
export function unknownOf(machine: Machine, type: string, context?: Context): Value {
  if (type === 'V') return NOTHING;
  if (type === 'Ljava/lang/String;') return machine.unknownText(context);
  if (type === JOB) return [unknownJob(machine, context), ...NULL];
  return type === JOB_CONF ? [unknownConfiguration(machine, context), ...NULL] : UNKNOWN;
}
