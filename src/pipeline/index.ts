import { statOf } from '../files/sources/folders.js';
import { type Baseline, createBaseline, isReadWhole } from '../gate/baseline/baseline.js';
import { loadBaseline } from '../gate/baseline/baseline-file.js';
import { policyFault } from '../gate/config/policy-fault.js';
import { type GateOptions, gate } from '../gate/index.js';
import { UsageError } from '../model/errors.js';
import { mustBeOneOf } from '../model/hints.js';
import type { Inspection } from '../model/inspection.js';
import { LANGUAGES, type Text } from '../model/language.js';
import type { Input, InspectOptions } from '../model/options.js';
import type { Report } from '../model/report.js';
import { expandClasspath } from './expand-classpath.js';
import { inspect } from './inspect.js';
import { warnOfNoStep } from './problems.js';

export interface CheckOptions extends InspectOptions, Omit<GateOptions, 'baseline'> {
  /** A baseline, or the path of one. */
  readonly baseline?: Baseline | string | undefined;
}

/** Types do not bind a JavaScript caller, and a limit or release that is no number would switch its check off. */
function optionFault({ lang = 'en', java, limits, sourceRoots = [] }: CheckOptions): Text | undefined {
  if (!LANGUAGES.includes(lang)) return mustBeOneOf('"lang"', lang, LANGUAGES);
  for (const [name, value] of Object.entries({ java, ...limits })) {
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      return { en: `"${name}" must be a number, 0 or more.`, zh: `"${name}" 必须是不小于 0 的数字。` };
    }
  }
  const missing = sourceRoots.find((root) => !statOf(root)?.isDirectory());
  if (missing === undefined) return undefined;
  return { en: `The source root ${missing} is not a folder.`, zh: `源码目录 ${missing} 不存在或不是文件夹。` };
}

function argsFault({ args, main = [] }: CheckOptions): Text | undefined {
  if (args === undefined) return undefined;
  if (!Array.isArray(args) || args.some((word) => typeof word !== 'string')) {
    return { en: '"args" must be a list of strings.', zh: '"args" 必须是字符串数组。' };
  }
  if (new Set(main).size === 1) return undefined;
  return {
    en: 'Arguments belong to one main class, so --args needs exactly one --main.',
    zh: '运行参数只属于一个主类，因此使用 --args 时须恰好指定一个 --main。',
  };
}

/** What to check: inputs, or whatever an odpscmd script submits. */
export type Target = Input | readonly Input[] | { readonly script: string };
type Amend = Parameters<typeof inspect>[2];

/** The code for scripts and mappings loads only when one is given. */
async function inspectAll(target: Target, options: CheckOptions, amend?: Amend): Promise<Inspection[]> {
  const fault = optionFault(options) ?? argsFault(options) ?? (await policyFault(options));
  if (fault) throw new UsageError(fault);
  if (typeof target === 'object' && 'script' in target) {
    return (await import('./script.js')).inspectScript(target.script, options);
  }
  const inputs = [target].flat();
  if (inputs.length === 0) throw new UsageError({ en: 'There is nothing to check.', zh: '没有可检查的输入。' });
  const { mapping, args, classpath = [], lang = 'en' } = options;
  const addition = mapping === undefined ? amend : (await import('./mapping.js')).mappingCheck(mapping, options);
  // The check of a mapping has its own finding for a main that submits nothing.
  const otherwise = args && ((inspection: Inspection) => warnOfNoStep(inspection, lang));
  return inspect(inputs, { ...options, classpath: expandClasspath(classpath) }, addition ?? otherwise);
}

/** A check's report, with what it was made from. Each finding has the same place in both. */
export async function inspectAndCheck(
  target: Target,
  options: CheckOptions,
  amend?: Amend,
): Promise<{ inspections: Inspection[]; report: Report }> {
  const baseline = typeof options.baseline === 'string' ? await loadBaseline(options.baseline) : options.baseline;
  const inspections = await inspectAll(target, options, amend);
  return { inspections, report: gate(inspections, { ...options, baseline }) };
}

/**
 * Checks jars, classes, folders or bytes. An input that cannot be read gives an `incomplete` verdict; a bad option or
 * baseline rejects with a `UsageError`.
 */
export async function check(input: Input | readonly Input[], options: CheckOptions = {}): Promise<Report> {
  return (await inspectAndCheck(input, options)).report;
}

/** Checks each job that an odpscmd script submits, with the jars, main class, arguments and mapping that it names. */
export async function checkScript(
  script: string,
  options: Omit<CheckOptions, 'main' | 'args' | 'mapping' | 'classpath' | 'reachable'> = {},
): Promise<Report> {
  return (await inspectAndCheck({ script }, options)).report;
}

/** Records a new baseline, and reports as a check against it would. A partial read gives no baseline. */
export async function checkAndAccept(
  target: Target,
  options: CheckOptions,
): Promise<{ report: Report; baseline: Baseline | undefined }> {
  const inspections = await inspectAll(target, options);
  const found = gate(inspections, { ...options, baseline: undefined, sourceRoots: [] });
  const baseline = found.artifacts.every(isReadWhole) ? createBaseline(found) : undefined;
  return { report: gate(inspections, { ...options, baseline }), baseline };
}
