import type { Facts } from '../analysis/facts.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { argumentOf, onlyTexts, textsAmong, usesOf } from '../drafts/calls.js';

const KEYS = ['fs.defaultFS', 'fs.default.name'];
/** The options of `GenericOptionsParser` that set it, in arguments that are joined by spaces. */
const OPTION = /(?:^| )(?:--?fs[ =]|-D ?fs\.default(?:FS|\.name)=)(\S+)/;

/** Each value that the job's code may give it. Null is one that is not a constant. */
function setInCode(main: string, facts: Facts): (string | null)[] {
  const reached = (method: string): MemberUse[] =>
    usesOf(facts, method).filter((use) => facts.graph.reachOfSite(use).includes(main, 'any'));
  const setsKey = (use: MemberUse): boolean =>
    textsAmong(argumentOf(use, 0, facts), 'string').some((key) => KEYS.includes(key));
  const setters = [...reached('conf/Configuration.set').filter(setsKey), ...reached('fs/FileSystem.setDefaultUri')];
  return setters.flatMap((use) => onlyTexts(argumentOf(use, 1, facts), 'string') ?? [null]);
}

/**
 * The scheme and host that Hadoop puts before a job's paths that have none, such as `hdfs://namenode:9000`. It is empty
 * for the local file system, and null if it cannot be worked out.
 */
export function defaultFileSystem(main: string, args: readonly string[], facts: Facts): string | null {
  const inSiteFiles = facts.resources
    .flatMap(({ isSiteFile, settings }) => (isSiteFile ? settings : []))
    .flatMap(({ key, value }) => (KEYS.includes(key) ? value : []));
  const given = [...setInCode(main, facts), ...(OPTION.exec(args.join(' '))?.slice(1) ?? [])];
  const prefixes = (given.length > 0 ? given : inSiteFiles.slice(-1)).map((uri) =>
    /^(?:file:|local$)/.test(uri ?? '') ? '' : (/^\w+:\/\/[^/]+/.exec(uri ?? '')?.[0] ?? null),
  );
  const [prefix = '', ...others] = new Set(prefixes);
  return others.length === 0 ? prefix : null;
}
