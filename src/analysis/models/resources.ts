// What a `Configuration` starts from, and the files that it loads. Only the followed keys are taken from a file.

import { type Atom, NOTHING, TRUE, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import type { Call, Result } from '../flow/machine.js';
import { ANY_TEXT, concatenate, constantText, literalValue, textValue } from '../flow/text.js';
import { ifUnset, isShaped, join, onlyNumber } from '../flow/value.js';
import { Configuration, SITE_FILES } from '../resources/configuration.js';
import type { Resource } from '../resources/resource.js';
import { javaTrim } from '../resources/settings.js';
import { spread } from './arrays.js';
import type { Run } from './model.js';
import { textOf } from './printing.js';
import { ALIASES, HAS_OPTIONS, KNOWS_DEPRECATED, liveConfigurations, Settings, withSettings } from './settings.js';
import { canonicalKey, DEFAULT_FILE_SYSTEM, INPUTS, isFollowedKey, settingIn } from './step-keys.js';
import { staticsOf, staticValue } from './tracked.js';

/** The field with the paths that `addResource` was given, a line each. It is unknown where their order is. */
const LOADED_FILES = ' files';

/** The static state with the names that the job gave to `addDefaultResource`. */
export const DEFAULT_FILES = 'default files';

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
    const files = Configuration.load(paths, (path) => resources.find(({ entry }) => entry.path === path)?.xml);
    return { paths, files };
  });
}

/** Brings the keys of these files up to date. A setter wins over every file. */
function loadFiles(settings: Settings, added: readonly Resource[]): void {
  const properties = added.flatMap(({ xml }) => xml?.properties ?? []);
  for (const key of new Set(properties.map(({ key }) => canonicalKey(key)).filter(isFollowedKey))) {
    const { state, machine } = settings;
    const held = settingIn(state, key);
    const byCode = held.filter((atom) => atom.kind !== 'unset' && !isFromFile(atom));
    if (byCode.length === held.length) continue;
    const winners = filesLoaded(state, machine.program.resources)?.map(({ files }) => files.propertyOf(key));
    if (winners && key !== INPUTS) settings.write(key, byCode);
    for (const property of winners ?? properties.filter((each) => canonicalKey(each.key) === key)) {
      settings.setKey(key, property?.value ? literalValue(javaTrim(property.value)) : UNSET, true, true);
      // Hadoop's defaults load after that file if a file system is used before the first job is made.
      if (state.fields.has(HAS_OPTIONS) || property?.entry.path === 'hdfs-site.xml') settings.doubt(key);
    }
  }
}

/** A file that we cannot read may set any key that no setter has. */
export function loadUnknownFile(settings: Settings): Value {
  for (const [key, value] of settings.fields) if (value.some(isFromFile)) settings.write(key, UNKNOWN, true);
  return settings.write(ANY_TEXT, UNKNOWN);
}

/** Loads a file by its name on the class path, after the others. */
export function addResource(settings: Settings, names: Value): Value {
  const { machine } = settings;
  const paths = names.map(constantText);
  const files = machine.program.resources.filter(({ entry, xml }) => xml && paths.includes(entry.path));
  const earlier = ifUnset(settings.stored(LOADED_FILES), textValue(''));
  // A site file of the cluster's is there to name its file system.
  if (files.length === 0 && textOf(machine, names.filter(isFileName)).some(isCoreSite))
    settings.setKey(DEFAULT_FILE_SYSTEM, UNKNOWN, true, true);
  machine.memory.escape(names);
  settings.write(LOADED_FILES, concatenate(concatenate(earlier, names), textValue('\n')));
  loadFiles(settings, files);
  const isReadWhole = files.length === paths.length && files.every(({ fault }) => !fault);
  return isReadWhole ? NOTHING : loadUnknownFile(settings);
}

/** Such a file comes before some of Hadoop's or after them, by when the first job is made, so no value of it is sure. */
function applyStatics(settings: Settings): Value {
  const files = staticValue(settings.call, DEFAULT_FILES);
  settings.setKeys(staticValue(settings.call, ALIASES), UNKNOWN, true);
  if (files.length === 0) return NOTHING;
  settings.write(LOADED_FILES, UNKNOWN);
  return addResource(settings, files);
}

/** For a static method that changes every configuration, those that exist too. */
export function addsToStatics(field: string, count: number): Run {
  return (call) => {
    for (const value of call.parameters.slice(0, count))
      staticsOf(call).write(field, spread(call.machine, value), true);
    for (const { object } of liveConfigurations(call.machine)) applyStatics(new Settings(call, object));
    return NOTHING;
  };
}

/** Fills a new configuration, as a copy of another or from the jar's site files. */
export function startConfiguration(made: Settings, source?: Value, defaults = TRUE): Result {
  const { call, machine } = made;
  if (/\/Job(?:Conf)?$/.test(call.reference.owner.name)) made.write(KNOWS_DEPRECATED, TRUE);
  if (!source) {
    // Hadoop does not reload one without defaults when it learns the deprecated keys, so no file's value is sure there.
    if (onlyNumber(defaults) !== 1) made.write(LOADED_FILES, UNKNOWN);
    const siteFiles = machine.program.resources.filter(({ isSiteFile }) => isSiteFile);
    if (onlyNumber(defaults) !== 0) loadFiles(made, siteFiles);
    return applyStatics(made);
  }
  return withSettings(call, source, ({ object, fields, hasEscaped }) => {
    object.isUsed = true;
    for (const [key, value] of fields)
      if (typeof key === 'string') made.write(key, hasEscaped ? join(value, UNKNOWN) : value);
    return hasEscaped ? made.write(ANY_TEXT, UNKNOWN) : NOTHING;
  });
}

export function newConfiguration(call: Call, source?: Value): Value {
  const made = new Settings(call, call.machine.allocate('configuration', null));
  startConfiguration(made, source);
  return made.value;
}
