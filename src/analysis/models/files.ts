// Hadoop's `Path`, and the calls that open a file at one.
import { posix } from 'node:path';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { HeapObject } from '../flow/heap-object.js';
import { allocate, isShaped, type Machine, trailOf, unknownText } from '../flow/machine.js';
import { ANY_INDEX } from '../flow/objects.js';
import { ANY_TEXT, combine, concatenate, constantText, hasGaps, textValue } from '../flow/text.js';
import { mapValue, NOTHING, NULL, UNKNOWN, type Value, without } from '../flow/value.js';
import { type Call, type Models, parameter, type Run } from './model.js';
import { TEXT, textOf } from './printing.js';

const WRITTEN = 'written';
const SCHEME = /^[a-zA-Z][\w+.-]*:(?:\/\/[^/]*)?/;

/** As `Path` keeps it: with no doubled or final slash, and no dot segments. */
function normalised(text: string): string {
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  const path = text.slice(scheme.length);
  if (path === '') return text;
  return (
    scheme.replace(/\/\/$/, '') +
    (hasGaps(path) ? path.replace(/\/{2,}/g, '/') : posix.normalize(path)).replace(/(?<=.)\/$/, '')
  );
}

/** The text of a path or a string. */
export function pathText(machine: Machine, value: Value): Value {
  return mapValue(without(value, 'null'), (atom) => {
    if (atom.kind === 'text') return textValue(normalised(atom.text));
    return isShaped(atom, 'path') ? textOf(machine, [atom], '') : unknownText(machine);
  });
}

function resolve(parent: string, child: string): string {
  if (SCHEME.test(child)) return child;
  return normalised(child.startsWith('/') ? (SCHEME.exec(parent)?.[0] ?? '') + child : `${parent}/${child}`);
}

const construct: Run = ({ machine, receiver, parameters }) => {
  if (!isShaped(receiver, 'path')) return undefined;
  const [first = NOTHING, second] = parameters.map((value) => pathText(machine, value));
  const text =
    parameters.length > 2 || first.length === 0
      ? unknownText(machine)
      : second
        ? combine(first, second, resolve)
        : first;
  // The working folder prints as the empty string.
  machine.memory.write(
    receiver,
    TEXT,
    mapValue(text, (atom) => (constantText(atom) === '.' ? unknownText(machine) : [atom])),
  );
  return NOTHING;
};

function newPath(machine: Machine, text: Value): Value {
  return [allocate(machine, 'path', null, [[TEXT, text]])];
}

/** The outputs of the steps that have been submitted on the way here. */
function writtenPaths({ root, memory }: Machine): HeapObject {
  const context = root.child(WRITTEN);
  context.object ??= memory.newObject('plain', null);
  const { object } = context;
  if (!memory.stateOf(object)) memory.put(object, { object, fields: new Map(), escaped: 'no', mayBeAbsent: false });
  return object;
}

export function noteWritten(machine: Machine, paths: Value): void {
  machine.memory.write(writtenPaths(machine), WRITTEN, paths, true);
}

/** Notes a read under a step's output. What the call does besides is left to the default. */
const opens: Run = (call) => {
  const { machine } = call;
  const path = call.parameters.find((value) => value.some((atom) => isShaped(atom, 'path') || atom.kind === 'text'));
  const site = trailOf(machine);
  if (!path || !site || machine.process !== 'driver') return undefined;
  const texts = (value: Value): string[] => value.flatMap((atom) => (atom.kind === 'text' ? atom.text : []));
  const outputs = texts(machine.memory.stored(writtenPaths(machine), WRITTEN)).filter(
    (output) => !output.includes(ANY_TEXT),
  );
  if (texts(pathText(machine, path)).some((text) => outputs.some((output) => `${text}/`.startsWith(`${output}/`))))
    machine.trace.outputReads.push(site);
  return undefined;
};

/** A file's status stands as its path, which is all that we want of it. */
function statusBelow(call: Call): Value | undefined {
  const { machine } = call;
  if (!parameter(call, 0).every((atom) => isShaped(atom, 'path'))) return undefined;
  for (const filter of call.parameters.slice(1)) machine.memory.escape(filter);
  return newPath(machine, concatenate(pathText(machine, parameter(call, 0)), textValue(`/${ANY_TEXT}`)));
}

const list: Run = (call) => {
  const status = statusBelow(call);
  return status && [allocate(call.machine, 'array', null, [[ANY_INDEX, status]]), ...NULL];
};

const listFiles: Run = (call) => {
  const status = statusBelow(call);
  return status && [allocate(call.machine, 'file-listing', null, [[ANY_INDEX, status]])];
};

const itself: Run = ({ receiver }) => (isShaped(receiver, 'path') ? [receiver] : undefined);

export const fileModels = (): Models => ({
  [`${HADOOP_PREFIX}fs/Path`]: {
    '<init>': construct,
    toString: ({ machine, receiver }: Call) =>
      isShaped(receiver, 'path') ? textOf(machine, [receiver], '') : undefined,
    suffix: (call) =>
      isShaped(call.receiver, 'path')
        ? newPath(
            call.machine,
            pathText(call.machine, concatenate(pathText(call.machine, [call.receiver]), parameter(call, 0))),
          )
        : undefined,
  },
  [`${HADOOP_PREFIX}fs/FileSystem ${HADOOP_PREFIX}fs/FileContext`]: {
    'open copyToLocalFile moveToLocalFile': opens,
    'listStatus globStatus': (call) => (call.reference.descriptor.endsWith('Status;') ? list(call) : listFiles(call)),
    listFiles,
  },
  [`${HADOOP_PREFIX}fs/RemoteIterator`]: {
    hasNext: (call) => (isShaped(call.receiver, 'file-listing') ? UNKNOWN : undefined),
    next: ({ machine, receiver }) =>
      isShaped(receiver, 'file-listing') ? without(machine.memory.stored(receiver, ANY_INDEX), 'unset') : undefined,
  },
  [`${HADOOP_PREFIX}fs/FileStatus`]: { getPath: itself },
  [`${HADOOP_PREFIX}fs/FileUtil`]: { copyMerge: opens },
  [`${HADOOP_PREFIX}io/SequenceFile$Reader ${HADOOP_PREFIX}io/MapFile$Reader`]: { '<init> file': opens },
  [`${HADOOP_PREFIX}mapred/SequenceFileOutputFormat ${HADOOP_PREFIX}mapred/MapFileOutputFormat ${HADOOP_PREFIX}mapreduce/lib/output/MapFileOutputFormat`]:
    { getReaders: opens },
});
