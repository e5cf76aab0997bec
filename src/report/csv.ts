import { isObstacle } from '../gate/effort.js';
import { directJobsOf } from '../gate/reach.js';
import { groupBy } from '../model/group-by.js';
import type { ArtifactReport, GateLevel, Report } from '../model/report.js';
import { outcomeOf } from './digest/outcome.js';
import { sanitize } from './terminal/sanitize.js';

/** Without it, Excel reads the file in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';
const COLUMNS = ['artifact', 'job', 'outcome', 'effort', 'errors', 'risks', 'steps', 'causes', 'portable'];
/** What starts a formula in a spreadsheet, also in the full-width forms that Chinese and Japanese editions take. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** Stands among a job's causes for all that it reaches only through a name given at run time. */
const BY_NAME = 'by-name';

function field(value: string | number | boolean): string {
  const text = sanitize(String(value));
  const inert = FORMULA.test(text) ? `'${text}` : text;
  // Some editions of Excel split at a semicolon, and would start a cell after it.
  const split = inert.replace(/;(?=\s*[=+\-@])/g, ";'");
  return /[",;]/.test(split) ? `"${split.replaceAll('"', '""')}"` : split;
}

function record(values: readonly (string | number | boolean)[]): string {
  return `${values.map(field).join(',')}\r\n`;
}

/** The rules that keep each job from a plain pass, accepted or not. */
function causesByJob({ findings }: ArtifactReport, failOn: GateLevel): Map<string, Set<string>> {
  const causes = new Map<string, Set<string>>();
  const charge = (mains: readonly string[], rules: Iterable<string>): void => {
    for (const main of mains) {
      const known = causes.get(main) ?? new Set();
      for (const rule of rules) known.add(rule);
      causes.set(main, known);
    }
  };
  const obstacles = findings.filter((finding) => isObstacle(finding, failOn));
  for (const [mains, alike] of groupBy(obstacles, directJobsOf)) charge(mains, new Set(alike.map(({ rule }) => rule)));
  for (const mains of new Set(obstacles.map(({ jobsByName }) => jobsByName))) charge(mains, [BY_NAME]);
  return causes;
}

function* recordsOf(artifact: ArtifactReport, failOn: GateLevel): Generator<string> {
  const { path, jobs, summary, findings, problems } = artifact;
  const inInput = problems.filter(({ severity, risk }) => severity === 'error' || risk).map(({ code }) => code);
  const listed = (rules: Iterable<string>): string => [...new Set([...inInput, ...rules])].sort().join(' ');
  // An input with no job keeps a row, so that one that could not be read does not drop out of a plan unseen.
  if (jobs.length === 0) {
    const rules = findings.filter((finding) => isObstacle(finding, failOn)).map(({ rule }) => rule);
    yield record([path, '', outcomeOf(artifact), '', summary.counts.error, summary.risks, '', listed(rules), '']);
  }
  const causes = causesByJob(artifact, failOn);
  for (const { main, outcome, effort, counts, risks, steps, portable } of jobs) {
    const rules = listed(causes.get(main) ?? []);
    yield record([path, main, outcome, effort, counts.error, risks, steps.length, rules, portable]);
  }
}

/** A row for each job, as RFC 4180 lays it out. No language changes it. */
export function* renderCsv({ artifacts, failOn }: Report): Generator<string> {
  yield BYTE_ORDER_MARK + record(COLUMNS);
  for (const artifact of artifacts) yield* recordsOf(artifact, failOn);
}
