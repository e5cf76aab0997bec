import { sep } from 'node:path';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import { lineOf } from '../../model/location.js';
import { hasDrive } from './hadoop-path.js';
import type { PathUse } from './job-paths.js';
import { SIDES } from './phrases.js';

/** Why a path cannot be what its user meant, whatever table it gets. */
function whyOdd(use: PathUse, usesOfStep: readonly PathUse[]): Text | undefined {
  const { spelt, full, direction } = use;
  const [side, line] = [SIDES[direction], lineOf(use.location)];
  if (spelt.startsWith('-')) {
    return {
      en: `${line} takes the option ${spelt} for its ${side.en} path. Hadoop's options work only through ToolRunner or GenericOptionsParser, and only before the other arguments.`,
      zh: `${line} 把选项 ${spelt} 当作了${side.zh}路径。Hadoop 的选项只有经过 ToolRunner 或 GenericOptionsParser 才生效，且须写在其他参数之前。`,
    };
  }
  if (/^['‘“]/.test(spelt)) {
    return {
      en: `The quote is part of the ${side.en} path ${spelt}. Only straight double quotes group an argument.`,
      zh: `引号成了${side.zh}路径 ${spelt} 的一部分。只有半角双引号才能把多个词合成一个参数。`,
    };
  }
  if (hasDrive(spelt) && sep === '/') {
    return {
      en: `${line} has the Windows path ${spelt}, which Hadoop refuses unless odpscmd runs on Windows.`,
      zh: `${line} 使用了 Windows 路径 ${spelt}，除非在 Windows 上运行 odpscmd，否则 Hadoop 会拒绝它。`,
    };
  }
  const isOwnInput = (other: PathUse): boolean => other.direction === 'input' && other.full === full && other.isCertain;
  if (direction !== 'output' || !use.isCertain || !usesOfStep.some(isOwnInput)) return undefined;
  return {
    en: `One step both reads and writes ${full}, so its output would overwrite its input table.`,
    zh: `同一个步骤既读取又写入 ${full}，其输出会覆盖输入表。`,
  };
}

export function oddPaths(uses: readonly PathUse[]): Map<PathUse, Text> {
  const steps = [...groupBy(uses, ({ step }) => step).values()];
  const reasons = steps.flatMap((ofStep) => ofStep.map((use) => [use, whyOdd(use, ofStep)] as const));
  return new Map(reasons.flatMap(([use, why]) => (why ? [[use, why]] : [])));
}
