// Reading and writing the keys of a tracked configuration.
import { binaryName } from '../../classfile/descriptor.js';
import { classesNamedBy } from '../callgraph/class-names.js';
import { onceConsumed } from '../callgraph/guesses.js';
import { isPlatformKey } from '../callgraph/resource-edges.js';
import { changedStates, EMPTY_HEAP, type ObjectState } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import { classNamed, narrowed, runLookedUp } from '../flow/lookups.js';
import {
  contextHere,
  either,
  handOff,
  isShaped,
  type Machine,
  numberOfContext,
  type Result,
  trailOf,
} from '../flow/machine.js';
import { ANY_TEXT, constantText, hasGaps, piecesOf, textValue } from '../flow/text.js';
import { CONFIGURATION, OPEN_KEYS, unknownConfiguration } from '../flow/unseen.js';
import {
  type Atom,
  isUnknown,
  join,
  mapValue,
  NOTHING,
  settingAtom,
  UNKNOWN,
  UNSET,
  type Value,
  without,
} from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { isInJar } from '../types/java-type.js';
import type { Call } from './model.js';
import {
  CLASS_KEYS,
  type ClassKey,
  canonicalKey,
  classKeyOf,
  INPUT_FIELD,
  INPUTS,
  isInputField,
  LOADED_FILES,
  launchTasks,
  MULTIPLE_INPUT_FIELD,
  mayBeKey,
  settingIn,
} from './step-keys.js';

/** The configurations of a `Configuration`, a `Job` or a task's context. An unknown one gets a name here. */
export function configurationsOf(machine: Machine, value: Value): HeapObject[] {
  const found = without(value, 'null').flatMap((atom) => {
    if (isShaped(atom, 'holder')) return configurationsOf(machine, machine.memory.stored(atom, CONFIGURATION));
    return isShaped(atom, 'configuration') && machine.memory.stateOf(atom) ? atom : unknownConfiguration(machine);
  });
  return found.length > 0 ? found : [unknownConfiguration(machine)];
}

export function withConfiguration(machine: Machine, value: Value, run: (configuration: HeapObject) => Result): Result {
  return either(machine, configurationsOf(machine, value), run);
}

export function stateOf({ memory }: Machine, configuration: HeapObject): ObjectState {
  return memory.stateOf(configuration) as ObjectState;
}

function asSettings(machine: Machine, contents: Value, isFromFile = false): Value {
  const callPath = trailOf(machine) as CallPath;
  return mapValue(contents, (content) => [
    content.kind === 'unset' ? content : settingAtom(content, callPath, isFromFile),
  ]);
}

/** Stores without letting the value escape, since `launchTasks` says what runs for a step's key. */
function store(machine: Machine, configuration: HeapObject, key: string, settings: Value, adds: boolean): void {
  machine.budget.noteSetting();
  const { memory } = machine;
  const state = stateOf(machine, configuration);
  const kept = adds || configuration.isSummary ? join(state.fields.get(key) ?? UNSET, settings) : settings;
  memory.put(configuration, { ...state, fields: new Map(state.fields).set(key, kept) });
  if (state.escaped === 'no') return;
  if (classKeyOf(key)) launchTasks(machine, { ...state, fields: new Map([[key, settings]]) });
  else memory.escape(settings);
  if (!configuration.isAlias) return;
  for (const other of changedStates(memory.heap, EMPTY_HEAP)) {
    if (other.object.shape !== 'configuration' || !other.object.isLent || other.escaped !== 'no') continue;
    const field = key.startsWith(INPUT_FIELD) ? INPUTS : key;
    memory.write(other.object, field, UNKNOWN, true);
  }
}

/** Under one of a step's keys, a name stands for its class, and Hadoop bounds one that is computed. */
function asClasses({ machine, reference }: Call, contents: Value, { bound }: ClassKey): Value {
  const { graph, program } = machine;
  const type = program.hierarchy.type(bound);
  return mapValue(contents, (content) => {
    if (content.kind === 'unset') return [content];
    if (isUnknown(content)) {
      for (const signal of ['consumes-class', 'runs-tool-or-task'] as const) handOff(machine, graph.signal(signal));
      return UNKNOWN;
    }
    const classes = classNamed(machine, content, reference, type).map((atom) =>
      atom.kind === 'looked-up-class' ? narrowed(atom, type) : atom,
    );
    for (const atom of classes) if (atom.kind === 'looked-up-class') runLookedUp(machine, atom);
    return classes;
  });
}

/** Hadoop may load what its own keys name. A key of the user's takes a lookup, which a library may make unseen. */
function offerClasses(machine: Machine, key: string, contents: Value): void {
  const { graph, program } = machine;
  for (const content of contents) {
    if (content.kind === 'looked-up-class') runLookedUp(machine, content);
    const named =
      content.kind === 'text'
        ? piecesOf(content.text).flatMap((piece) => classesNamedBy(piece, program.hierarchy))
        : [];
    for (const type of content.kind === 'class' ? [content.type].filter(isInJar) : named) {
      handOff(
        machine,
        hasGaps(key) || isPlatformKey(key)
          ? graph.event('escaped', type)
          : onceConsumed(type, 'escaped', 'loads-unseen', graph),
      );
    }
  }
}

export function addInputs(
  machine: Machine,
  configuration: HeapObject,
  paths: readonly Value[],
  isConditional = false,
  prefix = INPUT_FIELD,
): void {
  const context = contextHere(machine);
  for (const [at, path] of paths.entries()) {
    const field = prefix + numberOfContext(machine, context.child(at));
    const isRepeated = without(machine.memory.stored(configuration, field), 'unset').length > 0;
    store(
      machine,
      configuration,
      field,
      join(asSettings(machine, path), isRepeated || isConditional ? UNSET : NOTHING),
      isRepeated,
    );
  }
}

export function clearInputs(machine: Machine, configuration: HeapObject, mayStay = false): void {
  for (const field of stateOf(machine, configuration).fields.keys()) {
    if (typeof field === 'string' && field.startsWith(INPUT_FIELD) && !field.startsWith(MULTIPLE_INPUT_FIELD))
      store(machine, configuration, field, UNSET, mayStay);
  }
}

/** Splits a list of paths at its commas. Inside a glob's braces or after a backslash, a comma may not separate. */
export function listedPaths(list: Value): Value[] | null {
  const [only] = list;
  const isOnePath = (atom: Atom): boolean => atom.kind !== 'text' || !atom.text.includes(',');
  if (list.every(isOnePath)) return [list];
  return list.length === 1 && only?.kind === 'text' && !/[{\\]/.test(only.text)
    ? only.text.split(',').map(textValue)
    : null;
}

/** `contents` are strings or classes, or `unset`. With `adds`, the key may also keep what it had. */
export function setKey(
  call: Call,
  configuration: HeapObject,
  key: string,
  contents: Value,
  adds = false,
  isFromFile = false,
): void {
  const { machine } = call;
  const classKey = classKeyOf(key);
  // A value with a variable in it is expanded when it is read.
  const expanded = mapValue(contents, (atom) =>
    atom.kind === 'text' && atom.text.includes('${') ? textValue(ANY_TEXT) : [atom],
  );
  if (key === INPUTS) {
    clearInputs(machine, configuration, adds);
    const paths = without(expanded, 'unset');
    if (paths.length > 0) addInputs(machine, configuration, listedPaths(paths) ?? [UNKNOWN], adds);
    return;
  }
  const site = trailOf(machine);
  if (classKey && site) machine.trace.replaced.add(site, [settingIn(stateOf(machine, configuration), key)]);
  if (!classKey) offerClasses(machine, key, contents);
  store(
    machine,
    configuration,
    key,
    asSettings(machine, classKey ? asClasses(call, expanded, classKey) : expanded, isFromFile),
    adds,
  );
}

/** The same for a key that may be one of several, or computed. */
export function setKeys(call: Call, configuration: HeapObject, keys: Value, contents: Value, adds = false): Value {
  const { machine } = call;
  const possible = without(keys, 'null');
  for (const atom of possible) {
    const key = constantText(atom);
    if (key !== undefined) {
      setKey(call, configuration, canonicalKey(key), contents, adds || possible.length > 1);
      continue;
    }
    const pattern = atom.kind === 'text' ? atom.text : ANY_TEXT;
    offerClasses(machine, pattern, contents);
    // Where neither the key nor the value is known, they may name any class that unseen code has.
    if (contents.some((each) => each.kind !== 'class' && constantText(each) === undefined))
      if (CLASS_KEYS.some((each) => mayBeKey(pattern, each.key)))
        handOff(machine, machine.graph.signal('consumes-class'));
    const hasInputs = [...stateOf(machine, configuration).fields.keys()].some(isInputField);
    if (hasInputs && mayBeKey(pattern, INPUTS)) machine.memory.write(configuration, INPUTS, UNKNOWN);
    forgetKeys(machine, configuration, (field) => mayBeKey(pattern, field));
    store(machine, configuration, piecesOf(pattern).join(ANY_TEXT), UNKNOWN, false);
  }
  return NOTHING;
}

/** Adds `unknown` to those of the keys that are set which pass a test. */
export function forgetKeys(machine: Machine, configuration: HeapObject, isForgotten: (key: string) => boolean): void {
  for (const field of stateOf(machine, configuration).fields.keys()) {
    if (typeof field === 'string' && !field.startsWith(INPUT_FIELD) && field !== LOADED_FILES && isForgotten(field))
      machine.memory.write(configuration, field, UNKNOWN, true);
  }
}

/**
 * What the followed code has stored under a key. It includes `unset` wherever a file, a `-D` option or Hadoop's own code
 * may supply the value instead.
 */
export function contentsOf(machine: Machine, configuration: HeapObject, key: Atom): Value {
  const text = constantText(key);
  if (text === undefined) return UNSET;
  const name = canonicalKey(text);
  const state = stateOf(machine, configuration);
  const stored = mapValue(settingIn(state, name), (atom) => (atom.kind === 'setting' ? [atom.content] : UNSET));
  const isHadoops =
    isPlatformKey(name) && (machine.process !== 'driver' || (!classKeyOf(name) && !name.endsWith('.reduces')));
  return isHadoops || state.fields.has(OPEN_KEYS) ? join(stored, UNSET) : stored;
}

export function nameOfClass({ name }: { readonly name: string }): Value {
  return textValue(binaryName(name));
}
