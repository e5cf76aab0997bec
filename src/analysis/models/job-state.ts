// What a driver does with a `Job` at the wrong time. These watch Hadoop's calls, whatever model each has.

import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import { type Atom, TRUE, UNSET, type Value } from '../flow/atoms.js';
import { type Heap, stateIn } from '../flow/heap.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { onlyText } from '../flow/text.js';
import { has, isShaped } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import type { Reference } from '../types/linker.js';
import { canonicalKey, INPUTS, isInputField, settingsAmong } from './step-keys.js';

const JOB = `${HADOOP_PREFIX}mapreduce/Job`;
const SUBMITTED = 'submitted';
/** The methods that call `ensureState`. */
const NEEDS_DEFINE = /^(?:submit|set(?!Priority|ReservationId)\w+|addCache\w+|add\w+ToClassPath|createSymlink)$/;
const NEEDS_RUNNING =
  /^(?:get(?:Status|JobState|TrackingURL|JobFile|(?:Start|Finish)Time|SchedulingInfo|Priority|HistoryUrl|Task\w+|Counters)|is(?:Retired|Complete|Successful|Uber)|\w+Progress|killJob|(?:kill|fail)Task)$/;

/** What is told by a method's name. It is worked out once, since every call of Hadoop's asks. */
const traitsOf = memoised(({ name, descriptor, owner, target }: Reference) => {
  // These two run the driver's own code, whose calls are watched one by one.
  if (target?.owner.origin !== 'hadoop' || /\/util\/(?:ToolRunner|ProgramDriver)$/.test(target.owner.name)) return null;
  const isOnJob = target.owner.name === JOB;
  const submits = name === 'submit' || name === 'waitForCompletion';
  return {
    needsDefine: isOnJob && NEEDS_DEFINE.test(name),
    needsRunning: isOnJob && NEEDS_RUNNING.test(name),
    startsJob: isOnJob && (submits || descriptor.includes('/JobStatus;L')),
    fixesSettings: isOnJob && (submits || name === '<init>' || name === 'getInstance'),
    isAccessor: !submits && name !== '<init>',
    isOnFiles: owner.name.startsWith(`${HADOOP_PREFIX}fs/`),
  };
});

type Traits = NonNullable<ReturnType<typeof traitsOf>>;

/** A thread's code is interpreted where the thread starts, which is earlier than it may really run. */
function mayRunLater(path: CallPath | null): boolean {
  for (let call = path; call; call = call.before)
    if (/^lambda\$|\$lambda|\$anonfun\$|^run\(\)V|^call\(\)/.test(call.method.name + call.method.descriptor))
      return true;
  return false;
}

function noteState(machine: Machine, job: HeapObject, { needsDefine, needsRunning, startsJob }: Traits): void {
  const { wrongStates } = machine.flow;
  const state = machine.memory.read(job, SUBMITTED);
  if (startsJob) machine.memory.write(job, SUBMITTED, TRUE);
  if (!needsDefine && !needsRunning) return;
  const context = machine.numberOfContext(machine.contextHere());
  const site = machine.callPathHere() as CallPath;
  if (needsRunning) {
    const isWrong = state === UNSET && !mayRunLater(site);
    wrongStates.set(context, isWrong ? { site, state: 'DEFINE', isCertain: true } : undefined);
  } else if (state === UNSET) wrongStates.set(context, null);
  // A job that was fresh here before, and may be submitted now, has come round a loop.
  else if (has(state, TRUE[0] as Atom) && (state.length === 1 || wrongStates.get(context) === null))
    wrongStates.set(context, { site, state: 'RUNNING', isCertain: state.length === 1 });
}

function configurationsIn(machine: Machine, values: readonly Value[], found: HeapObject[] = []): HeapObject[] {
  for (const value of values) {
    for (const atom of value) {
      if (isShaped(atom, 'configuration')) found.push(atom);
      else if (isShaped(atom, 'holder')) configurationsIn(machine, [machine.memory.stored(atom, CONFIGURATION)], found);
    }
  }
  return found;
}

/** The keys that a call has set. The distributed cache has no model, so its key is given here. */
function keysSet({ machine, reference }: Call, configuration: HeapObject, before: Heap): Set<string> {
  const cached = /^addCache(File|Archive)$/.exec(reference.name)?.[1];
  if (cached) return new Set([`mapreduce.job.cache.${cached.toLowerCase()}s`]);
  const keys = new Set<string>();
  const earlier = stateIn(before, configuration)?.fields;
  machine.memory.stateOf(configuration)?.fields.forEach((value, key) => {
    if (value !== earlier?.get(key) && settingsAmong(value).length > 0) keys.add(isInputField(key) ? INPUTS : `${key}`);
  });
  return keys;
}

/** A setting that is made too late for one job is put to use by any later call that can read it. */
function noteLateSettings(call: Call, configuration: HeapObject, before: Heap, traits: Traits): void {
  const { machine, reference, receiver, parameters } = call;
  const { lateSettings } = machine.flow;
  const { copy } = configuration;
  if (!copy) return;
  const keys = keysSet(call, configuration, before);
  const site = machine.callPathHere() as CallPath;
  for (const key of keys) lateSettings.push({ site, key, configuration, copy, isRead: false });
  // A file system reads only its own keys, and no check asks about those.
  if (keys.size > 0 || traits.isOnFiles || (traits.isAccessor && isShaped(receiver, 'holder'))) return;
  const name = receiver === configuration && reference.name.startsWith('get') ? onlyText(parameters[0]) : undefined;
  for (const late of lateSettings)
    if (late.configuration === configuration && (name === undefined || canonicalKey(name) === late.key))
      late.isRead = true;
}

export function watchJobs(call: Call, run: () => Result): Result {
  const { machine, reference, receiver, parameters } = call;
  const traits = machine.process === 'driver' && traitsOf(reference);
  if (!traits) return run();
  if (isShaped(receiver, 'holder') && !receiver.isSummary) noteState(machine, receiver, traits);
  const given = configurationsIn(machine, [[receiver], ...parameters]);
  const before = machine.memory.heap;
  const result = run();
  for (const configuration of given) noteLateSettings(call, configuration, before, traits);
  if (traits.fixesSettings) {
    const [own = null] = configurationsIn(machine, [[receiver], result ?? []]);
    for (const configuration of given) configuration.copy = own;
  } else if (reference.name === '<init>' && isShaped(receiver, 'configuration'))
    for (const configuration of given) if (configuration !== receiver) configuration.copy = receiver;
  return result;
}
