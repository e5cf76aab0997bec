import type { Report } from '../../model/report.js';
import { digestOf } from '../digest/digest.js';
import { outcomeOf } from '../digest/outcome.js';
import { caveats, totalsPhrase } from '../digest/phrases.js';
import { WORDING } from '../wording/index.js';
import { bodyBlocks } from './body.js';
import { ALLOWANCES, Sheet } from './sheet.js';

/** A GitHub comment takes 65,536 characters. The rest is left for what a workflow adds. */
const MOST_BYTES = 60_000;

/** The fullest summary that fits in a pull request's comment. */
export function renderMarkdown(report: Report): Iterable<string> {
  const words = WORDING[report.language];
  const digest = digestOf(report);
  let text = '';
  for (const allowance of ALLOWANCES) {
    const sheet = new Sheet(report, allowance);
    const blocks = [
      `## ${words.page.title}${words.colon}${words.outcome[outcomeOf(report)]}`,
      sheet.prose(totalsPhrase(report, words)),
      ...bodyBlocks(sheet, digest),
      ...sheet.list(report.notices, words.notices, ({ message }) => words.notice + words.colon + sheet.prose(message)),
    ];
    const remarks = [...(sheet.shortened ? [words.shortenedPage] : []), ...caveats(report, words)];
    text = `${[...blocks, sheet.prose(words.sentences(remarks))].filter(Boolean).join('\n\n')}\n`;
    if (Buffer.byteLength(text) <= MOST_BYTES) break;
  }
  return [text];
}
