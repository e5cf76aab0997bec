import { fileName } from '../../gate/baseline/stable-names.js';
import type { Digest } from '../digest/digest.js';
import { actionAdvice, actionTitle, type EffortRow, type Overview } from '../digest/overview.js';
import type { Action } from '../digest/plan.js';
import { WORDING, type Wording } from '../wording/index.js';
import { digits } from '../wording/numbers.js';
import { causeItems } from './causes.js';
import type { Groups } from './groups.js';
import { html, type Markup } from './markup.js';

/** The rest of the plan opens on a click. */
const FIRST_ACTIONS = 7;
/** So few actions show their causes without a click. */
const FEW_ACTIONS = 3;

/** How many jobs can move, and what to do first. */
export function overviewCards(digest: Digest, overview: Overview, groups: Groups): Markup {
  const words = WORDING[digest.report.language];
  const [answer = '', ...rest] = overview.headline;
  return html`<div class="overview">
    <section class="card" id="answer">
      <h2>${answer}</h2>
      <p>${words.sentences(rest)}</p>
      ${overview.efforts.length > 0 && effortChart(overview, words)}
      ${digest.inputs.length > 1 && inputList(digest, words)}
    </section>
    ${overview.actions.length > 0 && planCard(digest, overview, groups)}
  </div>`;
}

/** The page's policy allows no style attribute, so a bar is drawn in SVG. Each part is a class and a size. */
function bar(parts: readonly (readonly [string, number])[], whole: number): Markup {
  const percent = (size: number): string => `${((100 * size) / Math.max(1, whole)).toFixed(2)}%`;
  let start = 0;
  const rects = parts.flatMap(([name, size]) => {
    start += size;
    return size > 0
      ? html`<rect class="${name}" x="${percent(start - size)}" width="${percent(size)}" height="100%"/>`
      : [];
  });
  return html`<svg class="bar" aria-hidden="true">${rects}</svg>`;
}

/** A bar for each effort, split by outcome. It leads to its jobs. */
function effortChart({ outcomes, efforts, jobs }: Overview, words: Wording): Markup {
  const greatest = Math.max(...efforts.map((row) => row.jobs));
  const row = ({ effort, jobs: count, byOutcome }: EffortRow): Markup => {
    const parts = outcomes.map((outcome, index) => [outcome, byOutcome[index] ?? 0] as const);
    const told = parts.filter(([, size]) => size > 0).map(([name, size]) => `${words.outcome[name]} ${digits(size)}`);
    return html`<a href="#jobs" data-effort="${effort}" title="${told.join(words.comma)}">
      <span>${words.effort[effort]}</span>${bar(parts, greatest)}<strong>${digits(count)}</strong></a>`;
  };
  return html`<p class="outcomes">${outcomes.toReversed().map(
    (outcome) => html`<a href="#jobs" class="${outcome}" data-outcome="${outcome}">
      <strong>${digits(jobs.filter((job) => job.outcome === outcome).length)}</strong> ${words.outcome[outcome]}</a>`,
  )}</p>
  <h3>${words.overview.byWork}</h3>
  <div class="efforts">${efforts.map(row)}</div>`;
}

function inputList({ inputs }: Digest, words: Wording): Markup {
  return html`<h3>${words.overview.inputs}</h3><ul class="inputs">${inputs.map(
    ({ artifact: { path }, outcome, jobs }) => {
      const passing = jobs.filter((job) => job.outcome === 'pass').length;
      return html`<li><span class="badge ${outcome}">${words.outcome[outcome]}</span>
      <a href="${jobs.length > 0 ? '#jobs' : '#findings'}" data-input="${path}" title="${path}">${fileName(path)}</a>
      <span class="faint">${jobs.length > 0 ? words.overview.passingOf(passing, jobs.length) : words.jobs(0)}</span></li>`;
    },
  )}</ul>`;
}

function planCard({ report, sections }: Digest, { actions, jobs }: Overview, groups: Groups): Markup {
  const words = WORDING[report.language];
  const { overview, column } = words;
  const items = actions.map((action, index) => {
    const causes = causeItems(sections[index]?.causes ?? [], groups, words);
    return html`<details class="action" ${actions.length <= FEW_ACTIONS && html`open`}>
      <summary>${actionRow(action, jobs.length, words)}</summary>
      ${action.jobs.size > 0 && html`<p><a href="#jobs" data-action="${action.number}">${overview.showJobs(action.jobs.size)}</a></p>`}
      ${causes}</details>`;
  });
  const later = items.slice(FIRST_ACTIONS);
  return html`<section class="card" id="plan">
    <div class="facts"><h2>${overview.first}</h2> <span class="faint">${overview.order}</span></div>
    <div class="heads faint" aria-hidden="true"><span>${column.cause}</span><span>${column.work}</span>
      <span>${overview.holds}</span><span>${overview.frees}</span><span>${overview.passingThen}</span></div>
    ${items.slice(0, FIRST_ACTIONS)}
    ${later.length > 0 && html`<details class="later"><summary>${overview.showMore(later.length)}</summary>${later}</details>`}
  </section>`;
}

function actionRow(action: Action, allJobs: number, words: Wording): Markup {
  const { number, effort, jobs, freed, passing } = action;
  const { overview } = words;
  const parts = [
    ['before', passing - freed.length],
    ['pass', freed.length],
  ] as const;
  return html`<span class="number">${number}</span>
    <code class="what">${actionTitle(action, words)}</code>
    <span class="work">${words.effort[effort]}</span>
    <span class="figure" data-label="${overview.holds}">${digits(jobs.size)}</span>
    <span class="figure ${freed.length > 0 ? 'remedy' : 'faint'}" data-label="${overview.frees}">${freed.length > 0 ? `+${digits(freed.length)}` : '–'}</span>
    <span class="figure total" data-label="${overview.passingThen}">${bar(parts, allJobs)}<strong>${digits(passing)}</strong></span>
    <span class="advice faint">${actionAdvice(action, words)}</span>`;
}
