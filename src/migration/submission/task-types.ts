import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import { binaryName } from '../../classfile/descriptor.js';

const TASK_TYPE = /^org\/apache\/hadoop\/mapred(?:uce)?\/(?:Mapper|Reducer)$/;
const MOST_ANCESTORS = 32;

/** The classes of a key and a value, by their binary names. Null is unknown. */
export interface RecordTypes {
  readonly key: string | null;
  readonly value: string | null;
}

export const UNKNOWN_TYPES: RecordTypes = { key: null, value: null };

type Bindings = readonly (string | null)[];

/** Splits a list of types at each `;` that is outside all type arguments. */
function partsOf(signature: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of signature.matchAll(/[<>;]/g)) {
    if (mark !== ';') depth += mark === '<' ? 1 : -1;
    else if (depth === 0) {
      parts.push(signature.slice(start, index));
      start = index + 1;
    }
  }
  return parts;
}

/** Splits a class's signature (JVMS 4.7.9.1) into the names of its type parameters, and its supertypes. */
function parseSignature(signature: string): { parameters: string[]; supertypes: string[] } {
  let [end, depth] = [0, 0];
  while (signature[0] === '<' && end < signature.length && (end === 0 || depth > 0)) {
    const mark = signature[end++];
    depth += Number(mark === '<') - Number(mark === '>');
  }
  const bounds = partsOf(signature.slice(1, Math.max(end - 1, 0)));
  return {
    parameters: bounds.flatMap((bound) => /^[^:]+/.exec(bound) ?? []),
    supertypes: partsOf(signature.slice(end)),
  };
}

const erased = (type: string): string => type.slice(1).replace(/<.*/s, '');

/** The four type arguments that a class gives to Hadoop's `Mapper` or `Reducer`, through any base classes. */
function taskArguments(name: string, given: Bindings, hierarchy: Hierarchy, depth: number): Bindings | undefined {
  if (TASK_TYPE.test(name)) return given;
  const file = hierarchy.known(name)?.loaded?.file;
  if (!file || depth > MOST_ANCESTORS) return undefined;
  const { parameters, supertypes } = parseSignature(file.signature ?? '');
  const bind = (type: string): string | null =>
    type[0] === 'L' ? binaryName(erased(type)) : (given[parameters.indexOf(type.slice(1))] ?? null);
  const isTask = (parent: string): boolean => TASK_TYPE.test(parent);
  const parent = file.interfaces.find(isTask) ?? file.superName;
  if (parent === null) return undefined;
  const generic = supertypes.find((type) => erased(type) === parent) ?? '';
  const written = /<(.*)>/s.exec(generic)?.[1] ?? '';
  return taskArguments(parent, partsOf(written).map(bind), hierarchy, depth + 1);
}

/** What a mapper or reducer declares that it takes and emits. `Object` and Hadoop's interfaces say nothing. */
export function declaredTypes(task: string, hierarchy: Hierarchy): { takes: RecordTypes; emits: RecordTypes } {
  const [keyIn = null, valueIn = null, key = null, value = null] = (
    taskArguments(task.replaceAll('.', '/'), [], hierarchy, 0) ?? []
  ).map((name) => (name && /^java\.lang\.Object$|\.io\.Writable(?:Comparable)?$/.test(name) ? null : name));
  return { takes: { key: keyIn, value: valueIn }, emits: { key, value } };
}
