// What a driver does to a `Job` or its configuration at the wrong time.

import type { Facts } from '../../../analysis/facts.js';
import type { Instruction } from '../../../analysis/ir/body.js';
import { definitionsOf, instructionOf } from '../../../analysis/ir/def-use.js';
import { isCaught } from '../../../analysis/ir/guards.js';
import type { Method } from '../../../analysis/ir/method.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import { keySpellings } from '../../../hadoop/index.js';
import { groupBy } from '../../../model/group-by.js';
import { memoised } from '../../../model/memoised.js';
import { argumentOf, textsAmong } from '../../shared/calls.js';
import { useAt } from '../../shared/class-arguments.js';
import { guardingBranches } from '../code/conditions.js';
import { callSubject, type Fault, placeOf } from '../fault.js';
import { jobState, lostSetting } from '../rules.js';
import { isSet } from './step.js';

const HADOOP_KEY = /^mapred(?:uce)?\.|^textinputformat\.|^io\.serializations$/;
/** These change how fast or where a job runs, and not what it computes. */
const TUNING = /memory|\.opts$|timeout|speculative|queue|framework|priority|submission|\.(?:name|jar|mb|address)$/;
const PATH_KEY = /\.(?:in|out)put\.?dir$/;
const GETTERS = ['get', 'getRaw', 'getInt', 'getLong', 'getFloat', 'getDouble', 'getBoolean', 'getClass', 'getEnum'];
const TEXT_GETTERS = ['getTrimmed', 'getStrings', 'getTrimmedStrings', 'getStringCollection', 'getInts', 'getPattern'];

type LostSetting = AnalysedJob['lostSettings'][number];

/** By key, the calls that may read it in a task. */
const readsInTasks = memoised((facts: Facts) => {
  const reads = [...GETTERS, ...TEXT_GETTERS]
    .flatMap((name) => facts.uses.membersByName.get(name) ?? [])
    .filter(({ reference }) => reference.target?.owner.name.endsWith('/conf/Configuration'))
    .filter((use) => facts.graph.reachOfSite(use).hasJobs('task'))
    .flatMap((use) => textsAmong(argumentOf(use, 0, facts), 'string').map((key) => ({ key, use })));
  return groupBy(reads, ({ key }) => key);
});

function taskReading(key: string, { main }: AnalysedJob, facts: Facts): string | null {
  const reads = readsInTasks(facts).get(key) ?? [];
  const reader = reads.find(({ use }) => facts.graph.reachOfSite(use).includes(main, 'task'));
  return reader ? placeOf(reader.use, facts) : null;
}

function spellingAt({ site, key }: LostSetting, facts: Facts): string {
  const use = useAt(site, facts);
  const written = use ? textsAmong(argumentOf(use, 0, facts), 'string') : [];
  return written.find((each) => keySpellings(key).includes(each)) ?? key;
}

/** A driver that sets a key on both configurations loses nothing. */
function arrivesAnyway({ site, key, step }: LostSetting, facts: Facts): boolean {
  const held = step.setting(key);
  const use = useAt(site, facts);
  if (!isSet(held)) return false;
  const [late] = use?.reference.name === 'set' ? textsAmong(argumentOf(use, 1, facts), 'string') : [];
  return late === undefined || held.assignments.some(({ value }) => value === null || value === late);
}

/** A path that is lost is left to the finding about the step that lacks it, where there is one. */
export function lostSettingFaults(job: AnalysedJob, lacksPath: boolean, facts: Facts): Fault[] {
  return job.lostSettings.flatMap((lost) => {
    const { site, step } = lost;
    if (job.wrongStates.some((each) => each.site.method === site.method && each.site.pc === site.pc)) return [];
    const key = spellingAt(lost, facts);
    const isHadoops = HADOOP_KEY.test(key);
    if (PATH_KEY.test(key) ? lacksPath : arrivesAnyway(lost, facts)) return [];
    const reader = taskReading(key, job, facts);
    if (!reader && (!isHadoops || TUNING.test(key))) return [];
    const submit = placeOf(step.site, facts);
    return {
      rule: lostSetting,
      site,
      subject: { kind: 'config-key', api: key, label: key },
      detail: {
        en: `The step at ${submit} does not get it${reader ? `, and ${reader} reads it in a task` : ''}.`,
        zh: `${submit} 的步骤得不到它${reader ? `，而 ${reader} 会在任务中读取它` : ''}。`,
      },
      isCertain: false,
    };
  });
}

/** Many drivers catch every exception only to print it, and the step is then not run. So only this handler counts. */
const EXPECTED: ReadonlySet<string> = new Set(['java/lang/IllegalStateException']);

/** Whether a branch tests a flag or a job, by which the driver may keep track of the state itself. */
function testsProgress(method: Method, branch: Instruction): boolean {
  const { pool } = method.owner.loaded.file;
  return definitionsOf(method, branch, 0).every((each) => {
    if (typeof each !== 'object' || each === null) return false;
    return each.operation === 'number' || (each.operation === 'call' && pool.owner(each.constant).endsWith('/Job'));
  });
}

/** For a call that is wrong from the second round of a loop: whether every round makes it, on one and the same job. */
function isRepeated(method: Method, call: Instruction): 'always' | 'perhaps' | 'no' {
  const [made, other] = definitionsOf(method, call, 0);
  // A variable that the loop gives a new job holds the old one only in the first round.
  if (other !== undefined) return 'no';
  if (typeof made !== 'object' || made === null || !/^(?:new|call)$/.test(made.operation)) return 'perhaps';
  const loops = guardingBranches(method, call.block).length - guardingBranches(method, made.block).length;
  return loops === 1 ? 'always' : 'perhaps';
}

export function stateFaults({ wrongStates }: AnalysedJob, facts: Facts): Fault[] {
  return wrongStates.flatMap(({ site: { method, pc }, state, isCertain }) => {
    const site = { method, pc };
    const call = instructionOf(site);
    if (!call || isCaught(site, EXPECTED)) return [];
    const isEarly = state === 'DEFINE';
    const isGuarded = guardingBranches(method, call.block).some((branch) => testsProgress(method, branch));
    const repeated = isCertain ? 'always' : isRepeated(method, call);
    if (repeated === 'no' || (isGuarded && (isEarly || !isCertain))) return [];
    return {
      rule: jobState,
      site,
      subject: callSubject(site, facts),
      detail: isEarly
        ? { en: 'Here it has not been submitted.', zh: '此时它尚未提交。' }
        : { en: 'Here it has already been submitted.', zh: '此时它已经提交。' },
      exception: `java.lang.IllegalStateException: Job in state ${state} instead of ${isEarly ? 'RUNNING' : 'DEFINE'}`,
      isCertain: repeated === 'always',
    };
  });
}
