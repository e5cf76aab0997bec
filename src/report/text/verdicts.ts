import type { ArtifactReport, Verdict } from '../../model/report.js';
import type { Digest, Judged } from '../digest/digest.js';
import { countsPhrase, jobNamer, listed } from '../digest/phrases.js';
import { groupBy } from '../digest/tally.js';
import { type Cell, flow, indent, paragraph, table } from '../terminal/layout.js';
import { clipStart } from '../terminal/width.js';
import type { Screen } from './screen.js';

const STEP = 2;

export function jobLines(screen: Screen, { artifact, jobs }: Digest): string[] {
  const shortName = jobNamer(artifact);
  const { words, detail, width } = screen;
  if (jobs.length <= detail.jobRows) {
    const inFull = jobs.map(({ main, verdict, counts }) => ({ name: main, verdict, counts }));
    const inShort = inFull.map((job) => ({ ...job, name: shortName(job.name) }));
    return alignedRows(screen, inFull) ?? alignedRows(screen, inShort) ?? flowingRows(screen, inShort);
  }
  return [...groupBy(jobs, (job) => job.verdict)].flatMap(([verdict, alike]) => {
    if (alike.length > detail.jobNames) screen.shortened = true;
    const names = alike.map((job) => shortName(job.main));
    const list = screen.bounded(listed(names, detail.jobNames, words), 2 * detail.prose);
    return [
      ...indent(flow([verdictCell(screen, verdict), { text: words.jobs(alike.length) }], width - STEP), STEP),
      ...indent(paragraph(list, width - 2 * STEP), 2 * STEP),
    ];
  });
}

export function artifactLines(screen: Screen, artifacts: readonly ArtifactReport[]): string[] {
  const { words, palette, width } = screen;
  const shown = screen
    .take(artifacts, screen.detail.jobNames)
    .map(({ path, verdict, summary }) => ({ name: path, verdict, counts: summary.counts }));
  const left = artifacts.length - shown.length;
  return [
    ...(alignedRows(screen, shown) ?? flowingRows(screen, shown)),
    ...indent(paragraph(left > 0 ? words.more(words.inputs(left)) : '', width - STEP, palette.faint), STEP),
  ];
}

function alignedRows(screen: Screen, items: readonly Judged[]): string[] | null {
  const lines = table(
    items.map((item) => cells(screen, item)),
    screen.width - STEP,
  );
  return lines && indent(lines, STEP);
}

function flowingRows(screen: Screen, items: readonly Judged[]): string[] {
  const width = screen.width - STEP;
  return items.flatMap((item) => {
    const name = screen.verbose ? item.name : clipStart(item.name, width - STEP);
    return indent(flow(cells(screen, { ...item, name }), width, STEP), STEP);
  });
}

function cells(screen: Screen, { name, verdict, counts }: Judged): Cell[] {
  return [verdictCell(screen, verdict), { text: name }, { text: countsPhrase(counts, screen.report, screen.words) }];
}

function verdictCell({ words, palette }: Screen, verdict: Verdict): Cell {
  return { text: words.verdict[verdict], paint: palette.verdict[verdict] };
}
