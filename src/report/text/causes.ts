import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import { ownCallTo } from '../digest/library-calls.js';
import {
  callPhrase,
  causeTitle,
  listed,
  remedyOf,
  statusPhrase,
  usesPhrase,
  withoutParameters,
} from '../digest/phrases.js';
import { inFileOrder } from '../digest/places.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable } from '../terminal/layout.js';
import { placeLines } from './places.js';
import { NAME_COLUMNS, type Screen, STEP } from './screen.js';

const USES_NAMED = 2;

/** The first `inFull` causes in full, and a row for each of the others. Several risks inside libraries come in short. */
export function* causeLines(screen: Screen, digest: Digest, all: readonly Cause[], inFull: number): Generator<string> {
  const inLibraries = screen.verbose
    ? []
    : all.filter(({ first }) => first.risk && !first.blocking && ownCallTo(first));
  const folds = new Set(inLibraries.length > 1 || inLibraries[0]?.call ? inLibraries : []);
  const causes = all.filter((cause) => !folds.has(cause));
  const full = screen.take(causes, inFull);
  const blocks = [
    ...full.map((cause) => block(screen, digest, cause)),
    ...(causes.length > full.length ? [rowLines(screen, causes.slice(full.length))] : []),
    ...(folds.size > 0 ? [foldLines(screen, [...folds])] : []),
  ];
  for (const [index, lines] of blocks.entries()) {
    if (index > 0) yield '';
    yield* lines;
  }
}

/** To keep each cause on one line, it leaves out the status and the count of places. */
function rowLines(screen: Screen, causes: readonly Cause[]): string[] {
  const shown = screen.take(causes, screen.detail.causeRows);
  const rows = shown.map((cause) => row(screen, cause));
  const squeezed = squeezedTable(rows, screen.width);
  const narrower = rows.map((cells) => cells.toSpliced(2, 2));
  return [
    ...(squeezed.length > rows.length ? squeezedTable(narrower, screen.width) : squeezed),
    ...screen.rest(causes.length - shown.length, screen.words.causes, screen.margin),
  ];
}

/** An entry for each call of the user's that leads to risks in a library, and one remedy for them all. */
function* foldLines(screen: Screen, causes: readonly Cause[]): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const shown = screen.take(causes, screen.detail.causeRows);
  for (const cause of shown) {
    const { first } = cause;
    const title = { text: screen.bounded(callPhrase(cause, words), NAME_COLUMNS), paint: palette.strong };
    const uses = [
      { text: screen.bounded(usesPhrase([first], words), NAME_COLUMNS) },
      {
        text: screen.bounded(statusPhrase({ ...cause, rows: first.rows, call: null }, words)),
        paint: palette.status[first.status],
      },
      rulesCell(screen, cause),
    ];
    yield* labelled(severityCell(screen, first), margin, [...flow([title], inner), ...flow(uses, inner)]);
  }
  yield* screen.rest(causes.length - shown.length, words.causes, margin);
  yield* indent(paragraph(words.aside(words.libraryRisks, words.verboseShows), inner), margin);
  yield* indent(paragraph(words.remedy + words.colon + words.libraryRemedy, inner, palette.remedy), margin);
}

function* block(screen: Screen, digest: Digest, cause: Cause): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const { first, findings } = cause;
  const heading = [
    { text: screen.bounded(causeTitle(cause, words), NAME_COLUMNS), paint: palette.strong },
    { text: screen.bounded(statusPhrase(cause, words), NAME_COLUMNS), paint: palette.status[first.status] },
    rulesCell(screen, cause),
  ];
  yield* labelled(severityCell(screen, first), margin, flow(heading, inner));

  const isFolded = cause.call !== null && !screen.verbose;
  const room = first.blocking ? screen.detail.places : screen.detail.lesserPlaces;
  // One more place takes no more room than a line to say that it is not shown.
  const shown = isFolded ? [first] : screen.take(findings, findings.length === room + 1 ? room + 1 : room);
  const said = new Set<string | null>([null]);
  for (const [message, places] of groupBy(shown, (finding) => finding.message)) {
    yield* indent(paragraph(screen.bounded(message), inner), margin);
    for (const remedy of places.map((place) => (isFolded ? remedyOf(cause, words) : place.remedy))) {
      if (said.has(remedy)) continue;
      said.add(remedy);
      yield* indent(
        paragraph(words.remedy + words.colon + screen.bounded(remedy ?? ''), inner, palette.remedy),
        margin,
      );
    }
    yield* placeLines(screen, digest, inFileOrder(places), cause);
  }
  if (isFolded) yield* otherUses(screen, cause);
  else yield* screen.rest(findings.length - shown.length, words.places, margin + STEP);
}

/** What else a call leads to inside a library. */
function otherUses(screen: Screen, { first, labels }: Cause): string[] {
  const { words, palette, margin, inner } = screen;
  const others = labels.filter((label) => label !== first.label).map(withoutParameters);
  if (others.length === 0) return [];
  const uses = words.aside(words.also(listed(others, USES_NAMED, words)), words.verboseShows);
  return indent(paragraph(screen.bounded(uses, NAME_COLUMNS), inner - STEP, palette.faint), margin + STEP);
}

function row(screen: Screen, cause: Cause): Cell[] {
  const { words, palette } = screen;
  const { first, findings, labels, call } = cause;
  const title = call ? causeTitle(cause, words) : listed(labels.map(withoutParameters), 1, words);
  return [
    severityCell(screen, first),
    { text: screen.bounded(title, NAME_COLUMNS) },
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
