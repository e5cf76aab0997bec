import { Tag } from '../../classfile/constant-pool.js';
import { instructionLength, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { mentionsIn, type Site } from '../ir/method.js';
import type { Values } from '../ir/values.js';
import type { JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';

/** A call that finds a class or a method by a name. */
export interface Lookup extends Site {
  readonly finds: 'class' | 'method';
  readonly owner: JavaType;
  readonly name: string;
  readonly descriptor: string;
}

/** By the type that declares them. */
export const LOOKUPS = new Map<string, Record<string, Lookup['finds']>>([
  [
    'java/lang/Class',
    {
      forName: 'class',
      getMethod: 'method',
      getDeclaredMethod: 'method',
      getMethods: 'method',
      getDeclaredMethods: 'method',
    },
  ],
  ['java/lang/ClassLoader', { loadClass: 'class' }],
  ['org/apache/hadoop/conf/Configuration', { getClassByName: 'class', getClassByNameOrNull: 'class' }],
]);

/** The names that the lookup may be given. Null if one is computed, or if it takes none. */
export function constantNames(lookup: Lookup, values: Values): string[] | null {
  const position = lookup.descriptor.startsWith('(Ljava/lang/Module;') ? 1 : 0;
  const given = values.call(lookup.pc).arguments[position];
  if (!given) return null;
  const possible = values.of(given);
  const names = possible.flatMap((value) => (value.kind === 'string' || value.kind === 'class' ? [value.text] : []));
  return names.length === possible.length ? names : null;
}

/** `Class.forName(driver);` on its own line only registers a JDBC driver or tests for a class. */
export function isResultDropped({ method, pc }: Site): boolean {
  const { code } = method.declaration;
  return opcodeAt(code, pc + instructionLength(code, pc)) === Op.POP;
}

/** Whether knowing that a class is one of these tells nothing about it. */
export function isTooGeneral({ name }: JavaType): boolean {
  return /^java\/(?:io\/Serializable$|lang\/(?:Object|String|Class|Integer|Long|Boolean|Enum|Throwable|reflect\/.*)$)/.test(
    name,
  );
}

const REDUCERS = ['mapreduce/Reducer', 'mapred/Reducer'];
const SETTER_BOUNDS = new Map([
  ['setMapperClass', ['mapreduce/Mapper', 'mapred/Mapper']],
  ['setReducerClass', REDUCERS],
  ['setCombinerClass', REDUCERS],
  ['setPartitionerClass', ['mapreduce/Partitioner', 'mapred/Partitioner']],
]);

/**
 * The types that the method, after the lookup, casts to or hands to Hadoop: what it loads is one of them. Null stands
 * for a type that the caller passes in.
 */
export function boundsOf({ method, pc: start }: Site, pool: LinkedPool, values: Values): (JavaType | null)[] {
  const bounds = new Set<JavaType | null>();
  let isInstantiated = false;
  for (const { pc, opcode, index, tag, isIndirect } of mentionsIn(method)) {
    if (pc <= start || isIndirect) continue;
    if (opcode === Op.CHECKCAST && isInstantiated) bounds.add(pool.type(index));
    const called = tag === Tag.METHOD ? pool.signature(index).name : '';
    isInstantiated ||= called === 'newInstance';
    const setterBounds = SETTER_BOUNDS.get(called) ?? [];
    if (setterBounds.length > 0 && values.call(pc).arguments[0]?.includes(start)) {
      for (const name of setterBounds) bounds.add(pool.hierarchy.type(HADOOP_PREFIX + name));
    }
    if (called !== 'asSubclass' && called !== 'cast') continue;
    const { receiver, arguments: passed } = values.call(pc);
    for (const value of values.of(called === 'cast' ? receiver : (passed[0] ?? []))) {
      if (value.kind === 'parameter') bounds.add(null);
      if (value.kind === 'class') bounds.add(pool.hierarchy.type(value.text));
    }
  }
  return [...bounds].filter((bound) => bound === null || !isTooGeneral(bound));
}
