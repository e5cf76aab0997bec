import { sanitize } from './sanitize.js';
import { clip, displayWidth, pad, widest } from './width.js';
import { wrap } from './wrap.js';

export type Paint = (text: string) => string;

/** Raw text, which the layout sanitizes, and its colour. */
export interface Cell {
  readonly text: string;
  readonly paint?: Paint | undefined;
  /** People copy it, so a table never cuts its column short. */
  readonly whole?: boolean;
  /** A table sets it against the right edge of its column, as it should a number. */
  readonly right?: boolean;
}

const GAP = '  ';
const DEFAULT_WIDTH = 120;
const LEAST_WIDTH = 20;
const GREATEST_WIDTH = 160;
/** A table gives up its columns before it squeezes one below this. */
const LEAST_COLUMN = 24;

export function usableWidth(width: number | undefined): number {
  if (width === undefined || !(width > 0)) return DEFAULT_WIDTH;
  return Math.min(GREATEST_WIDTH, Math.max(LEAST_WIDTH, Math.floor(width)));
}

function painted(text: string, paint: Paint | undefined): string {
  return paint && text !== '' ? paint(text) : text;
}

/** Sets cells side by side while they fit, then on further lines, `hang` columns in. */
export function flow(cells: readonly Cell[], width: number, hang = 0): string[] {
  const lines: string[] = [];
  let line = '';
  let used = 0;
  for (const { text, paint } of cells) {
    if (text === '') continue;
    const safe = sanitize(text);
    const needed = displayWidth(safe);
    if (used > 0 && used + GAP.length + needed <= width) {
      line += GAP + painted(safe, paint);
      used += GAP.length + needed;
      continue;
    }
    for (const part of used === 0 && needed <= width ? [safe] : wrap(safe, width - hang)) {
      if (used > 0) lines.push(line);
      const margin = used > 0 ? hang : 0;
      line = ' '.repeat(margin) + painted(part, paint);
      used = Math.max(1, margin + displayWidth(part));
    }
  }
  return used > 0 ? [...lines, line] : lines;
}

export function paragraph(text: string, width: number, paint?: Paint): string[] {
  return flow([{ text, paint }], width);
}

export function indent(lines: readonly string[], columns: number): string[] {
  const margin = ' '.repeat(columns);
  return lines.map((line) => margin + line);
}

/** Puts a label in a margin of `columns` on the left of the first line. */
export function labelled(label: Cell, columns: number, lines: readonly string[]): string[] {
  const [first = '', ...rest] = lines;
  const safe = sanitize(label.text);
  return [painted(safe, label.paint) + pad('', columns - displayWidth(safe)) + first, ...indent(rest, columns)];
}

/** One line for each row, in aligned columns. Null if they do not fit. */
export function table(rows: readonly (readonly Cell[])[], width: number): string[] | null {
  const { texts, widths } = measure(rows);
  return totalWidth(widths) <= width ? align(rows, texts, widths) : null;
}

/** A table that cuts its widest columns short to fit. Where even that fails, each row flows by itself. */
export function squeezedTable(rows: readonly (readonly Cell[])[], width: number): string[] {
  return squeezedRows(rows, width).flat();
}

/** The same, with the lines of each row apart. */
export function squeezedRows(rows: readonly (readonly Cell[])[], width: number): string[][] {
  const { texts, widths } = measure(rows);
  while (totalWidth(widths) > width) {
    const yielding = widths.map((columns, column) => (rows[0]?.[column]?.whole ? 0 : columns));
    const greatest = Math.max(...yielding);
    if (greatest <= LEAST_COLUMN) return rows.map((row) => flow(row, width, GAP.length));
    widths[yielding.lastIndexOf(greatest)] = Math.min(width, greatest - 1);
  }
  return align(rows, texts, widths).map((line) => (line ? [line] : []));
}

function measure(rows: readonly (readonly Cell[])[]): { texts: string[][]; widths: number[] } {
  const texts = rows.map((row) => row.map((cell) => sanitize(cell.text)));
  const widths = (texts[0] ?? []).map((_, column) => widest(texts.map((row) => row[column] ?? '')));
  return { texts, widths };
}

function totalWidth(widths: readonly number[]): number {
  return widths.reduce((total, width) => (width === 0 ? total : total + width + GAP.length), -GAP.length);
}

function align(rows: readonly (readonly Cell[])[], texts: readonly string[][], widths: readonly number[]): string[] {
  return rows.map((row, index) => {
    let line = '';
    widths.forEach((width, column) => {
      if (width === 0) return;
      const text = clip(texts[index]?.[column] ?? '', width);
      const [cell, space] = [painted(text, row[column]?.paint), pad('', width - displayWidth(text))];
      line += (row[column]?.right ? space + cell : cell + space) + GAP;
    });
    return line.trimEnd();
  });
}
