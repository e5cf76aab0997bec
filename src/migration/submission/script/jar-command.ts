import { didYouMean } from '../../../model/hints.js';
import type { Text } from '../../../model/language.js';
import { groupWords, WHITE_SPACE } from '../arguments.js';
import { joined, NO_HINT } from '../phrases.js';
import type { Fault } from '../user-file.js';
import { badOption, brokenList, mainClass, repeatedOption, unclosedQuote } from './rules.js';
import type { Statement } from './statements.js';

const VALUED_OPTIONS = ['-classpath', '-resources', '-libjars', '-conf'] as const;
type ValuedOption = (typeof VALUED_OPTIONS)[number];

/** odpscmd does not know these, but it hands them to `java`, which does. */
const JAVA_OPTION =
  /^-(?:[DX].|(?:ea|da|esa|dsa|(?:en|dis)able(?:system)?assertions|verbose|javaagent|agentlib|agentpath)(?::|$)|(?:server|client|showversion)$|-add-\w+=)/;
const CLASS_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*(?:[./][\p{L}_$][\p{L}\p{N}_$]*)*$/u;

export interface Word {
  readonly text: string;
  /** Its offset in the script. */
  readonly at: number;
}

export interface JarCommand {
  readonly at: number;
  readonly options: ReadonlyMap<ValuedOption, Word>;
  /** The value of each `-D`, by its name. */
  readonly properties: ReadonlyMap<string, Word>;
  /** Undefined if a fault hides it. */
  readonly main: Word | undefined;
  readonly args: readonly string[];
  readonly faults: readonly Fault[];
}

/** Java's `trim` and `\s` know only ASCII, so after an ideographic space `jar` is no command. */
export function isJarCommand({ text }: Statement): boolean {
  return /^[\0- ]*jar(?:[ \t-\r]|$)/i.test(text);
}

function wordsOf({ text, at }: Statement): Word[] {
  let next = at;
  return text.split(WHITE_SPACE).flatMap((word) => {
    next += word.length + 1;
    return word === '' ? [] : { text: word, at: next - word.length - 1 };
  });
}

function optionNamed(word: string): ValuedOption | undefined {
  const name = word.toLowerCase();
  return name === '-cp' ? '-classpath' : VALUED_OPTIONS.find((option) => option === name);
}

function refused({ text, at }: Word, detail: Text): Fault {
  return { rule: badOption, api: text, at, detail };
}

function unknownOption(word: Word): Fault {
  const { text } = word;
  if (text.startsWith('-D')) {
    return refused(word, {
      en: 'A property is one word with no spaces: -Dname=value.',
      zh: '属性必须写成不含空格的一个词：-Dname=value。',
    });
  }
  if (optionNamed(text)) {
    return refused(word, {
      en: `Its options end at the first word that is quoted or is not one of them, so ${text} has to come sooner.`,
      zh: `遇到第一个带引号的词或其他词时，选项即告结束，因此 ${text} 必须写得更靠前。`,
    });
  }
  const meant = text === '-files' ? '-resources' : text === '-local' ? '-l' : text;
  const hint = didYouMean(meant, [...VALUED_OPTIONS, '-l', '-cost'], NO_HINT);
  return refused(word, joined({ en: `It has no option ${text}.`, zh: `它没有 ${text} 选项。` }, hint));
}

/** Why the word after the options cannot be the main class. `rest` is the script from the end of the statement. */
function mainFault(word: Word | undefined, before: Word, rest: string): Fault | undefined {
  if (!word && /^;(?:\S|[ \t]*\S+\.jar\b)/.test(rest) && before.text.toLowerCase() !== 'jar') {
    const detail = { en: 'A ; ends the statement, on Windows too.', zh: '; 会结束整条语句，在 Windows 上也是如此。' };
    return { rule: brokenList, api: before.text, at: before.at, detail };
  }
  if (!word)
    return { rule: mainClass, api: 'jar', at: before.at, detail: { en: 'There is none.', zh: '这里没有主类。' } };
  const { text, at } = word;
  if (text.startsWith('-')) return unknownOption(word);
  if (CLASS_NAME.test(text) && !/\.(?:jar|class)$/i.test(text)) return undefined;
  if (text.startsWith(',') || before.text.endsWith(',')) {
    const detail = {
      en: `After the space, odpscmd takes ${text} for the main class.`,
      zh: `odpscmd 会把空格之后的 ${text} 当作主类。`,
    };
    return { rule: brokenList, api: text, at, detail };
  }
  const detail = { en: `Here it is ${text}, which is no class.`, zh: `这里是 ${text}，它不是类名。` };
  return { rule: mainClass, api: text, at, detail };
}

function replaced(name: ValuedOption, earlier: Word | undefined, later: Word): Fault[] {
  const kept = later.text.split(',');
  const lost = earlier?.text.split(',').filter((item) => !kept.includes(item)) ?? [];
  const detail = { en: `${name} loses ${lost.join(', ')}.`, zh: `${name} 会丢失 ${lost.join('、')}。` };
  return lost.length === 0 ? [] : [{ rule: repeatedOption, api: name, at: later.at, detail }];
}

/** Reads a `jar` statement as odpscmd's `MapReduceCommand` does, and then as `java` reads what is left. */
export function readJarCommand(statement: Statement, script: string): JarCommand {
  const words = wordsOf(statement);
  const [jar = { text: '', at: statement.at }] = words;
  const options = new Map<ValuedOption, Word>();
  const properties = new Map<string, Word>();
  const faults: Fault[] = [];
  const command = { at: jar.at, options, properties, faults, main: undefined, args: [] };
  const takeProperty = ({ text, at }: Word): boolean => {
    const [, name, value] = /^-D([^=]*)=(.*)$/s.exec(text) ?? [];
    if (name !== undefined && value !== undefined) properties.set(name, { text: value, at });
    return name !== undefined;
  };

  let next = 1;
  for (let word = words[next]; word; word = words[++next]) {
    const name = optionNamed(word.text);
    if (name) {
      const value = words[++next];
      if (!value || value.text.startsWith('-')) {
        return { ...command, faults: [refused(word, { en: `${name} has no value.`, zh: `${name} 缺少取值。` })] };
      }
      faults.push(...replaced(name, options.get(name), value));
      options.set(name, value);
    } else if (word.text.startsWith('-D') && !word.text.includes('=')) {
      return { ...command, faults: [unknownOption(word)] };
    } else if (!takeProperty(word) && !/^-(?:l|cost|X.+)$/.test(word.text)) break;
  }

  const at = words[next]?.at ?? statement.at + statement.text.length;
  const grouped = groupWords(statement.text.slice(at - statement.at));
  if (!grouped) return { ...command, faults: [...faults, { rule: unclosedQuote, api: '"', at }] };
  const rest = grouped.map((text) => ({ text, at }));
  const mainIndex = rest.findIndex(({ text }) => !JAVA_OPTION.test(text));
  const main = rest[mainIndex];
  for (const word of rest.slice(0, Math.max(mainIndex, 0))) takeProperty(word);
  const fault = mainFault(main, words[next - 1] ?? jar, script.slice(statement.at + statement.text.length));
  if (fault) return { ...command, faults: [...faults, fault] };
  return { ...command, main, args: grouped.slice(mainIndex + 1) };
}
