import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import { taskArguments } from '../../checks/contracts/code/generics.js';
import { binaryName } from '../../classfile/descriptor.js';

/** The classes of a key and a value, by their binary names. Null is unknown. */
export interface RecordTypes {
  readonly key: string | null;
  readonly value: string | null;
}

export const UNKNOWN_TYPES: RecordTypes = { key: null, value: null };

/** What a mapper or reducer declares that it takes and emits. `Object` and Hadoop's interfaces say nothing. */
export function declaredTypes(task: string, hierarchy: Hierarchy): { takes: RecordTypes; emits: RecordTypes } {
  const type = hierarchy.type(task.replaceAll('.', '/'));
  const declared = [...taskArguments(type, 'Mapper'), ...taskArguments(type, 'Reducer')];
  const [keyIn = null, valueIn = null, key = null, value = null] = declared.map((name) =>
    name === null || /^java\/lang\/Object$|\/io\/Writable(?:Comparable)?$/.test(name) ? null : binaryName(name),
  );
  return { takes: { key: keyIn, value: valueIn }, emits: { key, value } };
}
