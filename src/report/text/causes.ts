import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import { causeTitle, listed, reachPhrase, statusPhrase, withoutParameters } from '../digest/phrases.js';
import { inFileOrder } from '../digest/places.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable } from '../terminal/layout.js';
import { placeLines } from './places.js';
import { NAME_COLUMNS, type Screen, STEP } from './screen.js';

/** The first `inFull` causes in full, and a row for each of the others. */
export function* causeLines(
  screen: Screen,
  digest: Digest,
  causes: readonly Cause[],
  inFull: number,
): Generator<string> {
  const full = screen.take(causes, inFull);
  for (const [index, cause] of full.entries()) {
    if (index > 0) yield '';
    yield* block(screen, digest, cause);
  }
  const rest = causes.slice(full.length);
  if (rest.length === 0) return;
  if (full.length > 0) yield '';
  const shown = screen.take(rest, screen.detail.causeRows);
  yield* squeezedTable(
    shown.map((cause) => row(screen, cause)),
    screen.width,
  );
  yield* screen.rest(rest.length - shown.length, screen.words.causes, screen.margin);
}

function* block(screen: Screen, digest: Digest, cause: Cause): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const { first, findings, labels } = cause;
  const heading = [
    { text: screen.bounded(causeTitle(cause, words), NAME_COLUMNS), paint: palette.strong },
    { text: screen.bounded(statusPhrase(cause, words), NAME_COLUMNS), paint: palette.status[first.status] },
    rulesCell(screen, cause),
  ];
  yield* labelled(severityCell(screen, first), margin, flow(heading, inner));

  const room = first.blocking ? screen.detail.places : screen.detail.lesserPlaces;
  // One more place takes no more room than a line to say that it is not shown.
  const shown = screen.take(findings, findings.length === room + 1 ? room + 1 : room);
  const remedy = first.remedy === null ? '' : words.remedy + words.colon + screen.bounded(first.remedy);
  for (const [message, places] of groupBy(shown, (finding) => finding.message)) {
    yield* indent(paragraph(screen.bounded(message), inner), margin);
    if (message === first.message) yield* indent(paragraph(remedy, inner, palette.remedy), margin);
    yield* placeLines(screen, digest, inFileOrder(places), labels.length > 1);
  }
  yield* screen.rest(findings.length - shown.length, words.places, margin + STEP);
  yield* indent(paragraph(screen.bounded(reachPhrase(cause, digest, words)), inner), margin);
}

function row(screen: Screen, cause: Cause): Cell[] {
  const { words, palette } = screen;
  const { first, findings } = cause;
  return [
    severityCell(screen, first),
    { text: screen.bounded(listed(cause.labels.map(withoutParameters), 1, words), NAME_COLUMNS) },
    { text: words.status[first.status], paint: palette.status[first.status] },
    { text: words.places(findings.length) },
    { ...rulesCell(screen, cause), whole: true },
  ];
}

function rulesCell({ words, palette, verbose }: Screen, { first, rules }: Cause): Cell {
  const others = rules.length > 1 ? ` +${rules.length - 1}` : '';
  return { text: `[${verbose ? rules.join(words.comma) : first.rule + others}]`, paint: palette.faint };
}

function severityCell({ words, palette }: Screen, { severity }: Finding): Cell {
  return { text: words.severity[severity], paint: palette.severity[severity] };
}
