// Hadoop's file systems. A driver's operations on them are recorded, for the check that judges them.
import { parameterTypes } from '../../classfile/descriptor.js';
import { NOTHING, NULL, UNKNOWN, type Value } from '../flow/atoms.js';
import type { Machine } from '../flow/machine.js';
import { ANY_INDEX } from '../flow/objects.js';
import { ANY_TEXT, concatenate, textValue } from '../flow/text.js';
import { has, isShaped, join, mapValue, without } from '../flow/value.js';
import { spread } from './arrays.js';
import { type Call, type Models, parameter, type Run } from './model.js';
import { newPath, pathModels, pathText, placeOf, qualifyFirst, SCHEME } from './paths.js';
import { TEXT } from './printing.js';
import { newConfiguration } from './resources.js';
import { configurationsOf, stateOf, staticsOf } from './settings.js';
import { DEFAULT_FILE_SYSTEM, hadoop, settingIn } from './step-keys.js';

const WRITTEN = 'written';
/** A file system stands as a path, since neither can change. This field has the URIs that it may be found by. */
const ROOTS = 'roots';
const LOCAL = textValue('file:');
/** The types by which a call is told of a file. A reader or a writer takes its file among its options. */
const FILE_TYPE = /\/(?:Path|File|FileStatus|URI);$|^\[.*\$Option;$/;

/** No step writes what it reads. Where both may be the same argument, the output is one of its other values. */
export function noteWritten(machine: Machine, outputs: Value, inputs: Value): void {
  const paths = outputs.length > 1 ? outputs.filter((atom) => !has(inputs, atom)) : outputs;
  machine.memory.write(staticsOf(machine, WRITTEN), WRITTEN, paths, true);
}

/** The files that a call is given, in order. Only `MapFile` and its kin take one as a string. */
function filesOf({ machine, reference, parameters }: Call): Value[] {
  const isFile = (type: string): boolean =>
    FILE_TYPE.test(type) || (type.endsWith('/String;') && reference.owner.name.includes('/io/'));
  const types = parameterTypes(reference.descriptor);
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
    written: machine.memory.stored(staticsOf(machine, WRITTEN), WRITTEN),
    submissions: machine.flow.submissions,
  });
}

/** What the call does besides is left to `run`, or to the default. */
function recorded(run?: Run): Run {
  return (call) => {
    record(call, call.receiver.kind === 'null' ? parameter(call, 0) : [call.receiver]);
    return run?.(call);
  };
}

/** It is the local one unless the job itself says otherwise. Hadoop takes a bare name as a name node's. */
function defaultRoots(call: Call): Value {
  const { machine, reference, parameters } = call;
  const place = parameterTypes(reference.descriptor).findIndex((type) => type.endsWith('/Configuration;'));
  const settings = configurationsOf(machine, parameters[place] ?? [newConfiguration(call)]).flatMap((configuration) => {
    configuration.isLent = true;
    return settingIn(stateOf(machine, configuration), DEFAULT_FILE_SYSTEM);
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
  const fileSystem = machine.allocate('path', null, Object.entries({ [TEXT]: machine.unknownText(), [ROOTS]: roots }));
  record(call, [fileSystem]);
  return [fileSystem];
};

/** A file's status stands as its path, which is all that we want of it. */
const list: Run = (call) => {
  const { machine, reference } = call;
  if (!parameter(call, 0).every((atom) => isShaped(atom, 'path'))) return undefined;
  for (const filter of call.parameters.slice(1)) machine.memory.escape(filter);
  const status = newPath(machine, concatenate(pathText(machine, parameter(call, 0)), textValue(`/${ANY_TEXT}`)));
  const isArray = reference.descriptor.endsWith('Status;');
  return [machine.allocate(isArray ? 'array' : 'file-listing', null, [[ANY_INDEX, status]]), ...(isArray ? NULL : [])];
};

const itself: Run = ({ receiver }) => (isShaped(receiver, 'path') ? [receiver] : undefined);

/** For a call that gives a path back in another form, such as an option. */
const givenPath: Run = (call) =>
  parameter(call, 0).every((atom) => isShaped(atom, 'path')) ? parameter(call, 0) : undefined;

const stat2Paths: Run = ({ machine, parameters: [statuses = UNKNOWN, fallback] }) =>
  fallback ? undefined : [machine.allocate('array', null, [[ANY_INDEX, spread(machine, statuses)]]), ...NULL];

export const fileModels = (): Models => ({
  ...pathModels(),
  [hadoop('fs/Path fs/FileSystem fs/FileContext')]: {
    'getFileSystem get newInstance getLocal getFileContext getLocalFSFileContext': findFileSystem,
  },
  [hadoop('fs/FileSystem fs/FileContext fs/FileContext$Util')]: {
    'exists isDirectory isFile delete deleteOnExit mkdirs open create createNewFile append': recorded(),
    'rename copy copyToLocalFile moveToLocalFile copyFromLocalFile moveFromLocalFile': recorded(),
    'listStatus globStatus listFiles listLocatedStatus': recorded(list),
    'makeQualified resolvePath getFileStatus': qualifyFirst,
    util: recorded(itself),
  },
  [hadoop('fs/RemoteIterator')]: {
    hasNext: (call) => (isShaped(call.receiver, 'file-listing') ? UNKNOWN : undefined),
    next: ({ machine, receiver }) =>
      isShaped(receiver, 'file-listing') ? without(machine.memory.stored(receiver, ANY_INDEX), 'unset') : undefined,
  },
  [hadoop('fs/FileStatus')]: { getPath: itself },
  [hadoop('fs/FileUtil io/MapFile')]: { 'copy copyMerge fullyDelete rename': recorded(), stat2Paths },
  [hadoop('io/SequenceFile')]: { createWriter: recorded() },
  [hadoop('io/SequenceFile$Reader io/MapFile$Reader io/SequenceFile$Writer io/MapFile$Writer')]: {
    '<init>': recorded(),
    file: givenPath,
  },
  [hadoop('mapred/SequenceFileOutputFormat mapred/MapFileOutputFormat mapreduce/lib/output/MapFileOutputFormat')]: {
    getReaders: recorded(),
  },
});
