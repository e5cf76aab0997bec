import { fileName } from '../../gate/baseline/stable-names.js';
import { EFFORTS, OUTCOMES } from '../../model/report.js';
import type { Digest } from '../digest/digest.js';
import type { ListedJob } from '../digest/input.js';
import { actionTitle, type Overview } from '../digest/overview.js';
import { findingsPhrase, workPhrase } from '../digest/phrases.js';
import { WORDING, type Wording } from '../wording/index.js';
import { digits } from '../wording/numbers.js';
import { select } from './explorer.js';
import { html, type Markup } from './markup.js';

function badge({ outcome }: ListedJob, words: Wording): Markup {
  return html`<span class="badge ${outcome}">${words.outcome[outcome]}</span>`;
}

/** It leads to what decides the job's outcome. */
function jobLink({ main, shortName, outcome }: ListedJob, input: string): Markup {
  const view = {
    fail: 'attention',
    incomplete: 'attention',
    risk: 'attention',
    accepted: 'suppressed',
    pass: 'inScope',
  };
  return html`<a href="#findings" data-job="${main}" data-input="${input}" data-view="${view[outcome]}" title="${main}">${shortName}</a>`;
}

/** The job of a report with no overview. */
export function jobCard({ report, inputs }: Digest): Markup[] {
  const words = WORDING[report.language];
  return inputs.flatMap(({ artifact, jobs }) =>
    jobs.map(
      (job) => html`<section class="card jobs"><h3>${words.column.job}</h3>
        <p>${badge(job, words)} ${jobLink(job, artifact.path)}</p>
        <p class="faint">${[findingsPhrase(job, report, words), workPhrase(job, words)].filter(Boolean).join(words.semicolon)}</p>
      </section>`,
    ),
  );
}

interface Column {
  readonly title: string;
  /** The class of its cells. */
  readonly kind: 'outcome' | 'name' | 'word' | 'count';
  readonly cell: (job: ListedJob, input: string) => Markup | string;
  /** What it sorts by, where that is not its text. */
  readonly rank?: (job: ListedJob) => number;
}

function columnsOf({ inputs }: Digest, { jobs }: Overview, words: Wording): Column[] {
  const { column, overview } = words;
  const counted = (title: string, rank: (job: ListedJob) => number): Column => ({
    title,
    kind: 'count',
    cell: (job) => (rank(job) > 0 ? digits(rank(job)) : ''),
    rank,
  });
  const input: Column = { title: column.input, kind: 'name', cell: (_, path) => fileName(path) };
  return [
    { title: column.outcome, kind: 'outcome', cell: (job) => badge(job, words), rank: (job) => lateness(job).outcome },
    { title: column.job, kind: 'name', cell: jobLink },
    ...(inputs.length > 1 ? [input] : []),
    {
      title: column.work,
      kind: 'word',
      cell: ({ effort }) => words.effort[effort],
      rank: (job) => lateness(job).effort,
    },
    counted(column.errors, (job) => job.counts.error),
    counted(words.page.risks, (job) => job.risks),
    ...(jobs.some((job) => job.accepted > 0) ? [counted(overview.acceptedColumn, (job) => job.accepted)] : []),
    counted(words.section.steps, (job) => job.steps.length),
    { title: overview.portColumn, kind: 'word', cell: (job) => overview.portAnswer[job.portable ? 'yes' : 'no'] },
  ];
}

/** How far a job is from moving. */
function lateness({ outcome, effort }: ListedJob): { outcome: number; effort: number } {
  return { outcome: OUTCOMES.length - OUTCOMES.indexOf(outcome), effort: EFFORTS.indexOf(effort) };
}

function filters({ inputs }: Digest, { outcomes, efforts, actions }: Overview, words: Wording): Markup {
  const { page, column, overview } = words;
  const choice = (name: string, title: string, options: readonly (readonly [string, string])[]): Markup =>
    select(name, title, [['', page.any], ...options], options.length < 2);
  return html`<form id="job-filters" hidden>
    <label>${page.search}<input type="search" name="search" placeholder="${overview.jobHint}"></label>
    ${choice(
      'outcome',
      column.outcome,
      outcomes.map((outcome) => [outcome, words.outcome[outcome]]),
    )}
    ${choice(
      'effort',
      column.work,
      efforts.map(({ effort }) => [effort, words.effort[effort]]),
    )}
    ${choice(
      'action',
      overview.action,
      actions.map((it) => [String(it.number), `${it.number}. ${actionTitle(it, words)}`]),
    )}
    ${choice(
      'input',
      column.input,
      inputs.map(({ artifact: { path } }) => [path, fileName(path)]),
    )}
    <button type="reset">${page.reset}</button>
  </form>`;
}

/** All the jobs of all the inputs, the nearest to moving first. The script sorts and filters the rows. */
export function jobTable(digest: Digest, overview: Overview): Markup {
  const words = WORDING[digest.report.language];
  const columns = columnsOf(digest, overview, words);
  const needs = new Map(overview.jobs.map((job) => [job, [] as number[]]));
  for (const { number, jobs } of overview.actions) for (const job of jobs) needs.get(job)?.push(number);
  const rows = digest.inputs
    .flatMap(({ artifact, jobs }) => jobs.map((job) => ({ job, input: artifact.path, ...lateness(job) })))
    .sort((left, right) => left.effort - right.effort || left.outcome - right.outcome)
    .map(({ job, input }) => {
      const cells = columns.map(
        ({ kind, cell, rank }) =>
          html`<td class="${kind}" ${rank !== undefined && html`data-rank="${rank(job)}"`}>${cell(job, input)}</td>`,
      );
      const actions = needs.get(job)?.join(' ') ?? '';
      return html`<tr data-outcome="${job.outcome}" data-effort="${job.effort}" data-action="${actions}">${cells}</tr>\n`;
    });
  const heads = columns.map(
    ({ title, kind }) => html`<th scope="col" class="${kind}"><button type="button">${title}</button></th>`,
  );
  return html`<section class="card" id="jobs">
    <div class="facts"><h2>${words.overview.allJobs}</h2>
      <span class="faint" id="job-count" aria-live="polite" data-template="${words.overview.showingJobs}"></span></div>
    ${filters(digest, overview, words)}
    <div class="rows" tabindex="0"><table><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table></div>
  </section>`;
}
