import { countIn, directJobsOf, fileByJob } from '../gate/reach.js';
import { groupBy } from '../model/group-by.js';
import type { ArtifactReport, Finding, JobReport, Outcome, ProblemReport, Report } from '../model/report.js';
import { type Cause, groupByCause } from './digest/causes.js';
import { inputOf } from './digest/input.js';
import {
  causeTitle,
  caveats,
  countsPhrase,
  ownMessage,
  problemPhrase,
  remedyOf,
  statusPhrase,
  suppressionPhrase,
  totalsPhrase,
} from './digest/phrases.js';
import { placeOf } from './digest/places.js';
import { remarksOn } from './digest/remarks.js';
import { urgencyOf } from './digest/urgency.js';
import { escapeMarkup } from './markup.js';
import { clip } from './terminal/width.js';
import { WORDING, type Wording } from './wording/index.js';

/** Jenkins and GitLab hold the whole file in memory, and a jar can have thousands of jobs. */
const MOST_CAUSES = 30;
const MOST_PLACES = 10;
const MOST_COLUMNS = 1000;

interface TestCase {
  /** Never translated, so that a test's history survives a change of language. */
  readonly name: string;
  readonly outcome: 'failure' | 'error' | 'skipped' | 'passed';
  readonly message: string;
  readonly details: () => string[];
}

/** A suite for each artifact. Its tests are the artifact itself, each job, each problem, and what is suppressed. */
export function* renderJunit(report: Report): Generator<string> {
  const words = WORDING[report.language];
  const suites = report.artifacts.map((artifact) => ({ artifact, cases: casesOf(artifact, report, words) }));
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites name="mrcompat" ${totals(suites.flatMap((suite) => suite.cases))}>\n`;
  for (const { artifact, cases } of suites) {
    const suite = escaped(artifact.path);
    // Jenkins reads what comes before the last dot of a class name as its package.
    const className = `mrcompat.${suite.replaceAll('.', '_')}`;
    yield `  <testsuite name="${suite}" ${totals(cases)}>\n`;
    for (const testCase of cases) yield caseElement(testCase, className);
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}

function casesOf(artifact: ArtifactReport, report: Report, words: Wording): TestCase[] {
  const input = inputOf(artifact, words);
  const findings = input.open;
  const direct = fileByJob(findings, directJobsOf);
  const byName = fileByJob(
    findings.toSorted((left, right) => urgencyOf(left) - urgencyOf(right)),
    (finding) => finding.jobsByName,
  );
  const inputRisks = artifact.problems.filter(({ risk, suppressed }) => risk && !suppressed).slice(0, MOST_PLACES);
  const alone = { ...report, artifacts: [artifact], summary: artifact.summary, verdict: artifact.verdict };
  const outcomes = { pass: 'passed', fail: 'failure', incomplete: 'error' } as const;
  // JUnit has no outcome between passed and failed, so the test's output says it.
  const ifInDoubt = (outcome: Outcome, counts: string): string[] =>
    outcome === 'risk' || outcome === 'accepted' ? [words.outcome[outcome] + words.colon + counts] : [];
  const jobCase = (job: JobReport): TestCase => ({
    name: job.main,
    // A test that passes hides its output, so a job that was let through is skipped.
    outcome: job.verdict === 'pass' && job.accepted > 0 ? 'skipped' : outcomes[job.verdict],
    message: job.verdict === 'incomplete' ? words.incompleteMeans : countsPhrase(job, report, words),
    details: () => [
      ...ifInDoubt(job.outcome, countsPhrase(job, report, words)),
      ...inputRisks.map((problem) => problemPhrase(problem, words)),
      ...describe((direct.get(job.main) ?? []).flat(), words),
      ...describeByName(byName.get(job.main) ?? [], words),
    ],
  });
  const suppressed = artifact.findings.filter((finding) => finding.suppressed !== null);
  const cases: TestCase[] = [
    {
      name: '(verdict)',
      outcome: outcomes[artifact.verdict],
      message: words.outcome[input.outcome] + words.colon + totalsPhrase(alone, words),
      details: () => [
        ...ifInDoubt(input.outcome, totalsPhrase(alone, words)),
        ...caveats(alone, words),
        ...remarksOn([input], words),
        ...report.notices.map((notice) => notice.message),
        ...describe(findings, words),
      ],
    },
    ...artifact.jobs.map(jobCase),
    ...artifact.problems.map((problem) => problemCase(problem, words)),
  ];
  if (suppressed.length > 0) {
    const message = words.suppressed(suppressed.length);
    cases.push({ name: '(suppressed)', outcome: 'skipped', message, details: () => describe(suppressed, words) });
  }
  return uniquelyNamed(cases);
}

/** A job that looks up any name reaches most of a jar. Listing all that for each such job would square the file. */
function describeByName(groups: readonly (readonly Finding[])[], words: Wording): string[] {
  if (groups.length === 0) return [];
  const mostUrgent = groups[0]?.slice(0, 1) ?? [];
  const left = countIn(groups) - 1;
  return [
    '',
    words.section.byName,
    ...describe(mostUrgent, words),
    ...(left > 0 ? ['', words.more(words.places(left))] : []),
  ];
}

function problemCase(
  { code, entry, severity, message, blocking, suppressed }: ProblemReport,
  words: Wording,
): TestCase {
  const name = entry === null ? `(${code})` : `(${code}) ${entry}`;
  if (suppressed)
    return { name, outcome: 'skipped', message: suppressionPhrase(suppressed, words), details: () => [message] };
  const warningOutcome = blocking ? 'failure' : 'passed';
  return { name, outcome: severity === 'error' ? 'error' : warningOutcome, message, details: () => [message] };
}

/** GitLab keeps one test of each name, and could drop the one that failed. */
function uniquelyNamed(cases: readonly TestCase[]): TestCase[] {
  return [...groupBy(cases, (testCase) => escaped(testCase.name)).values()].flatMap((namesakes) =>
    namesakes.map((testCase, index) =>
      index === 0 ? testCase : { ...testCase, name: `${index + 1}: ${testCase.name}` },
    ),
  );
}

function describe(findings: readonly Finding[], words: Wording): string[] {
  const causes = groupByCause(findings);
  const lines = causes.slice(0, MOST_CAUSES).flatMap((cause) => {
    const { severity, message } = cause.first;
    const remedy = remedyOf(cause, words);
    const shown = cause.findings.slice(0, cause.call ? 1 : MOST_PLACES);
    const left = cause.findings.length - shown.length;
    return [
      '',
      `${words.severity[severity]}  ${causeTitle(cause, words)}  ${statusPhrase(cause, words)}  [${cause.rules.join(words.comma)}]`,
      `  ${message}`,
      ...(remedy === null ? [] : [`  ${words.remedy}${words.colon}${remedy}`]),
      ...shown.map((finding) => placeLine(finding, cause, words)),
      ...(left > 0 ? [`    ${words.more(words.places(left))}`] : []),
    ];
  });
  return causes.length > MOST_CAUSES ? [...lines, '', words.more(words.causes(causes.length - MOST_CAUSES))] : lines;
}

function placeLine(finding: Finding, cause: Cause, words: Wording): string {
  const line = `    ${placeOf(finding)}  ${finding.label}  ${ownMessage(finding, cause)}`.trimEnd();
  return finding.suppressed ? words.aside(line, suppressionPhrase(finding.suppressed, words)) : line;
}

function totals(cases: readonly TestCase[]): string {
  const count = (outcome: TestCase['outcome']): number => cases.filter((each) => each.outcome === outcome).length;
  return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function caseElement({ name, outcome, message, details }: TestCase, className: string): string {
  const start = `    <testcase classname="${className}" name="${escaped(name)}" time="0"`;
  const text = details().map(escaped).join('\n').trim();
  if (outcome === 'passed' && text === '') return `${start}/>\n`;
  const summary = escaped(message);
  // GitLab shows an element's text and not its message, so the text is never empty.
  const body =
    outcome === 'passed'
      ? `<system-out>${text}</system-out>`
      : `<${outcome} message="${summary}">${text || summary}</${outcome}>`;
  return `${start}>\n      ${body}\n    </testcase>\n`;
}

function escaped(text: string): string {
  return escapeMarkup(clip(text, MOST_COLUMNS));
}
