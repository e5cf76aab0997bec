import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import { binaryName } from '../../classfile/descriptor.js';
import { type GenericType, parseClassSignature } from '../../classfile/signature.js';

const TASK_TYPE = /^org\/apache\/hadoop\/mapred(?:uce)?\/(?:Mapper|Reducer)$/;
const MOST_ANCESTORS = 32;

/** The classes of a key and a value, by their binary names. Null is unknown. */
export interface RecordTypes {
  readonly key: string | null;
  readonly value: string | null;
}

export const UNKNOWN_TYPES: RecordTypes = { key: null, value: null };

type Bindings = readonly (string | null)[];

/** The four type arguments that a class gives to Hadoop's `Mapper` or `Reducer`, through any base classes. */
function taskArguments(name: string, given: Bindings, hierarchy: Hierarchy, depth: number): Bindings | undefined {
  if (TASK_TYPE.test(name)) return given;
  const file = hierarchy.known(name)?.loaded?.file;
  if (!file || depth > MOST_ANCESTORS) return undefined;
  const { parameters = [], supertypes = [] } = parseClassSignature(file.signature) ?? {};
  const bind = (type: GenericType): string | null => {
    if (type.kind === 'class') return binaryName(type.name);
    return type.kind === 'variable' ? (given[parameters.findIndex((it) => it.name === type.name)] ?? null) : null;
  };
  const parent = file.interfaces.find((it) => TASK_TYPE.test(it)) ?? file.superName;
  if (parent === null) return undefined;
  const written = supertypes.find((type) => type.name === parent)?.arguments ?? [];
  return taskArguments(parent, written.map(bind), hierarchy, depth + 1);
}

/** What a mapper or reducer declares that it takes and emits. `Object` and Hadoop's interfaces say nothing. */
export function declaredTypes(task: string, hierarchy: Hierarchy): { takes: RecordTypes; emits: RecordTypes } {
  const [keyIn = null, valueIn = null, key = null, value = null] = (
    taskArguments(task.replaceAll('.', '/'), [], hierarchy, 0) ?? []
  ).map((name) => (name && /^java\.lang\.Object$|\.io\.Writable(?:Comparable)?$/.test(name) ? null : name));
  return { takes: { key: keyIn, value: valueIn }, emits: { key, value } };
}
