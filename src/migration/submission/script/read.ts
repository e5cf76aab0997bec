import { basename, delimiter, dirname, join } from 'node:path';
import { statOf } from '../../../files/sources/folders.js';
import type { Text } from '../../../model/language.js';
import { MAPPING_PROPERTY, PLUGIN_NAME } from '../plugin.js';
import type { Fault, UserFile } from '../user-file.js';
import { isJarCommand, type JarCommand, readJarCommand, type Word } from './jar-command.js';
import { ignoredProperty, missingFile, unclosedQuote } from './rules.js';
import { type Statement, splitStatements } from './statements.js';
import { encodingFaults, oddSpaceAfterJar, runOns, strayQuotes, swallowedStatements, typingFaults } from './typing.js';

const HADOOP_KEY = /^(?:mapred|mapreduce|fs|dfs|io|yarn)\./;
/** A colon between paths. A Windows path is kept whole, so that it is reported by its name. */
const PATH_COLON = /:(?!\\)/g;
const ADD_JAR = /^\s*add\s+jar\s+(\S+)(?:\s+as\s+(\S+))?/i;

/** One `jar` command, with the local files that it names. */
export interface Submission {
  readonly at: number;
  /** Undefined if the command cannot start one. */
  readonly main: Word | undefined;
  /** Undefined if a fault garbles them. */
  readonly args: readonly string[] | undefined;
  /** The entries of `-classpath` that exist, without the plug-in. */
  readonly classpath: readonly string[];
  /** The jars of `-libjars` that the script itself uploads. */
  readonly libraries: readonly string[];
  readonly namesPlugin: boolean;
  /** The names of its `-D` options. */
  readonly properties: readonly string[];
  /** The table mapping, if it is named and exists. */
  readonly mapping: string | undefined;
  readonly faults: readonly Fault[];
}

export interface Script {
  readonly submissions: readonly Submission[];
  /** Those that belong to no `jar` command. */
  readonly faults: readonly Fault[];
}

function whyMissing(path: string, script: UserFile): Text {
  if (path.includes('*')) {
    return {
      en: `odpscmd expands no * in ${path}: list each jar.`,
      zh: `odpscmd 不会展开 ${path} 中的 *，请逐个列出。`,
    };
  }
  if (/^["']|["']$/.test(path)) {
    return { en: `The quotes count as part of ${path}.`, zh: `引号会被当作路径 ${path} 的一部分。` };
  }
  if (/^~|\$/.test(path)) {
    return { en: `odpscmd expands no ~ or $ in ${path}.`, zh: `odpscmd 不会展开 ${path} 中的 ~ 和 $。` };
  }
  if (statOf(path)) return { en: `${path} is a folder.`, zh: `${path} 是文件夹。` };
  const folder = dirname(script.path);
  return path !== '' && statOf(join(folder, path))
    ? { en: `${path} is in ${folder}, not in the working folder.`, zh: `${path} 在 ${folder} 中，而不在当前目录。` }
    : { en: `There is no "${path}".`, zh: `找不到“${path}”。` };
}

/** The file of a `file:` resource, which odpscmd decodes as a URL. */
function uploadedPath(item: string): string | undefined {
  const path = /^file:(?:\/\/[^/]*)?(.*)$/i.exec(item)?.[1];
  return path && (new URLSearchParams(`path=${path.replaceAll('&', '%26')}`).get('path') ?? path);
}

/** Java's `split` drops empty items at the end of a list. */
function itemsOf(list: Word | undefined): Word[] {
  return list
    ? list.text
        .replace(/,+$/, '')
        .split(',')
        .map((text) => ({ text, at: list.at }))
    : [];
}

function submissionOf(
  command: JarCommand,
  slips: Fault[],
  added: ReadonlyMap<string, string>,
  script: UserFile,
): Submission {
  const { at, options, properties } = command;
  const missing: Fault[] = [];
  const exists = ({ text, at }: Word, mayBeFolder = false): boolean => {
    const stats = statOf(text);
    const isThere = stats !== undefined && (mayBeFolder || !stats.isDirectory());
    if (!isThere) missing.push({ rule: missingFile, api: text, at, detail: whyMissing(text, script) });
    return isThere;
  };
  const localFiles = (list: Word | undefined): string[] =>
    itemsOf(list).flatMap(({ text, at }) => {
      const path = uploadedPath(text);
      if (path !== undefined) return exists({ text: path, at }) ? path : [];
      return added.get(text) ?? [];
    });

  const list = options.get('-classpath');
  const entries = itemsOf(
    list && { ...list, text: delimiter === ':' ? list.text.replace(PATH_COLON, ',') : list.text },
  );
  // A check often runs where the plug-in is absent, and its Hadoop classes are in our index.
  const own = entries.filter(({ text }) => !PLUGIN_NAME.test(text));
  const classpath = own.filter((entry) => exists(entry, true)).map(({ text }) => text);
  const libraries = localFiles(options.get('-libjars')).filter((path) => !PLUGIN_NAME.test(path));
  localFiles(options.get('-resources'));
  for (const conf of itemsOf(options.get('-conf'))) exists(conf, true);
  const mapping = properties.get(MAPPING_PROPERTY);
  const hasMapping = mapping !== undefined && exists(mapping);

  // A slip in the typing explains whatever else is wrong with the command.
  const isGarbled = slips.length > 0;
  const canStart = classpath.length === own.length && command.faults.length === 0;
  return {
    at,
    main: canStart ? command.main : undefined,
    args: isGarbled ? undefined : command.args,
    classpath,
    libraries,
    namesPlugin: own.length < entries.length,
    properties: [...properties.keys()],
    mapping: hasMapping ? mapping.text : undefined,
    faults: isGarbled ? slips : [...command.faults, ...missing],
  };
}

function ignoredProperties({ properties }: JarCommand): Fault[] {
  return [...properties].flatMap(([api, { at }]) => (HADOOP_KEY.test(api) ? { rule: ignoredProperty, api, at } : []));
}

/** Notes the resource that an `add jar` makes, if its file is here. */
function noteAddedJar({ text }: Statement, added: Map<string, string>): void {
  const [, path, name] = ADD_JAR.exec(text) ?? [];
  if (path !== undefined && statOf(path)?.isFile()) added.set(name ?? basename(path), path);
}

/** Finds each `jar` command of a script, and the traps that need no jar to be seen. */
export function readScript(file: UserFile): Script {
  const { statements, openQuote } = splitStatements(file.text);
  const faults = encodingFaults(file, statements, statements.filter(isJarCommand));
  if (openQuote !== undefined) faults.push({ rule: unclosedQuote, api: file.text.charAt(openQuote), at: openQuote });
  const added = new Map<string, string>();
  const submissions: Submission[] = [];
  for (const statement of statements) {
    if (isJarCommand(statement)) {
      const slips = [...typingFaults(statement, file.text), ...runOns(statement)];
      const command = readJarCommand(statement, file.text);
      const submission = submissionOf(command, slips, added, file);
      const risks = [...strayQuotes(statement), ...swallowedStatements(statement), ...ignoredProperties(command)];
      submissions.push({ ...submission, faults: [...submission.faults, ...risks] });
    } else {
      faults.push(...oddSpaceAfterJar(statement), ...runOns(statement));
      noteAddedJar(statement, added);
    }
  }
  return { submissions, faults };
}
