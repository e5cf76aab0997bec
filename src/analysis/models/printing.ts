// Turning values into text. It calls `toString` and keeps nothing, so what is printed or logged does not escape.

import { type Atom, NOTHING, type Value } from '../flow/atoms.js';
import type { HeapObject, Shape } from '../flow/heap-object.js';
import type { Machine } from '../flow/machine.js';
import { ANY_TEXT, literalValue, textValue } from '../flow/text.js';
import { mapValue } from '../flow/value.js';
/** The field of a string builder or a path that has its text. */ import { spread } from './arrays.js';
import { inert, type Model, type Models, unknownResult } from './model.js';

export const TEXT = 'text';

export const LOGGER =
  /(?:log(?:ging|4j|back)?|slf4j)\/(?:\w+\/)*(?:Log|Logger|LogFactory|LoggerFactory|LogManager|Category)$/;

/** The JDK may print these through other methods than `toString`. */
const PRINTED_BY_CALLBACKS = [
  'java/util/Formattable',
  'java/lang/CharSequence',
  'java/lang/Iterable',
  'java/lang/Throwable',
];

const CONTAINERS: ReadonlySet<Shape> = new Set([
  'array',
  'list',
  'set',
  'map',
  'map-view',
  'map-entry',
  'optional',
  'cell',
]);

function numberText(number: number, primitive: string): Value {
  if (primitive === 'Z') return literalValue(number === 0 ? 'false' : 'true');
  if (primitive === 'C') return literalValue(String.fromCharCode(number));
  return textValue(/^[BSIJ]$/.test(primitive) ? `${number}` : ANY_TEXT);
}

function asText(atom: Atom): Value {
  return atom.kind === 'text' ? [atom] : textValue(ANY_TEXT);
}

/** The objects in a container, and in the containers in it. */
function printedIn({ memory }: Machine, container: HeapObject): Value {
  const found = new Set<Atom>([container]);
  const isContainer = (atom: Atom): atom is HeapObject => atom.kind === 'object' && CONTAINERS.has(atom.shape);
  for (const atom of found) {
    for (const value of (isContainer(atom) && memory.stateOf(atom)?.fields.values()) || [])
      for (const held of value) if (held.kind === 'object' || held.kind === 'looked-up-instance') found.add(held);
  }
  return [...found].filter((atom) => !isContainer(atom));
}

function objectText(machine: Machine, object: HeapObject): Value {
  const { memory } = machine;
  if (object.shape === 'path' || object.shape === 'string-builder') return mapValue(memory.read(object, TEXT), asText);
  if (object.shape === 'plain' || (object.type?.origin === 'jar' && !CONTAINERS.has(object.shape))) {
    if (object.shape !== 'plain' || PRINTED_BY_CALLBACKS.some((name) => object.type?.inherits(name)))
      memory.escape([object]);
    const text =
      object.shape === 'plain'
        ? machine.callBack('java/lang/Object', 'toString', '()Ljava/lang/String;', [object])
        : null;
    return text
      ? mapValue(text, (atom) => (atom.kind === 'null' ? literalValue('null') : asText(atom)))
      : textValue(ANY_TEXT);
  }
  if (object.shape === 'lambda') memory.escape([object]);
  else if (CONTAINERS.has(object.shape)) {
    // A container prints what it holds, each element as often as it is there.
    const held = printedIn(machine, object);
    if (held.length > 0) machine.repeat(() => textOf(machine, held, ''));
  }
  return textValue(ANY_TEXT);
}

/** What `String.valueOf` gives. `type` is the descriptor of the value's declared type. */
export function textOf(machine: Machine, value: Value, type: string): Value {
  const atomText = (atom: Atom): Value => {
    if (atom.kind === 'number') return numberText(atom.key, type);
    if (atom.kind === 'box') return numberText(atom.number, atom.primitive);
    if (atom.kind === 'null') return literalValue('null');
    if (atom.kind === 'looked-up-instance') machine.memory.escape([atom]);
    return atom.kind === 'object' ? objectText(machine, atom) : asText(atom);
  };
  if (type === '[C') return textValue(ANY_TEXT);
  return (
    (value.some(({ kind }) => kind === 'object') ? machine.either(value, atomText) : mapValue(value, atomText)) ??
    textValue(ANY_TEXT)
  );
}

/** A logger may skip the call of `toString`, so the heap after it is joined with the heap before. */
const prints: Model = {
  role: 'inert',
  run(call): Value {
    const { machine, parameters } = call;
    const printed = parameters.flatMap((value) => spread(machine, value));
    for (const [at, atom] of printed.entries()) {
      if (atom.kind !== 'object' && atom.kind !== 'looked-up-instance') continue;
      machine.within(at, () =>
        machine.either([true, false], (isPrinted) => (isPrinted ? textOf(machine, [atom], '') : NOTHING)),
      );
    }
    return unknownResult(call);
  },
};

export const printingModels = (): Models => ({
  'java/io/PrintStream java/io/PrintWriter': {
    'print println printf format': {
      role: 'inert',
      run: (call) => (call.receiver.kind === 'object' ? undefined : prints.run?.(call)),
    },
  },
  'java/util/Arrays': { 'toString deepToString': prints },
});

export const loggerModels = (): Models => ({
  logger: { 'getLog getLogger': inert, 'trace debug info warn warning error fatal severe fine log': prints },
});
