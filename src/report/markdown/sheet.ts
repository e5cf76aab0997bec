import type { Report } from '../../model/report.js';
import { sanitize } from '../terminal/sanitize.js';
import { WORDING, type Wording } from '../wording/index.js';
import { code, prose, tableLines } from './text.js';

/** How much a summary shows. Every figure is a most, for one section. */
export interface Allowance {
  /** Those of the plan whose causes are spelt out. */
  readonly actions: number;
  readonly causes: number;
  readonly places: number;
  /** Of a table or a list. */
  readonly rows: number;
  /** Of one name or sentence. */
  readonly characters: number;
}

/** The fullest first. The last fits whatever the input holds. */
export const ALLOWANCES: readonly Allowance[] = [
  { actions: 60, causes: 30, places: 10, rows: 200, characters: 1000 },
  { actions: 20, causes: 20, places: 5, rows: 200, characters: 1000 },
  { actions: 10, causes: 12, places: 3, rows: 200, characters: 600 },
  { actions: 10, causes: 6, places: 3, rows: 40, characters: 600 },
  { actions: 5, causes: 3, places: 2, rows: 20, characters: 400 },
  { actions: 2, causes: 2, places: 1, rows: 10, characters: 300 },
  { actions: 1, causes: 1, places: 1, rows: 2, characters: 100 },
];

/** One attempt at the summary: its language and size, and whether it has left anything out. */
export class Sheet {
  readonly report: Report;
  readonly words: Wording;
  readonly allowance: Allowance;
  shortened = false;

  constructor(report: Report, allowance: Allowance) {
    this.report = report;
    this.words = WORDING[report.language];
    this.allowance = allowance;
  }

  take<Item>(items: readonly Item[], limit: number): readonly Item[] {
    this.shortened ||= items.length > limit;
    return items.slice(0, limit);
  }

  prose(text: string): string {
    return prose(this.#bounded(text));
  }

  code(text: string): string {
    return code(this.#bounded(text));
  }

  /** `... 3 jobs not shown`, or nothing. */
  rest(total: number, shown: number, counted: (count: number) => string): string {
    return total > shown ? this.words.more(counted(total - shown)) : '';
  }

  list<Item>(items: readonly Item[], counted: (count: number) => string, line: (item: Item) => string): string[] {
    const lines = this.take(items, this.allowance.rows).map((item) => `- ${line(item)}`);
    return [lines.join('\n'), this.rest(items.length, lines.length, counted)];
  }

  table<Item>(
    header: readonly string[],
    items: readonly Item[],
    counted: (count: number) => string,
    cells: (item: Item) => string[],
  ): string[] {
    const rows = this.take(items, this.allowance.rows).map(cells);
    return rows.length === 0
      ? []
      : [tableLines(header, rows).join('\n'), this.rest(items.length, rows.length, counted)];
  }

  /** Blocks that open on a click, or nothing where they are all empty. */
  folded(title: string, blocks: readonly string[]): string[] {
    return blocks.some(Boolean) ? [`<details><summary>${title}</summary>`, ...blocks, '</details>'] : [];
  }

  #bounded(text: string): string {
    const safe = sanitize(text);
    if (safe.length <= this.allowance.characters) return safe;
    this.shortened = true;
    return `${safe.slice(0, this.allowance.characters).replace(/\p{Cs}$/u, '')}...`;
  }
}
