import { existsSync } from 'node:fs';
import { Parser } from 'yargs/helpers';
import { parseSize } from '../gate/config/size.js';
import { UsageError } from '../model/errors.js';
import { didYouMean, mustBeOneOf } from '../model/hints.js';
import type { Text } from '../model/language.js';
import { COMMANDS, type Command, FLAG_NAMES, FLAGS, FLAGS_OF_COMMAND, type FlagName } from './flags.js';

export const SEE_HELP: Text = { en: 'See "mrcompat --help".', zh: '用法见“mrcompat --help”。' };

/** What `java` and `hadoop jar` call the class path. */
const CLASSPATH_HABITS = ['cp', 'libjars'];

/** Commands whose names were once read as paths. Alone, such a name still means the file, if there is one. */
const YIELDING_COMMANDS: readonly Command[] = ['prepare', 'fix', 'port'];

/** The parser takes a word that starts with a dash for a flag, unless `=` joins it to its own. */
function joinVerbatimValues(argv: readonly string[]): string[] {
  const verbatim = FLAG_NAMES.filter((name) => FLAGS[name].verbatim).map((name) => `--${name}`);
  const joined: string[] = [];
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') return [...joined, word, ...rest];
    joined.push(verbatim.includes(word) && rest.length > 0 ? `${word}=${rest.shift()}` : word);
  }
  return joined;
}

function commandNamed([first, ...others]: readonly string[], literals: readonly unknown[]): Command | undefined {
  const named = COMMANDS.find((command) => command === first);
  const standsAlone = others.length === 0 && literals.length === 0;
  return named && standsAlone && YIELDING_COMMANDS.includes(named) && existsSync(named) ? undefined : named;
}

/**
 * yargs's parser without its command runner, which takes three times as long to start, on help text, locale files
 * and a search for package.json that this command has no use for.
 */
function parse(argv: readonly string[]): ReturnType<typeof Parser.detailed> {
  const valued = FLAG_NAMES.filter((name) => FLAGS[name].value !== undefined);
  const shorts = FLAG_NAMES.flatMap((name) => (FLAGS[name].short ? [[name, FLAGS[name].short]] : []));
  return Parser.detailed([...argv], {
    string: valued,
    // One value each, so that a repeatable flag never swallows the path after it.
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    boolean: FLAG_NAMES.filter((name) => !valued.includes(name)),
    alias: Object.fromEntries(shorts),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'populate--': true,
      'short-option-groups': false,
      'strip-aliased': true,
    },
  });
}

function missingValue(name: FlagName): UsageError {
  const form = `--${name} ${FLAGS[name].value}`;
  return new UsageError({ en: `--${name} needs a value: ${form}.`, zh: `--${name} 后面缺少取值，写法为 ${form}。` });
}

/** A parsed command line. Each way to read a flag throws a `UsageError` for a value that does not fit. */
export class Arguments {
  readonly command: Command;
  /** What follows the command: paths, or the thing to explain. */
  readonly operands: readonly string[];
  private readonly argv: readonly string[];
  private readonly values: ReadonlyMap<string, readonly unknown[]>;
  private readonly parserError: Error | null;

  constructor(argv: readonly string[]) {
    this.argv = joinVerbatimValues(argv);
    const parsed = parse(this.argv);
    const { _: positionals, '--': literals = [], ...values } = parsed.argv;
    const words = positionals.map(String);
    const named = commandNamed(words, literals);
    this.command = named ?? 'check';
    this.operands = [...(named ? words.slice(1) : words), ...literals.map(String)];
    this.parserError = parsed.error;
    this.values = new Map(Object.entries(values).map(([name, value]) => [name, [value].flat()]));
  }

  /** Refuses a flag that is mistyped, belongs to another command, or lacks its value. */
  validate(): void {
    for (const [key, values] of this.values) {
      const name = FLAGS_OF_COMMAND[this.command].find((it) => it === key);
      if (name === undefined || (values.includes(false) && !FLAGS[name].negatable)) throw this.unknownFlag(key);
      // The parser reads any value but `true` as false.
      if (FLAGS[name].value === undefined && this.argv.some((word) => word.startsWith(`--${name}=`))) {
        throw new UsageError({ en: `--${name} takes no value.`, zh: `--${name} 不需要取值。` });
      }
      if (values.includes('') && !FLAGS[name].verbatim) throw missingValue(name);
    }
    // The parser's only complaint here is "Not enough arguments following: <flag>".
    const key = this.parserError?.message.split(' ').at(-1);
    const valueless = FLAG_NAMES.find((name) => name === key || (key !== undefined && FLAGS[name].short === key));
    if (valueless) throw missingValue(valueless);
    if (this.parserError) throw this.parserError;
  }

  /** Undefined unless the switch, or its `--no-` form, was given. */
  switch(name: FlagName): boolean | undefined {
    const last = this.values.get(name)?.at(-1);
    return typeof last === 'boolean' ? last : undefined;
  }

  list(name: FlagName): string[] | undefined {
    return this.values.get(name)?.filter((value) => typeof value === 'string');
  }

  text(name: FlagName): string | undefined {
    const values = [...new Set(this.values.get(name))];
    if (values.length <= 1) return typeof values[0] === 'string' ? values[0] : undefined;
    const isAboutReports = name === 'format' || name === 'output';
    throw new UsageError({
      en: `--${name} is given more than once.${isAboutReports ? ' For several reports, use --report FORMAT=FILE.' : ''}`,
      zh: `--${name} 只能指定一次。${isAboutReports ? '如需多份报告，请使用 --report FORMAT=FILE。' : ''}`,
    });
  }

  choice<T extends string>(name: FlagName, choices: readonly T[]): T | undefined {
    const value = this.text(name);
    return value === undefined ? undefined : oneOf(`--${name}`, value, choices);
  }

  count(name: FlagName): number | undefined {
    const read = (text: string): number => (/^\d+$/.test(text) ? Number(text) : Number.NaN);
    return this.number(name, read, { en: 'a whole number', zh: '整数' });
  }

  size(name: FlagName): number | undefined {
    return this.number(name, parseSize, { en: 'a size such as 500M or 4G', zh: '大小（如 500M、4G）' });
  }

  number(name: FlagName, read: (text: string) => number, kind: Text): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const number = read(value);
    if (Number.isSafeInteger(number)) return number;
    throw new UsageError({
      en: `--${name} takes ${kind.en}, not "${value}".`,
      zh: `--${name} 的取值应为${kind.zh}，不能是“${value}”。`,
    });
  }

  private unknownFlag(key: string): UsageError {
    const spellings = [`--no-${key}`, `--${key}`, `-${key}`];
    const typed = spellings.find((it) => this.argv.some((word) => word.split('=')[0] === it)) ?? `--${key}`;
    const known = FLAGS_OF_COMMAND[this.command].flatMap((name) =>
      FLAGS[name].negatable ? [`--${name}`, `--no-${name}`] : `--${name}`,
    );
    const owner = COMMANDS.find((command) => FLAGS_OF_COMMAND[command].some((name) => `--${name}` === typed));
    const hint: Text = owner
      ? { en: `It belongs to "mrcompat ${owner}".`, zh: `它是“mrcompat ${owner}”的选项。` }
      : didYouMean(CLASSPATH_HABITS.includes(key) ? 'classpath' : typed, known, SEE_HELP);
    return new UsageError({
      en: `${typed} is not an option of "mrcompat ${this.command}". ${hint.en}`,
      zh: `“mrcompat ${this.command}”没有 ${typed} 选项。${hint.zh}`,
    });
  }
}

/** Letter case does not matter, since people write `JSON`. */
export function oneOf<T extends string>(subject: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((it) => it.toLowerCase() === value.toLowerCase());
  if (choice === undefined) throw new UsageError(mustBeOneOf(subject, value, choices));
  return choice;
}
