import type { Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import type { Method, Site } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { withAncestors } from '../../../analysis/types/resolve.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import { memoised } from '../../../model/memoised.js';

/** One call of a method, with what it is given. */
export interface Frame {
  readonly method: Method;
  /** Null where Hadoop makes the call. */
  readonly caller: Point | null;
  /** By place, the receiver first. */
  argument(place: number): readonly Origin[];
  readonly callees: Map<Instruction, Frame>;
}

/** An instruction in one calling context. */
export interface Point {
  readonly frame: Frame;
  readonly instruction: Instruction;
}

/** What Hadoop hands to the user's code. `output` is a context or a collector, and `count` that of the reducers. */
export type Given = 'key' | 'value' | 'values' | 'iterator' | 'output' | 'stream' | 'count';

/** Where a value may come from. */
export interface Origin {
  readonly source: Given | 'self' | 'new' | 'null' | 'other';
  /** The exact class for `self` and `new`. For the others, a class that the value is an instance of. */
  readonly type: JavaType | null;
  /** The instruction that makes it. */
  readonly at: Point | null;
  /** The fields through which it is read, as `.a.b` from `this` and `Type.a` for a static one. */
  readonly path?: string | undefined;
}

export function given(source: Origin['source'], type: JavaType | null = null): readonly Origin[] {
  return [{ source, type, at: null }];
}

export const UNKNOWN: readonly Origin[] = [{ source: 'other', type: null, at: null }];

export function isOnly(origins: readonly Origin[], source: Origin['source']): boolean {
  return origins.length > 0 && origins.every((origin) => origin.source === source);
}

export function mayBe(origins: readonly Origin[], source: Origin['source']): boolean {
  return origins.some((origin) => origin.source === source);
}

/** `name` is that of one of Hadoop's types, below `org/apache/hadoop/`. */
export function inherits(type: JavaType, name: string): boolean {
  return type.inherits(HADOOP_PREFIX + name);
}

/** False only where the class's whole ancestry is known and lacks the other. */
export function mayBeSubtype(type: JavaType, of: JavaType): boolean {
  return type === of || type.isPartlyUnknown || withAncestors(type).has(of);
}

/** The origins of a value that is known to be an instance of the type. */
export function narrowed(origins: readonly Origin[], type: JavaType | null): readonly Origin[] {
  if (!type?.superType) return origins;
  return origins.map((origin) => {
    const isFixed = origin.source === 'new' || origin.source === 'self' || origin.source === 'null';
    return isFixed || (origin.type && withAncestors(origin.type).has(type)) ? origin : { ...origin, type };
  });
}

export function siteOf({ frame, instruction }: Point): Site {
  return { method: frame.method, pc: instruction.pc };
}

export const pointsIn: (frame: Frame) => readonly Point[] = memoised((frame: Frame): readonly Point[] => {
  const blocks = bodyOf(frame.method)?.blocks ?? [];
  return blocks.flatMap(({ instructions }) => instructions.map((instruction) => ({ frame, instruction })));
});

/** The point, and then each call that leads to it. */
export function withCallers(point: Point): Point[] {
  const chain = [point];
  for (const { frame } of chain) if (frame.caller) chain.push(frame.caller);
  return chain;
}

/** The name of the method that a call names. It is empty for any other instruction. */
export function calledName({ frame, instruction }: Point): string {
  return instruction.operation === 'call' ? frame.method.owner.loaded.file.pool.name(instruction.constant) : '';
}

/** Null unless the value is one number literal. */
export function numberIn({ at }: Origin): number | null {
  return at?.instruction.operation === 'number' ? at.instruction.constant : null;
}

/** Null unless the value is a literal of that kind. A class is given by its internal name. */
export function literalIn({ at }: Origin, kind: 'string' | 'class'): string | null {
  if (at?.instruction.operation !== kind) return null;
  return at.frame.method.owner.loaded.file.pool.text(at.instruction.constant);
}

export function isSameObject(left: Origin): (right: Origin) => boolean {
  return (right) => left.source === right.source && left.at?.instruction === right.at?.instruction;
}
