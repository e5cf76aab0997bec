import { DEFAULT_LIMITS, expandInputs } from '../archive/index.js';
import type { Baseline } from '../gate/baseline/baseline.js';
import { formatBaseline } from '../gate/baseline/baseline-file.js';
import { loadConfig } from '../gate/config/config.js';
import { UsageError } from '../model/errors.js';
import type { Language, Text } from '../model/language.js';
import type { Input } from '../model/options.js';
import type { ArtifactReport, Report } from '../model/report.js';
import { type CheckOptions, checkAndAccept, inspectAndCheck, type Target } from '../pipeline/index.js';
import { renderLazily } from '../report/lazy.js';
import { type Arguments, SEE_HELP } from './arguments.js';
import { type Destination, deliver, destinationOf } from './destination.js';
import type { FlagName } from './flags.js';
import { EXIT_CODES, type Host, isTerminal, styleOf } from './host.js';
import { refuseOverwrites } from './overwrites.js';
import { ProgressLine } from './progress.js';
import { type RequestedReport, requestedReports } from './requested-reports.js';
import { configPathOf, settingsOf, unusedBaselineNotice } from './settings.js';
import { readStandardInput } from './standard-input.js';
import { tell } from './streams.js';
import { refuseTypos } from './typos.js';

/** What a script says for itself. */
const SCRIPT_GIVES: readonly FlagName[] = ['main', 'args', 'mapping', 'classpath'];

/** What to check, and the files that checking it reads. */
interface Subject {
  readonly target: Target;
  readonly files: readonly string[];
}

async function inputsOf({ operands }: Arguments, { limits, mapping }: CheckOptions, host: Host): Promise<Subject> {
  if (operands.length === 0) {
    throw new UsageError({ en: `Name a jar to check. ${SEE_HELP.en}`, zh: `请指定要检查的 jar。${SEE_HELP.zh}` });
  }
  const mostBytes = limits?.archiveBytes ?? DEFAULT_LIMITS.archiveBytes;
  const inputs: Input[] = await Promise.all(
    [...new Set(operands)].map((path) => (path === '-' ? readStandardInput(host, mostBytes) : path)),
  );
  const files = (await expandInputs(inputs)).map((input) => (typeof input === 'string' ? input : '/dev/stdin'));
  return { target: inputs, files: mapping === undefined ? files : [...files, mapping] };
}

async function scriptOf(script: string, args: Arguments): Promise<Subject> {
  const [extra] = [...args.operands, ...SCRIPT_GIVES.flatMap((name) => (args.list(name) ? `--${name}` : []))];
  if (extra !== undefined) {
    throw new UsageError({
      en: `--script takes the jars, main class, arguments and mapping from the script, so leave out ${extra}.`,
      zh: `--script 会从脚本中读取 jar、主类、运行参数和表映射，请去掉 ${extra}。`,
    });
  }
  const { filesOfScript } = await import('../pipeline/script.js');
  return { target: { script }, files: filesOfScript(script) };
}

export async function withProgress<T>(
  host: Host,
  lang: Language,
  work: (options: CheckOptions) => Promise<T>,
): Promise<T> {
  if (!isTerminal(host.stderr, host)) return work({});
  const line = new ProgressLine(host.stderr, lang);
  return work({ onProgress: (progress) => line.update(progress) }).finally(() => line.erase());
}

/** One line for an input that was not read in full. */
export function whyUnread({ path, problems }: ArtifactReport, lang: Language): string[] {
  const [first, ...others] = problems.filter((problem) => problem.severity === 'error');
  if (!first) return [];
  const places = [path, first.entry].filter((place) => place !== null && !first.message.includes(place));
  const more: Text = { en: ` (and ${others.length} more)`, zh: `（另有 ${others.length} 处）` };
  return [[...places, first.message].join(': ') + (others.length > 0 ? more[lang] : '')];
}

async function deliverReports(
  report: Report,
  requests: readonly RequestedReport[],
  verbose: boolean,
  host: Host,
): Promise<void> {
  const isBlank = report.verdict === 'incomplete' && report.artifacts.every((artifact) => artifact.classes === 0);
  const failures: unknown[] = [];
  for (const { format, destination } of requests) {
    const stream = 'path' in destination ? undefined : host[destination.kind];
    // It would only repeat the line on standard error.
    if (isBlank && format === 'text' && stream) continue;
    const chunks = await renderLazily(report, format, { verbose, ...(stream && styleOf(stream, host)) });
    // One report that cannot be written does not lose the others.
    await deliver(destination, chunks, host).catch((error) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}

function tellOfBaseline(baseline: Baseline | undefined, destination: Destination, lang: Language, host: Host): void {
  const { name } = destination;
  if (!baseline) {
    throw new UsageError({
      en: `The baseline ${name} was not written, because part of the input went unread.`,
      zh: `部分输入未能读取，因此没有写入基线 ${name}。`,
    });
  }
  const count = baseline.artifacts.flatMap(({ findings }) => findings).reduce((sum, entry) => sum + entry.count, 0);
  const written: Text = {
    en: `Recorded ${count} ${count === 1 ? 'finding' : 'findings'} in the baseline ${name}.`,
    zh: `已将 ${count} 项检查结果记入基线 ${name}。`,
  };
  tell(host, written[lang]);
}

export async function runCheck(args: Arguments, lang: Language, host: Host): Promise<number> {
  refuseTypos(args.operands);
  const requests = requestedReports(args, host);
  const configPath = configPathOf(args);
  const config = configPath === undefined ? {} : await loadConfig(configPath);
  const settings = settingsOf(args, config, host);
  const notice = unusedBaselineNotice(args, config);
  if (notice) tell(host, notice[lang]);
  const baselineName = args.text('write-baseline');
  const newBaseline = baselineName === undefined ? undefined : destinationOf(baselineName, host);
  const reportFiles = requests.map(({ destination }) => destination);
  const guard = (inputs: readonly string[]): void => {
    const read = [...inputs, ...(settings.classpath ?? []), ...(configPath === undefined ? [] : [configPath])];
    refuseOverwrites(newBaseline ? [...reportFiles, newBaseline] : reportFiles, read);
    // Only a new baseline may replace the old one.
    refuseOverwrites(reportFiles, [settings.baseline ?? config.baseline ?? []].flat());
  };

  const script = args.text('script');
  const { target, files } = await (script === undefined ? inputsOf(args, settings, host) : scriptOf(script, args));
  guard(files);
  const { report, baseline } = await withProgress(host, lang, async (progress) => {
    const options = { ...settings, ...progress, lang };
    return newBaseline
      ? checkAndAccept(target, options)
      : { report: (await inspectAndCheck(target, options)).report, baseline: undefined };
  });

  // The report shows the new baseline's findings as accepted, which is untrue if it cannot be written.
  if (newBaseline && baseline) await deliver(newBaseline, [formatBaseline(baseline)], host);
  await deliverReports(report, requests, args.switch('verbose') === true, host);
  for (const line of report.artifacts.flatMap((artifact) => whyUnread(artifact, lang))) tell(host, line);
  if (newBaseline) tellOfBaseline(baseline, newBaseline, lang, host);
  if (report.verdict === 'fail' && reportFiles.every(({ kind }) => kind === 'file')) {
    const names = reportFiles.map(({ name }) => name).join(', ');
    tell(host, { en: `The check failed. See ${names}.`, zh: `检查不通过，详见 ${names}。` }[lang]);
  }
  return EXIT_CODES[report.verdict];
}
