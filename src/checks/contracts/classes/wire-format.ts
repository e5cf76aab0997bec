// The bytes that `write` or `readFields` handles, as an automaton over tokens.
import type { Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { usersOf } from '../../../analysis/ir/def-use.js';
import { blocksFrom } from '../code/conditions.js';
import type { Execution } from '../code/execution.js';
import { calledName, type Frame, mayBe, type Point } from '../code/origin.js';

/** One byte of an integer or of a floating-point number, a `vint`, the bytes that a length counts, or anything at all. */
export type Kind = 'integer' | 'float' | 'vint' | 'payload' | 'any';

export interface Token {
  readonly kind: Kind;
  readonly point: Point;
  /** The field that it comes from, or goes to. */
  readonly field: string | undefined;
}

/** A state with no token is passed without a byte. */
export interface State {
  readonly token: Token | null;
  readonly next: State[];
}

export interface WireFormat {
  readonly start: State;
  readonly end: State;
  /** The states that have a token, in the order of the code. */
  readonly states: readonly State[];
}

const bytes = (count: number, kind: Kind = 'integer'): Kind[] => Array.from({ length: count }, () => kind);

/** By what follows `write` or `read` in a method of the stream or of `WritableUtils`, or by the Writable's name. */
function encodingOf(name: string): Kind[] | undefined {
  if (/^(?:Boolean|(?:Unsigned)?Byte)$/.test(name)) return bytes(1);
  if (/^(?:Char|(?:Unsigned)?Short)$/.test(name)) return bytes(2);
  if (name === 'Int' || name === 'Long') return bytes(name === 'Int' ? 4 : 8);
  if (name === 'Float' || name === 'Double') return bytes(name === 'Float' ? 4 : 8, 'float');
  if (name === 'VInt' || name === 'VLong') return ['vint'];
  if (name === 'UTF') return [...bytes(2), 'payload'];
  if (name === 'Text' || name === 'Enum') return ['vint', 'payload'];
  if (name === 'String' || name === 'Bytes') return [...bytes(4), 'payload'];
  return name === 'Null' ? [] : undefined;
}

function kindsAt(point: Point, isOnStream: boolean, execution: Execution): Kind[] | undefined {
  const { owner, target, name, descriptor } = execution.referenceAt(point);
  const what = /^(?:write|read)(\w*)$/.exec(name)?.[1];
  if (owner.name === 'kotlin/jvm/internal/Intrinsics') return [];
  if (what === undefined) return undefined;
  if (isOnStream) {
    if (what === 'Bytes' || what === 'Chars') return ['payload'];
    return name === 'write' && descriptor === '(I)V' ? bytes(1) : encodingOf(what);
  }
  const declarer = /^org\/apache\/hadoop\/io\/(\w+)$/.exec(target?.owner.name ?? '')?.[1];
  if (declarer === 'WritableUtils') return encodingOf(what);
  if (declarer === 'Text' && what === 'String') return encodingOf('Text');
  return declarer && (what === '' || what === 'Fields') ? encodingOf(declarer.replace(/Writable$/, '')) : undefined;
}

function ownField(point: Point, operand: number, execution: Execution): string | undefined {
  const origins = execution.originsOf(point, operand);
  const [path, ...others] = new Set(origins.map((origin) => origin.path));
  if (others.length > 0 || path !== undefined) return others.length === 0 && path?.[0] === '.' ? path : undefined;
  const at = origins.length === 1 ? origins[0]?.at : null;
  const isUnwrapped = at?.instruction.variant === 'virtual' && /^(?:get|toString|\w+Value)$/.test(calledName(at));
  return at && isUnwrapped && at.instruction.operands.length === 1 ? ownField(at, 0, execution) : undefined;
}

/** The fields in which a value that was read is stored, directly, boxed or through a setter. */
function destinations(frame: Frame, value: Instruction | number, execution: Execution): string[] {
  return usersOf(frame.method, value).flatMap(({ instruction, operand }) => {
    const user = { frame, instruction };
    const callee = instruction.operation === 'call' ? frame.callees.get(instruction) : undefined;
    if (callee) return destinations(callee, operand, execution);
    if (calledName(user) === 'valueOf') return destinationsOfBox(user, execution);
    if (operand !== 1) return [];
    if (calledName(user) === 'set' && instruction.operands.length === 2) return ownField(user, 0, execution) ?? [];
    return instruction.operation === 'put-field' ? fieldStoredAt(user, execution) : [];
  });
}

function destinationsOfBox({ frame, instruction }: Point, execution: Execution): string[] {
  return usersOf(frame.method, instruction).flatMap((use) =>
    use.instruction.operation === 'put-field' ? fieldStoredAt({ frame, instruction: use.instruction }, execution) : [],
  );
}

function fieldStoredAt(store: Point, execution: Execution): string[] {
  const [holder, other] = execution.originsOf(store, 0);
  return holder?.path === undefined || other ? [] : [`${holder.path}.${execution.referenceAt(store).name}`];
}

function tokensAt(point: Point, stream: number, execution: Execution): Token[] {
  const { frame, instruction } = point;
  const kinds =
    instruction.operation === 'call' && kindsAt(point, stream === 0 && instruction.variant !== 'static', execution);
  if (!kinds) return [{ kind: 'any', point, field: undefined }];
  const isRead = calledName(point).startsWith('read') && calledName(point) !== 'readFields';
  const stored = isRead ? destinations(frame, instruction, execution) : [];
  const written = isRead ? undefined : ownField(point, stream === 0 ? 1 : 0, execution);
  return kinds.map((kind) => ({ kind, point, field: stored.length === 1 ? stored[0] : written }));
}

/** Null where the stream is wrapped or stored, so that other code may use it at any time. */
export function wireFormatOf(entry: Frame, execution: Execution): WireFormat | null {
  const states: State[] = [];
  let escapes = false;
  const empty = (): State => ({ token: null, next: [] });
  const append = (last: State, token: Token): State => {
    const [state, after] = [{ token, next: [] } as State, empty()];
    states.push(state);
    last.next.push(state);
    state.next.push(after);
    if (token.kind === 'any' || token.kind === 'payload') state.next.push(state);
    if (token.kind === 'any') last.next.push(after);
    return after;
  };
  const pass = (last: State, point: Point): State => {
    const { operation, operands } = point.instruction;
    if (!/^(?:call|dynamic|put-field|put-static|array-store)$/.test(operation)) return last;
    const stream = operands.findIndex((_, operand) => mayBe(execution.originsOf(point, operand), 'stream'));
    if (stream < 0) return last;
    const callee = operation === 'call' ? point.frame.callees.get(point.instruction) : undefined;
    escapes ||= operation.includes('-') || (calledName(point) === '<init>' && callee?.method.name !== '<init>');
    return callee ? inline(last, callee) : tokensAt(point, stream, execution).reduce(append, last);
  };
  const inline = (before: State, frame: Frame): State => {
    const blocks = bodyOf(frame.method)?.blocks ?? [];
    const heads = blocks.map(empty);
    const end = empty();
    before.next.push(heads[0] ?? end);
    for (const { id, instructions, successors } of blocks) {
      const last = instructions.reduce((state, instruction) => pass(state, { frame, instruction }), heads[id] as State);
      last.next.push(...successors.map((next) => heads[next.id] as State));
      if (instructions.at(-1)?.operation === 'return') last.next.push(end);
    }
    return end;
  };
  const start = empty();
  const end = inline(start, entry);
  return escapes ? null : { start, end, states };
}

/** The states with a token that can come next, and the end if it can. */
export function following(state: State, { end }: WireFormat): State[] {
  const reached = new Set(state.next);
  for (const each of reached) if (!each.token) for (const next of each.next) reached.add(next);
  return [...reached].filter((each) => each.token || each === end);
}

export function isInLoop({ point: { instruction } }: Token): boolean {
  return blocksFrom(instruction.block.successors, () => false).has(instruction.block);
}
