import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest, Fold, Judged } from '../digest/digest.js';
import {
  causeTitle,
  contentsPhrase,
  countsPhrase,
  foldName,
  listed,
  problemPhrase,
  reachPhrase,
  scopeRemarks,
  stagePhrase,
  statusPhrase,
} from '../digest/phrases.js';
import { inFileOrder, placeOf } from '../digest/places.js';
import type { Sheet } from './sheet.js';

const JOBS_NAMED = 3;
const RULES_NAMED = 3;

/** Everything about one artifact, as blocks that blank lines will separate. */
export function artifactBlocks(sheet: Sheet, digest: Digest): string[] {
  const { words } = sheet;
  const { artifact, stages, warnings, libraries, unreached, unreachedOwn, jobs } = digest;
  const causes = (list: readonly Cause[]): string[] => causeBlocks(sheet, digest, list);
  return [
    `### ${sheet.code(artifact.path)}`,
    contentsPhrase(artifact, words),
    ...sheet.list(
      digest.problems,
      words.problems,
      (problem) => `**${words.severity[problem.severity]}** ${sheet.prose(problemPhrase(problem, words))}`,
    ),
    ...stages.flatMap((stage) => [
      `#### ${words.effort[stage.effort]}`,
      stagePhrase(stage, digest, words),
      ...causes(stage.steps),
    ]),
    ...(jobs.length > 0 ? [`#### ${words.section.jobs}`] : []),
    ...verdictTable(sheet, words.column.job, jobs, words.jobs),
    ...folded(words.section.warnings, causes(warnings)),
    ...folded(words.section.libraries, foldTable(sheet, libraries)),
    ...folded(words.section.unreached, [...foldTable(sheet, unreached), ...causes(unreachedOwn)]),
    ...scopeRemarks(digest, words).map((remark) => sheet.prose(remark)),
  ];
}

export function verdictTable(
  sheet: Sheet,
  title: string,
  items: readonly Judged[],
  counted: (count: number) => string,
): string[] {
  const { words, report } = sheet;
  return sheet.table([words.column.verdict, title, words.column.findings], items, counted, (item) => [
    item.verdict === 'pass' ? words.verdict.pass : `**${words.verdict[item.verdict]}**`,
    sheet.code(item.name),
    countsPhrase(item.counts, report, words) + (item.effort ? words.semicolon + words.jobNeeds[item.effort] : ''),
  ]);
}

function folded(title: string, blocks: readonly string[]): string[] {
  return blocks.some(Boolean) ? [`<details><summary>${title}</summary>`, ...blocks, '</details>'] : [];
}

function foldTable(sheet: Sheet, folds: readonly Fold[]): string[] {
  const { words, report } = sheet;
  const { library, findings, rule } = words.column;
  return sheet.table([library, findings, rule], folds, words.libraries, (fold) => [
    sheet.code(foldName(fold, words)),
    countsPhrase(fold.counts, report, words),
    sheet.prose(listed(fold.rules, RULES_NAMED, words)),
  ]);
}

function causeBlocks(sheet: Sheet, digest: Digest, causes: readonly Cause[]): string[] {
  const items = sheet.take(causes, sheet.allowance.causes).map((cause) => causeItem(sheet, digest, cause));
  return [items.join('\n'), sheet.rest(causes.length, items.length, sheet.words.causes)];
}

function causeItem(sheet: Sheet, digest: Digest, cause: Cause): string {
  const { words } = sheet;
  const { severity, message, remedy } = cause.first;
  const title = sheet.code(causeTitle(cause, words));
  const rules = sheet.code(listed(cause.rules, 1, words));
  const lines = [
    `**${words.severity[severity]}** ${title} ${sheet.prose(statusPhrase(cause, words))} ${rules}`,
    sheet.prose(message),
    remedy === null ? '' : `**${words.remedy}**${words.colon}${sheet.prose(remedy)}`,
    sheet.prose(reachPhrase(cause, digest, words)),
  ];
  const shown = inFileOrder(sheet.take(cause.findings, sheet.allowance.places));
  const places = [
    // Two calls on one line of source read the same.
    ...new Set(shown.map((finding) => placeItem(sheet, digest, finding))),
    sheet.rest(cause.findings.length, shown.length, words.places),
  ];
  return [`- ${lines.filter(Boolean).join('<br>')}`, ...places.filter(Boolean)].join('\n  - ');
}

function placeItem(sheet: Sheet, { jobNames, originOf }: Digest, finding: Finding): string {
  const names = [placeOf(finding), finding.source?.text || finding.label].map((text) => sheet.code(text));
  const remarks = [jobNames.phrase(finding.jobs, JOBS_NAMED), originOf(finding)].filter(Boolean);
  return [...names, sheet.prose(remarks.join(sheet.words.semicolon))].filter(Boolean).join(' ');
}
