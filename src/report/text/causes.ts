import type { ArtifactReport, Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import { causeTitle, jobsPhraser, reachPhrase, statusPhrase, suppressionPhrase } from '../digest/phrases.js';
import { frameOf, placeOf } from '../digest/places.js';
import { groupBy } from '../digest/tally.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable, table } from '../terminal/layout.js';
import { sanitize } from '../terminal/sanitize.js';
import { clip, clipStart } from '../terminal/width.js';
import type { Screen } from './screen.js';

const JOBS_NAMED = 3;
const NAME_COLUMNS = 200;
const STEP = 2;

/** Writes the causes of one artifact. */
export class CauseWriter {
  readonly #screen: Screen;
  readonly #artifact: ArtifactReport;
  readonly #jobsOf: (finding: Finding) => string;

  constructor(screen: Screen, artifact: ArtifactReport) {
    this.#screen = screen;
    this.#artifact = artifact;
    this.#jobsOf = jobsPhraser(artifact, screen.verbose ? Infinity : JOBS_NAMED, screen.words);
  }

  /** The first `inFull` causes in full, and a row for each of the others. */
  *list(causes: readonly Cause[], inFull: number): Generator<string> {
    const screen = this.#screen;
    const full = screen.take(causes, inFull);
    for (const [index, cause] of full.entries()) {
      if (index > 0) yield '';
      yield* this.#block(cause);
    }
    const rest = causes.slice(full.length);
    if (rest.length === 0) return;
    if (full.length > 0) yield '';
    const rows = screen.take(rest, screen.detail.causeRows);
    yield* this.#rows(rows);
    if (rows.length < rest.length) yield* this.#more(screen.words.causes(rest.length - rows.length));
  }

  *#block(cause: Cause): Generator<string> {
    const screen = this.#screen;
    const { words, palette, margin, inner } = screen;
    const { first, findings } = cause;
    const heading = [
      { text: screen.bounded(causeTitle(cause, words), NAME_COLUMNS), paint: palette.strong },
      { text: statusPhrase(cause, words), paint: palette.status[first.status] },
      { text: `[${first.rule}]`, paint: palette.faint },
    ];
    yield* labelled(this.#severity(first), margin, flow(heading, inner));

    const shown = screen.take(this.#mostTelling(findings), screen.detail.places);
    const byMessage = [...groupBy(shown, (finding) => finding.message)];
    const labelsDiffer = findings.some((finding) => finding.label !== first.label);
    const remedy = first.remedy === null ? '' : words.remedy + words.colon + screen.bounded(first.remedy);
    for (const [index, [message, places]] of byMessage.entries()) {
      yield* indent(paragraph(screen.bounded(message), inner), margin);
      if (index === 0) yield* indent(paragraph(remedy, inner, palette.remedy), margin);
      yield* this.#places(places, labelsDiffer);
    }

    const left = findings.length - shown.length;
    const weighed = 'blocks' in cause && cause.blocks !== 0 && this.#artifact.jobs.length > 1;
    const footer = [
      { text: left > 0 ? words.more(words.places(left)) : '', paint: palette.faint },
      { text: weighed ? `=> ${reachPhrase(cause, this.#artifact, words)}` : '', paint: palette.faint },
    ];
    yield* indent(flow(footer, inner - STEP), margin + STEP);
  }

  /** Where only some places fit, the user's own come before those in libraries. */
  #mostTelling(findings: readonly Finding[]): readonly Finding[] {
    if (findings.length <= this.#screen.detail.places) return findings;
    const own = findings.filter((finding) => finding.library === null);
    return own.concat(findings.filter((finding) => finding.library !== null));
  }

  *#places(findings: readonly Finding[], withLabels: boolean): Generator<string> {
    const screen = this.#screen;
    const { palette, margin } = screen;
    const width = screen.inner - STEP;
    const rows = findings.map((finding): Cell[] => [
      { text: screen.verbose ? placeOf(finding) : clipStart(placeOf(finding), width), paint: palette.place },
      { text: withLabels ? screen.bounded(finding.label, NAME_COLUMNS) : '' },
      { text: screen.bounded(this.#jobsOf(finding), NAME_COLUMNS), paint: palette.faint },
      { text: screen.bounded(finding.library ?? '', NAME_COLUMNS), paint: palette.faint },
    ]);
    const aligned = table(rows, width);
    for (const [index, finding] of findings.entries()) {
      const place = aligned ? aligned.slice(index, index + 1) : flow(rows[index] ?? [], width, STEP);
      yield* indent(place.filter(Boolean), margin + STEP);
      yield* indent(this.#evidence(finding, width - STEP), margin + 2 * STEP);
    }
  }

  #evidence({ source, suppressed, callPath, role }: Finding, width: number): string[] {
    const { words, palette, verbose } = this.#screen;
    const code = source?.text?.replaceAll('\t', ' ').trim();
    const lines = code ? [`${palette.faint('|')} ${clip(sanitize(code), width - 2)}`] : [];
    if (suppressed) lines.push(...paragraph(suppressionPhrase(suppressed, words), width));
    if (!verbose || callPath === null) return lines;
    const title = role === null ? words.callPath : words.aside(words.callPath, words.role[role]);
    const frames = callPath.flatMap((step) =>
      flow([{ text: frameOf(step), paint: palette.faint }], width - STEP, STEP),
    );
    return lines.concat(paragraph(title, width, palette.faint), indent(frames, STEP));
  }

  #rows(causes: readonly Cause[]): string[] {
    const screen = this.#screen;
    const { words, palette } = screen;
    const rows = causes.map((cause): Cell[] => [
      this.#severity(cause.first),
      { text: `[${cause.first.rule}]`, paint: palette.faint, whole: true },
      { text: words.status[cause.first.status], paint: palette.status[cause.first.status] },
      { text: words.places(cause.findings.length) },
      { text: screen.bounded(placeOf(cause.first).replace(/.*\//, ''), NAME_COLUMNS), paint: palette.place },
    ]);
    return squeezedTable(rows, screen.width);
  }

  #more(what: string): string[] {
    const { words, palette, margin, inner } = this.#screen;
    return indent(paragraph(words.more(what), inner, palette.faint), margin);
  }

  #severity({ severity }: Finding): Cell {
    return { text: this.#screen.words.severity[severity], paint: this.#screen.palette.severity[severity] };
  }
}
