// The instructions on references: fields, arrays, casts and identity.

import type { Hierarchy } from '../../../analysis/types/hierarchy.js';
import type { JavaMember, JavaType } from '../../../analysis/types/java-type.js';
import { withAncestors } from '../../../analysis/types/resolve.js';
import { Access } from '../../../classfile/access.js';
import { binaryName, className } from '../../../classfile/descriptor.js';
import { isPair, isTrue } from './comparisons.js';
import type { Run } from './run.js';
import { ANY, as, callOf, constant, constantOf, derive, isPrimitive, isTerm, leaf, quoted, untyped } from './terms.js';
import { type Term, Thrown, Unproved, unknownAmong, type Value } from './values.js';

/** Null for a primitive, an array and what is no object. */
export function classOf(value: Value, hierarchy: Hierarchy): JavaType | null {
  if (value.kind === 'instance') return value.type;
  if (value.kind === 'combinator') return hierarchy.type('java/util/Comparator');
  const name = isTerm(value) ? className(value.type) : null;
  return name === null ? null : hierarchy.type(name);
}

const fieldRead = (holder: string, { owner, name }: JavaMember): string =>
  `field(${holder}, ${quoted(binaryName(owner.name))}, ${quoted(name)})`;

export function getField(holder: Value, field: JavaMember, { heap }: Run): Value {
  if (holder.kind === 'instance') return heap.get(holder, field);
  if (holder.kind === 'null') throw new Thrown();
  // Only the job's own classes are opened for `field`.
  if (!field.owner.loaded) return unknownAmong([]);
  return untyped(field.descriptor, [holder], ({ java }) => fieldRead(java, field));
}

export function getStatic(field: JavaMember, run: Run): Value {
  if (field.access & Access.ENUM && field.owner.loaded)
    return leaf(null, field.descriptor, fieldRead('null', field), ANY);
  run.initialise(field.owner);
  return run.heap.get(field.owner, field);
}

/** A comparator that changes a key has no order that columns could give. */
export function store(holder: Value, slot: JavaMember | bigint | undefined, value: Value, { heap }: Run): void {
  if (holder.kind !== 'instance' || slot === undefined) throw new Unproved('unfollowed');
  heap.set(holder, slot, value);
}

/** The serialized key and an index into it, as terms. Unknown for an index that is not counted from the key's start. */
export function inKey(array: Value | undefined, index: Value | undefined): [Value, Value] {
  const isOwn = array?.kind === 'bytes' && !array.owner && index?.kind === 'offset' && index.side === array.side;
  const unknown = unknownAmong([array ?? [], index ?? []].flat());
  return isOwn ? [leaf(index.side, '[B', 'bytes'), index.distance] : [unknown, unknown];
}

/** A term that may throw. A comparator that catches the exception goes on in a way that no path shows. */
export function partial(value: Value, run: Run): Value {
  if (run.isCatching && isTerm(value)) throw new Unproved('catches');
  return value;
}

const arrayOf = (term: Term): string => as(term, isPrimitive(term.type.slice(1)) ? term.type : `[${ANY}`);

export function getElement(array: Value, index: Value, run: Run): Value {
  if (array.kind === 'instance') return run.heap.get(array, constantOf(index) ?? '');
  if (array.kind === 'bytes') return derive('B', inKey(array, index), (_, at) => `bytes[${at.java}]`);
  if (!isTerm(array) || array.type[0] !== '[') return unknownAmong([array]);
  const type = array.type.slice(1);
  if (array.declared === array.type)
    return partial(
      derive(type, [array, index], (a, i) => `${a.java}[${i.java}]`),
      run,
    );
  const declared = isPrimitive(type) ? type : ANY;
  return partial(
    derive(type, [array, index], (a, i) => `${arrayOf(a)}[${i.java}]`, { declared }),
    run,
  );
}

export function lengthOf(array: Value, { heap }: Run): Value {
  if (array.kind === 'instance') return heap.get(array, 'length');
  if (!isTerm(array) || array.type[0] !== '[') return unknownAmong([array]);
  return derive('I', [array], (term) => `${term.declared === term.type ? term.java : arrayOf(term)}.length`);
}

export function isInstance(value: Value, type: JavaType, run: Run): Value {
  if (value.kind === 'null') return constant(0);
  const own = classOf(value, run.hierarchy);
  if (own && withAncestors(own).has(type)) return constant(Number(!isNull(value, run)));
  const isExact = value.kind === 'instance' || (isTerm(value) && value.isExact);
  return own && isExact && !own.isPartlyUnknown ? constant(0) : unknownAmong([value]);
}

/** `type` is a descriptor. */
export function cast(value: Value, type: string, run: Run): Value {
  if (!isTerm(value)) return value;
  const [own, name] = [classOf(value, run.hierarchy), className(type)];
  if (own && name !== null && withAncestors(own).has(run.hierarchy.type(name))) return value;
  if (value.isExact && !own?.isPartlyUnknown) throw new Thrown();
  return isPrimitive(value.type) ? value : { ...value, type };
}

export function isNull(value: Value, { path }: Run): boolean {
  if (value.kind === 'unknown') return isTrue(value, path);
  if (!isTerm(value) || value.isExact || value.source || value.side === null || isPrimitive(value.type))
    return value.kind === 'null';
  return isTrue(
    derive('Z', [value], ({ java }) => `(${java} == null)`, { pins: value }),
    path,
  );
}

/** `==` on references. `areEqual` is asked where two that are the same must also be equal. */
export function isSame(first: Value, second: Value, run: Run, areEqual: () => boolean): boolean {
  const { path, hierarchy } = run;
  if (first.kind === 'null' || second.kind === 'null') return isNull(first.kind === 'null' ? second : first, run);
  if (first.kind === 'class' && second.kind === 'class') return first.type === second.type;
  if (first.kind === 'instance' && second.kind === 'instance') return first === second;
  if (!isTerm(first) || !isTerm(second)) return isTrue(unknownAmong([first, second]), path);
  if (classOf(first, hierarchy)?.inherits('java/lang/Enum') && isPair(first, second))
    return path.compare(callOf('java/lang/Enum', 'ordinal', '()I', [first]) as Term) === 0;
  if (first.side === null || second.side === null) {
    const isEnum = [first, second].some((term) => classOf(term, hierarchy)?.inherits('java/lang/Enum'));
    if (isEnum)
      return isTrue(
        derive('Z', [first, second], (a, b) => `(${a.java} == ${b.java})`),
        path,
      );
  }
  // Hadoop reads the two keys into two objects.
  if (first.isExact && second.isExact && first.side !== second.side) return false;
  return path.guess([false, true], { kind: 'unknown', reason: 'identity' }) && areEqual();
}
