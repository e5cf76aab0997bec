// What `Job.submit` and `JobSubmitter` refuse, and the task classes that the other API cannot run.
import type { Site } from '../../../analysis/ir/method.js';
import type { StepSetting } from '../../../analysis/jobs/step.js';
import { binaryName } from '../../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import type { Text } from '../../../model/language.js';
import { usesOf } from '../../shared/calls.js';

import { inherits } from '../code/origin.js';
import { aboutClass, callSubject, type Fault, NULL_POINTER, nameOf, placeOf } from '../fault.js';
import { missingPath, mixedApis } from '../rules.js';
import { type Choices, isRunBy, isSet, isUnset, type Step } from './step.js';

type Api = 'mapred' | 'mapreduce';

/** Each part's key in the old API and in the new, and the type that its class must have. */
const PARTS = {
  input: { mapred: 'mapred.input.format.class', mapreduce: 'mapreduce.job.inputformat.class', type: 'InputFormat' },
  mapper: { mapred: 'mapred.mapper.class', mapreduce: 'mapreduce.job.map.class', type: 'Mapper' },
  partitioner: {
    mapred: 'mapred.partitioner.class',
    mapreduce: 'mapreduce.job.partitioner.class',
    type: 'Partitioner',
  },
  combiner: { mapred: 'mapred.combiner.class', mapreduce: 'mapreduce.job.combine.class', type: 'Reducer' },
  reducer: { mapred: 'mapred.reducer.class', mapreduce: 'mapreduce.job.reduce.class', type: 'Reducer' },
  output: { mapred: 'mapred.output.format.class', mapreduce: 'mapreduce.job.outputformat.class', type: 'OutputFormat' },
} as const;
type Part = keyof typeof PARTS;

const otherThan = (api: Api): Api => (api === 'mapred' ? 'mapreduce' : 'mapred');

/** As `Job.setUseNewAPI` decides it. `JobClient` takes the old API unless it is told otherwise. */
function apiOf(task: 'mapper' | 'reducer', { analysed }: Step): Api | null {
  const flag = analysed.setting(`mapred.${task}.new-api`);
  if (!isUnset(flag)) return null;
  const old = analysed.setting(PARTS[task].mapred);
  if (analysed.report.api === 'mapred' || isSet(old)) return 'mapred';
  return isUnset(old) ? 'mapreduce' : null;
}

function firstSite({ assignments }: StepSetting<string>, step: Step): Site {
  return assignments[0]?.site ?? step.analysed.site;
}

function incompatibility(part: Part, task: 'mapper' | 'reducer', api: Api, step: Step): Fault[] {
  const key = PARTS[part][otherThan(api)];
  const setting = step.analysed.setting(key);
  if (!isSet(setting) || setting.isOpen) return [];
  const phase = task === 'mapper' ? 'map' : 'reduce';
  const site = firstSite(setting, step);
  const [place, submit] = [site, step.analysed.site].map((each) => placeOf(each, step.facts));
  // Hadoop spells it so.
  const mode = api === 'mapred' ? `${phase} compatability` : `new ${phase} API`;
  return [
    {
      rule: mixedApis,
      site,
      subject: { kind: 'config-key', api: key, label: key },
      detail: {
        en: `${place} sets a key of ${otherThan(api)}; the step at ${submit} runs its ${task} with ${api}.`,
        zh: `${place} 设置了 ${otherThan(api)} 的配置项；而 ${submit} 的步骤用 ${api} 运行其 ${PARTS[task].type}。`,
      },
      exception: `java.io.IOException: ${key} is incompatible with ${mode} mode.`,
      isCertain: true,
    },
  ];
}

function wrongClass(part: Part, api: Api, step: Step): Fault[] {
  const { [api]: key, type: needed } = PARTS[part];
  return step.analysed.setting(key).assignments.flatMap(({ value, site }) => {
    const type = value === null || value[0] === '[' ? null : step.facts.hierarchy.type(value);
    if (!type || type.isPartlyUnknown || inherits(type, `${api}/${needed}`)) return [];
    if (!inherits(type, `${otherThan(api)}/${needed}`)) return [];
    const [name, bound] = [type.name, `${HADOOP_PREFIX}${api}/${needed}`].map(binaryName);
    return {
      rule: mixedApis,
      site,
      subject: aboutClass(type, `${key}=${nameOf(type)}`),
      detail: {
        en: `${nameOf(type)} is a ${needed} of ${otherThan(api)}, and ${key} takes one of ${api}.`,
        zh: `${nameOf(type)} 是 ${otherThan(api)} 的 ${needed}，而 ${key} 要求 ${api} 的 ${needed}。`,
      },
      exception:
        api === 'mapred'
          ? `java.lang.RuntimeException: class ${name} not ${bound}`
          : `java.lang.ClassCastException: ${name} cannot be cast to ${bound}`,
      isCertain: true,
    };
  });
}

export function apiFaults(step: Step): Fault[] {
  const { hasReducers, reducerCounts } = step;
  const [mapping, reducing] = [apiOf('mapper', step), hasReducers === 'yes' ? apiOf('reducer', step) : null];
  const inPhase = (task: 'mapper' | 'reducer', api: Api | null, parts: readonly Part[]): Fault[] =>
    parts.flatMap((part) => {
      if (!api) return [];
      const isIdle = part === 'partitioner' && !reducerCounts?.some((count) => count > 1);
      return [...incompatibility(part, task, api, step), ...(isIdle ? [] : wrongClass(part, api, step))];
    });
  const last: Part[] = hasReducers === 'perhaps' ? [] : [hasReducers === 'yes' ? 'partitioner' : 'output'];
  // A combiner of either API runs beside a mapper of either.
  const combiners = hasReducers === 'yes' ? (['mapred', 'mapreduce'] as const) : [];
  return [
    ...inPhase('mapper', mapping, ['input', 'mapper', ...last]),
    ...combiners.flatMap((api) => wrongClass('combiner', api, step)),
    ...inPhase('reducer', reducing, ['output', 'reducer']),
  ];
}

const INPUT: Text = { en: 'input', zh: '输入' };
const OUTPUT: Text = { en: 'output', zh: '输出' };

const PATH_SETTERS = [
  ...['addInputPath', 'addInputPaths', 'setInputPaths'].flatMap((name) => [
    `mapreduce/lib/input/FileInputFormat.${name}`,
    `mapred/FileInputFormat.${name}`,
  ]),
  'mapreduce/lib/output/FileOutputFormat.setOutputPath',
  'mapred/FileOutputFormat.setOutputPath',
];

function areFiles(formats: Choices, kind: 'Input' | 'Output'): boolean {
  const bases = [`mapreduce/lib/${kind.toLowerCase()}/File${kind}Format`, `mapred/File${kind}Format`];
  return formats?.every(({ type }) => type.origin === 'hadoop' && bases.some((base) => inherits(type, base))) === true;
}

/** Null where the step has the paths that it needs. */
export function pathFaults(step: Step): Fault[] | null {
  const { analysed, facts, job } = step;
  const { inputs, outputs } = analysed.report;
  const lacksInput = inputs.length === 0 && areFiles(step.inputFormats, 'Input');
  const lacksOutput = outputs.length === 0 && areFiles(step.outputFormats, 'Output');
  if (!lacksInput && !lacksOutput) return null;
  const given = job.steps.flatMap(({ inputSites, outputSites }) => [...inputSites, ...outputSites]);
  const setters = usesOf(facts, ...PATH_SETTERS).filter((use) => isRunBy(step, use));
  const fault = (kind: Text, exception: string): Fault[] => {
    const alike = setters.filter(({ reference }) => reference.name.toLowerCase().includes(kind.en));

    const lost = alike.find((use) => !given.some(({ method, pc }) => method === use.method && pc === use.pc));
    // A step that is given no path at all gets them from elsewhere, such as -D or a site file.
    if (!lost && inputs.length + outputs.length === 0) return [];
    const place = lost && placeOf(lost, facts);
    const detail = {
      en: `This one has no ${kind.en} path${place ? `: ${place} sets it on another job or configuration, or too late` : ''}.`,
      zh: `该步骤没有${kind.zh}路径${place ? `：${place} 把它设置到了别的作业或配置上，或设置得太晚` : ''}。`,
    };
    const subject = callSubject(analysed.site, step.facts);
    return [{ rule: missingPath, site: analysed.site, subject, detail, exception, isCertain: true }];
  };
  // The old API does not check a step with no reducers, whose tasks then fail.
  if (lacksOutput && analysed.report.api === 'mapred' && step.hasReducers === 'no') return fault(OUTPUT, NULL_POINTER);
  // Hadoop checks the output first.
  if (!lacksOutput) return fault(INPUT, 'java.io.IOException: No input paths specified in job');
  return fault(OUTPUT, 'org.apache.hadoop.mapred.InvalidJobConfException: Output directory not set');
}
