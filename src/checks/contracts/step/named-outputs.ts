import type { Facts } from '../../../analysis/facts.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import type { Text } from '../../../model/language.js';
import { argumentOf, onlyTexts, usesOf } from '../../shared/calls.js';
import { memberSubject } from '../../shared/subjects.js';
import { isOptional, isSwallowed } from '../code/conditions.js';
import { calledName, literalIn, type Point, siteOf } from '../code/origin.js';
import { type Task, taskOf } from '../code/task.js';
import { callSubject, type Fault, placeOf } from '../fault.js';
import { namedOutput } from '../rules.js';

import { isRunBy, isUnset, type Step } from './step.js';

const NEW = 'mapreduce/lib/output/MultipleOutputs';
const OLD = 'mapred/lib/MultipleOutputs';

const CLOSE: Text = {
  en: 'Close it in cleanup, or in the old API in close.',
  zh: '请在 cleanup（旧 API 为 close）中关闭它。',
};

function illegalName(use: MemberUse, facts: Facts): Fault[] {
  const [name, other] = onlyTexts(argumentOf(use, 1, facts), 'string') ?? [];
  const wrong = other === undefined ? /[^A-Za-z0-9]|^part$/.exec(name ?? '')?.[0] : undefined;
  if (wrong === undefined) return [];
  const message = wrong === 'part' ? "output name cannot be 'part'" : `Name cannot be have a '${wrong}' char`;
  return [
    {
      rule: namedOutput,
      site: use,
      subject: memberSubject(use),
      detail: { en: `"${name}" is not allowed as a name.`, zh: `“${name}”不能用作名称。` },
      exception: `java.lang.IllegalArgumentException: ${message}`,
      isCertain: true,
    },
  ];
}

export function illegalNames(facts: Facts): Fault[] {
  const adders = usesOf(facts, `${NEW}.addNamedOutput`, `${OLD}.addNamedOutput`, `${OLD}.addMultiNamedOutput`);
  return adders.flatMap((use) => illegalName(use, facts));
}

function undefinedName(point: Point, { execution }: Task, step: Step): Fault[] {
  const { owner, descriptor } = execution.referenceAt(point);
  const [name, other] = execution.originsOf(point, 1).map((origin) => literalIn(origin, 'string'));
  if (!descriptor.startsWith('(Ljava/lang/String;') || !name || other !== undefined) return [];
  const isNew = owner.name.endsWith(NEW);
  const keys = isNew
    ? ['mapreduce.multipleoutputs', `mapreduce.multipleoutputs.namedOutput.${name}.key`]
    : ['mo.namedOutputs', `mo.namedOutput.${name}.key`];
  if (!keys.every((key) => isUnset(step.analysed.setting(key))) || isOptional(point, execution)) return [];
  const site = siteOf(point);
  const [place, submit] = [site, step.analysed.site].map((each) => placeOf(each, step.facts));
  return [
    {
      rule: namedOutput,
      site,
      subject: callSubject(site, step.facts),
      detail: {
        en: `${place} writes to "${name}"; the step at ${submit} has no such output.`,
        zh: `${place} 写入“${name}”；而 ${submit} 的步骤没有这个输出。`,
      },
      exception: `java.lang.IllegalArgumentException: ${isNew ? `Named output '${name}' not defined` : `Undefined named output '${name}'`}`,
      isCertain: !isSwallowed(point, 'IllegalArgumentException'),
    },
  ];
}

function taskFaults(task: Task, step: Step): Fault[] {
  const { execution } = task;
  const writes = execution.points.filter((point) => {
    if (!/^(?:write|getCollector)$/.test(calledName(point))) return false;
    const { name, origin } = execution.referenceAt(point).owner;
    return origin === 'hadoop' && name.endsWith('/MultipleOutputs') && isRunBy(step, siteOf(point));
  });
  const faults = writes.flatMap((point) => undefinedName(point, task, step));
  const [first] = writes;
  if (!first || usesOf(step.facts, `${NEW}.close`, `${OLD}.close`).some((use) => isRunBy(step, use))) return faults;
  const detail = {
    en: 'The task never closes it, so on Hadoop the records in its buffers are lost.',
    zh: '任务从未关闭它，因此在 Hadoop 上缓冲区中的记录会丢失。',
  };
  const site = siteOf(first);
  return [
    ...faults,
    { rule: namedOutput, site, subject: callSubject(site, step.facts), detail, remedy: CLOSE, isCertain: false },
  ];
}

export function namedOutputFaults(step: Step): Fault[] {
  const { facts, mappers, reducers, hasReducers } = step;
  return [
    ...mappers.map(({ type }) => taskOf(type, 'Mapper', facts)),
    ...(hasReducers === 'yes' ? reducers.map(({ type }) => taskOf(type, 'Reducer', facts)) : []),
  ].flatMap((task) => taskFaults(task, step));
}
