// The files that a `Configuration` loads. Only the followed keys are taken from them; any other stays unknown.
import type { ObjectState } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import { ANY_TEXT, concatenate, constantText, literalValue, textValue } from '../flow/text.js';
import { type Atom, ifUnset, NOTHING, UNKNOWN, UNSET, type Value } from '../flow/value.js';
import { Configuration, SITE_FILES } from '../resources/configuration.js';
import type { Resource } from '../resources/resource.js';
import { javaTrim } from '../resources/settings.js';
import type { Call } from './model.js';
import { setKey, stateOf } from './settings.js';
import { canonicalKey, INPUTS, isFollowedKey, OVERRIDABLE, settingIn } from './step-keys.js';

/** The field with the paths that `addResource` was given, a line each. It is unknown where their order is. */
export const LOADED_FILES = ' files';
/** A configuration has this field once it has been given options that we do not know. They win over any file. */
export const HAS_OPTIONS = ' options';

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
export function loadFiles(call: Call, configuration: HeapObject, added: readonly Resource[]): void {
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
  memory.escape(names);
  memory.write(configuration, LOADED_FILES, concatenate(concatenate(earlier, names), textValue('\n')));
  loadFiles(call, configuration, files);
  const isReadWhole = files.length === paths.length && files.every(({ fault }) => !fault);
  return isReadWhole ? NOTHING : loadUnknownFile(call, configuration);
}
