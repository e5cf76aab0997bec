import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import type { Digest, Judged } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import {
  causeTitle,
  contentsPhrase,
  countsPhrase,
  findingsPhrase,
  foldName,
  harmlessPhrase,
  listed,
  ownMessage,
  problemPhrase,
  reachPhrase,
  stagePhrase,
  stageTitle,
  statusPhrase,
} from '../digest/phrases.js';
import { inFileOrder, placeOf } from '../digest/places.js';
import { remarksOn } from '../digest/remarks.js';
import type { Sheet } from './sheet.js';

const JOBS_NAMED = 3;
const RULES_NAMED = 3;
const CALLS_NAMED = 5;

/** Everything about one artifact, as blocks that blank lines will separate. */
export function artifactBlocks(sheet: Sheet, digest: Digest): string[] {
  const { words } = sheet;
  const { artifact, stages, risks, warnings, harmless, libraries, unreached, unreachedOwn, jobs } = digest;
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
      `#### ${stageTitle(stage, words)}`,
      stagePhrase(stage, digest, words),
      ...causes(stage.changes),
    ]),
    ...(risks.length > 0 ? [`#### ${words.section.risks}`, ...causes(risks)] : []),
    ...(jobs.length > 0 ? [`#### ${words.section.jobs}`] : []),
    ...verdictTable(sheet, words.column.job, jobs, words.jobs),
    ...folded(words.section.warnings, [
      ...causes(warnings),
      harmless.length > 0 ? sheet.prose(harmlessPhrase(digest, CALLS_NAMED, words)) : '',
    ]),
    ...folded(words.section.libraries, foldTable(sheet, libraries)),
    ...folded(words.section.unreached, [...foldTable(sheet, unreached), ...causes(unreachedOwn)]),
    ...remarksOn(digest, words).map((remark) => sheet.prose(remark)),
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
    item.outcome === 'pass' ? words.outcome.pass : `**${words.outcome[item.outcome]}**`,
    sheet.code(item.name),
    findingsPhrase(item, report, words) + (item.effort ? words.semicolon + words.jobNeeds[item.effort] : ''),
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
    countsPhrase(fold, report, words),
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
    ...new Set(shown.map((finding) => placeItem(sheet, digest, finding, cause))),
    sheet.rest(cause.findings.length, shown.length, words.places),
  ];
  return [`- ${lines.filter(Boolean).join('<br>')}`, ...places.filter(Boolean)].join('\n  - ');
}

function placeItem(sheet: Sheet, { jobNames, originOf }: Digest, finding: Finding, cause: Cause): string {
  const names = [placeOf(finding), finding.source?.text || finding.label].map((text) => sheet.code(text));
  const remarks = [jobNames.phrase(finding, JOBS_NAMED), originOf(finding), ownMessage(finding, cause)].filter(Boolean);
  return [...names, sheet.prose(remarks.join(sheet.words.semicolon))].filter(Boolean).join(' ');
}
