import { sanitize } from '../terminal/sanitize.js';

/** Markup, and what GitHub and GitLab turn into mentions, references, emoji, mathematics and links. */
const ACTIVE = /[\\`*_[\]<>|~&#!$]|^[-+=]|(?<=^\d+)[.)]/g;
/** Escapes do not stop a mention or an automatic link; a code span does. */
const LINKED = /((?:@|\b[a-z][\w+.-]{0,20}:\/\/|\bwww\.)[!-~]*)/i;

/** A sentence that stays text, in a paragraph or in a table cell. */
export function prose(text: string): string {
  return sanitize(text)
    .trim()
    .split(LINKED)
    .map((part, index) => (index % 2 === 1 ? code(part) : part.replace(ACTIVE, '\\$&')))
    .join('');
}

/**
 * A code span that holds any text, in a paragraph or in a table cell. A pipe would end a cell even inside a span, and
 * renderers differ on its escape, so such text goes in a `<code>` element.
 */
export function code(text: string): string {
  const safe = sanitize(text).trim();
  if (safe === '') return '';
  if (!/[`|]/.test(safe)) return `\`${safe}\``;
  return `<code>${safe.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`;
}

export function tableLines(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
}
