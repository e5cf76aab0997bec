// Java's and Guava's `Optional`, and the atomic cells in which a lambda keeps a variable.

import { FALSE, NOTHING, NULL, TRUE, truthValue, type Value } from '../flow/atoms.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { calculate } from '../flow/operators.js';
import { applyParameter, branch, ifPresent } from './functions.js';
import { factory, type Models, type Outcome, on, type Run, taking } from './model.js';
import { newObject, shaped, Tracked, unescaped } from './tracked.js';

/** A null content makes it empty. */
export function optionalOf(machine: Machine, content: Outcome): Outcome {
  return content && newObject(machine, 'optional', { content });
}

const make: Run = ({ machine, parameters }) => optionalOf(machine, parameters[0] ?? NULL);

/** Follows the optional both as full and as empty, where it may be either. */
function opened(run: (content: Value | null, call: Call) => Result): (call: Call) => Outcome {
  return (call) => {
    const optional = shaped('optional')(call);
    return optional && ifPresent(call.machine, optional.stored('content'), (content) => run(content, call));
  };
}

/** The result is one optional, whichever way the call goes. */
function derived(change: (content: Value, call: Call) => Result): Run {
  const run = opened((content, call) => (content ? change(content, call) : NULL));
  return (call) => optionalOf(call.machine, run(call));
}

const isPresent = opened((content) => truthValue(content !== null));
const orElse = opened((content, { parameters }) => content ?? parameters[0] ?? NULL);

/** An empty one throws. The code after it stays in, as it does after a null receiver. */
const orThrow = opened((content, call) => {
  if (!content && call.parameters.length > 0) call.machine.memory.escape(applyParameter(call, 0) ?? NOTHING);
  return content ?? NOTHING;
});

/** Returns the previous content where the method's name asks for it. */
function exchange(cell: Tracked, content: Value): Value {
  const previous = cell.stored('content');
  cell.write('content', content);
  return cell.call.reference.name.startsWith('getAnd') ? previous : content;
}

function set(cell: Tracked): Value {
  const { parameters, reference } = cell.call;
  return exchange(cell, parameters[0] ?? (reference.owner.name.endsWith('Reference') ? NULL : FALSE));
}

export const optionalModels = (): Models => ({
  'java/util/Optional': {
    'of ofNullable empty': make,
    isPresent,
    isEmpty: opened((content) => truthValue(content === null)),
    'get orElseThrow': orThrow,
    orElse,
    orElseGet: opened((content, call) => content ?? applyParameter(call, 0)),
    'ifPresent ifPresentOrElse': opened((content, call) => {
      if (content) return applyParameter(call, 0, content);
      return call.parameters.length > 1 ? applyParameter(call, 1) : NOTHING;
    }),
    map: derived((content, call) => applyParameter(call, 0, content)),
    filter: derived((content, call) =>
      branch(call.machine, applyParameter(call, 0, content), (passes) => (passes ? content : NULL)),
    ),
    flatMap: opened((content, call) =>
      content ? applyParameter(call, 0, content) : newObject(call.machine, 'optional', { content: NULL }),
    ),
  },
  'com/google/common/base/Optional': {
    'of fromNullable absent': factory(make),
    isPresent,
    get: orThrow,
    orNull: orElse,
    or: taking(/^\(Ljava\/lang\/Object;\)/, orElse),
  },
  'java/util/concurrent/atomic/AtomicReference AtomicBoolean AtomicInteger': on<Tracked>(unescaped('cell', Tracked), {
    '<init> set getAndSet': { shape: 'cell', run: set },
    get: (cell) => cell.stored('content'),
    'incrementAndGet getAndIncrement': (cell) => exchange(cell, calculate('+', false, cell.stored('content'), TRUE)),
  }),
});
