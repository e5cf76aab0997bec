// Hadoop's own contracts: what makes a job throw on Hadoop 2.7.2, or silently compute something else.

import type { Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import { isInJar, type JavaType } from '../../analysis/types/java-type.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { isData, jobClasses } from '../loading/job-classes.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { overrideFaults } from './classes/overrides.js';
import { reuseFaults } from './classes/reuse.js';
import { walkFaults } from './classes/walks.js';
import { writableFaults } from './classes/writables.js';
import { inherits } from './code/origin.js';
import { forgetTasks, type Role, taskOf } from './code/task.js';
import type { Fault } from './fault.js';
import { contractRules, missingPath, noOverride, writableMismatch } from './rules.js';
import { chainFaults } from './step/chains.js';
import { inputFaults } from './step/input.js';
import { illegalNames, namedOutputFaults } from './step/named-outputs.js';
import { keyFaults, orderingFaults } from './step/ordering.js';
import { recordFaults } from './step/records.js';
import { apiFaults, pathFaults } from './step/set-up.js';
import { type Step, stepsIn } from './step/step.js';
import { lostSettingFaults, stateFaults } from './step/timing.js';

interface Charge {
  readonly fault: Fault;
  readonly main: string;
}

function stepFaults(step: Step): Fault[] {
  const mixed = apiFaults(step);
  // No task of such a step starts, so what its classes would do says nothing.
  if (mixed.length > 0) return mixed;
  // Nor does a step with no paths start as it stands, and whatever gives it them may give it its classes too.
  const unplaced = pathFaults(step);
  if (unplaced) return unplaced;
  const always = [...inputFaults(step), ...namedOutputFaults(step)];
  const { classes } = step.analysed;
  const isFixed = [classes.mapper, classes.mapOutputKey, classes.outputKey].every(
    (each) => each.assignments.length < 2,
  );
  // Where the driver chooses both the classes and whether to reduce, it is not known which go together.
  if (step.hasReducers === 'perhaps' && !isFixed) return always;
  const { faults, shuffled } = recordFaults(step);
  const all = [
    ...faults,
    ...(step.hasReducers === 'no' ? [] : keyFaults(step)),
    ...(shuffled ? orderingFaults(shuffled, step) : []),
  ];
  return [...always, ...(step.hasReducers === 'perhaps' ? all.map((fault) => ({ ...fault, isCertain: false })) : all)];
}

type Use = Exclude<Role, 'Comparator'> | 'Writable';

const USES: Readonly<Record<string, Use>> = {
  mapper: 'Mapper',
  combiner: 'Reducer',
  reducer: 'Reducer',
  partitioner: 'Partitioner',
};

function classFaults(type: JavaType, use: Use, facts: Facts): Fault[] {
  if (use === 'Writable') return inherits(type, 'io/Writable') ? writableFaults(type, facts) : [];
  if (!inherits(type, `mapreduce/${use}`) && !inherits(type, `mapred/${use}`)) return [];
  const strays = overrideFaults(type, use, facts);
  if (use === 'Partitioner') return strays;
  const task = taskOf(type, use, facts);
  return [...strays, ...reuseFaults(task, use === 'Reducer'), ...(use === 'Reducer' ? walkFaults(task) : [])];
}

/** No job reaches a method that overrides nothing, so it counts for those that create its class. */
function reachOf({ rule, site }: Fault, type: JavaType, { graph }: Facts): Reach {
  return rule === noOverride && isInJar(type) ? graph.reachOfEvent('subtypeAllocated', type) : graph.reachOfSite(site);
}

/** The faults that a class has in any step are found once, and charged to each job that uses it. */
function classCharges(facts: Facts): Charge[] {
  const used = [
    ...jobClasses(facts).flatMap(({ jobs, setting, type, created }) => {
      const use = isData(setting) ? 'Writable' : USES[setting];
      return use && created !== 'never' ? { jobs, type, use, isSure: created === 'always' } : [];
    }),
    ...stepsIn(facts).flatMap(({ job, mappers }) =>
      mappers.map(({ type }) => ({ jobs: [job.main], type, use: 'Mapper' as Use, isSure: true })),
    ),
  ].filter(({ type }) => type.loaded);
  const usesOldApi = new Set(
    stepsIn(facts).flatMap(({ job, analysed }) => (analysed.report.api === 'mapred' ? job.main : [])),
  );
  return [...groupBy(used, ({ type, use }) => `${use} ${type.name}`).values()].flatMap((alike) => {
    const { type, use } = alike[0] as (typeof used)[0];
    return classFaults(type, use, facts).flatMap((fault) => {
      const reach = reachOf(fault, type, facts);
      return alike.flatMap(({ jobs, isSure }) =>
        jobs
          .filter((main) => reach.includes(main, 'any'))
          .map((main) => {
            // The old API hands readFields a buffer that goes on past the record.
            const mayReadOn = fault.rule === writableMismatch && usesOldApi.has(main);
            return { main, fault: isSure && !mayReadOn ? fault : { ...fault, isCertain: false } };
          }),
      );
    });
  });
}

function ruleOf({ rule, detail, exception, isCertain, remedy }: Fault): Rule {
  const thrown = exception && {
    en: ` Hadoop ${isCertain ? 'throws' : 'may throw'} "${exception}".`,
    zh: `Hadoop ${isCertain ? '会' : '可能'}抛出“${exception}”。`,
  };
  const whole = thrown ? { en: detail.en + thrown.en, zh: detail.zh + thrown.zh } : detail;
  return { ...withDetail(rule, whole), status: isCertain ? 'throws' : 'risk', remedy: remedy ?? rule.remedy };
}

/** One finding for each fault, however many steps have it. A job is charged with the gravest form alone. */
function diagnosticsOf(charges: readonly Charge[]): Diagnostic[] {
  const keyOf = ({ fault: { rule, site, subject } }: Charge): string =>
    [rule.id, site.method.owner.id, site.method.position, site.pc, subject.label].join(' ');
  return [...groupBy(charges, keyOf).values()].flatMap((alike) => {
    const failing = new Set(alike.flatMap(({ fault, main }) => (fault.isCertain ? main : [])));
    const gravest = alike.filter(({ fault, main }) => fault.isCertain || !failing.has(main));
    return [...groupBy(gravest, ({ fault }) => `${fault.isCertain} ${fault.detail.en}`).values()].map((same) => {
      const { fault } = same[0] as Charge;
      const jobs = [...new Set(same.map(({ main }) => main))].sort();
      return { rule: ruleOf(fault), subject: fault.subject, site: fault.site, jobs };
    });
  });
}

export const contracts: Check = {
  rules: contractRules,
  run(facts): Diagnostic[] {
    const inDrivers = [...chainFaults(facts), ...illegalNames(facts)];
    const bySteps = stepsIn(facts).flatMap((step) => stepFaults(step).map((fault) => ({ fault, main: step.job.main })));
    const lackingPaths = new Set(bySteps.flatMap(({ fault, main }) => (fault.rule === missingPath ? main : [])));
    const diagnostics = diagnosticsOf([
      ...bySteps,
      ...facts.jobs.flatMap((job) =>
        [...lostSettingFaults(job, lackingPaths.has(job.main), facts), ...stateFaults(job, facts)].map((fault) => ({
          fault,
          main: job.main,
        })),
      ),
      ...classCharges(facts),
      ...inDrivers.flatMap((fault) =>
        facts.graph
          .reachOfSite(fault.site)
          .jobs()
          .map((main) => ({ fault, main })),
      ),
    ]);
    forgetTasks(facts);
    return diagnostics;
  },
};
