// Sequential streams. A stream only notes its stages. The terminal call takes each element through them, as the JDK does.
import { className, parameterTypes } from '../../classfile/descriptor.js';
import { boxValue, INSTANCE, NOTHING, NULL, numberValue, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { type Heap, joinHeaps } from '../flow/heap.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Machine, Result } from '../flow/machine.js';
import { ANY_INDEX, MOST_INDEXES, newSequence } from '../flow/objects.js';
import { onlyText, textValue } from '../flow/text.js';
import { isShaped, join, mapValue, onlyNumber } from '../flow/value.js';
import { arrayOf, sort } from './collections.js';
import { add, newCollection, onlyCollection, sizeOf, traverse } from './contents.js';
import { apply, applyParameter, composes, kindOf, recipe, truthOf, whether } from './functions.js';
import { put } from './maps.js';
import { type Call, factory, type Models, parameter, type Run } from './model.js';
import { optionalOf } from './optionals.js';
import { textOf } from './printing.js';

type Sink = (element: Value) => Result;
/** Gives each element of a stream to a sink. */
type Flow = (sink: Sink) => Result;

/** The parts of a stage. Those of a source have only the first, which is a collection. */
const [UPSTREAM, FUNCTION, INTERFACE] = [0, 1, 2];
const MOST_STAGES = 16;
/** Up to this many alternatives go through a filter one by one, so that it can tell them apart. */
const MOST_ALTERNATIVES = 16;
const FUNCTION_TYPE = 'java/util/function/Function';

function gather(machine: Machine, flow: Flow, collection: HeapObject): Value | null {
  return flow((element) => truthValue(add(machine, collection, element))) && [collection];
}

function stageOf(machine: Machine, stream: HeapObject, upstream: Flow, depth: number): Flow | undefined {
  const { memory } = machine;
  const target = memory.stored(stream, FUNCTION);
  const type = onlyText(memory.stored(stream, INTERFACE));
  const call = (element: Value): Result => machine.within(stream, () => apply(machine, type ?? '', target, element));
  const each =
    (step: (element: Value, sink: Sink) => Result): Flow =>
    (sink) =>
      upstream((element) => step(element, sink));
  switch (type === undefined ? undefined : kindOf(machine, stream)) {
    case 'filter':
      return each((element, sink) =>
        machine.either(element.length <= MOST_ALTERNATIVES ? element.map((atom) => [atom]) : [element], (one) => {
          const passes = call(one);
          return passes && whether(machine, truthOf(passes), (isKept) => (isKept ? sink(one) : NOTHING));
        }),
      );
    case 'map':
    case 'mapToObj':
      return each((element, sink) => {
        const mapped = call(element);
        return mapped && sink(mapped);
      });
    case 'boxed':
      return each((element, sink) =>
        sink(mapValue(element, (atom) => (atom.kind === 'number' ? boxValue(atom.key, 'I') : INSTANCE))),
      );
    case 'flatMap':
      return each((element, sink) => {
        const inner = call(element);
        const flow = inner && flowOf(machine, inner, depth + 1);
        if (inner && !flow) memory.escape(inner);
        return inner && (flow ? flow(sink) : machine.repeat(() => sink(UNKNOWN)));
      });
    case 'sorted':
      return (sink) => {
        const list = machine.within(stream, () => newCollection(machine, 'list'));
        return gather(machine, upstream, list) && sort(machine, list, target) && traverse(machine, list, sink);
      };
    case 'skip':
      return (sink) => {
        const skipped = machine.within(stream, () => newCollection(machine, 'list'));
        return upstream((element) => {
          const [count, wanted] = [onlyNumber(sizeOf(machine, skipped)), onlyNumber(target)];
          const isSkipped = count === undefined || wanted === undefined ? undefined : count < wanted;
          return whether(machine, isSkipped, (skips) =>
            skips ? truthValue(add(machine, skipped, NULL)) : sink(element),
          );
        });
      };
    case 'distinct':
      return (sink) => {
        const seen = machine.within(stream, () => newCollection(machine, 'set'));
        return upstream((element) =>
          whether(machine, add(machine, seen, element), (isNew) => (isNew ? sink(element) : NOTHING)),
        );
      };
    default:
      return undefined;
  }
}

function flowOf(machine: Machine, value: Value, depth = 0): Flow | undefined {
  const [stream] = value;
  if (value.length !== 1 || !isShaped(stream, 'stream') || machine.memory.hasEscaped(stream) || depth > MOST_STAGES)
    return undefined;
  const from = machine.memory.stored(stream, UPSTREAM);
  if (kindOf(machine, stream) === 'source') {
    const source = onlyCollection(machine, from);
    return source && ((sink) => traverse(machine, source, sink));
  }
  const upstream = flowOf(machine, from, depth + 1);
  return upstream && stageOf(machine, stream, upstream, depth);
}

function streamOver(machine: Machine, collection: Value): Value | undefined {
  return onlyCollection(machine, collection) && recipe(machine, 'stream', 'source', [collection]);
}

const stage: Run = ({ machine, receiver, reference, parameters }) => {
  if (!isShaped(receiver, 'stream')) return undefined;
  const type = className(parameterTypes(reference.descriptor)[0] ?? '') ?? '';
  return recipe(machine, 'stream', reference.name, [[receiver], parameters[0] ?? NULL, textValue(type)]);
};

function terminal(run: (call: Call, flow: Flow) => Result | undefined): Run {
  return (call) => {
    const flow = flowOf(call.machine, [call.receiver]);
    return flow && run(call, flow);
  };
}

/** Runs a flow that its sink may stop, by a call of `stop` with the result. `otherwise` is the result at its end. */
function search(
  { memory }: Machine,
  flow: Flow,
  otherwise: Value,
  sink: (element: Value, stop: Sink) => Result,
): Result {
  const exit: { heap: Heap | null; result: Value } = { heap: null, result: NOTHING };
  const stop = (result: Value): null => {
    exit.heap = exit.heap ? joinHeaps(exit.heap, memory.heap) : memory.heap;
    exit.result = join(exit.result, result);
    return null;
  };
  if (flow((element) => sink(element, stop))) stop(otherwise);
  memory.heap = exit.heap ?? memory.heap;
  return exit.heap && exit.result;
}

/** Java 8 takes all of a `flatMap`'s elements through the stages before it stops, and later releases do not. */
function mayRunOn(machine: Machine, stream: Value, depth = 0): boolean {
  const [only] = stream;
  if (!isShaped(only, 'stream') || depth > MOST_STAGES) return false;
  return kindOf(machine, only) === 'flatMap' || mayRunOn(machine, machine.memory.stored(only, UPSTREAM), depth + 1);
}

function shortCircuit(run: (call: Call, flow: Flow) => Result): Run {
  return terminal((call, flow) => (mayRunOn(call.machine, [call.receiver]) ? undefined : run(call, flow)));
}

const findFirst = shortCircuit(({ machine }, flow) => {
  const found = search(machine, flow, NULL, (element, stop) => stop(element));
  return found && optionalOf(machine, found);
});

const match = shortCircuit((call, flow) => {
  const { machine, reference } = call;
  const isAny = reference.name === 'anyMatch';
  return search(machine, flow, truthValue(!isAny), (element, stop) => {
    const passes = applyParameter(call, 0, element);
    const ends = (outcome: boolean): boolean => outcome !== (reference.name === 'allMatch');
    return (
      passes && whether(machine, truthOf(passes), (outcome) => (ends(outcome) ? stop(truthValue(isAny)) : NOTHING))
    );
  });
});

const toList = ({ machine }: Call, flow: Flow): Result => gather(machine, flow, newCollection(machine, 'list'));

const collect = terminal((call, flow) => {
  const { machine } = call;
  const [collector, other] = parameter(call, 0);
  if (other || call.parameters.length > 1 || !isShaped(collector, 'function')) return undefined;
  const part = (at: number, element: Value): Result =>
    machine.within(at, () => apply(machine, FUNCTION_TYPE, machine.memory.stored(collector, at), element));
  const kind = kindOf(machine, collector);
  if (kind === 'toList' || kind === 'toUnmodifiableList') return toList(call, flow);
  if (kind === 'toSet') return gather(machine, flow, newCollection(machine, 'set', 'unknown'));
  if (kind === 'joining') return flow((element) => textOf(machine, element, '')) && machine.unknownText();
  if (kind !== 'toMap') return undefined;
  const map = newCollection(machine, 'map', 'unknown');
  const putEntry: Sink = (element) => {
    const key = part(0, element);
    const value = key && part(1, element);
    return key && value && put(machine, map, key, value);
  };
  return flow(putEntry) && [map];
});

const toArray = terminal((call, flow) => {
  const { machine } = call;
  const list = newCollection(machine, 'list');
  if (!gather(machine, flow, list)) return null;
  const array = arrayOf(machine, list);
  if (call.parameters.length === 0) return [array];
  // The function may keep the array that it makes, so that one is filled.
  const made = applyParameter(call, 0, machine.memory.stored(list, LENGTH));
  for (const atom of made ?? []) {
    if (!isShaped(atom, 'array')) machine.memory.escape([array]);
    else
      for (const [field, value] of machine.memory.stateOf(array)?.fields ?? [])
        if (field !== LENGTH) machine.memory.write(atom, field, value, made?.length !== 1 || field === ANY_INDEX);
  }
  return made;
});

const streamOf: Run = ({ machine, parameters, reference }) =>
  streamOver(
    machine,
    reference.descriptor[1] === '[' ? (parameters[0] as Value) : [newSequence(machine, 'list', parameters)],
  );

const range: Run = (call) => {
  const { machine } = call;
  const [from, to] = call.parameters.map(onlyNumber);
  const length = (to ?? Number.NaN) - (from ?? Number.NaN) + Number(call.reference.name === 'rangeClosed');
  const numbers =
    length <= MOST_INDEXES
      ? newSequence(
          machine,
          'list',
          Array.from({ length }, (_, at) => numberValue((from as number) + at)),
        )
      : machine.allocate('list', null, [[ANY_INDEX, UNKNOWN]]);
  return streamOver(machine, [numbers]);
};

export const streamModels = (): Models => ({
  'java/util/Collection': { stream: ({ machine, receiver }) => streamOver(machine, [receiver]) },
  'java/util/Arrays': {
    stream: (call) => (/^\(\[L[^;]*;\)/.test(call.reference.descriptor) ? streamOf(call) : undefined),
  },
  'java/util/stream/Stream': {
    'of empty': factory('java/util/stream/Stream', streamOf),
    'flatMap sorted distinct skip': stage,
    'findFirst findAny': findFirst,
    toList: terminal(toList),
    collect,
    toArray,
  },
  'java/util/stream/Stream java/util/stream/IntStream': {
    'filter map mapToObj boxed': stage,
    'forEach forEachOrdered': terminal((call, flow) => flow((element) => applyParameter(call, 0, element))),
    'anyMatch allMatch noneMatch': match,
  },
  'java/util/stream/IntStream': { 'range rangeClosed': range },
  'java/util/stream/Collectors': {
    'toList toUnmodifiableList toSet joining': composes,
    toMap: (call) => (call.parameters.length === 2 ? composes(call) : undefined),
  },
});
