// Turning values into text. It calls `toString` and keeps nothing, so what is printed or logged does not escape.

import type { Atom, Value } from '../flow/atoms.js';
import type { HeapObject, Shape } from '../flow/heap-object.js';
import type { Call, Machine } from '../flow/machine.js';
import { ANY_TEXT, literalValue, textValue } from '../flow/text.js';
import { mapValue } from '../flow/value.js';
import { spread } from './arrays.js';
import { perhaps } from './functions.js';
import { inert, type Models, unknownResult } from './model.js';

/** The field of a string builder or a path that has its text. */
export const TEXT = 'text';

/** The well-known libraries only, since a team's own logger may count or keep what it is given. */
export const LOGGER =
  /(?:^java\/util\/logging|\/(?:(?:commons|jboss)\/logging|log4j|logback|slf4j|mortbay\/log))\/(?:\w+\/)*(?:Log|Logger|LogFactory|LoggerFactory|LogManager|Category)$/;

/** The JDK may print these through other methods than `toString`. */
const SELF_PRINTING = ['java/util/Formattable', 'java/lang/CharSequence', 'java/lang/Iterable', 'java/lang/Throwable'];
const CONTAINERS: readonly Shape[] = ['array', 'list', 'set', 'map', 'map-view', 'map-entry', 'optional', 'cell'];

const isContainer = (atom: Atom): boolean => atom.kind === 'object' && CONTAINERS.includes(atom.shape);
const mayRunCode = ({ kind }: Atom): boolean => kind === 'object' || kind === 'looked-up-instance';

function numberText(number: number, primitive: string): Value {
  if (primitive === 'Z') return literalValue(number === 0 ? 'false' : 'true');
  if (primitive === 'C') return literalValue(String.fromCharCode(number));
  return textValue(/^[BSIJ]$/.test(primitive) ? `${number}` : ANY_TEXT);
}

function asText(atom: Atom): Value {
  if (atom.kind === 'null') return literalValue('null');
  return atom.kind === 'text' ? [atom] : textValue(ANY_TEXT);
}

/** The objects in a container, and in the containers in it. */
function printedIn({ memory }: Machine, container: HeapObject): Value {
  const found = new Set<Atom>([container]);
  for (const atom of found) {
    for (const value of (isContainer(atom) && memory.stateOf(atom as HeapObject)?.fields.values()) || [])
      for (const held of value) if (mayRunCode(held)) found.add(held);
  }
  return [...found].filter((atom) => !isContainer(atom));
}

function objectText(machine: Machine, object: HeapObject): Value {
  const { memory } = machine;
  const { shape, type } = object;
  if (shape === 'path' || shape === 'string-builder') return mapValue(memory.read(object, TEXT), asText);
  if (shape === 'plain') {
    if (SELF_PRINTING.some((name) => type?.inherits(name))) memory.escape([object]);
    const text = machine.callBack('java/lang/Object', 'toString', '()Ljava/lang/String;', [object]);
    if (text) return mapValue(text, asText);
  } else if (isContainer(object)) {
    // A container prints what it holds, each element as often as it is there.
    const held = printedIn(machine, object);
    if (held.length > 0) machine.repeat(() => textOf(machine, held));
  } else if (shape === 'lambda' || type?.origin === 'jar') memory.escape([object]);
  return textValue(ANY_TEXT);
}

/** What `String.valueOf` gives. `type` is the descriptor of the value's declared type. */
export function textOf(machine: Machine, value: Value, type = ''): Value {
  const atomText = (atom: Atom): Value => {
    if (atom.kind === 'number') return numberText(atom.key, type);
    if (atom.kind === 'box') return numberText(atom.number, atom.primitive);
    if (atom.kind === 'looked-up-instance') machine.memory.escape([atom]);
    return atom.kind === 'object' ? objectText(machine, atom) : asText(atom);
  };
  if (type === '[C') return textValue(ANY_TEXT);
  if (!value.some(({ kind }) => kind === 'object')) return mapValue(value, atomText);
  return machine.either(value, atomText) ?? textValue(ANY_TEXT);
}

/** A logger may skip the call of `toString`, so the heap after it is joined with the heap before. */
function print(call: Call): Value {
  const { machine, parameters } = call;
  for (const [at, atom] of parameters.flatMap((value) => spread(machine, value)).entries())
    if (mayRunCode(atom)) machine.within(at, () => perhaps(machine, () => textOf(machine, [atom])));
  return unknownResult(call);
}

export const printingModels = (): Models => ({
  'java/io/PrintStream PrintWriter': {
    'print println printf format': {
      role: 'inert',
      run: (call) => (call.receiver.kind === 'object' ? undefined : print(call)),
    },
  },
  'java/util/Arrays': { 'toString deepToString': { role: 'inert', run: print } },
  logger: {
    'getLog getLogger': inert,
    'trace debug info warn warning error fatal severe fine log': { role: 'inert', run: print },
  },
});
