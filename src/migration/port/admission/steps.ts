import type { Facts } from '../../../analysis/facts.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import type { JarClass } from '../../../analysis/types/java-type.js';
import type { StepPath } from '../../../model/step.js';
import type { Remark } from './remark.js';

const NO_STEP = {
  code: 'port.no-step',
  refuses: true,
  message: {
    en: 'This main submits no job, so there is nothing to port.',
    zh: '这个 main 没有提交任何作业，因此无需移植。',
  },
  remedy: null,
};

const UNSEEN_STEPS = {
  code: 'port.unseen-steps',
  refuses: false,
  message: {
    en: 'The driver could not be followed to every step that it may submit, so only the trial can tell whether they all run.',
    zh: '无法跟踪到驱动程序可能提交的所有步骤，只有试运行才能确定它们是否都能运行。',
  },
  remedy: null,
};

/** A scheme, or a drive of Windows. Only HDFS, which is also the default, becomes tables. */
const ELSEWHERE = /^(?!hdfs:)[a-z][a-z\d+.-]*:/i;

function remarksOnPath({ values, unknown, location }: StepPath): Remark[] {
  const outside = values.filter((path) => path !== null && ELSEWHERE.test(path));
  if (outside.length === 0) return [];
  return [
    {
      code: 'port.path',
      refuses: !unknown && outside.length === values.length,
      location,
      message: {
        en: `The path ${outside[0]} is not on HDFS, so it cannot be a table, and tasks can use nothing else.`,
        zh: `路径 ${outside[0]} 不在 HDFS 上，因此无法对应到表，而任务只能读写表。`,
      },
      remedy: {
        en: 'Give a path with no scheme, such as /data/in, or take it from the arguments.',
        zh: '请使用不带协议或盘符的路径（如 /data/in），或从命令行参数取得路径。',
      },
    },
  ];
}

export function remarksOnSteps({ main, steps, stepsComplete }: AnalysedJob, { hierarchy, locator }: Facts): Remark[] {
  const paths = steps.flatMap(({ report }) => [...report.inputs, ...report.outputs]).flatMap(remarksOnPath);
  if (stepsComplete && steps.length > 0) return paths;
  const { location } = locator.ofClass(hierarchy.type(main.replaceAll('.', '/')) as JarClass);
  return [...paths, { ...(stepsComplete ? NO_STEP : UNSEEN_STEPS), location }];
}
