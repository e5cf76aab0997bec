import type { Report } from '../../model/report.js';
import { STATUSES } from '../../model/rule.js';
import type { Wording } from '../wording/index.js';
import { html, type Markup } from './markup.js';

export function select(
  name: string,
  label: string,
  options: readonly (readonly [string, string])[],
  isHidden = false,
): Markup {
  return html`<label ${isHidden && html`hidden`}>${label}<select name="${name}">
    ${options.map(([value, text]) => html`<option value="${value}">${text}</option>`)}
  </select></label>`;
}

/** The controls and the empty list. The script adds the options that depend on the findings, and fills the list. */
export function explorer({ summary }: Report, words: Wording): Markup {
  const { page, column, section } = words;
  const any = ['', page.any] as const;
  const statuses = STATUSES.map((status) => [status, words.status[status]] as const);
  const views = [
    ['attention', page.attention],
    ['blocking', page.blocking],
    ...(summary.risks > 0 ? [['risks', page.risks] as const] : []),
    ['unreached', section.unreached],
    ...(summary.suppressed > 0 ? [['suppressed', section.suppressed] as const] : []),
    ...(summary.outOfScope > 0 ? [['outOfScope', section.outOfScope] as const] : []),
    ['inScope', page.inScope],
    ['', page.everything],
  ] as const;
  return html`<section id="findings" class="card">
    <h2>${column.findings}</h2>
    <p id="needs-script">${page.needsScript}</p>
    <form id="filters" hidden>
      <label>${page.search}<input type="search" name="search" placeholder="${page.searchHint}"></label>
      ${select('view', page.show, views)}
      ${select('status', column.status, [any, ...statuses])}
      ${select('job', column.job, [any])}
      ${select('cause', column.cause, [any])}
      ${select('rule', column.rule, [any])}
      ${select('library', column.library, [any])}
      ${select('input', column.input, [any])}
      <button type="button" id="clear">${page.reset}</button>
    </form>
    <p id="count" role="status" class="faint"></p>
    <p id="no-match" hidden>${page.noMatch}</p>
    <div id="list"></div>
    <button type="button" id="more" hidden></button>
  </section>`;
}
