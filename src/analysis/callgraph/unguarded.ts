import { memoised } from '../../model/memoised.js';
import { ACCESS_DENIED, alwaysRuns, type CalleeOf, isCaught } from '../ir/guards.js';
import { hasBody, type Method } from '../ir/method.js';
import type { Program } from '../program.js';
import { isVirtual } from '../types/java-type.js';

/** Gives the test of whether the sandbox's refusal at an instruction surely stops the task. */
export type Unguarded = (method: Method) => (pc: number) => boolean;

export function unguardedIn({ linker, libraries }: Program): Unguarded {
  const calleeOf: CalleeOf = (caller, constant) => {
    const { target } = linker.poolOf(caller.owner).reference(constant);
    return hasBody(target) && (!isVirtual(target) || target.owner.subtypes.length === 0) ? target : null;
  };
  return memoised((method: Method) => {
    // A library has branches that a given job never takes, so there only what always runs is sure.
    const runs = libraries.of(method.owner) === null ? null : alwaysRuns(method);
    return (pc: number): boolean => (runs === null || runs(pc)) && !isCaught({ method, pc }, ACCESS_DENIED, calleeOf);
  });
}
