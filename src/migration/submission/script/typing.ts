import type { Fault, UserFile } from '../user-file.js';
import {
  dashComment,
  encoding,
  lineContinuation,
  literalQuotes,
  punctuation,
  runOn,
  swallowedStatement,
} from './rules.js';
import type { Statement } from './statements.js';

/** What a Chinese keyboard or a word processor puts in place of `;`, `,`, a quote, a dash or a space. */
const LOOKALIKE = /[；，“”‘’＂\u00a0\u2007\u202f\u200b\ufeff]|(?<=\s)[\u2010-\u2015\u2212\uff0d]/g;
/** A word that starts with a single quote, or has a quote after `=`. */
const STRAY_QUOTE = /(?<=\s)'|(?<==)["']/g;
/** The word `jar` and one of its options. */
const JAR_AND_OPTION =
  /(?<![\w./\\,=$-])jar\s+-(?:(?:classpath|cp|resources|libjars|conf|l\s+-\S+|cost\s+-\S+)\s|D[\w.]+=|Xm)/gi;
/** Hadoop's `jar FILE`, at the start of a line or after its own command. */
const JAR_AND_FILE = /\bjar(?<=(?:^|\b(?:hadoop|yarn))[ \t]*jar)(?<!\b(?:add|resource|using)\s+jar)\s+\S+\.jar\s/gim;
/** A line that starts as one of odpscmd's other statements does. */
const OTHER_STATEMENT =
  /^[ \t]*((?:create|drop|alter|truncate)\s+table|insert\s+(?:into|overwrite)|tunnel\s+(?:upload|download)|add\s+(?:jar|file|table|archive)|set(?=\s+odps\.)|select)\s/gim;

/** A comment that is glued to a word, reads as an option, or swallows the statement's end was not meant as one. */
function lostText({ at: start, text, comments }: Statement, script: string): Fault[] {
  const firstWord = start + text.search(/\S/);
  return comments.flatMap(({ at, text: comment }) => {
    const isGlued = /\S/.test(script[at - 1] ?? '') && /^--\S/.test(comment);
    const swallowsEnd = comment.trimEnd().endsWith(';') && /\S[^\S\r\n]*$/.test(text.slice(0, at - start));
    if (at < firstWord || !(isGlued || swallowsEnd || /^--[a-z]/i.test(comment))) return [];
    const detail = { en: `It loses: ${comment}`, zh: `丢失的内容：${comment}` };
    return [{ rule: dashComment, api: comment.split(/[\s;=]/)[0] ?? '--', at, detail }];
  });
}

function lookalike(mark: string, at: number): Fault {
  const code = `U+${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return { rule: punctuation, api: `${mark} (${code})`, at };
}

function lookalikes({ at, unquoted }: Statement): Fault[] {
  return Array.from(unquoted.matchAll(LOOKALIKE), ({ 0: mark, index }) => lookalike(mark, at + index));
}

function lineContinuations({ at, unquoted }: Statement): Fault[] {
  return Array.from(unquoted.matchAll(/(?<=\s)\\[ \t]*[\r\n]/g), ({ index }) => ({
    rule: lineContinuation,
    api: '\\',
    at: at + index,
  }));
}

/** What makes odpscmd see other words in a `jar` command than its writer meant. */
export function typingFaults(statement: Statement, script: string): Fault[] {
  return [...lostText(statement, script), ...lookalikes(statement), ...lineContinuations(statement)];
}

/** Each statement that a `jar` command with no `;` takes for more arguments. */
export function swallowedStatements({ at, unquoted }: Statement): Fault[] {
  return Array.from(unquoted.matchAll(OTHER_STATEMENT), ({ 1: api = '', index }) => ({
    rule: swallowedStatement,
    api,
    at: at + index,
  }));
}

/** A statement that would be a `jar` command, if what follows that word were a plain space. */
export function oddSpaceAfterJar({ at, unquoted }: Statement): Fault[] {
  const start = /^[\0- ]*jar(?=[\s\u200b])/i.exec(unquoted)?.[0];
  return start === undefined ? [] : [lookalike(unquoted.charAt(start.length), at + start.length)];
}

export function strayQuotes({ at, unquoted }: Statement): Fault[] {
  return Array.from(unquoted.matchAll(STRAY_QUOTE), ({ 0: api, index }) => ({
    rule: literalQuotes,
    api,
    at: at + index,
  }));
}

/** Each `jar` command that a statement holds, other than the one that it is. */
export function runOns({ at, unquoted }: Statement): Fault[] {
  const start = unquoted.search(/[^\0- ]/);
  const inner = [...unquoted.matchAll(JAR_AND_OPTION), ...unquoted.matchAll(JAR_AND_FILE)].filter(
    ({ index }) => index > start,
  );
  return inner.map(({ index }) => ({ rule: runOn, api: 'jar', at: at + index }));
}

/** GBK does no harm in a comment. A mark spoils the first statement, which is only sure to matter if that is a `jar`. */
export function encodingFaults(file: UserFile, statements: readonly Statement[], jars: readonly Statement[]): Fault[] {
  const name = file.encoding;
  const garbled = jars.find(({ text }) => /[^\0-\x7f]/.test(text));
  if (name === 'UTF-8' || (name === 'GBK' && !garbled)) return [];
  const at = name === 'GBK' && garbled ? garbled.at + garbled.text.search(/[^\0-\x7f]/) : 0;
  const detail = { en: `This one is saved as ${name}.`, zh: `该脚本的编码是 ${name}。` };
  const severity = name === 'UTF-8 BOM' && statements[0] !== jars[0] ? 'warning' : undefined;
  return [{ rule: encoding, api: name, at, detail, severity }];
}
