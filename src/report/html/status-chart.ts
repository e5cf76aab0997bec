import type { Report } from '../../model/report.js';
import { STATUSES } from '../../model/rule.js';
import type { Wording } from '../wording/index.js';
import { digits } from '../wording/numbers.js';
import { html, type Markup } from './markup.js';

/** A bar for each status, which leads to its uses. */
export function statusChart({ summary: { statuses } }: Report, words: Wording): Markup {
  const greatest = Math.max(1, ...Object.values(statuses));
  return html`<section class="card chart"><h3>${words.page.usesByStatus}</h3>${STATUSES.map((status) => {
    // One use among thousands still shows.
    const share = statuses[status] === 0 ? 0 : Math.max(1, (100 * statuses[status]) / greatest);
    return html`<a href="#findings" data-status="${status}" data-view="inScope" title="${words.statusMeaning[status]}">
      <span>${words.status[status]}</span>
      <svg class="${status}" aria-hidden="true"><rect width="${share.toFixed(1)}%" height="100%" rx="2"/></svg>
      <span>${digits(statuses[status])}</span></a>`;
  })}</section>`;
}
