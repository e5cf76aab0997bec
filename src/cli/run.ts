import { UsageError } from '../model/errors.js';
import { LANGUAGES, type Language, type Text } from '../model/language.js';
import { packageVersion } from '../model/package-files.js';
import { Arguments } from './arguments.js';
import { runCheck } from './check-command.js';
import { EXIT_CODES, type Host, languageOfLocale, styleOf } from './host.js';
import { print, quietened, tell } from './streams.js';
import { unreadConfigNotice } from './typos.js';

/** The other commands load their own code, so that a check does not pay for them. */
async function dispatch(args: Arguments, lang: Language, host: Host): Promise<number> {
  if (args.switch('help')) {
    const { helpText } = await import('./help.js');
    await print(host.stdout, [helpText(lang, styleOf(host.stdout, host).width)]);
  } else if (args.switch('version')) {
    await print(host.stdout, [`${packageVersion()}\n`]);
  } else if (args.command === 'explain' || args.command === 'rules') {
    const { runExplain, runRules } = await import('./rule-commands.js');
    await (args.command === 'explain' ? runExplain : runRules)(args, lang, host);
  } else {
    const notice = unreadConfigNotice(args);
    if (notice) tell(host, notice[lang]);
    if (args.command === 'prepare') return (await import('./prepare-command.js')).runPrepare(args, lang, host);
    if (args.command === 'fix') return (await import('./fix-command.js')).runFix(args, lang, host);
    if (args.command === 'port') return (await import('./port-command.js')).runPort(args, lang, host);
    return runCheck(args, lang, host);
  }
  return 0;
}

/** Says why there is no verdict, in one line. */
export function reportFailure(error: unknown, lang: Language, host: Host): void {
  const message = error instanceof Error ? error.message : String(error);
  const unexpected: Text = {
    en: `Internal error, so there is no verdict: ${message} (MRCOMPAT_DEBUG=1 shows where).`,
    zh: `内部错误，未能得出结论：${message}（设置 MRCOMPAT_DEBUG=1 可查看出错位置）。`,
  };
  tell(host, (error instanceof UsageError ? error.text : unexpected)[lang]);
  if (host.env.MRCOMPAT_DEBUG && error instanceof Error) quietened(host.stderr).write(`${error.stack}\n`);
}

/** Runs the command and gives its exit code. It never rejects. */
export async function run(argv: readonly string[], host: Host): Promise<number> {
  let lang = languageOfLocale(host);
  try {
    const args = new Arguments(argv);
    lang = args.choice('lang', LANGUAGES) ?? lang;
    args.validate();
    return await dispatch(args, lang, host);
  } catch (error) {
    reportFailure(error, lang, host);
    return EXIT_CODES.incomplete;
  }
}
