import type { Constant } from '../flow/constants.js';
import { instructionOf, usersOf } from '../ir/def-use.js';
import type { Site } from '../ir/method.js';
import type { KeyUse } from '../uses/use.js';
import type { Values } from './values.js';

/** The call that a key is given to. */
export interface KeyAccess extends Site {
  readonly access: 'read' | 'set';
  readonly owner: string;
  readonly name: string;
  /** For a key that is set, what it may be set to. */
  readonly value: readonly Constant[];
}

/** Null where the key goes to no getter or setter in its method. If it goes to both, the read decides. */
export function keyAccess(use: KeyUse, values: Values): KeyAccess | null {
  const { method } = use;
  const { pool } = method.owner.loaded.file;
  const load = instructionOf(use);
  let setter: KeyAccess | null = null;
  for (const { instruction, operand } of load?.operation === 'string' ? usersOf(method, load) : []) {
    const { operation, variant, constant, operands, pc } = instruction;
    if (operation !== 'call' || operand !== (variant === 'static' ? 0 : 1)) continue;
    const called = { method, pc, owner: pool.owner(constant), name: pool.name(constant) };
    if (called.name.startsWith('get')) return { ...called, access: 'read', value: [] };
    if (!/^(?:set|put)/.test(called.name) || operands.length <= operand + 1) continue;
    setter ??= {
      ...called,
      access: 'set',
      get value(): readonly Constant[] {
        return values.argument(called, 1);
      },
    };
  }
  return setter;
}
