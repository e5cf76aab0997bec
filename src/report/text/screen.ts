import type { Report } from '../../model/report.js';
import type { RenderOptions } from '../options.js';
import { flow, indent, paragraph, usableWidth } from '../terminal/layout.js';
import { createPalette, type Palette } from '../terminal/palette.js';
import { clip, widest } from '../terminal/width.js';
import { WORDING, type Wording } from '../wording/index.js';
import type { Detail } from './detail.js';

/** The columns of one level of indentation. */
export const STEP = 2;
export const NAME_COLUMNS = 200;

/** One attempt at the text report: its language, colours and size, and whether it has left anything out. */
export class Screen {
  readonly report: Report;
  readonly words: Wording;
  readonly palette: Palette;
  readonly detail: Detail;
  readonly verbose: boolean;
  readonly width: number;
  /** The columns on the left that hold a severity. */
  readonly margin: number;
  /** The columns on the right of the margin. */
  readonly inner: number;
  shortened = false;

  constructor(report: Report, options: RenderOptions, detail: Detail) {
    this.report = report;
    this.words = WORDING[report.language];
    this.palette = createPalette(options.color ?? false);
    this.detail = detail;
    this.verbose = options.verbose ?? false;
    this.width = usableWidth(options.width);
    this.margin = widest(Object.values(this.words.severity)) + 2;
    this.inner = this.width - this.margin;
  }

  take<Item>(items: readonly Item[], limit: number): readonly Item[] {
    if (items.length <= limit) return items;
    this.shortened = true;
    return items.slice(0, limit);
  }

  heading(title: string, aside = ''): string[] {
    return flow(
      [{ text: title, paint: this.palette.heading }, { text: aside && this.words.aside('', aside).trim() }],
      this.width,
    );
  }

  /** `... 3 places not shown`, or no line where none is left. */
  rest(left: number, counted: (count: number) => string, margin: number): string[] {
    if (left === 0) return [];
    return indent(paragraph(this.words.more(counted(left)), this.width - margin, this.palette.faint), margin);
  }

  /** Names and messages come from the jar, so they can be of any length. */
  bounded(text: string, limit = this.detail.prose): string {
    if (this.verbose) return text;
    const clipped = clip(text, limit);
    if (clipped !== text) this.shortened = true;
    return clipped;
  }
}
