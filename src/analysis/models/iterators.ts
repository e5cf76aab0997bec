// An iterator is its collection and a place in it.

import { FALSE, NOTHING, NULL, numberValue, TRUE, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import { elementAt } from '../flow/objects.js';
import { calculate } from '../flow/operators.js';
import { isShaped, onlyNumber } from '../flow/value.js';
import { blur, canGrow, nextOfAny, onlyCollection, refill, sequenceOf, shown, sizeOf, storedIn } from './contents.js';
import type { Models, Run } from './model.js';
import { orderOf } from './ordering.js';

const SOURCE = 'source';
const POSITION = 'position';

function onIterator(
  run: (machine: Machine, iterator: HeapObject, source: HeapObject, at?: number) => Value | undefined,
): Run {
  return ({ machine, receiver }) => {
    if (!isShaped(receiver, 'iterator')) return undefined;
    const source = onlyCollection(machine, machine.memory.read(receiver, SOURCE));
    return source && run(machine, receiver, source, onlyNumber(machine.memory.read(receiver, POSITION)));
  };
}

export function iteratorOver(machine: Machine, collection: HeapObject): Value {
  return [
    machine.allocate('iterator', null, [
      [SOURCE, [collection]],
      [POSITION, FALSE],
    ]),
  ];
}

const hasNext = onIterator((machine, _, source, at) => {
  const size = onlyNumber(sizeOf(machine, source));
  if (size === 0) return FALSE;
  // Where the order is not known, each pass would be the same as the first.
  const isCounted = source.shape === 'array' || sequenceOf(machine, source) !== null;
  return size === undefined || at === undefined || !isCounted ? UNKNOWN : truthValue(at < size);
});

const next = onIterator((machine, iterator, source, at) => {
  machine.memory.write(iterator, POSITION, calculate('+', false, machine.memory.read(iterator, POSITION), TRUE));
  const element = at === undefined ? undefined : sequenceOf(machine, source)?.[at];
  if (element) return shown(machine, source, element);
  const isPlaced = at !== undefined && (source.shape === 'array' || source.shape === 'list');
  return isPlaced ? elementAt(machine, source, at, NULL) : nextOfAny(machine, source);
});

const removeCurrent = onIterator((machine, iterator, source, at) => {
  if (!canGrow(source)) return undefined;
  const isPlaced = at !== undefined && orderOf(machine, source) === 'inserted';
  const stored = isPlaced ? storedIn(machine, source) : null;
  if (stored)
    refill(
      machine,
      source,
      stored.filter((_, each) => each + 1 !== at),
    );
  else blur(machine, source);
  machine.memory.write(iterator, POSITION, stored ? numberValue((at as number) - 1) : UNKNOWN);
  return NOTHING;
});

export const iteratorModels = (): Models => ({ 'java/util/Iterator': { hasNext, next, remove: removeCurrent } });
