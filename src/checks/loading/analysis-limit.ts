import type { Facts } from '../../analysis/facts.js';
import { OTHER } from '../../analysis/flow/constants.js';
import type { Site } from '../../analysis/ir/method.js';
import { siteKey } from '../../analysis/ir/method.js';
import type { AnalysedJob } from '../../analysis/jobs/analyse-jobs.js';
import type { AnalysedStep } from '../../analysis/jobs/step.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { NAMERS } from '../platform/counters.js';
import { usesOf } from '../shared/calls.js';
import { settingSubject } from '../shared/class-arguments.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';

const analysisLimit: Rule = {
  id: 'code.analysis-limit',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: [],
  message: {
    en: 'The analysis ran out of budget, so it could not work out what this line sets or submits, and that went unchecked.',
    zh: '分析用尽了预算，未能确定这一行设置或提交的内容，因此这部分未经检查。',
  },
  remedy: {
    en: 'Check the value yourself, or give it to the setter as a constant. If an argument decides it, check the job with --main and --args.',
    zh: '请自行确认该值，或直接把常量传给 setter。如果它取决于命令行参数，请用 --main 和 --args 检查该作业。',
  },
  fix: 'review',
};

/** The setters of the numbers that have a limit and are no part of a step. */
const LIMITED = ['setNumMapTasks', 'setMemoryForMapTask', 'setMemoryForReduceTask'].map(
  (name) => `mapred/JobConf.${name}`,
);

/** A line whose value a check needs and the analysis lacks, and where the budget had stopped it. */
interface Loss {
  readonly site: Site;
  readonly cut: Site;
  readonly main: string;
}

function unknownSettings({ classes, reducers, configuration, site }: Omit<AnalysedStep, 'cut'>): Site[] {
  if (configuration.escaped !== 'no') return [site];
  const assignments = [reducers, ...Object.values(classes)].flatMap((setting) => [...setting.assignments]);
  return assignments.flatMap((each) => (each.value === null ? each.site : []));
}

/** The calls that a job makes with an unknown argument, in a run that the budget stopped. */
function lostArguments(uses: readonly MemberUse[], { values }: Facts): Loss[] {
  return uses.flatMap((site) =>
    (site.hasOperands ? values.followedAt(site) : []).flatMap(({ arguments: given, jobs, cut }) =>
      cut && given.slice(0, 2).flat().includes(OTHER) ? jobs.map((main) => ({ site, cut, main })) : [],
    ),
  );
}

function lostSteps({ main, steps, stepsComplete, flow }: AnalysedJob): Loss[] {
  const last = stepsComplete ? null : flow.driver.cut;
  return [
    ...steps.flatMap(({ cut, ...step }) => (cut ? unknownSettings(step).map((site) => ({ site, cut, main })) : [])),
    ...(last ? [{ site: { method: last.method, pc: last.pc }, cut: last, main }] : []),
  ];
}

/** We cannot tell which unknown values the budget cost, so each that comes after a stop counts. */
export const analysisLimits: Check = {
  rules: [analysisLimit],
  run(facts): Diagnostic[] {
    const counters = usesOf(facts, ...NAMERS).filter(({ reference }) => reference.descriptor.includes('String;Ljava'));
    const losses = [
      ...facts.jobs.flatMap(lostSteps),
      ...lostArguments([...usesOf(facts, ...LIMITED), ...counters], facts),
    ];
    return Array.from(groupBy(losses, ({ site }) => siteKey(site)).values(), (alike) => {
      const [{ site, cut }] = alike as [Loss];
      const { sourceFile, line, class: holder } = facts.locator.ofSite(cut).location;
      const place = sourceFile !== null && line !== null ? `${sourceFile}:${line}` : holder;
      return {
        rule: withDetail(analysisLimit, { en: `It stopped at ${place}.`, zh: `分析停在 ${place}。` }),
        ...settingSubject(site, null, facts),
        jobs: [...new Set(alike.map(({ main }) => main))],
      };
    });
  },
};
