// Reading and writing the keys of a tracked configuration.
import { classesNamedBy } from '../callgraph/class-names.js';
import { onceConsumed } from '../callgraph/reflection.js';
import { isPlatformKey } from '../callgraph/resource-edges.js';
import { type Atom, NOTHING, settingAtom, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import { changedStates, EMPTY_HEAP, type ObjectState } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import { classNamed, narrowed, runLookedUp } from '../flow/lookups.js';
import type { Machine, Result } from '../flow/machine.js';
import { CONFIGURATION, OPEN_KEYS, unknownConfiguration } from '../flow/opaque.js';
import { ANY_TEXT, constantText, hasGaps, piecesOf, textValue } from '../flow/text.js';
import { has, isShaped, isUnknown, join, mapValue, without } from '../flow/value.js';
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
  isFollowedKey,
  isInputField,
  launchTasks,
  MULTIPLE_INPUT_FIELD,
  mayBeKey,
  OVERRIDABLE,
  REDUCERS,
  settingIn,
} from './step-keys.js';

/** A configuration has this field if it surely knows MapReduce's deprecated keys, which the first `JobConf` registers. */
export const KNOWS_DEPRECATED = ' knows deprecated';
/** A configuration has this field once it has been given options that we do not know. They win over any file. */
export const HAS_OPTIONS = ' options';
/** The static state with the keys that the job's own calls of `addDeprecation` name. */
export const ALIASES = 'aliases';

/** The configurations of a `Configuration`, a `Job` or a task's context. An unknown one gets a name here. */
export function configurationsOf(machine: Machine, value: Value): HeapObject[] {
  const found = without(value, 'null').flatMap((atom) => {
    if (isShaped(atom, 'holder')) return configurationsOf(machine, machine.memory.stored(atom, CONFIGURATION));
    return isShaped(atom, 'configuration') && machine.memory.stateOf(atom) ? atom : unknownConfiguration(machine);
  });
  return found.length > 0 ? found : [unknownConfiguration(machine)];
}

export function withConfiguration(machine: Machine, value: Value, run: (configuration: HeapObject) => Result): Result {
  return machine.either(configurationsOf(machine, value), run);
}

/** An object for some of a library's static state. It is made on first use. */
export function staticsOf({ root, memory }: Machine, name: string): HeapObject {
  const context = root.child(name);
  context.object ??= memory.newObject('statics', null);
  const { object } = context;
  if (!memory.stateOf(object)) memory.put(object, { object, fields: new Map(), escaped: 'no', mayBeAbsent: false });
  return object;
}

export function liveConfigurations({ memory }: Machine): ObjectState[] {
  return [...changedStates(memory.heap, EMPTY_HEAP)].filter(({ object }) => object.shape === 'configuration');
}

export function stateOf({ memory }: Machine, configuration: HeapObject): ObjectState {
  return memory.stateOf(configuration) as ObjectState;
}

function asSettings(machine: Machine, contents: Value, isFromFile = false): Value {
  const callPath = machine.callPathHere() as CallPath;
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
  for (const { object, escaped } of liveConfigurations(machine))
    if (object.isLent && escaped === 'no') memory.write(object, isInputField(key) ? INPUTS : key, UNKNOWN, true);
}

/** Under one of a step's keys, a name stands for its class, and Hadoop bounds one that is computed. */
function asClasses({ machine, reference }: Call, contents: Value, { bound }: ClassKey): Value {
  const { graph, program } = machine;
  const type = program.hierarchy.type(bound);
  return mapValue(contents, (content) => {
    if (content.kind === 'unset') return [content];
    if (isUnknown(content)) {
      for (const signal of ['consumes-class', 'runs-tool-or-task'] as const) machine.addRoot(graph.signal(signal));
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
      machine.addRoot(
        hasGaps(key) || isPlatformKey(key)
          ? graph.event('escaped', type)
          : onceConsumed(type, 'escaped', 'loads-by-name', graph),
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
  const context = machine.contextHere();
  for (const [at, path] of paths.entries()) {
    const field = prefix + machine.numberOfContext(context.child(at));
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
    if (isInputField(field) && !field.startsWith(MULTIPLE_INPUT_FIELD))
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
  const site = machine.callPathHere();
  if (classKey && site) machine.flow.replaced.add(site, [settingIn(stateOf(machine, configuration), key)]);
  if (!classKey) offerClasses(machine, key, contents);
  store(
    machine,
    configuration,
    key,
    asSettings(machine, classKey ? asClasses(call, expanded, classKey) : expanded, isFromFile),
    adds,
  );
}

export function mayBeSameKey(left: Atom, right: Atom): boolean {
  const [one, other] = [constantText(left), constantText(right)];
  return one === undefined || other === undefined || canonicalKey(one) === canonicalKey(other);
}

function knowsDeprecated({ memory }: Machine, configuration: HeapObject): boolean {
  return !has(memory.stored(configuration, KNOWS_DEPRECATED), UNSET[0]);
}

/** Until Hadoop knows a deprecated key it keeps both spellings, and later takes the current one, or else the other. */
function setSpelling(call: Call, configuration: HeapObject, spelling: string, contents: Value, adds: boolean): void {
  const { machine } = call;
  const key = canonicalKey(spelling);
  const state = stateOf(machine, configuration);
  const mayLose =
    isFollowedKey(key) && !knowsDeprecated(machine, configuration) && (spelling !== key || has(contents, UNSET[0]));
  const hasRival =
    mayLose && settingIn(state, key).some((atom) => isUnknown(atom) || (atom.kind === 'setting' && !atom.isFromFile));
  setKey(call, configuration, key, contents, adds || hasRival);
  if (mayLose && key !== INPUTS && state.fields.has(HAS_OPTIONS))
    machine.memory.write(configuration, key, OVERRIDABLE, true);
}

/** The same for a key that may be one of several, or computed. A write to an alias may be one to any other. */
export function setKeys(call: Call, configuration: HeapObject, keys: Value, given: Value, adds = false): Value {
  const { machine } = call;
  const aliases = without(machine.memory.stored(staticsOf(machine, ALIASES), ALIASES), 'unset');
  const isAlias = aliases.some((alias) => keys.some((key) => mayBeSameKey(alias, key)));
  const possible = join(without(keys, 'null'), isAlias ? aliases : NOTHING);
  const contents = isAlias ? join(given, UNKNOWN) : given;
  for (const atom of possible) {
    const key = constantText(atom);
    if (key !== undefined) {
      setSpelling(call, configuration, key, contents, adds || possible.length > 1);
      continue;
    }
    const pattern = atom.kind === 'text' ? atom.text : ANY_TEXT;
    offerClasses(machine, pattern, contents);
    // Where neither the key nor the value is known, they may name any class that opaque code has.
    if (contents.some((each) => each.kind !== 'class' && constantText(each) === undefined))
      if (CLASS_KEYS.some((each) => mayBeKey(pattern, each.key)))
        machine.addRoot(machine.graph.signal('consumes-class'));
    const hasInputs = [...stateOf(machine, configuration).fields.keys()].some(isInputField);
    if (hasInputs && mayBeKey(pattern, INPUTS)) machine.memory.write(configuration, INPUTS, UNKNOWN);
    for (const field of keysIn(machine, configuration))
      if (mayBeKey(pattern, field)) machine.memory.write(configuration, field, UNKNOWN, true);
    store(machine, configuration, piecesOf(pattern).join(ANY_TEXT), UNKNOWN, false);
  }
  return NOTHING;
}

/** The keys that something may have set. The names of our own fields start with a space. */
export function keysIn(machine: Machine, configuration: HeapObject): string[] {
  return [...stateOf(machine, configuration).fields.keys()].map(String).filter((field) => !field.startsWith(' '));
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
  // Hadoop writes its own keys in many places, but these only where a model says so.
  const isModelled =
    machine.process === 'driver' && (name === REDUCERS || classKeyOf(name)) && knowsDeprecated(machine, configuration);
  return (isPlatformKey(name) && !isModelled) || state.fields.has(OPEN_KEYS) ? join(stored, UNSET) : stored;
}
