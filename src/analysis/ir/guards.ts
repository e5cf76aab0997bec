import { goesOn, instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { isReturn, Op } from '../../classfile/opcodes.js';
import type { Code } from '../../classfile/structure.js';
import type { Method, Site } from './method.js';

const THROWABLE = 'java/lang/Throwable';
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

/** Whether a handler for one of the exceptions covers the instruction. */
export function isCaught({ method, pc }: Site, exceptions: ReadonlySet<string>): boolean {
  const { code, file } = method.declaration;
  return code.handlers.some(({ start, end, handler, catchType }) => {
    if (pc < start || pc >= end || catchType === 0) return false;
    const caught = file.pool.text(catchType);
    // Compilers catch `Throwable` to close a resource, and then throw it on.
    return exceptions.has(caught) && (caught !== THROWABLE || canReturnFrom(code, handler));
  });
}

function canReturnFrom(code: Code, start: number): boolean {
  const reached = new Set([start]);
  for (const pc of reached) {
    const length = pc >= 0 && pc < code.length ? instructionLength(code, pc) : 0;
    if (length <= 0 || pc + length > code.length) continue;
    const opcode = opcodeAt(code, pc);
    if (isReturn(opcode)) return true;
    if (goesOn(opcode)) reached.add(pc + length);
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
