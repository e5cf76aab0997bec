import { sanitize } from './terminal/sanitize.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text for XML or HTML, between tags or in a double-quoted attribute. */
export function escapeMarkup(text: string): string {
  return sanitize(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark] ?? mark);
}
