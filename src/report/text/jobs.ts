import { groupBy } from '../../model/group-by.js';
import type { Outcome } from '../../model/report.js';
import type { Input, ListedJob } from '../digest/input.js';
import { contentsPhrase, countsPhrase, findingsPhrase, listed, workPhrase } from '../digest/phrases.js';
import { type Cell, flow, indent, paragraph, table } from '../terminal/layout.js';
import { clipStart } from '../terminal/width.js';
import { type Screen, STEP } from './screen.js';

/** The line that opens the report on one input. */
export function inputLine(screen: Screen, { artifact }: Input): string[] {
  const name = { text: screen.bounded(artifact.path), paint: screen.palette.strong };
  return flow([name, { text: contentsPhrase(artifact, screen.words) }], screen.width);
}

/** Each job's outcome and work, under its input's where there are several. */
export function* rosterLines(screen: Screen, inputs: readonly Input[]): Generator<string> {
  const { words, palette, report, detail, width } = screen;
  const shown = screen.take(inputs, detail.inputs);
  const withJobs = new Set(inputs.length > 1 ? screen.take(shown, detail.artifacts) : shown);
  for (const input of shown) {
    const { artifact, outcome } = input;
    if (inputs.length > 1) {
      const cells = [
        outcomeCell(screen, outcome),
        { text: fitted(screen, artifact.path), paint: palette.strong },
        { text: words.jobs(artifact.jobs.length) },
        { text: countsPhrase(artifact.summary, report, words) },
      ];
      yield* flow(cells, width, STEP);
    }
    if (withJobs.has(input)) yield* indent(jobLines(screen, input.jobs), STEP);
  }
  yield* screen.rest(inputs.length - shown.length, words.inputs, 0);
}

function jobLines(screen: Screen, jobs: readonly ListedJob[]): string[] {
  const width = screen.width - STEP;
  if (jobs.length > screen.detail.jobRows) return groupedNames(screen, jobs, width);
  const rows = (nameOf: (job: ListedJob) => string): Cell[][] => jobs.map((job) => cells(screen, job, nameOf(job)));
  const [inFull, inShort] = [rows((job) => job.main), rows((job) => fitted(screen, job.shortName))];
  const withoutCounts = inShort.map((row) => row.toSpliced(2, 1));
  return (
    table(inFull, width) ??
    table(inShort, width) ??
    (screen.verbose ? null : table(withoutCounts, width)) ??
    inShort.flatMap((row) => flow(row, width, STEP))
  );
}

/** The names of the jobs that share an outcome and their work run on. */
function groupedNames(screen: Screen, jobs: readonly ListedJob[], width: number): string[] {
  const { words, detail } = screen;
  return [...groupBy(jobs, (job) => job.outcome + workPhrase(job, words)).values()].flatMap((alike) => {
    const first = alike[0] as ListedJob;
    if (alike.length > detail.jobNames) screen.shortened = true;
    const names = alike.map((job) => job.shortName);
    const list = screen.bounded(listed(names, detail.jobNames, words), 2 * detail.prose);
    return [
      ...flow([outcomeCell(screen, first.outcome), { text: words.jobs(alike.length) }, workCell(screen, first)], width),
      ...indent(paragraph(list, width - STEP), STEP),
    ];
  });
}

function fitted({ verbose, width }: Screen, name: string): string {
  return verbose ? name : clipStart(name, width - 2 * STEP);
}

function cells(screen: Screen, job: ListedJob, name: string): Cell[] {
  const findings = findingsPhrase(job, screen.report, screen.words);
  return [outcomeCell(screen, job.outcome), { text: name }, { text: findings }, workCell(screen, job)];
}

function workCell({ words, palette }: Screen, job: ListedJob): Cell {
  const isLight = job.effort === 'line' || job.effort === 'fix';
  return { text: workPhrase(job, words), paint: isLight ? palette.remedy : palette.faint };
}

export function outcomeCell({ words, palette }: Screen, outcome: Outcome): Cell {
  return { text: words.outcome[outcome], paint: palette.outcome[outcome] };
}
