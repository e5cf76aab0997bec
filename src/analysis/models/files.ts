// Hadoop's file systems. A driver's operations on them are recorded, for the check that judges them.

import { NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import type { Call } from '../flow/machine.js';
import { ANY_INDEX } from '../flow/objects.js';
import { ANY_TEXT, concatenate, textValue } from '../flow/text.js';
import { has, isShaped, join, mapValue, without } from '../flow/value.js';
import { arrayOfAny, spread } from './arrays.js';
import { type Models, type Run, subjectOf, taking, typesOf } from './model.js';
import { derived, newPath, pathText, placeOf, qualified, SCHEME } from './paths.js';
import { TEXT } from './printing.js';
import { newConfiguration } from './resources.js';
import { givenConfiguration, settingsIn } from './settings.js';
import { DEFAULT_FILE_SYSTEM, isInputField, OUTPUT, settingIn, settingsAmong } from './step-keys.js';
import { newObject, staticsOf } from './tracked.js';

const WRITTEN = 'written';
/** A file system stands as a path, since neither can change. This field has the URIs that it may be found by. */
const ROOTS = 'roots';
const LOCAL = textValue('file:');
/** The types by which a call is told of a file. A reader or a writer takes its file among its options. */
const FILE_TYPE = /\/(?:Path|File|FileStatus|URI);$|^\[.*\$Option;$/;

/** No step writes what it reads. Where both may be the same argument, the output is one of its other values. */
export function noteWritten(call: Call, { fields }: ObjectState): void {
  const contents = (settings: Value = []): Value => settingsAmong(settings).map(({ content }) => content);
  const inputs = [...fields].flatMap(([field, settings]) => (isInputField(field) ? contents(settings) : []));
  const outputs = contents(fields.get(OUTPUT));
  staticsOf(call).write(WRITTEN, outputs.length > 1 ? outputs.filter((atom) => !has(inputs, atom)) : outputs, true);
}

/** The files that a call is given, in order. Only `MapFile` and its kin take one as a string. */
function filesOf({ machine, reference, parameters }: Call): Value[] {
  const isFile = (type: string): boolean =>
    FILE_TYPE.test(type) || (type.endsWith('/String;') && reference.owner.name.includes('/io/'));
  const types = typesOf(reference);
  return parameters.filter((_, at) => isFile(types[at] ?? '')).map((value) => placeOf(machine, spread(machine, value)));
}

function record(call: Call, fileSystem: Value): void {
  const { machine } = call;
  const site = machine.callPathHere();
  if (!site || machine.process !== 'driver') return;
  machine.flow.fileOperations.push({
    site,
    paths: filesOf(call),
    fileSystem: mapValue(without(fileSystem, 'null'), (atom) =>
      isShaped(atom, 'path') ? machine.memory.stored(atom, ROOTS) : UNKNOWN,
    ),
    written: staticsOf(call).stored(WRITTEN),
    submissions: machine.flow.submissions,
  });
}

/** What the call does besides is left to `run`, or to the default. */
function recorded(run?: Run): Run {
  return (call, ...given) => {
    record(call, subjectOf(call));
    return run?.(call, ...given);
  };
}

/** It is the local one unless the job itself says otherwise. Hadoop takes a bare name as a name node's. */
function defaultRoots(call: Call): Value {
  const settings = settingsIn(call, givenConfiguration(call) ?? newConfiguration(call)).flatMap(({ object, state }) => {
    object.isLent = true;
    return settingIn(state, DEFAULT_FILE_SYSTEM);
  });
  return mapValue(settings, (atom) => {
    if (atom.kind !== 'setting') return LOCAL;
    const { content } = atom;
    return content.kind === 'text' && /^(?:file:|local$)/.test(content.text) ? LOCAL : textValue('hdfs:');
  });
}

const findFileSystem: Run = (call) => {
  const { machine, receiver, reference } = call;
  if (machine.process !== 'driver' || reference.descriptor.includes('/AbstractFileSystem;')) return undefined;
  const [uri = NOTHING] = receiver.kind === 'null' ? filesOf(call) : [placeOf(machine, [receiver])];
  const isWhole = uri.length > 0 && uri.every((atom) => atom.kind === 'text' && SCHEME.test(atom.text));
  const roots = reference.name.includes('Local') ? LOCAL : join(uri, isWhole ? NOTHING : defaultRoots(call));
  const fileSystem = newObject(machine, 'path', { [TEXT]: machine.unknownText(), [ROOTS]: roots });
  record(call, fileSystem);
  return fileSystem;
};

const arePaths = (value: Value): boolean => value.every((atom) => isShaped(atom, 'path'));

/** A file's status stands as its path, which is all that we want of it. */
const list: Run = ({ machine, reference, parameters }, folders) => {
  if (!arePaths(folders)) return undefined;
  for (const filter of parameters.slice(1)) machine.memory.escape(filter);
  const files = { [ANY_INDEX]: newPath(machine, concatenate(pathText(machine, folders), textValue(`/${ANY_TEXT}`))) };
  if (reference.descriptor.endsWith('Status;')) return join(newObject(machine, 'array', files), NULL);
  return newObject(machine, 'iterator', { source: newObject(machine, 'list', files), position: UNKNOWN });
};

const itself: Run = ({ receiver }) => (isShaped(receiver, 'path') ? [receiver] : undefined);

const stat2Paths: Run = ({ machine }, statuses) => join(arrayOfAny(machine, spread(machine, statuses)), NULL);

export const fileModels = (): Models => ({
  'hadoop/fs/Path FileSystem FileContext': {
    'getFileSystem get newInstance getLocal getFileContext getLocalFSFileContext': findFileSystem,
  },
  'hadoop/fs/FileSystem FileContext FileContext$Util': {
    'exists isDirectory isFile delete deleteOnExit mkdirs open create createNewFile append': recorded(),
    'rename copy copyToLocalFile moveToLocalFile copyFromLocalFile moveFromLocalFile': recorded(),
    'listStatus globStatus listFiles listLocatedStatus': recorded(list),
    'makeQualified resolvePath getFileStatus': ({ machine }, paths) => derived(machine, paths, qualified),
    util: recorded(itself),
  },
  'hadoop/fs/FileStatus': { getPath: itself },
  'hadoop/fs/FileUtil hadoop/io/MapFile': {
    'copy copyMerge fullyDelete rename': recorded(),
    stat2Paths: taking(1, stat2Paths),
  },
  'hadoop/io/SequenceFile': { createWriter: recorded() },
  'hadoop/io/SequenceFile$Reader MapFile$Reader SequenceFile$Writer MapFile$Writer': {
    '<init>': recorded(),
    // The option stands as the path that it is made from.
    file: (_, paths) => (arePaths(paths) ? paths : undefined),
  },
  'hadoop/mapred/SequenceFileOutputFormat MapFileOutputFormat hadoop/mapreduce/lib/output/MapFileOutputFormat': {
    getReaders: recorded(),
  },
});
