import { fileName } from '../../gate/baseline/stable-names.js';
import type { Outcome } from '../../model/report.js';
import type { Digest } from '../digest/digest.js';
import type { Input } from '../digest/input.js';
import { actionAdvice, actionTitle, type Overview } from '../digest/overview.js';
import { countsPhrase, findingsPhrase, workPhrase } from '../digest/phrases.js';
import { digits } from '../wording/numbers.js';
import type { Sheet } from './sheet.js';
import { tableLines } from './text.js';

/** The rest of the plan is folded away. */
const FIRST_ACTIONS = 8;

/** How many jobs can move, and what to do first. */
export function overviewBlocks(sheet: Sheet, { inputs }: Digest, overview: Overview): string[] {
  const { words } = sheet;
  const [answer, ...rest] = overview.headline;
  const { actions } = overview;
  const later = actions.slice(FIRST_ACTIONS);
  return [
    `**${answer}**`,
    sheet.prose(words.sentences(rest)),
    ...(overview.isSmall ? rosterBlocks(sheet, inputs) : effortTable(sheet, overview)),
    actions.length > 0 ? `#### ${words.aside(words.overview.first, words.overview.order)}` : '',
    ...actionTable(sheet, actions.slice(0, FIRST_ACTIONS)),
    ...sheet.folded(words.overview.later, actionTable(sheet, later)),
  ];
}

function effortTable({ words }: Sheet, { outcomes, efforts }: Overview): string[] {
  const header = [words.overview.workNeeded, words.section.jobs, ...outcomes.map((it) => words.outcome[it])];
  const rows = efforts.map(({ effort, jobs, byOutcome }) => [
    words.effort[effort],
    `**${digits(jobs)}**`,
    ...byOutcome.map((count) => (count > 0 ? digits(count) : '')),
  ]);
  return rows.length > 0 ? [tableLines(header, rows).join('\n')] : [];
}

function actionTable(sheet: Sheet, actions: Overview['actions']): string[] {
  const { words } = sheet;
  const { overview, column } = words;
  const header = ['#', column.cause, column.work, overview.holds, overview.frees, overview.passingThen];
  return sheet.table(header, actions, overview.actions, (action) => [
    digits(action.number),
    `${sheet.code(actionTitle(action, words))}<br>${sheet.prose(actionAdvice(action, words))}`,
    words.effort[action.effort],
    digits(action.jobs.size),
    action.freed.length > 0 ? `+${digits(action.freed.length)}` : '',
    `**${digits(action.passing)}**`,
  ]);
}

/** A table of the inputs where there are several, and one of all the jobs. */
export function rosterBlocks(sheet: Sheet, inputs: readonly Input[]): string[] {
  const { words, report } = sheet;
  const { column } = words;
  const isOfSeveral = inputs.length > 1;
  const marked = (outcome: Outcome): string =>
    outcome === 'pass' ? words.outcome.pass : `**${words.outcome[outcome]}**`;
  const jobs = inputs.flatMap(({ artifact, jobs }) => jobs.map((job) => ({ job, path: artifact.path })));
  return [
    ...sheet.table(
      [column.outcome, column.input, words.section.jobs, column.findings],
      isOfSeveral ? inputs : [],
      words.inputs,
      ({ outcome, artifact }) => [
        marked(outcome),
        sheet.code(artifact.path),
        digits(artifact.jobs.length),
        countsPhrase(artifact.summary, report, words),
      ],
    ),
    ...sheet.table(
      [column.outcome, column.job, ...(isOfSeveral ? [column.input] : []), column.findings, column.work],
      jobs,
      words.jobs,
      ({ job, path }) => [
        marked(job.outcome),
        sheet.code(job.main),
        ...(isOfSeveral ? [sheet.code(fileName(path))] : []),
        findingsPhrase(job, report, words),
        workPhrase(job, words),
      ],
    ),
  ].filter(Boolean);
}
