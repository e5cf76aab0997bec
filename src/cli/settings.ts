import { existsSync } from 'node:fs';
import { CONFIG_FILE_NAME, type Config, javaRelease } from '../gate/config/config.js';
import { splitArguments } from '../migration/submission/arguments.js';
import { onDisk } from '../model/file-names.js';
import type { Text } from '../model/language.js';
import type { Limits } from '../model/options.js';
import { GATE_LEVELS } from '../model/report.js';
import { expandClasspath } from '../pipeline/expand-classpath.js';
import type { CheckOptions } from '../pipeline/index.js';
import type { Arguments } from './arguments.js';
import type { Host } from './host.js';

export type Settings = Config & Pick<CheckOptions, 'args' | 'mapping' | 'shortcuts'>;

export function configPathOf(args: Arguments): string | undefined {
  const named = args.text('config');
  if (named !== undefined || args.switch('config') === false) return named;
  return existsSync(CONFIG_FILE_NAME) ? CONFIG_FILE_NAME : undefined;
}

function limitsOf(args: Arguments): Partial<Limits> {
  const limits: Record<keyof Limits, number | undefined> = {
    archiveBytes: args.size('max-archive-bytes'),
    entries: args.count('max-entries'),
    entryBytes: args.size('max-entry-bytes'),
    totalBytes: args.size('max-total-bytes'),
    nesting: args.count('max-nesting'),
  };
  return Object.fromEntries(Object.entries(limits).filter(([, value]) => value !== undefined));
}

/** odpscmd also splits at commas, but a path that has one in its name stays whole. */
function splitClasspath(paths: string, platform: Host['platform']): string[] {
  return paths
    .split(platform === 'win32' ? ';' : ':')
    .flatMap((path) => (existsSync(onDisk(path.replace(/\*$/, ''))) ? path : path.split(',')))
    .filter((path) => path !== '');
}

/** Exit 0 from these leads to a submission, and what a baseline accepts still fails there. */
function isSubmitting(args: Arguments): boolean {
  return args.command === 'prepare' || args.text('script') !== undefined;
}

/** What to tell a user whose config names a baseline that this run sets aside. */
export function unusedBaselineNotice(args: Arguments, { baseline }: Config): Text | undefined {
  const isChosen = (args.text('baseline') ?? args.switch('baseline') ?? args.text('write-baseline')) !== undefined;
  if (baseline === undefined || isChosen || !isSubmitting(args)) return undefined;
  return {
    en: `The config's baseline does not apply to prepare or --script, since what it accepts still happens on MaxCompute. To apply it, give --baseline ${baseline}.`,
    zh: `配置文件中的基线不适用于 prepare 和 --script，因为基线接受的问题在 MaxCompute 上依然存在。如需使用，请加上 --baseline ${baseline}。`,
  };
}

/** Flags win over the config, and a list that flags give replaces the config's. */
export function settingsOf(args: Arguments, config: Config, { platform }: Host): Settings {
  const main = args.list('main');
  const mainArguments = args.text('args');
  const reachable = args.switch('reachable');
  const classpath = args.list('classpath')?.flatMap((paths) => splitClasspath(paths, platform));
  return {
    ...config,
    // These two make one choice, of what counts, so a flag for either sets aside the config's other.
    main: main ?? (reachable ? undefined : config.main),
    reachable: reachable ?? (main ? undefined : config.reachable),
    args: mainArguments === undefined ? undefined : splitArguments(mainArguments),
    classpath: expandClasspath(classpath ?? config.classpath ?? []),
    mapping: args.text('mapping'),
    java:
      args.number('java', javaRelease, { en: 'a release such as 8 or 17', zh: '版本号（如 8、17）' }) ?? config.java,
    failOn: args.choice('fail-on', GATE_LEVELS) ?? config.failOn,
    baseline:
      args.text('baseline') ?? (args.switch('baseline') === false || isSubmitting(args) ? undefined : config.baseline),
    sourceRoots: args.list('source-root') ?? config.sourceRoots,
    limits: { ...config.limits, ...limitsOf(args) },
    shortcuts: args.choice('shortcuts', ['auto', 'on', 'off'] as const),
  };
}
