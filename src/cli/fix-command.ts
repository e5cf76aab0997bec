import { DEFAULT_LIMITS } from '../archive/index.js';
import { loadConfig } from '../gate/config/config.js';
import { UsageError } from '../model/errors.js';
import type { Language } from '../model/language.js';
import { fixInMemory, refuseOutput } from '../pipeline/fix.js';
import { type Arguments, SEE_HELP } from './arguments.js';
import { deliverFiles } from './destination.js';
import { renderFixJson, renderFixText } from './fix-report.js';
import { EXIT_CODES, type Host, styleOf } from './host.js';
import { configPathOf, settingsOf } from './settings.js';
import { readStandardInput } from './standard-input.js';
import { print } from './streams.js';

export async function runFix(args: Arguments, lang: Language, host: Host): Promise<number> {
  const [path, ...surplus] = args.operands;
  if (path === undefined || surplus.length > 0) {
    throw new UsageError({ en: `Name one jar to fix. ${SEE_HELP.en}`, zh: `请指定一个要修复的 jar。${SEE_HELP.zh}` });
  }
  const format = args.choice('format', ['text', 'json'] as const) ?? 'text';
  const output = args.text('output');
  const dryRun = args.switch('dry-run') === true;
  if (output === undefined && !dryRun) {
    throw new UsageError({
      en: 'Name the new jar with --output FILE, or see what would change with --dry-run.',
      zh: '请用 --output FILE 指定新 jar 的路径，或用 --dry-run 查看将要做的修改。',
    });
  }
  const configPath = configPathOf(args);
  const settings = settingsOf(args, configPath === undefined ? {} : await loadConfig(configPath), host);
  if (output !== undefined) refuseOutput(output, [configPath, path === '-' ? '/dev/stdin' : path]);
  const input =
    path === '-' ? await readStandardInput(host, settings.limits?.archiveBytes ?? DEFAULT_LIMITS.archiveBytes) : path;

  const { bytes, ...result } = await fixInMemory(input, { ...settings, lang, output, dryRun });
  if (result.output !== null) await deliverFiles([{ name: result.output, chunks: [bytes] }], true, host);
  const style = { verbose: args.switch('verbose'), ...styleOf(host.stdout, host) };
  await print(host.stdout, format === 'json' ? renderFixJson(result) : renderFixText(result, style));
  return EXIT_CODES[result.report.verdict];
}
