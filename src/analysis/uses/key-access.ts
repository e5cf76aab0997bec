import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { Value, ValueCache } from '../ir/values.js';
import type { KeyUse } from './use.js';

/** The call that a key is given to. */
export interface KeyAccess {
  readonly access: 'read' | 'set';
  readonly owner: string;
  readonly name: string;
  /** For a key that is set, what it may be set to. */
  readonly value: readonly Value[];
}

/** Null where the key goes to no getter or setter in its method. If it goes to both, the read decides. */
export function keyAccess({ method, pc: loadedAt }: KeyUse, cache: ValueCache): KeyAccess | null {
  const { code, file } = method.declaration;
  const values = cache.in(method);
  const accesses = values.callsGiven(loadedAt).flatMap((pc): KeyAccess[] => {
    const [key, value] = values.call(pc).arguments;
    if (opcodeAt(code, pc) === Op.INVOKEDYNAMIC || !key?.includes(loadedAt)) return [];
    const index = constantAt(code, pc);
    const called = { owner: file.pool.owner(index), name: file.pool.name(index) };
    if (called.name.startsWith('get')) return [{ ...called, access: 'read', value: [] }];
    return /^(?:set|put)/.test(called.name) && value ? [{ ...called, access: 'set', value: values.of(value) }] : [];
  });
  return accesses.find(({ access }) => access === 'read') ?? accesses[0] ?? null;
}
