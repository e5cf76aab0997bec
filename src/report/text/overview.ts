import type { Digest, Section } from '../digest/digest.js';
import { actionAdvice, actionTitle, type Overview } from '../digest/overview.js';
import type { Action } from '../digest/plan.js';
import {
  type Cell,
  flow,
  indent,
  type Paint,
  paragraph,
  squeezedRows,
  squeezedTable,
  table,
} from '../terminal/layout.js';
import { clip } from '../terminal/width.js';
import { digits } from '../wording/numbers.js';
import { outcomeCell, rosterLines } from './jobs.js';
import { NAME_COLUMNS, type Screen, STEP } from './screen.js';

/** With their advice, so many fill a terminal's first screen. */
const FIRST_ACTIONS = 5;

/** How many jobs can move, and what to do first. */
export function* overviewBlocks(screen: Screen, { inputs }: Digest, overview: Overview): Generator<Iterable<string>> {
  const { words, palette, width, verbose } = screen;
  const [answer = '', ...rest] = overview.headline;
  yield flow([{ text: answer, paint: palette.strong }, { text: words.sentences(rest) }], width);
  yield overview.isSmall ? rosterLines(screen, inputs) : effortLines(screen, overview);

  const { actions } = overview;
  if (actions.length === 0) return;
  const shown = verbose ? actions : actions.slice(0, FIRST_ACTIONS);
  const left = actions.length - shown.length;
  // In a small report, the remedies themselves follow at once.
  const isFollowedByAll = overview.isSmall && left === 0;
  yield [
    ...screen.heading(words.overview.first, words.overview.order),
    ...actionLines(screen, shown, !isFollowedByAll),
    ...indent(paragraph(left > 0 ? words.overview.more(left) : '', width - STEP, palette.faint), STEP),
  ];
}

/** A row for each of these actions that the overview did not list. */
export function laterActionLines(screen: Screen, sections: readonly Section[]): string[] {
  const { words, detail, verbose } = screen;
  const later = sections.filter(({ action }) => !verbose && action !== null && action.number > FIRST_ACTIONS);
  if (later.length === 0) return [];
  const shown = later.slice(0, detail.actionRows).flatMap(({ action }) => action ?? []);
  return [
    ...screen.heading(words.overview.later),
    ...actionLines(screen, shown, false),
    ...screen.rest(later.length - shown.length, words.overview.actions, STEP),
  ];
}

function numberCell(number: number, paint?: Paint): Cell {
  return { text: number === 0 ? '-' : digits(number), paint: number === 0 ? undefined : paint, right: true };
}

/** The jobs by effort and outcome. */
function effortLines(screen: Screen, { outcomes, efforts }: Overview): string[] {
  const { words, palette, width } = screen;
  if (efforts.length === 0) return [];
  const header = [
    { text: words.overview.workNeeded, paint: palette.faint },
    { text: words.section.jobs, paint: palette.faint, right: true },
    ...outcomes.map((outcome) => ({ ...outcomeCell(screen, outcome), right: true })),
  ];
  const rows = efforts.map(({ effort, jobs, byOutcome }) => [
    { text: words.effort[effort] },
    numberCell(jobs, palette.strong),
    ...byOutcome.map((count) => numberCell(count)),
  ]);
  return indent(squeezedTable([header, ...rows], width - STEP), STEP);
}

function actionCells({ words, palette }: Screen, action: Action): Cell[] {
  const { number, freed, passing, jobs, effort } = action;
  return [
    numberCell(number),
    freed.length > 0 ? { text: `+${digits(freed.length)}`, paint: palette.remedy, right: true } : numberCell(0),
    { text: digits(passing), paint: palette.strong, right: true },
    numberCell(jobs.size),
    { text: words.effort[effort] },
    { text: clip(actionTitle(action, words), NAME_COLUMNS) },
  ];
}

function actionLines(screen: Screen, actions: readonly Action[], withAdvice: boolean): string[] {
  const { words, palette } = screen;
  const { overview, column } = words;
  const width = screen.width - STEP;
  const header = [
    ...['#', overview.frees, overview.passingThen, overview.holds].map((text) => ({ text, right: true })),
    ...[column.work, column.cause].map((text) => ({ text })),
  ].map((cell) => ({ ...cell, paint: palette.faint }));
  const cells = [header, ...actions.map((action) => actionCells(screen, action))];
  // Where a cause would be cut short, the work makes room and opens the advice.
  const isTight = withAdvice && table(cells, width) === null;
  const [titles = [], ...rows] = squeezedRows(isTight ? cells.map((row) => row.toSpliced(-2, 1)) : cells, width);
  const margin = digits(actions.at(-1)?.number ?? 0).length + STEP;
  const adviceOn = (action: Action): string[] => {
    const work = isTight ? `[${words.effort[action.effort]}] ` : '';
    const advice = screen.bounded(actionAdvice(action, words), NAME_COLUMNS);
    return indent(paragraph(work + advice, width - margin, palette.faint), margin);
  };
  const lines = actions.flatMap((action, index) => [...(rows[index] ?? []), ...(withAdvice ? adviceOn(action) : [])]);
  return indent([...titles, ...lines], STEP);
}
