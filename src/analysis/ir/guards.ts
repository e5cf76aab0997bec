import { Tag } from '../../classfile/constant-pool.js';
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

export const CLASS_NOT_FOUND = java(
  'lang/ClassNotFoundException',
  'lang/ReflectiveOperationException',
  'lang/Exception',
  'lang/Throwable',
);

const EXITS = /^java\/lang\/(?:System\.exit|Runtime\.(?:exit|halt))$|\/ExitUtil\.(?:terminate|halt)$/;
const THROWS = /\/Throwables\.propagate$/;
const MOST_HELPERS = 3;

/** The one method that a call of the given method's can run, if there is just one. */
export type CalleeOf = (caller: Method, constant: number) => Method | null;

/** Where control can go from some instructions, if nothing fails on the way. */
interface Paths {
  readonly returns: boolean;
  readonly reached: ReadonlySet<number>;
  /** The instructions at which a path ends in a throw, and those at which one ends the process. */
  readonly throws: readonly number[];
  readonly exits: readonly number[];
  /** The classes that are created on the way, as an exception that wraps another is. */
  readonly created: readonly string[];
}

/** The outline tells this without decoding the class's methods. */
function hasHandlers({ owner, position }: Method): boolean {
  return owner.loaded.file.outline.hasHandlers(position);
}

/**
 * Whether a handler can swallow one of the exceptions at the instruction. One that always throws or exits does not,
 * unless another swallows what it throws. `calleeOf` lets a handler throw in a helper.
 */
export function isCaught({ method, pc }: Site, exceptions: ReadonlySet<string>, calleeOf?: CalleeOf): boolean {
  if (!hasHandlers(method)) return false;
  const { code, file } = method.declaration;
  const entered = new Set<number>();
  const raise = (at: number, wrappers: readonly string[]): void => {
    for (const { start, end, handler, catchType } of code.handlers) {
      if (at < start || at >= end) continue;
      const caught = catchType === 0 ? null : file.pool.text(catchType);
      if (caught !== null && !exceptions.has(caught) && !wrappers.includes(caught)) continue;
      entered.add(handler);
      // The JVM takes the first that matches. A `finally` passes the exception on, of whatever class it is.
      if (caught !== null) return;
    }
  };
  const isCovered = code.handlers.some(({ start, end }) => pc >= start && pc < end);
  if (!isCovered) return false;
  const isCall = calleeOf && isInvoke(opcodeAt(code, pc)) && isMethodTag(file.pool.tag(constantAt(code, pc)));
  const callee = isCall ? calleeOf(method, constantAt(code, pc)) : null;
  raise(pc, callee ? wrappersIn(callee, exceptions) : []);
  for (const handler of entered) {
    const { returns, throws, exits, created } = pathsFrom(method, [handler], calleeOf, MOST_HELPERS);
    if (returns) return true;
    // An exit that the method comes to anyway, as at the end of a `main`, is not the handler's doing.
    const usual = exits.length > 0 ? pathsFrom(method, [pc], calleeOf, MOST_HELPERS).reached : null;
    if (exits.some((exit) => usual?.has(exit))) return true;
    for (const at of throws) raise(at, created);
  }
  return false;
}

/** The classes in which a method's handlers may wrap one of the exceptions before they throw it to the caller. */
function wrappersIn(method: Method, exceptions: ReadonlySet<string>): readonly string[] {
  if (!hasHandlers(method)) return [];
  const { code, file } = method.declaration;
  const catching = code.handlers.filter(
    ({ catchType }) => catchType !== 0 && exceptions.has(file.pool.text(catchType)),
  );
  if (catching.length === 0) return [];
  const { returns, created } = pathsFrom(
    method,
    catching.map(({ handler }) => handler),
    undefined,
    0,
  );
  return returns ? [] : created;
}

const knownPaths = new WeakMap<Method, Map<string, Paths>>();

/** Every call in a `try` block asks about the same handlers, so the answers are kept. */
function pathsFrom(method: Method, starts: readonly number[], calleeOf: CalleeOf | undefined, depth: number): Paths {
  const known = knownPaths.get(method) ?? new Map<string, Paths>();
  const key = `${calleeOf ? depth : 0} ${starts}`;
  const paths = known.get(key) ?? explore(method, starts, calleeOf, depth);
  knownPaths.set(method, known.set(key, paths));
  return paths;
}

function explore(method: Method, starts: readonly number[], calleeOf: CalleeOf | undefined, depth: number): Paths {
  const { code, file } = method.declaration;
  const paths = {
    returns: false,
    reached: new Set(starts),
    throws: [] as number[],
    exits: [] as number[],
    created: [] as string[],
  };
  /** Null for a call that may return. */
  const endOf = (constant: number): number[] | null => {
    const name = `${file.pool.owner(constant)}.${file.pool.name(constant)}`;
    if (EXITS.test(name)) return paths.exits;
    if (THROWS.test(name)) return paths.throws;
    const callee = depth > 0 ? calleeOf?.(method, constant) : null;
    if (!callee) return null;
    const entries = [0, ...callee.declaration.code.handlers.map(({ handler }) => handler)];
    const inner = pathsFrom(callee, entries, calleeOf, depth - 1);
    if (inner.returns) return null;
    paths.created.push(...inner.created);
    return inner.throws.length > 0 ? paths.throws : paths.exits;
  };
  for (const pc of paths.reached) {
    const length = pc >= 0 && pc < code.length ? instructionLength(code, pc) : 0;
    if (length <= 0 || pc + length > code.length) continue;
    const opcode = opcodeAt(code, pc);
    if (isReturn(opcode)) return { ...paths, returns: true };
    if (opcode === Op.ATHROW) paths.throws.push(pc);
    if (opcode === Op.NEW && file.pool.tag(constantAt(code, pc)) === Tag.CLASS)
      paths.created.push(file.pool.text(constantAt(code, pc)));
    const isCall = isInvoke(opcode) && isMethodTag(file.pool.tag(constantAt(code, pc)));
    const ends = isCall ? endOf(constantAt(code, pc)) : null;
    if (ends) ends.push(pc);
    else if (goesOn(opcode)) paths.reached.add(pc + length);
    for (const target of jumpTargets(code, pc)) paths.reached.add(target);
  }
  return paths;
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
