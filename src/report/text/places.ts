import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import { originPhrase, suppressionPhrase, usePhrase, withoutParameters } from '../digest/phrases.js';
import { pathFrameOf, placeOf, shortPlaceOf } from '../digest/places.js';
import { type Cell, flow, indent, paragraph, squeezedRows, table } from '../terminal/layout.js';
import { sanitize } from '../terminal/sanitize.js';
import { clip, clipStart } from '../terminal/width.js';
import { NAME_COLUMNS, type Screen, STEP } from './screen.js';

const JOBS_NAMED = 3;
/** Even `--verbose` stops somewhere, or it would grow with the places times the jobs. */
const MOST_JOBS_NAMED = 20;

/** Each place, with its use and its jobs, and below it the evidence. */
export function* placeLines(
  screen: Screen,
  digest: Digest,
  findings: readonly Finding[],
  cause: Cause,
): Generator<string> {
  const width = screen.inner - STEP;
  const rows = placeRows(screen, digest, findings, cause);
  for (const [index, finding] of findings.entries()) {
    yield* indent(rows[index] ?? [], screen.margin + STEP);
    yield* indent(evidence(screen, finding, cause, width - STEP), screen.margin + 2 * STEP);
  }
}

/** To keep each place on one line, it names fewer jobs, then leaves out lists of parameters, then the jobs. */
function placeRows(screen: Screen, digest: Digest, findings: readonly Finding[], cause: Cause): string[][] {
  const { words, palette, verbose } = screen;
  const width = screen.inner - STEP;
  const withLabels = cause.labels.length > 1 || cause.call !== null;
  const jobsOf = (finding: Finding, limit: number): string =>
    limit > 0 ? digest.holderOf(finding).jobNames.phrase(finding, limit) : '';
  const cells = (jobs: number, shorten = (label: string): string => label): Cell[][] =>
    findings.map((finding) => [
      { text: verbose ? placeOf(finding) : clipStart(shortPlaceOf(finding), width), paint: palette.place, whole: true },
      {
        text: withLabels ? screen.bounded(usePhrase(finding, shorten(finding.label), cause, words), NAME_COLUMNS) : '',
      },
      { text: jobs > 0 ? screen.bounded(digest.holderName(finding), NAME_COLUMNS) : '', paint: palette.faint },
      { text: screen.bounded(jobsOf(finding, jobs), NAME_COLUMNS), paint: palette.faint },
    ]);
  const aligned = (rows: Cell[][]): string[][] | undefined => table(rows, width)?.map((line) => (line ? [line] : []));

  if (verbose) {
    const rows = cells(MOST_JOBS_NAMED);
    return aligned(rows) ?? rows.map((row) => flow(row, width, STEP));
  }
  return (
    aligned(cells(JOBS_NAMED)) ??
    aligned(cells(1)) ??
    aligned(cells(1, withoutParameters)) ??
    squeezedRows(cells(findings.length > 1 ? 0 : 1, withoutParameters), width)
  );
}

function evidence(screen: Screen, finding: Finding, { call }: Cause, width: number): string[] {
  const { words, palette, verbose } = screen;
  const { source, suppressed, callPath, role } = finding;
  const code = source?.text?.replaceAll('\t', ' ').trim();
  const lines = [
    ...(code ? [`${palette.faint('|')} ${clip(sanitize(code), width - 2)}`] : []),
    ...paragraph(screen.bounded(call ? '' : originPhrase(finding, words), 2 * NAME_COLUMNS), width, palette.faint),
    ...paragraph(suppressed ? suppressionPhrase(suppressed, words) : '', width),
  ];
  if (!verbose || callPath === null) return lines;
  const title = role === null ? words.callPath : words.aside(words.callPath, words.role[role]);
  const frames = callPath.flatMap((step) =>
    flow([{ text: pathFrameOf(step), paint: palette.faint }], width - STEP, STEP),
  );
  return lines.concat(paragraph(title, width, palette.faint), indent(frames, STEP));
}
