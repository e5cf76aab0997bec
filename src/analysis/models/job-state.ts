// What a driver does with a `Job` at the wrong time. These watch Hadoop's calls, whatever model each has.
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { TRUE, UNSET, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import type { Call, Machine, Result } from '../flow/machine.js';
import { CONFIGURATION } from '../flow/opaque.js';
import { onlyText } from '../flow/text.js';
import { has, isShaped, without } from '../flow/value.js';
import type { CallPath } from '../ir/method.js';
import { canonicalKey, INPUTS, isInputField } from './step-keys.js';

const JOB = `${HADOOP_PREFIX}mapreduce/Job`;
const SUBMITTED = 'submitted';
/** The methods that call `ensureState`. */
const NEEDS_DEFINE = /^(?:submit|set(?!Priority|ReservationId)\w+|addCache\w+|add\w+ToClassPath|createSymlink)$/;
const NEEDS_RUNNING =
  /^(?:get(?:Status|JobState|TrackingURL|JobFile|(?:Start|Finish)Time|SchedulingInfo|Priority|HistoryUrl|Task\w+|Counters)|is(?:Retired|Complete|Successful|Uber)|\w+Progress|killJob|(?:kill|fail)Task)$/;

/** A thread's code is interpreted where the thread starts, which is earlier than it may really run. */
function mayRunLater(path: CallPath | null): boolean {
  for (let call = path; call; call = call.before)
    if (/^lambda\$|\$lambda|\$anonfun\$|^run\(\)V|^call\(\)/.test(call.method.name + call.method.descriptor))
      return true;
  return false;
}

function noteState({ machine, reference: { name, descriptor } }: Call, job: HeapObject): void {
  const { memory, flow } = machine;
  const state = memory.read(job, SUBMITTED);
  const context = machine.numberOfContext(machine.contextHere());
  const site = machine.callPathHere() as CallPath;
  const wasFresh = flow.wrongStates.get(context) === null;
  if (NEEDS_RUNNING.test(name))
    flow.wrongStates.set(
      context,
      state === UNSET && !mayRunLater(site) ? { site, state: 'DEFINE', isCertain: true } : undefined,
    );
  else if (NEEDS_DEFINE.test(name)) {
    // A job that was fresh here before, and may be submitted now, has come round a loop.
    const isWrong = has(state, TRUE[0] as Value[0]) && (state.length === 1 || wasFresh);
    if (isWrong) flow.wrongStates.set(context, { site, state: 'RUNNING', isCertain: state.length === 1 });
    else if (state === UNSET) flow.wrongStates.set(context, null);
  }
  if (name === 'submit' || name === 'waitForCompletion' || descriptor.includes('/JobStatus;L'))
    memory.write(job, SUBMITTED, TRUE);
}

function configurationsIn({ memory }: Machine, values: readonly Value[]): HeapObject[] {
  return values
    .flat()
    .flatMap((atom) => (isShaped(atom, 'holder') ? memory.stored(atom, CONFIGURATION) : atom))
    .filter((atom) => isShaped(atom, 'configuration'));
}

/** The keys that a call has set. The distributed cache has no model, so its key is given here. */
function keysSet(call: Call, configuration: HeapObject, before: ReadonlyMap<unknown, Value> | undefined): string[] {
  if (/^addCache(?:File|Archive)$/.test(call.reference.name))
    return [`mapreduce.job.cache.${call.reference.name.slice('addCache'.length).toLowerCase()}s`];
  const fields = [...(call.machine.memory.stateOf(configuration)?.fields ?? [])];
  const changed = fields.filter(
    ([key, value]) => value !== before?.get(key) && value.some(({ kind }) => kind === 'setting'),
  );
  return [...new Set(changed.map(([key]) => (isInputField(key) ? INPUTS : `${key}`)))];
}

/** A setting that is made too late for one job is put to use by any later call that can read it. */
function noteLateSettings(call: Call, configuration: HeapObject, keys: readonly string[]): void {
  const { machine, reference, receiver, parameters } = call;
  const { lateSettings } = machine.flow;
  const { copy } = configuration;
  const site = machine.callPathHere() as CallPath;
  if (copy) for (const key of keys) lateSettings.push({ site, key, configuration, copy, isRead: false });
  const isAccessor = receiver.kind !== 'null' && !/^(?:<init>|submit|waitForCompletion)$/.test(reference.name);
  const name = receiver === configuration && reference.name.startsWith('get') ? onlyText(parameters[0]) : undefined;
  // A file system reads only its own keys, and no check asks about those.
  if (reference.owner.name.startsWith(`${HADOOP_PREFIX}fs/`)) return;
  if (keys.length > 0 || (isAccessor && receiver.kind === 'object' && receiver.shape === 'holder')) return;
  for (const late of lateSettings)
    if (late.configuration === configuration && (name === undefined || canonicalKey(name) === late.key))
      late.isRead = true;
}

export function watchJobs(call: Call, run: () => Result): Result {
  const { machine, reference, receiver, parameters } = call;
  const { memory } = machine;
  if (machine.process !== 'driver' || reference.target?.owner.origin !== 'hadoop') return run();
  // These run the driver's own code, whose calls are watched one by one.
  if (/\/util\/(?:ToolRunner|ProgramDriver)$/.test(reference.target.owner.name)) return run();
  const isOnJob = reference.target.owner.name === JOB;
  if (isOnJob && isShaped(receiver, 'holder') && !receiver.isSummary) noteState(call, receiver);
  const given = configurationsIn(machine, [[receiver], ...parameters]);
  const before = given.map((configuration) => memory.stateOf(configuration)?.fields);
  const result = run();
  for (const [at, configuration] of given.entries())
    if (configuration.copy) noteLateSettings(call, configuration, keysSet(call, configuration, before[at]));
  if (isOnJob && /^(?:<init>|getInstance|submit|waitForCompletion)$/.test(reference.name)) {
    const [own] = configurationsIn(machine, [[receiver], without(result ?? [], 'null')]);
    for (const configuration of given) configuration.copy = own ?? null;
  }
  if (reference.name === '<init>' && isShaped(receiver, 'configuration'))
    for (const configuration of given) if (configuration !== receiver) configuration.copy = receiver;
  return result;
}
