// Sequential streams. A stream only notes its stages. The terminal call takes each element through them, as the JDK does.

import { className } from '../../classfile/descriptor.js';
import { NOTHING, NULL, numberValue, truthValue, UNKNOWN, type Value } from '../flow/atoms.js';
import { type Heap, joinHeaps } from '../flow/heap.js';
import { type HeapObject, LENGTH } from '../flow/heap-object.js';
import type { Call, Result } from '../flow/machine.js';
import { ANY_INDEX, MOST_INDEXES, newSequence } from '../flow/objects.js';
import { onlyText, textValue } from '../flow/text.js';
import { isShaped, join, onlyNumber } from '../flow/value.js';
import { arrayOf, sort } from './collections.js';
import { type Collection, collectionIn, newCollection } from './contents.js';
import { apply, applyParameter, branch, composes, kindOf } from './functions.js';
import { boxed } from './language.js';
import { newMap } from './maps.js';
import { factory, type Models, type Outcome, on, type Run, taking, typeAt } from './model.js';
import { optionalOf } from './optionals.js';
import { textOf } from './printing.js';
import { newObject, shaped, Tracked, unescaped } from './tracked.js';

type Sink = (element: Value) => Result;

interface Flow {
  readonly call: Call;
  /** Gives each element of a stream to a sink. */
  readonly into: (sink: Sink) => Result;
  /** Java 8 takes all of a `flatMap`'s elements through the stages before it stops, and later releases do not. */
  readonly mayRunOn: boolean;
}

const MOST_STAGES = 16;
/** Up to this many alternatives go through a filter one by one, so that it can tell them apart. */
const MOST_ALTERNATIVES = 16;

function gather({ into }: Flow, collection: Collection): Result {
  return into((element) => collection.add(element)) && collection.value;
}

function runStage(stream: Tracked, upstream: Flow, sink: Sink, depth: number): Result {
  const { machine, call, object } = stream;
  const operand = stream.stored('operand');
  const type = onlyText(stream.stored('interface')) as string;
  const applyTo: Sink = (element) => machine.within(object, () => apply(machine, type, operand, element));
  const keepIf = (test: Result, element: Value): Result =>
    branch(machine, test, (isKept) => (isKept ? sink(element) : NOTHING));
  const newBuffer = (shape: 'list' | 'set'): Collection => machine.within(object, () => newCollection(call, shape));
  switch (kindOf(stream)) {
    case 'filter':
      return upstream.into((element) => {
        const alternatives = element.length <= MOST_ALTERNATIVES ? element.map((atom) => [atom]) : [element];
        return machine.either(alternatives, (one) => keepIf(applyTo(one), one));
      });
    case 'boxed':
      return upstream.into((element) => sink(boxed(element, 'I')));
    case 'flatMap':
      return upstream.into((element) => {
        const inner = applyTo(element);
        const flow = inner && flowOf(call, inner, depth + 1);
        if (inner && !flow) machine.memory.escape(inner);
        return inner && (flow ? flow.into(sink) : machine.repeat(() => sink(UNKNOWN)));
      });
    case 'sorted': {
      const list = newBuffer('list');
      return gather(upstream, list) && sort(list, operand) && list.traverse(sink);
    }
    case 'skip': {
      const skipped = newBuffer('list');
      return upstream.into((element) => {
        const [count, wanted] = [onlyNumber(skipped.size()), onlyNumber(operand)];
        const isSkipped = count === undefined || wanted === undefined ? UNKNOWN : truthValue(count < wanted);
        return branch(machine, isSkipped, (skips) => (skips ? skipped.add(NULL) : sink(element)));
      });
    }
    case 'distinct': {
      const seen = newBuffer('set');
      return upstream.into((element) => keepIf(seen.add(element), element));
    }
    default:
      return upstream.into((element) => {
        const mapped = applyTo(element);
        return mapped && sink(mapped);
      });
  }
}

function flowOf(call: Call, value?: Value, depth = 0): Flow | undefined {
  const stream = unescaped('stream', Tracked)(call, value);
  const kind = stream && kindOf(stream);
  if (!kind || depth > MOST_STAGES) return undefined;
  if (kind === 'source') {
    const source = collectionIn(call, stream.stored('upstream'));
    return source && { call, into: (sink) => source.traverse(sink), mayRunOn: false };
  }
  const upstream = flowOf(call, stream.stored('upstream'), depth + 1);
  if (!upstream || onlyText(stream.stored('interface')) === undefined) return undefined;
  const mayRunOn = upstream.mayRunOn || kind === 'flatMap';
  return { call, into: (sink) => runStage(stream, upstream, sink, depth), mayRunOn };
}

function streamOver(call: Call, upstream: Value): Value | undefined {
  return collectionIn(call, upstream) && newObject(call.machine, 'stream', { kind: textValue('source'), upstream });
}

const stage: Run<Tracked> = ({ machine, call, value }) =>
  newObject(machine, 'stream', {
    kind: textValue(call.reference.name),
    upstream: value,
    operand: call.parameters[0] ?? NULL,
    interface: textValue(className(typeAt(call, 0)) ?? ''),
  });

/** Runs a flow that its sink may stop, by a call of `stop` with the result. `otherwise` is the result at its end. */
function search(flow: Flow, otherwise: Value, sink: (element: Value, stop: Sink) => Result): Outcome {
  if (flow.mayRunOn) return undefined;
  const { memory } = flow.call.machine;
  const exit: { heap: Heap | null; result: Value } = { heap: null, result: NOTHING };
  const stop = (result: Value): null => {
    exit.heap = exit.heap ? joinHeaps(exit.heap, memory.heap) : memory.heap;
    exit.result = join(exit.result, result);
    return null;
  };
  if (flow.into((element) => sink(element, stop))) stop(otherwise);
  memory.heap = exit.heap ?? memory.heap;
  return exit.heap && exit.result;
}

const findFirst: Run<Flow> = (flow) => {
  const found = search(flow, NULL, (element, stop) => stop(element));
  return optionalOf(flow.call.machine, found);
};

const match: Run<Flow> = (flow) => {
  const { machine, reference } = flow.call;
  const isAny = reference.name === 'anyMatch';
  return search(flow, truthValue(!isAny), (element, stop) =>
    branch(machine, applyParameter(flow.call, 0, element), (passes) =>
      passes === (reference.name === 'allMatch') ? NOTHING : stop(truthValue(isAny)),
    ),
  );
};

const toList = (flow: Flow): Result => gather(flow, newCollection(flow.call, 'list'));

const collect: Run<Flow> = (flow, given) => {
  const { call, into } = flow;
  const { machine } = call;
  const collector = shaped('function')(call, given);
  const kind = collector && kindOf(collector);
  if (kind === 'toList' || kind === 'toUnmodifiableList') return toList(flow);
  if (kind === 'toSet') return gather(flow, newCollection(call, 'set', 'unknown'));
  if (kind === 'joining') return into((element) => textOf(machine, element)) && machine.unknownText();
  if (!collector || kind !== 'toMap') return undefined;
  const map = newMap(call, 'unknown');
  const part = (at: number, element: Value): Result =>
    machine.within(at, () => apply(machine, 'java/util/function/Function', collector.stored(at), element));
  const putEntry: Sink = (element) => {
    const key = part(0, element);
    const value = key && part(1, element);
    return key && value && map.put(key, value);
  };
  return into(putEntry) && map.value;
};

const toArray: Run<Flow> = (flow) => {
  const { call } = flow;
  const { memory } = call.machine;
  const list = newCollection(call, 'list');
  const array = gather(flow, list) && arrayOf(list);
  if (!array || call.parameters.length === 0) return array;
  // The function may keep the array that it makes, so that one is filled.
  const made = applyParameter(call, 0, list.stored(LENGTH));
  for (const atom of made ?? []) {
    if (!isShaped(atom, 'array')) memory.escape(array);
    else
      for (const [field, value] of memory.stateOf(array[0] as HeapObject)?.fields ?? [])
        if (field !== LENGTH) memory.write(atom, field, value, made?.length !== 1 || field === ANY_INDEX);
  }
  return made;
};

const streamOf: Run = (call, array) =>
  streamOver(call, call.reference.descriptor[1] === '[' ? array : [newSequence(call.machine, 'list', call.parameters)]);

const range: Run = (call) => {
  const [from = Number.NaN, to = Number.NaN] = call.parameters.map(onlyNumber);
  const length = to - from + Number(call.reference.name === 'rangeClosed');
  if (!(length <= MOST_INDEXES)) return streamOver(call, newObject(call.machine, 'list', { [ANY_INDEX]: UNKNOWN }));
  const numbers = Array.from({ length }, (_, at) => numberValue(from + at));
  return streamOver(call, [newSequence(call.machine, 'list', numbers)]);
};

export const streamModels = (): Models => ({
  'java/util/Collection': { stream: (call) => streamOver(call, [call.receiver]) },
  'java/util/Arrays': { stream: taking(/^\(\[L[^;]*;\)/, streamOver) },
  'java/util/stream/Stream': {
    'of empty': factory(streamOf),
    ...on(shaped('stream'), { 'flatMap sorted distinct skip': stage }),
    ...on(flowOf, { 'findFirst findAny': findFirst, toList, collect: taking(1, collect), toArray }),
  },
  'java/util/stream/Stream IntStream': {
    ...on(shaped('stream'), { 'filter map mapToObj boxed': stage }),
    ...on(flowOf, {
      'forEach forEachOrdered': ({ call, into }) => into((element) => applyParameter(call, 0, element)),
      'anyMatch allMatch noneMatch': match,
    }),
  },
  'java/util/stream/IntStream': { 'range rangeClosed': range },
  'java/util/stream/Collectors': { 'toList toUnmodifiableList toSet joining': composes, toMap: taking(2, composes) },
});
