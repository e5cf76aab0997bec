import type { Facts } from '../../../analysis/facts.js';
import { instructionOf, usersOf } from '../../../analysis/ir/def-use.js';
import { ACCESS_DENIED, isCaught } from '../../../analysis/ir/guards.js';
import { hasBody, type Method, mentionsIn } from '../../../analysis/ir/method.js';
import type { MemberUse } from '../../../analysis/uses/use.js';

function swallowsRefusals(method: Method): boolean {
  return mentionsIn(method).some(({ pc }) => isCaught({ method, pc }, ACCESS_DENIED));
}

/**
 * Whether a refusal of a method reference, such as `File::delete`, stops the task. The user's is there to be called,
 * as a lambda is, though a helper may call it under a handler. A library makes many that a job never calls.
 */
export function failsWhenCalled(use: MemberUse, { libraries, linker }: Facts): boolean {
  const { method } = use;
  const made = libraries.of(method.owner) === null ? instructionOf(use) : undefined;
  if (!made) return false;
  return usersOf(method, made).every(({ instruction: { operation, constant, pc } }) => {
    if (operation !== 'call') return true;
    const { target } = linker.poolOf(method.owner).reference(constant);
    return !isCaught({ method, pc }, ACCESS_DENIED) && !(hasBody(target) && swallowsRefusals(target));
  });
}
