/** A statement of a script. Its two texts have the script's own length, so an index plus `at` is an offset in the file. */
export interface Statement {
  readonly at: number;
  /** Without its `;`, and with its comments turned to spaces. */
  readonly text: string;
  /** The same with all that is inside quotes turned to `_`. */
  readonly unquoted: string;
  /** Each `--` comment in it. */
  readonly comments: readonly { readonly at: number; readonly text: string }[];
}

export interface Statements {
  readonly statements: readonly Statement[];
  /** The offset of a quote that nothing closes. odpscmd then runs none of the script. */
  readonly openQuote: number | undefined;
}

/** A raw string, a string in either quotes, a `--` comment, a `#` comment, a statement's end, or an open quote. */
const TOKEN =
  /[rR](["'])(\w{0,16})\(.*?\)\2\1|"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|--[^\r\n]*|#(?<=(?:^|[\r\n])[ \t\f]*#)[^\r\n]*|[;"']/gs;

/** Splits a script as odpscmd's `CommandSplitter` does. */
export function splitStatements(script: string): Statements {
  const statements: Statement[] = [];
  let current = { at: 0, text: '', unquoted: '', comments: [] as Statement['comments'][number][] };
  const append = (text: string, unquoted = text): void => {
    current.text += text;
    current.unquoted += unquoted;
  };
  const appendUpTo = (end: number): void => append(script.slice(current.at + current.text.length, end));
  for (const { 0: token, index } of script.matchAll(TOKEN)) {
    appendUpTo(index);
    if (token === '"' || token === "'") return { statements, openQuote: index };
    if (token === ';') {
      statements.push(current);
      current = { at: index + 1, text: '', unquoted: '', comments: [] };
    } else if (/^[-#]/.test(token)) {
      if (token[0] === '-') current.comments.push({ at: index, text: token });
      append(' '.repeat(token.length));
    } else {
      append(token, `${token[0]}${'_'.repeat(token.length - 2)}${token.at(-1)}`);
    }
  }
  appendUpTo(script.length);
  return { statements: [...statements, current].filter(({ text }) => text.trim() !== ''), openQuote: undefined };
}
