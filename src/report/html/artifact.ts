import type { ArtifactReport, Report } from '../../model/report.js';
import { STATUSES } from '../../model/rule.js';
import type { Cause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import { outcomeOf } from '../digest/outcome.js';
import {
  causeTitle,
  contentsPhrase,
  countsPhrase,
  findingsPhrase,
  foldName,
  harmlessPhrase,
  listed,
  problemPhrase,
  reachPhrase,
  stagePhrase,
  stageTitle,
  statusPhrase,
} from '../digest/phrases.js';
import { placeOf } from '../digest/places.js';
import { remarksOn } from '../digest/remarks.js';
import { WORDING, type Wording } from '../wording/index.js';
import { digits } from '../wording/numbers.js';
import type { Groups } from './groups.js';
import { html, type Markup } from './markup.js';
import { stepsSection } from './steps.js';

const RULES_NAMED = 2;
const CALLS_NAMED = 3;
const MESSAGES_SHOWN = 5;

/** What is known of one artifact, short of its single findings. It reads the same without the script. */
export function artifactSection(digest: Digest, report: Report, groups: Groups, isOpen: boolean): Markup {
  const words = WORDING[report.language];
  const { artifact, stages, problems, risks, warnings, libraries, unreached } = digest;
  const { path } = artifact;
  const outcome = outcomeOf(artifact);
  const causes = (list: readonly Cause[]): Markup[] => list.map((cause) => causeItem(cause, digest, groups, words));
  return html`<details class="artifact" data-input="${path}" ${isOpen && html`open`}>
    <summary><h2><span class="badge ${outcome}">${words.outcome[outcome]}</span> <code>${path}</code></h2>
      <span class="faint">${contentsPhrase(artifact, words)}</span></summary>
    ${
      problems.length > 0 &&
      html`<section class="card"><h3>${words.section.problems}</h3><ul class="scroll">${problems.map(
        (problem) => html`<li><span class="badge ${problem.severity}">${words.severity[problem.severity]}</span>
          ${problemPhrase(problem, words)} <code class="faint">${problem.code}</code></li>`,
      )}</ul></section>`
    }
    <div class="columns">
      <div>
        ${stages.map(
          (stage) => html`<section class="card"><h3>${stageTitle(stage, words)}</h3>
            <p class="faint">${stagePhrase(stage, digest, words)}</p>${causes(stage.changes)}</section>`,
        )}
        ${folded(words.section.risks, causes(risks), true)}
        ${folded(words.section.warnings, [...causes(warnings), ...harmlessRow(digest, groups, words)], stages.length === 0)}
        ${folded(words.section.libraries, foldRows(libraries, groups, report), false)}
        ${folded(words.section.unreached, foldRows(unreached, groups, report), stages.length === 0)}
        ${stepsSection(artifact, words)}
        ${remarksOn(digest, words).map((remark) => html`<p>${remark}</p>`)}
      </div>
      <aside>${statusChart(artifact, words)}${jobList(digest, report)}</aside>
    </div>
  </details>\n`;
}

function folded(title: string, items: readonly Markup[], isOpen: boolean): Markup | false {
  if (items.length === 0) return false;
  return html`<details class="card" ${isOpen && html`open`}><summary><h3>${title}</h3></summary>${items}</details>`;
}

function causeItem(cause: Cause, digest: Digest, groups: Groups, words: Wording): Markup {
  const { first, findings, rules } = cause;
  const { severity, status, remedy } = first;
  const messages = [...new Set(findings.map(({ message }) => message))];
  const title = causeTitle(cause, words);
  const reach = reachPhrase(cause, digest, words);
  const places = findings.length === 1 ? placeOf(first) : '';
  return html`<article class="cause">
    <h4><span class="badge ${severity}">${words.severity[severity]}</span> <code>${title}</code>
      <span class="tint ${status}">${statusPhrase(cause, words)}</span></h4>
    ${messages.slice(0, MESSAGES_SHOWN).map((message) => html`<p>${message}</p>`)}
    ${remedy !== null && html`<p><strong class="remedy">${words.remedy}${words.colon}</strong>${remedy}</p>`}
    <p class="facts"><a href="#findings" data-cause="${groups.add(title, findings)}">${places || words.places(findings.length)}</a>
      ${reach !== '' && html`<span>${reach}</span>`}
      <code class="faint">${listed(rules, RULES_NAMED, words)}</code></p>
  </article>`;
}

function harmlessRow(digest: Digest, groups: Groups, words: Wording): Markup[] {
  const { harmless } = digest;
  if (harmless.length === 0) return [];
  return [
    html`<p class="fold facts"><span>${harmlessPhrase(digest, CALLS_NAMED, words)}</span>
    <a href="#findings" data-cause="${groups.add(words.harmless, harmless)}">${words.places(harmless.length)}</a></p>`,
  ];
}

function foldRows(folds: readonly Fold[], groups: Groups, report: Report): Markup[] {
  const words = WORDING[report.language];
  return folds.map((fold) => {
    const name = foldName(fold, words);
    return html`<p class="fold facts"><a href="#findings" data-cause="${groups.add(name, fold.findings)}">${name}</a>
      <span>${countsPhrase(fold, report, words)}</span>
      <code class="faint">${listed(fold.rules, RULES_NAMED, words)}</code></p>`;
  });
}

function statusChart({ summary: { statuses } }: ArtifactReport, words: Wording): Markup {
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

function jobList({ jobs, jobNames }: Digest, report: Report): Markup | false {
  if (jobs.length === 0) return false;
  const words = WORDING[report.language];
  return html`<section class="card"><h3>${words.section.jobs}</h3><ul class="jobs scroll">${jobs.map(
    (job) => html`<li><span class="badge ${job.outcome}">${words.outcome[job.outcome]}</span>
      <a href="#findings" data-job="${job.name}" title="${job.name}">${jobNames.short(job.name)}</a>
      <span class="faint">${findingsPhrase(job, report, words)}</span></li>`,
  )}</ul></section>`;
}
