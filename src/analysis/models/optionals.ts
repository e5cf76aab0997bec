// Java's and Guava's `Optional`, and the atomic cells in which a lambda keeps a variable.

import { FALSE, NOTHING, NULL, TRUE, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { calculate } from '../flow/operators.js';
import { isShaped, join, without } from '../flow/value.js';
import { applyParameter, truthOf, whether } from './functions.js';
import { isAbsent } from './language.js';
import { type Call, factory, type Models, type Run } from './model.js';

const CONTENT = 'content';
const GUAVA = 'com/google/common/base/Optional';

/** A null content makes it empty. */
export function optionalOf(machine: Machine, content: Value): Value {
  return [machine.allocate('optional', null, [[CONTENT, content]])];
}

const make: Run = (call) => optionalOf(call.machine, call.parameters[0] ?? NULL);

/** Follows the optional both as full and as empty, where it may be either. */
function byPresence(full: (call: Call, content: Value) => Result, empty: (call: Call) => Result): Run {
  return (call) => {
    const { machine, receiver } = call;
    if (!isShaped(receiver, 'optional')) return undefined;
    const content = machine.memory.stored(receiver, CONTENT);
    return whether(machine, isAbsent(content), (isEmpty) =>
      isEmpty ? empty(call) : full(call, without(content, 'null')),
    );
  };
}

/** The result is one optional, whichever way the call goes. */
function derived(contentOf: (call: Call, content: Value) => Result): Run {
  const run = byPresence(contentOf, () => NULL);
  return (call) => {
    const content = run(call);
    return content && optionalOf(call.machine, content);
  };
}

const itself = (_: Call, content: Value): Value => content;
const isPresent = byPresence(
  () => TRUE,
  () => FALSE,
);
const orElse = byPresence(itself, (call) => call.parameters[0] ?? NULL);
// An empty one throws. The code after it stays in, as it does after a null receiver.
const get = byPresence(itself, () => NOTHING);

function onCell(run: (call: Call, cell: HeapObject, content: Value) => Value): Run {
  return (call) => {
    const { machine, receiver } = call;
    return isShaped(receiver, 'cell') && !machine.memory.hasEscaped(receiver)
      ? run(call, receiver, machine.memory.stored(receiver, CONTENT))
      : undefined;
  };
}

const setCell = onCell(({ machine, parameters, reference }, cell, previous) => {
  const blank = reference.owner.name.endsWith('Reference') ? NULL : FALSE;
  machine.memory.write(cell, CONTENT, parameters[0] ?? blank);
  return reference.name === 'getAndSet' ? previous : NOTHING;
});

const increment = onCell(({ machine, reference }, cell, previous) => {
  const next = calculate('+', false, previous, TRUE);
  machine.memory.write(cell, CONTENT, next);
  return reference.name === 'getAndIncrement' ? previous : next;
});

export const optionalModels = (): Models => ({
  'java/util/Optional': {
    'of ofNullable empty': make,
    isPresent,
    isEmpty: byPresence(
      () => FALSE,
      () => TRUE,
    ),
    get,
    orElse,
    orElseGet: byPresence(itself, (call) => applyParameter(call, 0)),
    orElseThrow: byPresence(itself, (call) => {
      if (call.parameters.length > 0) call.machine.memory.escape(applyParameter(call, 0) ?? NOTHING);
      return NOTHING;
    }),
    'ifPresent ifPresentOrElse': byPresence(
      (call, content) => applyParameter(call, 0, content),
      (call) => (call.parameters.length > 1 ? applyParameter(call, 1) : NOTHING),
    ),
    map: derived((call, content) => applyParameter(call, 0, content)),
    filter: derived((call, content) => {
      const passes = applyParameter(call, 0, content);
      return passes && join(truthOf(passes) === false ? NOTHING : content, truthOf(passes) ? NOTHING : NULL);
    }),
    flatMap: byPresence(
      (call, content) => applyParameter(call, 0, content),
      ({ machine }) => optionalOf(machine, NULL),
    ),
  },
  [GUAVA]: {
    'of fromNullable absent': factory(GUAVA, make),
    isPresent,
    get,
    orNull: orElse,
    or: (call) => (call.reference.descriptor.startsWith('(Ljava/lang/Object;)') ? orElse(call) : undefined),
  },
  'java/util/concurrent/atomic/AtomicReference java/util/concurrent/atomic/AtomicBoolean java/util/concurrent/atomic/AtomicInteger':
    {
      '<init> set getAndSet': setCell,
      get: onCell((_call, _cell, content) => content),
      'incrementAndGet getAndIncrement': increment,
    },
});
