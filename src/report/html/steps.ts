import type { JobReport } from '../../model/report.js';
import type { Input } from '../digest/input.js';
import { type StepSheet, stepSheets, stepsRemark } from '../digest/steps.js';
import type { Wording } from '../wording/index.js';
import { html, type Markup } from './markup.js';

/** So few jobs show their steps without a click. */
const FEW_JOBS = 3;

/** What each job submits, in a card for each input. */
export function stepCards(inputs: readonly Input[], words: Wording): Markup[] {
  return inputs
    .filter(({ jobs }) => jobs.length > 0)
    .map(({ artifact: { path, jobs } }) => {
      const isOpen = inputs.length === 1 && jobs.length <= FEW_JOBS;
      return html`<details class="card steps" ${isOpen && html`open`}>
        <summary><h3>${words.section.steps}</h3>${inputs.length > 1 && html`<code class="faint">${path}</code>`}</summary>
        ${jobs.map((job) => jobSteps(job, isOpen, words))}</details>`;
    });
}

function jobSteps(job: JobReport, isOpen: boolean, words: Wording): Markup {
  const remark = stepsRemark(job, words);
  const count = words.steps(job.steps.length);
  return html`<details class="fold" ${isOpen && html`open`}>
    <summary><code>${job.main}</code> <span class="faint">${job.stepsComplete ? count : words.step.atLeast(count)}</span></summary>
    <pre>${stepSheets(job, words).map(sheetLines)}</pre>
    ${remark !== '' && html`<p class="faint">${remark}</p>`}
  </details>`;
}

/** Plain lines, because an element for each setting would make a page of 2,000 jobs slow to open. */
function sheetLines({ title, rows }: StepSheet): Markup {
  return html`<b>${title}</b>\n${rows.map(([name, value]) => html`${name}&#9;${value}\n`)}`;
}
