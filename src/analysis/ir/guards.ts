import { Tag } from '../../classfile/constant-pool.js';
import { constantAt, goesOn, instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { isInvoke, isReturn, Op } from '../../classfile/opcodes.js';
import type { Handler } from '../../classfile/structure.js';
import { memoised } from '../../model/memoised.js';
import { isMethodTag, type Method, type Site } from './method.js';

/** The classes by which a handler catches an exception. Those without a package are in `java.lang`. */
function catching(...names: string[]): ReadonlySet<string> {
  return new Set([...names, 'Throwable'].map((name) => (name.includes('/') ? name : `java/lang/${name}`)));
}

const REFUSAL = 'java/security/AccessControlException';
const LINK_ERRORS = ['NoClassDefFoundError', 'NoSuchMethodError', 'NoSuchFieldError', 'IncompatibleClassChangeError'];

/** What can catch the sandbox's refusal. */
export const ACCESS_DENIED = catching(REFUSAL, 'SecurityException', 'RuntimeException', 'Exception');
export const LINK_FAILURE = catching(...LINK_ERRORS, 'LinkageError', 'Error');
export const CLASS_NOT_FOUND = catching('ClassNotFoundException', 'ReflectiveOperationException', 'Exception');

const EXITS = /^java\/lang\/(?:System\.exit|Runtime\.(?:exit|halt))$|\/ExitUtil\.(?:terminate|halt)$/;
const THROWS = /\/Throwables\.propagate$/;
const MOST_HELPERS = 3;

/** The one method that a call of the given method's can run, if there is just one. */
export type CalleeOf = (caller: Method, constant: number) => Method | null;

/** Where control can go from some instructions, if nothing fails on the way. */
interface Paths {
  returns: boolean;
  readonly reached: Set<number>;
  /** The instructions at which a path ends in a throw, and those at which one ends the process. */
  readonly throws: number[];
  readonly exits: number[];
  /** The classes that are created on the way, as an exception that wraps another is. */
  readonly created: string[];
}

/** The outline spares the decoding of a method that has none. */
function handlersOf(method: Method): readonly Handler[] {
  return method.owner.loaded.file.outline.hasHandlers(method.position) ? method.declaration.code.handlers : [];
}

/** Null for a `finally`. */
function caughtBy({ catchType }: Handler, { owner }: Method): string | null {
  return catchType === 0 ? null : owner.loaded.file.pool.text(catchType);
}

/** The constant of the method that an instruction calls, or zero. */
function calledAt({ declaration: { code, file } }: Method, pc: number): number {
  return isInvoke(opcodeAt(code, pc)) && isMethodTag(file.pool.tag(constantAt(code, pc))) ? constantAt(code, pc) : 0;
}

/**
 * Whether a handler can swallow one of the exceptions at the instruction. One that always throws or exits does not,
 * unless another swallows what it throws. `calleeOf` lets a handler throw in a helper.
 */
export function isCaught({ method, pc }: Site, exceptions: ReadonlySet<string>, calleeOf?: CalleeOf): boolean {
  const handlers = handlersOf(method);
  if (!handlers.some(({ start, end }) => pc >= start && pc < end)) return false;
  const entered = new Set<number>();
  const raise = (at: number, wrappers: readonly string[]): void => {
    for (const each of handlers) {
      if (at < each.start || at >= each.end) continue;
      const caught = caughtBy(each, method);
      if (caught !== null && !exceptions.has(caught) && !wrappers.includes(caught)) continue;
      entered.add(each.handler);
      // The JVM takes the first that matches. A `finally` passes the exception on, of whatever class it is.
      if (caught !== null) return;
    }
  };
  const called = calledAt(method, pc);
  const callee = called === 0 ? null : calleeOf?.(method, called);
  raise(pc, callee ? wrappersIn(callee, exceptions) : []);
  for (const handler of entered) {
    const { returns, throws, exits, created } = pathsFrom(method, [handler], calleeOf);
    // An exit that the method comes to anyway, as at the end of a `main`, is not the handler's doing.
    if (returns || exits.some((exit) => pathsFrom(method, [pc], calleeOf).reached.has(exit))) return true;
    for (const at of throws) raise(at, created);
  }
  return false;
}

/** The classes in which a method's handlers may wrap one of the exceptions before they throw it to the caller. */
function wrappersIn(method: Method, exceptions: ReadonlySet<string>): readonly string[] {
  const matching = handlersOf(method).filter((each) => exceptions.has(caughtBy(each, method) ?? ''));
  const starts = matching.map(({ handler }) => handler);
  const paths = starts.length === 0 ? null : pathsFrom(method, starts);
  return paths && !paths.returns ? paths.created : [];
}

/** Every call in a `try` block asks about the same handlers, so the answers are kept. */
const knownPaths = memoised((_method: Method) => new Map<string, Paths>());

function pathsFrom(method: Method, starts: readonly number[], calleeOf?: CalleeOf, depth = MOST_HELPERS): Paths {
  const key = `${calleeOf ? depth : 0} ${starts}`;
  const known = knownPaths(method).get(key);
  if (known) return known;
  const { code, file } = method.declaration;
  const paths: Paths = { returns: false, reached: new Set(starts), throws: [], exits: [], created: [] };
  /** Null for a call that may return. */
  const endOf = (called: number): number[] | null => {
    const name = `${file.pool.owner(called)}.${file.pool.name(called)}`;
    if (EXITS.test(name)) return paths.exits;
    if (THROWS.test(name)) return paths.throws;
    const callee = depth > 0 ? calleeOf?.(method, called) : null;
    if (!callee) return null;
    const inner = pathsFrom(callee, [0, ...handlersOf(callee).map(({ handler }) => handler)], calleeOf, depth - 1);
    if (inner.returns) return null;
    paths.created.push(...inner.created);
    return inner.throws.length > 0 ? paths.throws : paths.exits;
  };
  for (const pc of paths.reached) {
    const length = pc >= 0 && pc < code.length ? instructionLength(code, pc) : 0;
    if (length <= 0 || pc + length > code.length) continue;
    const opcode = opcodeAt(code, pc);
    paths.returns = isReturn(opcode);
    if (paths.returns) break;
    if (opcode === Op.ATHROW) paths.throws.push(pc);
    if (opcode === Op.NEW && file.pool.tag(constantAt(code, pc)) === Tag.CLASS)
      paths.created.push(file.pool.text(constantAt(code, pc)));
    const called = calledAt(method, pc);
    const ends = called === 0 ? null : endOf(called);
    if (ends) ends.push(pc);
    else if (goesOn(opcode)) paths.reached.add(pc + length);
    for (const target of jumpTargets(code, pc)) paths.reached.add(target);
  }
  knownPaths(method).set(key, paths);
  return paths;
}

/** Gives the test of whether every run of the method that ends normally passes an instruction. It errs towards no. */
export function alwaysRuns(method: Method): (pc: number) => boolean {
  const { code } = method.declaration;
  const certain = new Set<number>();
  for (let pc = 0, skippedUntil = 0; pc < code.length; pc += instructionLength(code, pc)) {
    const opcode = opcodeAt(code, pc);
    if (isReturn(opcode) || (opcode === Op.ATHROW && pc >= skippedUntil)) break;
    if (pc >= skippedUntil) certain.add(pc);
    for (const target of jumpTargets(code, pc)) skippedUntil = Math.max(skippedUntil, target);
  }
  return (pc) => certain.has(pc);
}
