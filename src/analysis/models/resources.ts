// What a `Configuration` starts from, and the files that it loads. Only the followed keys are taken from a file.

import { type Atom, NOTHING, TRUE, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Call, Result } from '../flow/machine.js';
import { ANY_TEXT, concatenate, constantText, literalValue, textValue } from '../flow/text.js';
import { ifUnset, isShaped, join, onlyNumber, without } from '../flow/value.js';
import { Configuration, SITE_FILES } from '../resources/configuration.js';
import type { Resource } from '../resources/resource.js';
import { javaTrim } from '../resources/settings.js';
import { spread } from './arrays.js';
import type { Run } from './model.js';
import { textOf } from './printing.js';
import {
  ALIASES,
  HAS_OPTIONS,
  KNOWS_DEPRECATED,
  liveConfigurations,
  setKey,
  setKeys,
  stateOf,
  staticsOf,
  withConfiguration,
} from './settings.js';
import { canonicalKey, DEFAULT_FILE_SYSTEM, INPUTS, isFollowedKey, OVERRIDABLE, settingIn } from './step-keys.js';

/** The field with the paths that `addResource` was given, a line each. It is unknown where their order is. */
const LOADED_FILES = ' files';

const isFileName = (atom: Atom): boolean => atom.kind === 'text' || isShaped(atom, 'path');
const isCoreSite = (atom: Atom): boolean => atom.kind === 'text' && atom.text.endsWith('/core-site.xml');
const isFromFile = (atom: Atom): boolean => atom.kind === 'setting' && atom.isFromFile;

/** Each order in which the jar's files may have been loaded, and what they then come to. Null where one is not known. */
export function filesLoaded(
  { fields }: ObjectState,
  resources: readonly Resource[],
): { paths: string[]; files: Configuration }[] | null {
  const lists = ifUnset(fields.get(LOADED_FILES) ?? UNSET, textValue('')).map(constantText);
  if (!lists.every((list) => list !== undefined)) return null;
  return lists.map((list) => {
    const paths = [...SITE_FILES, ...list.split('\n')];
    return {
      paths,
      files: Configuration.load(paths, (path) => resources.find(({ entry }) => entry.path === path)?.xml),
    };
  });
}

/** Brings the keys of these files up to date. A setter wins over every file. */
function loadFiles(call: Call, configuration: HeapObject, added: readonly Resource[]): void {
  const { machine } = call;
  const properties = added.flatMap(({ xml }) => xml?.properties ?? []);
  const keys = new Set(properties.map(({ key }) => canonicalKey(key)));
  for (const key of [...keys].filter(isFollowedKey)) {
    const state = stateOf(machine, configuration);
    const held = settingIn(state, key);
    const byCode = held.filter((atom) => atom.kind !== 'unset' && !isFromFile(atom));
    if (byCode.length === held.length) continue;
    const winners = filesLoaded(state, machine.program.resources)?.map(({ files }) => files.propertyOf(key));
    if (winners && key !== INPUTS) machine.memory.write(configuration, key, byCode);
    for (const property of winners ?? properties.filter((each) => canonicalKey(each.key) === key)) {
      setKey(call, configuration, key, property?.value ? literalValue(javaTrim(property.value)) : UNSET, true, true);
      // Hadoop's defaults load after that file if a file system is used before the first job is made.
      const mayLose = state.fields.has(HAS_OPTIONS) || property?.entry.path === 'hdfs-site.xml';
      if (mayLose && key !== INPUTS) machine.memory.write(configuration, key, OVERRIDABLE, true);
    }
  }
}

/** A file that we cannot read may set any key that no setter has. */
export function loadUnknownFile({ machine }: Call, configuration: HeapObject): Value {
  for (const [key, value] of stateOf(machine, configuration).fields)
    if (value.some(isFromFile)) machine.memory.write(configuration, key, UNKNOWN, true);
  machine.memory.write(configuration, ANY_TEXT, UNKNOWN);
  return NOTHING;
}

/** Loads a file by its name on the class path, after the others. */
export function addResource(call: Call, configuration: HeapObject, names: Value): Value {
  const { machine } = call;
  const { memory, program } = machine;
  const paths = names.map(constantText);
  const files = program.resources.filter(({ entry, xml }) => xml && paths.includes(entry.path));
  const earlier = ifUnset(memory.stored(configuration, LOADED_FILES), textValue(''));
  // A site file of the cluster's is there to name its file system.
  if (files.length === 0 && textOf(machine, names.filter(isFileName), '').some(isCoreSite))
    setKey(call, configuration, DEFAULT_FILE_SYSTEM, UNKNOWN, true, true);
  memory.escape(names);
  memory.write(configuration, LOADED_FILES, concatenate(concatenate(earlier, names), textValue('\n')));
  loadFiles(call, configuration, files);
  const isReadWhole = files.length === paths.length && files.every(({ fault }) => !fault);
  return isReadWhole ? NOTHING : loadUnknownFile(call, configuration);
}

/** The static state with the names that the job gave to `addDefaultResource`. */
export const DEFAULT_FILES = 'default files';

/** Such a file comes before some of Hadoop's or after them, by when the first job is made, so no value of it is sure. */
function applyStatics(call: Call, configuration: HeapObject): void {
  const { machine } = call;
  const [files = NOTHING, aliases = NOTHING] = [DEFAULT_FILES, ALIASES].map((name) =>
    without(machine.memory.stored(staticsOf(machine, name), name), 'unset'),
  );
  setKeys(call, configuration, aliases, UNKNOWN, true);
  if (files.length === 0) return;
  machine.memory.write(configuration, LOADED_FILES, UNKNOWN);
  addResource(call, configuration, files);
}

/** For a static method that changes every configuration, those that exist too. */
export function addsToStatics(name: string, count: number): Run {
  return (call) => {
    const { machine } = call;
    for (const value of call.parameters.slice(0, count))
      machine.memory.write(staticsOf(machine, name), name, spread(machine, value), true);
    for (const { object } of liveConfigurations(machine)) applyStatics(call, object);
    return NOTHING;
  };
}

/** Fills a new configuration, as a copy of another or from the jar's site files. */
export function startConfiguration(call: Call, made: HeapObject, source: Value | undefined, defaults = TRUE): Result {
  const { machine, reference } = call;
  if (/\/Job(?:Conf)?$/.test(reference.owner.name)) machine.memory.write(made, KNOWS_DEPRECATED, TRUE);
  if (!source) {
    // Hadoop does not reload one without defaults when it learns the deprecated keys, so no file's value is sure there.
    if (onlyNumber(defaults) !== 1) machine.memory.write(made, LOADED_FILES, UNKNOWN);
    const siteFiles = machine.program.resources.filter(({ isSiteFile }) => isSiteFile);
    if (onlyNumber(defaults) !== 0) loadFiles(call, made, siteFiles);
    applyStatics(call, made);
    return NOTHING;
  }
  return withConfiguration(machine, source, (original) => {
    const { fields, escaped } = stateOf(machine, original);
    original.isUsed = true;
    for (const [key, value] of fields) {
      if (typeof key === 'string') machine.memory.write(made, key, escaped === 'no' ? value : join(value, UNKNOWN));
    }
    if (escaped !== 'no') machine.memory.write(made, ANY_TEXT, UNKNOWN);
    return NOTHING;
  });
}

export function newConfiguration(call: Call): HeapObject {
  const made = call.machine.allocate('configuration', null);
  startConfiguration(call, made, undefined);
  return made;
}
