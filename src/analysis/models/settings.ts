// Reading and writing the keys of a tracked configuration.

import { classesNamedBy } from '../callgraph/class-names.js';
import { onceConsumed } from '../callgraph/reflection.js';
import { isPlatformKey } from '../callgraph/resource-edges.js';
import { type Atom, NOTHING, settingAtom, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import { changedStates, EMPTY_HEAP, type ObjectState, withField } from '../flow/heap.js';
import { classNamed, narrowed, runLookedUp } from '../flow/lookups.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { CONFIGURATION, OPEN_KEYS, unknownConfiguration } from '../flow/opaque.js';
import { ANY_TEXT, constantText, hasGaps, piecesOf, textValue } from '../flow/text.js';
import { has, isShaped, isUnknown, join, mapValue, without } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import { type Run, subjectOf, typesOf } from './model.js';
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
import { only, staticValue, Tracked } from './tracked.js';

/** A configuration has this field if it surely knows MapReduce's deprecated keys, which the first `JobConf` registers. */
export const KNOWS_DEPRECATED = ' knows deprecated';
/** A configuration has this field once it has been given options that we do not know. They win over any file. */
export const HAS_OPTIONS = ' options';
/** The static state with the keys that the job's own calls of `addDeprecation` name. */
export const ALIASES = 'aliases';

export function liveConfigurations({ memory }: Machine): ObjectState[] {
  return changedStates(memory.heap, EMPTY_HEAP).filter(({ object }) => object.shape === 'configuration');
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
    return classNamed(machine, content, reference, type).map((atom) => {
      if (atom.kind !== 'looked-up-class') return atom;
      const bounded = narrowed(atom, type);
      runLookedUp(machine, bounded);
      return bounded;
    });
  });
}

/** Hadoop may load what its own keys name. A key of the user's takes a lookup, which a library may make unseen. */
function offerClasses(machine: Machine, key: string, contents: Value): void {
  const { graph, program } = machine;
  const offer = (type: JarClass): void => {
    if (hasGaps(key) || isPlatformKey(key)) machine.addRoot(graph.event('escaped', type));
    else machine.addRoot(onceConsumed(type, 'escaped', 'loads-by-name', graph));
  };
  for (const content of contents) {
    if (content.kind === 'looked-up-class') runLookedUp(machine, content);
    else if (content.kind === 'class' && isInJar(content.type)) offer(content.type);
    else if (content.kind === 'text')
      for (const piece of piecesOf(content.text)) classesNamedBy(piece, program.hierarchy).forEach(offer);
  }
}

/** Splits a list of paths at its commas. Inside a glob's braces or after a backslash, a comma may not separate. */
export function listedPaths(list: Value): Value[] | undefined {
  if (list.every((atom) => atom.kind !== 'text' || !atom.text.includes(','))) return [list];
  const atom = only(list);
  return atom?.kind === 'text' && !/[{\\]/.test(atom.text) ? atom.text.split(',').map(textValue) : undefined;
}

export function mayBeSameKey(left: string | undefined, right: string | undefined): boolean {
  return left === undefined || right === undefined || canonicalKey(left) === canonicalKey(right);
}

export class Settings extends Tracked {
  get state(): ObjectState {
    return this.machine.memory.stateOf(this.object) as ObjectState;
  }

  /** The keys that something may have set. The names of our own fields start with a space. */
  keys(): string[] {
    return Array.from(this.fields.keys(), String).filter((field) => !field.startsWith(' '));
  }

  /**
   * What the followed code has stored under a key. It includes `unset` wherever a file, a `-D` option or Hadoop's own
   * code may supply the value instead.
   */
  contentsOf(spelling: string | undefined): Value {
    if (spelling === undefined) return UNSET;
    const key = canonicalKey(spelling);
    const stored = mapValue(settingIn(this.state, key), (atom) => (atom.kind === 'setting' ? [atom.content] : UNSET));
    // Hadoop writes its own keys in many places, but these only where a model says so.
    const isModelled =
      this.machine.process === 'driver' && (key === REDUCERS || classKeyOf(key)) && this.knowsDeprecated;
    return (isPlatformKey(key) && !isModelled) || this.fields.has(OPEN_KEYS) ? join(stored, UNSET) : stored;
  }

  /** `contents` are strings or classes, or `unset`. With `adds`, the key may also keep what it had. */
  setKey(key: string, contents: Value, adds = false, isFromFile = false): Value {
    const { machine, call } = this;
    // A value with a variable in it is expanded when it is read.
    const expanded = mapValue(contents, (atom) =>
      atom.kind === 'text' && atom.text.includes('${') ? textValue(ANY_TEXT) : [atom],
    );
    if (key === INPUTS) {
      this.clearInputs(adds);
      const paths = without(expanded, 'unset');
      return paths.length > 0 ? this.addInputs(listedPaths(paths) ?? [UNKNOWN], adds) : NOTHING;
    }
    const classKey = classKeyOf(key);
    if (classKey) machine.flow.replaced.add(machine.callPathHere() as CallPath, [settingIn(this.state, key)]);
    else offerClasses(machine, key, contents);
    const settings = this.asSettings(classKey ? asClasses(call, expanded, classKey) : expanded, isFromFile);
    return this.store(key, settings, adds);
  }

  /** The same for a key that may be one of several, or computed. A write to an alias may be one to any other. */
  setKeys(keys: Value, given: Value, adds = false): Value {
    const aliases = staticValue(this.call, ALIASES);
    const isAlias = aliases.some((alias) => keys.some((key) => mayBeSameKey(constantText(alias), constantText(key))));
    const possible = join(without(keys, 'null'), isAlias ? aliases : NOTHING);
    const contents = isAlias ? join(given, UNKNOWN) : given;
    for (const atom of possible) {
      const key = atom.kind === 'text' ? atom.text : ANY_TEXT;
      if (hasGaps(key)) this.setComputedKey(key, contents);
      else this.setSpelling(key, contents, adds || possible.length > 1);
    }
    return NOTHING;
  }

  /** Says that what the job has stored under a key proves nothing. */
  doubt(key: string): void {
    if (key !== INPUTS) this.write(key, OVERRIDABLE, true);
  }

  addInputs(paths: readonly Value[], isConditional: boolean, prefix = INPUT_FIELD): Value {
    const { machine } = this;
    for (const [at, path] of paths.entries()) {
      const field = prefix + machine.numberOfContext(machine.contextHere().child(at));
      const isRepeated = without(this.stored(field), 'unset').length > 0;
      this.store(field, join(this.asSettings(path), isRepeated || isConditional ? UNSET : NOTHING), isRepeated);
    }
    return NOTHING;
  }

  clearInputs(mayStay = false): void {
    for (const field of this.fields.keys())
      if (isInputField(field) && !field.startsWith(MULTIPLE_INPUT_FIELD)) this.store(field, UNSET, mayStay);
  }

  private get knowsDeprecated(): boolean {
    return !has(this.stored(KNOWS_DEPRECATED), UNSET[0]);
  }

  /** Until Hadoop knows a deprecated key it keeps both spellings, and later takes the current one, or else the other. */
  private setSpelling(spelling: string, contents: Value, adds: boolean): void {
    const key = canonicalKey(spelling);
    const mayLose = isFollowedKey(key) && !this.knowsDeprecated && (spelling !== key || has(contents, UNSET[0]));
    const isRival = (atom: Atom): boolean => isUnknown(atom) || (atom.kind === 'setting' && !atom.isFromFile);
    this.setKey(key, contents, adds || (mayLose && settingIn(this.state, key).some(isRival)));
    if (mayLose && this.fields.has(HAS_OPTIONS)) this.doubt(key);
  }

  private setComputedKey(pattern: string, contents: Value): void {
    const { machine } = this;
    offerClasses(machine, pattern, contents);
    // Where neither the key nor the value is known, they may name any class that opaque code has.
    if (contents.some((each) => each.kind !== 'class' && constantText(each) === undefined))
      if (CLASS_KEYS.some(({ key }) => mayBeKey(pattern, key))) machine.addRoot(machine.graph.signal('consumes-class'));
    if ([...this.fields.keys()].some(isInputField) && mayBeKey(pattern, INPUTS)) this.write(INPUTS, UNKNOWN);
    for (const key of this.keys()) if (mayBeKey(pattern, key)) this.write(key, UNKNOWN, true);
    this.store(piecesOf(pattern).join(ANY_TEXT), UNKNOWN, false);
  }

  private asSettings(contents: Value, isFromFile = false): Value {
    const callPath = this.machine.callPathHere() as CallPath;
    return mapValue(contents, (atom) => (atom.kind === 'unset' ? UNSET : [settingAtom(atom, callPath, isFromFile)]));
  }

  /** Stores without letting the value escape, since `launchTasks` says what runs for a step's key. */
  private store(key: string, settings: Value, adds: boolean): Value {
    const { machine, object, state } = this;
    const { memory } = machine;
    machine.budget.noteSetting();
    memory.put(object, withField(state, key, adds || object.isSummary ? join(this.stored(key), settings) : settings));
    if (state.escaped === 'no') return NOTHING;
    if (classKeyOf(key)) launchTasks(machine, { ...state, fields: new Map([[key, settings]]) });
    else memory.escape(settings);
    for (const { object: other, escaped } of object.isAlias ? liveConfigurations(machine) : [])
      if (other.isLent && escaped === 'no') memory.write(other, isInputField(key) ? INPUTS : key, UNKNOWN, true);
    return NOTHING;
  }
}

/** The configurations of a `Configuration`, a `Job` or a task's context. An unknown one gets a name here. */
export function settingsIn(call: Call, value: Value): Settings[] {
  const { machine } = call;
  const found: Settings[] = [];
  for (const atom of without(value, 'null')) {
    if (isShaped(atom, 'holder')) found.push(...settingsIn(call, machine.memory.stored(atom, CONFIGURATION)));
    else if (isShaped(atom, 'configuration') && machine.memory.stateOf(atom)) found.push(new Settings(call, atom));
    else found.push(new Settings(call, unknownConfiguration(machine)));
  }
  return found.length > 0 ? found : settingsIn(call, UNKNOWN);
}

export function withSettings(call: Call, value: Value, run: (settings: Settings) => Result): Result {
  return call.machine.either(settingsIn(call, value), run);
}

/** Runs on each configuration that the receiver may have, or for a static helper its first parameter. */
export function onSettings(run: (settings: Settings, first: Value, second: Value) => Result): Run {
  return (call, first, second) => withSettings(call, subjectOf(call), (settings) => run(settings, first, second));
}

/** The parameter that is a `Configuration`, if the method has one. */
export function givenConfiguration({ reference, parameters }: Call): Value | undefined {
  return parameters[typesOf(reference).findIndex((type) => type.endsWith('/Configuration;'))];
}

export const getConfiguration: Run = (call) =>
  isShaped(call.receiver, 'holder') ? settingsIn(call, [call.receiver]).map(({ object }) => object) : undefined;
