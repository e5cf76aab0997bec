import { groupBy } from '../../model/group-by.js';
import type { ArtifactReport } from '../../model/report.js';
import { type Digest, type Judged, judgedArtifact } from '../digest/digest.js';
import type { Outcome } from '../digest/outcome.js';
import { findingsPhrase, listed } from '../digest/phrases.js';
import { type Cell, flow, indent, paragraph, table } from '../terminal/layout.js';
import { clipStart } from '../terminal/width.js';
import { type Screen, STEP } from './screen.js';

export function jobLines(screen: Screen, { jobs, jobNames }: Digest): string[] {
  const { words, detail, width } = screen;
  const inShort = jobs.map((job) => ({ ...job, name: jobNames.short(job.name) }));
  if (jobs.length <= detail.jobRows) {
    return alignedRows(screen, jobs) ?? alignedRows(screen, inShort) ?? flowingRows(screen, inShort);
  }
  return [...groupBy(inShort, (job) => job.outcome)].flatMap(([outcome, alike]) => {
    if (alike.length > detail.jobNames) screen.shortened = true;
    const names = alike.map((job) => job.name);
    const list = screen.bounded(listed(names, detail.jobNames, words), 2 * detail.prose);
    return [
      ...indent(flow([outcomeCell(screen, outcome), { text: words.jobs(alike.length) }], width - STEP), STEP),
      ...indent(paragraph(list, width - 2 * STEP), 2 * STEP),
    ];
  });
}

export function artifactLines(screen: Screen, artifacts: readonly ArtifactReport[]): string[] {
  const shown = screen.take(artifacts, screen.detail.inputs).map(judgedArtifact);
  return [
    ...(alignedRows(screen, shown) ?? flowingRows(screen, shown)),
    ...screen.rest(artifacts.length - shown.length, screen.words.inputs, STEP),
  ];
}

function alignedRows(screen: Screen, items: readonly Judged[]): string[] | null {
  const rows = items.map((item) => cells(screen, item));
  const lines = table(rows, screen.width - STEP);
  return lines && indent(lines, STEP);
}

function flowingRows(screen: Screen, items: readonly Judged[]): string[] {
  const width = screen.width - STEP;
  return items.flatMap((item) => {
    const name = screen.verbose ? item.name : clipStart(item.name, width - STEP);
    return indent(flow(cells(screen, { ...item, name }), width, STEP), STEP);
  });
}

function cells(screen: Screen, judged: Judged): Cell[] {
  const { name, outcome, effort } = judged;
  const { report, words, palette } = screen;
  return [
    outcomeCell(screen, outcome),
    { text: name },
    { text: findingsPhrase(judged, report, words) },
    {
      text: effort ? words.jobNeeds[effort] : '',
      paint: effort === 'line' || effort === 'fix' ? palette.remedy : palette.faint,
    },
  ];
}

function outcomeCell({ words, palette }: Screen, outcome: Outcome): Cell {
  return { text: words.outcome[outcome], paint: palette.outcome[outcome] };
}
