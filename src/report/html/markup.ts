import { escapeMarkup } from '../markup.js';

/** HTML that is already safe. Only `html` makes it, so text from a jar cannot be mistaken for it. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type { Markup };

type Part = Markup | string | number | false | readonly Part[];

function sourceOf(part: Part): string {
  if (part === false) return '';
  if (part instanceof Markup) return part.source;
  return typeof part === 'object' ? part.map(sourceOf).join('') : escapeMarkup(String(part));
}

/** A template that escapes every value, for use between tags and in double-quoted attributes. */
export function html(literals: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new Markup(
    literals.map((literal, index) => literal.replace(/\n\s+/g, '\n') + sourceOf(parts[index] ?? false)).join(''),
  );
}
