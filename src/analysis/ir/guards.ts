import { constantAt, goesOn, instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { isInvoke, isReturn, Op } from '../../classfile/opcodes.js';
import { isMethodTag, type Method, type Site } from './method.js';

const java = (...names: string[]): ReadonlySet<string> => new Set(names.map((name) => `java/${name}`));

/** What can catch the sandbox's `AccessControlException`. */
export const ACCESS_DENIED = java(
  'security/AccessControlException',
  'lang/SecurityException',
  'lang/RuntimeException',
  'lang/Exception',
  'lang/Throwable',
);

export const LINK_FAILURE = java(
  'lang/NoClassDefFoundError',
  'lang/NoSuchMethodError',
  'lang/NoSuchFieldError',
  'lang/IncompatibleClassChangeError',
  'lang/LinkageError',
  'lang/Error',
  'lang/Throwable',
);

/** Calls that end the process or throw what they are given. */
const NEVER_RETURNS =
  /^java\/lang\/(?:System\.exit|Runtime\.(?:exit|halt))$|\/Throwables\.propagate$|\/ExitUtil\.(?:terminate|halt)$/;
const MOST_HELPERS = 3;

/**
 * Whether a handler can swallow one of the exceptions at the instruction. One that always throws or exits does not.
 * `calleeOf` lets a handler do that in a helper.
 */
export function isCaught({ method, pc }: Site, exceptions: ReadonlySet<string>, calleeOf?: CalleeOf): boolean {
  const { code, file } = method.declaration;
  return code.handlers.some(
    ({ start, end, handler, catchType }) =>
      pc >= start &&
      pc < end &&
      catchType !== 0 &&
      exceptions.has(file.pool.text(catchType)) &&
      canReturnFrom(method, handler, calleeOf, MOST_HELPERS),
  );
}

/** The one method that a call of the given method's can run, if there is just one. */
export type CalleeOf = (caller: Method, constant: number) => Method | null;

function canReturnFrom(method: Method, start: number, calleeOf: CalleeOf | undefined, depth: number): boolean {
  const { code, file } = method.declaration;
  const returns = (constant: number): boolean => {
    if (NEVER_RETURNS.test(`${file.pool.owner(constant)}.${file.pool.name(constant)}`)) return false;
    const callee = depth > 0 ? calleeOf?.(method, constant) : null;
    return !callee || callee.declaration.code.handlers.length > 0 || canReturnFrom(callee, 0, calleeOf, depth - 1);
  };
  const reached = new Set([start]);
  for (const pc of reached) {
    const length = pc >= 0 && pc < code.length ? instructionLength(code, pc) : 0;
    if (length <= 0 || pc + length > code.length) continue;
    const opcode = opcodeAt(code, pc);
    if (isReturn(opcode)) return true;
    const isCall = isInvoke(opcode) && isMethodTag(file.pool.tag(constantAt(code, pc)));
    if (goesOn(opcode) && (!isCall || returns(constantAt(code, pc)))) reached.add(pc + length);
    for (const target of jumpTargets(code, pc)) reached.add(target);
  }
  return false;
}

/** Gives the test of whether every run of the method that ends normally passes an instruction. It errs towards no. */
export function alwaysRuns(method: Method): (pc: number) => boolean {
  const { code } = method.declaration;
  const certain = new Set<number>();
  let skippedUntil = 0;
  for (let pc = 0; pc < code.length; pc += instructionLength(code, pc)) {
    const opcode = opcodeAt(code, pc);
    if (isReturn(opcode) || (opcode === Op.ATHROW && pc >= skippedUntil)) break;
    if (pc >= skippedUntil) certain.add(pc);
    for (const target of jumpTargets(code, pc)) skippedUntil = Math.max(skippedUntil, target);
  }
  return (pc) => certain.has(pc);
}
