import type { ArtifactReport, JobReport } from '../../model/report.js';
import { stepSheets, stepsRemark } from '../digest/steps.js';
import type { Wording } from '../wording/index.js';
import { html, type Markup } from './markup.js';

/** So few jobs show their steps without a click. */
const FEW_JOBS = 3;

/** What each job submits. */
export function stepsSection({ jobs }: ArtifactReport, words: Wording): Markup | false {
  if (jobs.length === 0) return false;
  const isOpen = jobs.length <= FEW_JOBS;
  return html`<details class="card steps" ${isOpen && html`open`}><summary><h3>${words.section.steps}</h3></summary>
    ${jobs.map((job) => jobSteps(job, isOpen, words))}</details>`;
}

function jobSteps(job: JobReport, isOpen: boolean, words: Wording): Markup {
  const remark = stepsRemark(job, words);
  const count = words.steps(job.steps.length);
  return html`<details class="fold" ${isOpen && html`open`}>
    <summary><code>${job.main}</code> <span class="faint">${job.stepsComplete ? count : words.step.atLeast(count)}</span></summary>
    ${stepSheets(job, words).map(
      ({ title, rows }) => html`<h4>${title}</h4>
        <dl>${rows.map(([name, value]) => html`<dt>${name}</dt><dd class="lines">${value}</dd>`)}</dl>`,
    )}
    ${remark !== '' && html`<p class="faint">${remark}</p>`}
  </details>`;
}
