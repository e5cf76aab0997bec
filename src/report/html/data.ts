import { directJobsOf } from '../../gate/reach.js';
import type { ArtifactReport, Finding, Report } from '../../model/report.js';
import { basisPhrase, suppressionPhrase } from '../digest/phrases.js';
import { pathFrameOf, placeOf } from '../digest/places.js';
import { isNotable, urgencyOf } from '../digest/urgency.js';
import { sanitize } from '../terminal/sanitize.js';
import { WORDING, type Wording } from '../wording/index.js';
import type { Groups } from './groups.js';

/** How a finding bears on the verdict. */
export type Standing = 'blocking' | 'attention' | 'suppressed' | 'outOfScope' | 'other';

/** A finding as the page's script sees it. What a finding lacks is empty. */
export interface PageFinding {
  readonly input: string;
  readonly standing: Standing;
  /** A warning that is a risk has its own. */
  readonly severity: Finding['severity'] | 'risk';
  readonly status: Finding['status'];
  readonly rule: string;
  readonly cause: string;
  readonly basis: string;
  readonly label: string;
  readonly api: string;
  readonly place: string;
  readonly member: string;
  readonly source: string;
  readonly message: string;
  readonly remedy: string;
  readonly library: string;
  readonly role: string;
  readonly suppression: string;
  /** Those that get there with no help from a name given at run time. */
  readonly jobs: readonly string[];
  readonly jobsByName: readonly string[];
  readonly callPath: readonly string[];
}

/** Findings repeat their texts, so a row holds only indexes into `values`, and so does a value that is a list. */
export interface PageData {
  readonly words: Pick<Wording, 'page' | 'column' | 'severity' | 'status' | 'remedy' | 'callPath' | 'section'>;
  readonly rows: readonly (readonly number[])[];
  readonly columns: readonly (keyof PageFinding)[];
  readonly values: readonly (string | readonly number[])[];
}

function standingOf(finding: Finding): Standing {
  if (finding.blocking) return 'blocking';
  if (!finding.inScope) return 'outOfScope';
  if (finding.suppressed) return 'suppressed';
  return isNotable(finding) ? 'attention' : 'other';
}

const NONE: readonly string[] = [];

function pageFinding(finding: Finding, { path }: ArtifactReport, groups: Groups, words: Wording): PageFinding {
  const { status, rule, label, api, message, jobsByName, location, role, suppressed } = finding;
  return {
    input: path,
    standing: standingOf(finding),
    severity: finding.risk ? 'risk' : finding.severity,
    status,
    rule,
    cause: groups.nameOf(finding),
    basis: basisPhrase(finding.basis, finding.rows, words),
    label,
    api,
    place: placeOf(finding),
    member: [location.class, location.method].filter(Boolean).join('.'),
    source: finding.source?.text?.replaceAll('\t', ' ').trim() ?? '',
    message,
    remedy: finding.remedy ?? '',
    library: finding.library ?? words.ownCode,
    role: role === null ? '' : words.role[role],
    suppression: suppressed === null ? '' : suppressionPhrase(suppressed, words),
    jobs: directJobsOf(finding),
    jobsByName: jobsByName.length > 0 ? jobsByName : NONE,
    callPath: finding.callPath?.map(pathFrameOf) ?? NONE,
  };
}

class ValueTable {
  readonly values: (string | number[])[] = [];
  readonly #indexes = new Map<string | readonly string[], number>();

  /** Lists are told apart by identity: findings share their lists of jobs. */
  indexOf(value: string | readonly string[]): number {
    let index = this.#indexes.get(value);
    if (index === undefined) {
      const stored = typeof value === 'string' ? sanitize(value) : value.map((item) => this.indexOf(item));
      index = this.values.push(stored) - 1;
      this.#indexes.set(value, index);
    }
    return index;
  }
}

/** With no `<`, nothing can end the element that holds it. */
function inertJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** The JSON of `PageData`, in pieces, with the most urgent findings first. */
export function* pageData(report: Report, groups: Groups): Generator<string> {
  const words = WORDING[report.language];
  const { page, column, severity, status, remedy, callPath, section } = words;
  const sorted = report.artifacts
    .flatMap((artifact) => artifact.findings.map((finding) => ({ artifact, finding, urgency: urgencyOf(finding) })))
    .sort((left, right) => left.urgency - right.urgency);
  const table = new ValueTable();
  let columns: string[] = [];

  yield `{"words":${inertJson({ page, column, severity, status, remedy, callPath, section })},\n"rows":[`;
  for (const [index, { finding, artifact }] of sorted.entries()) {
    const fields = pageFinding(finding, artifact, groups, words);
    if (index === 0) columns = Object.keys(fields);
    yield `${index === 0 ? '' : ','}\n[${Object.values(fields).map((value) => table.indexOf(value))}]`;
  }
  yield `],\n"columns":${inertJson(columns)},\n"values":[`;
  for (const [index, value] of table.values.entries()) yield `${index === 0 ? '' : ','}\n${inertJson(value)}`;
  yield ']}';
}
