import type { Report } from '../../model/report.js';
import { type Digest, digestOf } from '../digest/digest.js';
import { outcomeOf } from '../digest/outcome.js';
import { caveats, totalsPhrase } from '../digest/phrases.js';
import type { RenderOptions } from '../options.js';
import { flow, labelled, paragraph } from '../terminal/layout.js';
import { displayWidth } from '../terminal/width.js';
import { bodyBlocks } from './body.js';
import { detailAt, EVERYTHING, LEANEST_LEVEL } from './detail.js';
import { Screen } from './screen.js';

const MOST_LINES = 300;

export function* renderText(report: Report, options: RenderOptions): Generator<string> {
  const lines = options.verbose ? allLines(report, options) : fittedLines(report, options);
  for (const line of lines) yield `${line}\n`;
}

function* allLines(report: Report, options: RenderOptions): Generator<string> {
  const screen = new Screen(report, options, EVERYTHING);
  yield* bodyLines(screen, digestOf(report, true));
  yield* closingLines(screen);
}

/** The fullest report that fits. An attempt stops as soon as it is too long, so each costs little. */
function fittedLines(report: Report, options: RenderOptions): string[] {
  const digest = digestOf(report);
  const attempt = (level: number): { lines: string[]; fits: boolean } => {
    const screen = new Screen(report, options, detailAt(level));
    const body: string[] = [];
    for (const line of bodyLines(screen, digest)) if (body.push(line) > MOST_LINES) break;
    const fits = body.length + closingLines(screen).length <= MOST_LINES;
    if (!fits) screen.shortened = true;
    const closing = closingLines(screen);
    return { lines: [...body.slice(0, MOST_LINES - closing.length), ...closing], fits };
  };

  const fullest = attempt(0);
  if (fullest.fits) return fullest.lines;
  let best: string[] | undefined;
  for (let low = 1, high = LEANEST_LEVEL - 1; low <= high; ) {
    const level = (low + high) >> 1;
    const { lines, fits } = attempt(level);
    if (fits) [best, high] = [lines, level - 1];
    else low = level + 1;
  }
  return best ?? attempt(LEANEST_LEVEL).lines;
}

function* bodyLines(screen: Screen, digest: Digest): Generator<string> {
  for (const block of blocks(screen, digest)) {
    let empty = true;
    for (const line of block) {
      empty = false;
      yield line;
    }
    if (!empty) yield '';
  }
}

function* blocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  yield* bodyBlocks(screen, digest);
  yield noticeLines(screen);
}

function* noticeLines(screen: Screen): Generator<string> {
  const { report, words, palette, margin, inner } = screen;
  const shown = screen.take(report.notices, screen.detail.problems);
  for (const { message, code } of shown) {
    const lines = flow([{ text: screen.bounded(message) }, { text: `[${code}]`, paint: palette.faint }], inner);
    yield* labelled({ text: words.notice, paint: palette.severity.note }, margin, lines);
  }
  yield* screen.rest(report.notices.length - shown.length, words.notices, margin);
}

function closingLines({ report, words, palette, width, verbose, shortened }: Screen): string[] {
  const remarks = [...(shortened ? [words.shortened, words.explainHint] : []), ...caveats(report, words)];
  const outcome = outcomeOf(report);
  const verdict = words.outcome[outcome];
  const line = verdict + words.colon + totalsPhrase(report, words);
  const hinted = words.aside(line, words.verboseShows);
  const hintHelps = !verbose && !shortened && report.summary.statuses.unlisted > 0 && displayWidth(hinted) <= width;
  const [first = '', ...rest] = paragraph(hintHelps ? hinted : line, width);
  return [
    ...remarks.flatMap((remark) => paragraph(remark, width, palette.faint)),
    first.replace(verdict, palette.outcome[outcome]),
    ...rest,
  ];
}
