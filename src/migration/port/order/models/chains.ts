// The libraries that build a comparison from parts: `java.util.Comparator`, Guava and Commons Lang.

import { parameterTypes } from '../../../../classfile/descriptor.js';
import { negate } from '../arithmetic.js';
import { compareNumbers, holds } from '../comparisons.js';
import { isNull } from '../objects.js';
import type { Model, Run } from '../run.js';
import { ANY, constant, isPrimitive } from '../terms.js';
import { type Combinator, UNKNOWN, type Value } from '../values.js';
import { compareIgnoringCase, compareNaturally } from './natural.js';

type Compare = (first: Value, second: Value, run: Run) => Value;

export const CASE_INSENSITIVE: Combinator = {
  kind: 'combinator',
  name: 'CASE_INSENSITIVE_ORDER',
  descriptor: '',
  values: [],
};

const using =
  (comparator: Value | undefined): Compare =>
  (first, second, run) =>
    comparator
      ? run.call('compare', `(${ANY}${ANY})I`, [comparator, first, second])
      : compareNaturally(first, second, run);

const reversed =
  (compare: Compare): Compare =>
  (first, second, run) =>
    compare(second, first, run);

/** `sign` is that of null against anything else. */
const withNulls =
  (sign: number, compare: Compare): Compare =>
  (first, second, run) => {
    const [isFirstNull, isSecondNull] = [isNull(first, run), isNull(second, run)];
    if (!isFirstNull && !isSecondNull) return compare(first, second, run);
    return constant(sign * (Number(isFirstNull) - Number(isSecondNull)) + 0);
  };

const orElse = (result: Value, next: () => Value, { path }: Run): Value =>
  holds('==', result, constant(0), path) ? next() : result;

/** `comparing` and its kin, given the function and perhaps a comparator of its results. */
function byFunction(name: string, [extract = UNKNOWN, comparator]: readonly Value[]): Compare {
  return (first, second, run) => {
    const of = (key: Value): Value => run.call('apply', `(${ANY})${ANY}`, [extract, key]);
    const [a, b] = [of(first), of(second)];
    // A `long` that is compared as a `double` loses digits.
    if (name.endsWith('Double') && a.kind === 'term' && /^(?:J|Ljava\/lang\/Long;)$/.test(a.type)) return UNKNOWN;
    return using(comparator)(a, b, run);
  };
}

function compareOf({ name, descriptor, values }: Combinator): Compare | undefined {
  const [first, ...rest] = values;
  if (name === CASE_INSENSITIVE.name) return compareIgnoringCase;
  if (name === 'naturalOrder') return compareNaturally;
  if (name === 'reverseOrder' || name === 'reversed') return reversed(using(first));
  if (name === 'nullsFirst' || name === 'nullsLast') return withNulls(name === 'nullsFirst' ? -1 : 1, using(first));
  if (name.startsWith('comparing')) return byFunction(name, values);
  if (!name.startsWith('thenComparing')) return undefined;
  const next = descriptor.startsWith('(Ljava/util/Comparator;') ? using(rest[0]) : byFunction(name, rest);
  return (a, b, run) => orElse(using(first)(a, b, run), () => next(a, b, run), run);
}

export const combinators: Model = ({ owner, name, descriptor, values, run }) => {
  const [first = UNKNOWN, second = UNKNOWN, third] = values;
  if (owner === 'java/util/Objects' && name === 'compare') return using(third)(first, second, run);
  if (owner === 'java/util/Objects' && name === 'requireNonNull') return first;
  if (owner === 'java/util/Objects' && name === 'equals')
    return isNull(first, run) || isNull(second, run)
      ? constant(Number(isNull(first, run) && isNull(second, run)))
      : run.call(name, `(${ANY})Z`, values);
  if (owner !== 'java/util/Comparator' && owner !== 'java/util/Collections') return undefined;
  if (name === 'compare' && first.kind === 'combinator') return compareOf(first)?.(second, third ?? UNKNOWN, run);
  const made: Combinator = { kind: 'combinator', name, descriptor, values };
  return compareOf(made) && made;
};

const GUAVA_CHAIN = 'com/google/common/collect/ComparisonChain';
const COMMONS_BUILDER = /^org\/apache\/commons\/lang3?\/builder\/CompareToBuilder$/;

/** A builder's state is its result so far. Guava's is immutable, and Commons' takes null first. */
export const builders: Model = ({ owner, name, descriptor, values, run }) => {
  const isGuava = owner === GUAVA_CHAIN;
  if (!isGuava && !COMMONS_BUILDER.test(owner)) return undefined;
  const [builder = UNKNOWN, first = UNKNOWN, second = UNKNOWN, comparator] = values;
  const holding = (result: Value): Value => {
    const next = isGuava || builder.kind !== 'instance' ? run.heap.allocate(run.hierarchy.type(owner)) : builder;
    run.heap.set(next, 'result', result);
    return next;
  };
  if (name === 'start' || name === '<init>') return holding(constant(0));
  if (builder.kind !== 'instance') return undefined;
  const before = run.heap.get(builder, 'result');
  if (name === 'result' || name === 'toComparison') return before;
  if (!/^(?:append|compare(?:(?:True|False)First)?)$/.test(name)) return undefined;
  const [type = ANY] = parameterTypes(descriptor);
  const next = (): Value => {
    if (!isPrimitive(type)) return (isGuava ? using(comparator) : withNulls(-1, using(comparator)))(first, second, run);
    const result = compareNumbers(first, second, type, run.path);
    return name === 'compareTrueFirst' ? negate(result, 'I') : result;
  };
  const result = orElse(before, next, run);
  return holding(isGuava && result.kind === 'signed' ? constant(result.sign) : result);
};
