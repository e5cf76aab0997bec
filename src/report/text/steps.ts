import type { ArtifactReport } from '../../model/report.js';
import { type StepSheet, stepSheets, stepsRemark } from '../digest/steps.js';
import { indent, labelled, paragraph } from '../terminal/layout.js';
import { widest } from '../terminal/width.js';
import { type Screen, STEP } from './screen.js';

/** Below this many columns for a value, it goes under its name. */
const LEAST_VALUE_COLUMNS = 20;

/** What each job submits, a block for each job. */
export function* stepBlocks(screen: Screen, { jobs }: ArtifactReport): Generator<Iterable<string>> {
  const { words, palette, width } = screen;
  if (jobs.length > 0) yield screen.heading(words.section.steps);
  for (const job of jobs) {
    yield [
      ...paragraph(job.main, width, palette.strong),
      ...stepSheets(job, words).flatMap((sheet) => indent(sheetLines(screen, sheet, width - STEP), STEP)),
      ...indent(paragraph(stepsRemark(job, words), width - STEP), STEP),
    ];
  }
}

function sheetLines({ palette }: Screen, { title, rows }: StepSheet, width: number): string[] {
  const inner = width - STEP;
  const margin = widest(rows.map(([name]) => name)) + STEP;
  const lines = rows.flatMap(([name, value]) =>
    inner - margin < LEAST_VALUE_COLUMNS
      ? [...paragraph(name, inner, palette.faint), ...indent(paragraph(value, inner - STEP), STEP)]
      : labelled({ text: name, paint: palette.faint }, margin, paragraph(value, inner - margin)),
  );
  return [...paragraph(title, width), ...indent(lines, STEP)];
}
