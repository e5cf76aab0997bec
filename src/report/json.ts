import type { ArtifactReport, Report } from '../model/report.js';
import { JobLists } from './job-lists.js';
import { unicodeEscape } from './terminal/sanitize.js';

/** What `JSON.stringify` leaves raw and a terminal or a CI log reader would act on. */
const ACTIVE = /[\u007f-\u009f\u061c\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff]|#(?=#\w{0,8}\[)/g;

/** One line of JSON that is safe to print. It parses back to the same value. */
function jsonLine(value: unknown): string {
  return JSON.stringify(value).replace(ACTIVE, unicodeEscape);
}

/** A list that is written while it is made, an item a line. */
export class JsonLines {
  readonly items: Iterable<unknown>;

  constructor(items: Iterable<unknown>) {
    this.items = items;
  }
}

/** Indented JSON in pieces, so that no document has to fit in one string. */
export function* jsonDocument(value: unknown): Generator<string> {
  yield* pieces(value, '\n');
  yield '\n';
}

function* pieces(value: unknown, newline: string): Generator<string> {
  const inner = `${newline}  `;
  let separator = '';
  if (value instanceof JsonLines || Array.isArray(value)) {
    yield '[';
    for (const item of value instanceof JsonLines ? value.items : value) {
      yield separator + inner;
      if (value instanceof JsonLines) yield jsonLine(item);
      else yield* pieces(item, inner);
      separator = ',';
    }
    yield separator ? `${newline}]` : ']';
  } else if (typeof value === 'object' && value !== null) {
    yield '{';
    for (const [key, member] of Object.entries(value)) {
      if (member === undefined) continue;
      yield `${separator}${inner}${jsonLine(key)}: `;
      yield* pieces(member, inner);
      separator = ',';
    }
    yield separator ? `${newline}}` : '}';
  } else {
    yield jsonLine(value);
  }
}

function jsonArtifact(artifact: ArtifactReport): unknown {
  const jobLists = new JobLists(artifact);
  return {
    ...artifact,
    jobs: new JsonLines(artifact.jobs),
    findings: new JsonLines(jobLists.findings()),
    problems: new JsonLines(artifact.problems),
    jobLists: jobLists.cutsAny ? new JsonLines(jobLists.lists()) : undefined,
  };
}

/** The report as `jsonDocument` takes it, alone or within another document. */
export function jsonReport(report: Report): unknown {
  return { ...report, artifacts: report.artifacts.map(jsonArtifact) };
}

export function renderJson(report: Report): Iterable<string> {
  return jsonDocument(jsonReport(report));
}
