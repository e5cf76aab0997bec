import { sanitize } from '../terminal/sanitize.js';

export interface Message {
  readonly text: string;
  readonly markdown?: string;
}

/** In a SARIF message, braces mark a placeholder (3.11.5). */
export function withLiteralBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** Even in plain text, `[a](b)` is a link (3.11.6). Brackets that cannot form one, as in `String[]`, stay as they are. */
export function plainMessage(text: string): Message {
  const safe = withLiteralBraces(sanitize(text));
  return { text: safe.includes('](') ? safe.replace(/[\\[\]]/g, '\\$&') : safe };
}
