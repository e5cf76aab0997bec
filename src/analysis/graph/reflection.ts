import { Tag } from '../../classfile/constant-pool.js';
import { instructionLength, opcodeAt } from '../../classfile/instructions.js';
import { isLoadConstant, Op } from '../../classfile/opcodes.js';
import { forEachConstant, type Site } from '../code/method.js';
import type { Values } from '../code/values.js';
import type { JavaType } from '../types/java-type.js';
import type { LinkedPool } from '../types/linker.js';

/** A call that finds a class or a method by a name. */
export interface Lookup extends Site {
  readonly finds: 'class' | 'method';
  readonly owner: JavaType;
  readonly name: string;
  readonly descriptor: string;
}

const LOOKUPS = new Map<string, Lookup['finds']>([
  ['java/lang/Class.forName', 'class'],
  ['java/lang/ClassLoader.loadClass', 'class'],
  ['java/net/URLClassLoader.loadClass', 'class'],
  ['org/apache/hadoop/conf/Configuration.getClassByName', 'class'],
  ['org/apache/hadoop/conf/Configuration.getClassByNameOrNull', 'class'],
  ['org/apache/hadoop/mapred/JobConf.getClassByName', 'class'],
  ['org/apache/hadoop/mapred/JobConf.getClassByNameOrNull', 'class'],
  ['java/lang/Class.getMethod', 'method'],
  ['java/lang/Class.getDeclaredMethod', 'method'],
  ['java/lang/Class.getMethods', 'method'],
  ['java/lang/Class.getDeclaredMethods', 'method'],
]);

export const LOOKUP_OWNERS: ReadonlySet<string> = new Set([...LOOKUPS.keys()].map((key) => key.split('.')[0] ?? ''));

export function whatItFinds(owner: string, name: string): Lookup['finds'] | undefined {
  return LOOKUPS.get(`${owner}.${name}`);
}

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

const SAYS_NOTHING = /^java\/lang\/(?:Object|String|Class|Integer|Long|Boolean|Throwable|reflect\/.*)$/;

/** The types that the method, after the lookup, casts to or names: what it loads is one of them. */
export function expectedTypes({ method, pc: start }: Site, pool: LinkedPool): JavaType[] {
  const expected = new Set<JavaType>();
  let literal: JavaType | null = null;
  let isInstantiated = false;
  forEachConstant(method.declaration, (pc, opcode, index, isIndirect) => {
    if (pc <= start || isIndirect) return;
    const tag = pool.raw.tag(index);
    const called = tag === Tag.METHOD ? pool.raw.name(index) : '';
    if (literal && (called === 'asSubclass' || called === 'cast')) expected.add(literal);
    if (tag === Tag.CLASS && opcode === Op.CHECKCAST && isInstantiated) expected.add(pool.type(index));
    literal = tag === Tag.CLASS && isLoadConstant(opcode) ? pool.type(index) : null;
    isInstantiated ||= called === 'newInstance';
  });
  return [...expected].filter(({ name }) => !SAYS_NOTHING.test(name));
}
