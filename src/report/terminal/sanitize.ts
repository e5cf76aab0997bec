/** Controls, bidi overrides and other invisible formatting, lone surrogates, and what XML cannot hold. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu;

/**
 * CI servers obey `::command::` at the start of a log line, and `##[`, `##vso[` or `##teamcity[` anywhere in one.
 * `String::valueOf` is left alone: `wrap` never starts a line inside it.
 */
const CI_COMMAND = /(?<![\w>\]):]):(?=:)|(?<=:):(?=:)|#(?=#\w{0,8}\[)/g;

const NEEDS_A_LOOK = /[^ -~]|::|##/;

/** `\u001b` for an escape character: Java, JavaScript and JSON all read this spelling. */
export function unicodeEscape(text: string): string {
  let escaped = '';
  for (let index = 0; index < text.length; index++) {
    escaped += `\\u${text.charCodeAt(index).toString(16).padStart(4, '0')}`;
  }
  return escaped;
}

/** Makes any text one visible line that no terminal or CI log reader acts on. Applying it twice changes nothing more. */
export function sanitize(text: string): string {
  if (!NEEDS_A_LOOK.test(text)) return text;
  return text.replace(CI_COMMAND, unicodeEscape).replace(INVISIBLE, unicodeEscape);
}
