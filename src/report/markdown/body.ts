import type { Finding } from '../../model/report.js';
import type { Cause } from '../digest/causes.js';
import { type Digest, foremost } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import {
  causeTitle,
  contentsPhrase,
  countsPhrase,
  foldName,
  harmlessPhrase,
  listed,
  originPhrase,
  ownMessage,
  problemPhrase,
  remedyOf,
  statusPhrase,
  usePhrase,
} from '../digest/phrases.js';
import { inFileOrder, placeOf } from '../digest/places.js';
import { remarksOn } from '../digest/remarks.js';
import { overviewBlocks, rosterBlocks } from './overview.js';
import type { Sheet } from './sheet.js';

const JOBS_NAMED = 3;
const RULES_NAMED = 3;
const CALLS_NAMED = 5;

/** Everything about the inputs, as blocks that blank lines will separate. */
export function bodyBlocks(sheet: Sheet, digest: Digest): string[] {
  const { words, allowance } = sheet;
  const { inputs, overview, warnings, harmless, libraries, unreached, unreachedOwn } = digest;
  const causes = (list: readonly Cause[]): string[] => causeBlocks(sheet, digest, list);
  const sections = digest.sections.filter((section) => section.causes.length > 0);
  const shown = overview ? foremost(sections, allowance.actions) : sections;
  sheet.shortened ||= shown.length < sections.length;
  const roster = overview?.isSmall ? [] : rosterBlocks(sheet, inputs);
  return [
    ...(inputs.length === 1 ? inputs : []).flatMap(({ artifact }) => [
      `### ${sheet.code(artifact.path)}`,
      contentsPhrase(artifact, words),
    ]),
    ...(overview ? overviewBlocks(sheet, digest, overview) : []),
    ...sheet.list(
      digest.problems.filter(({ suppressed }) => !suppressed),
      words.problems,
      (problem) => `**${words.severity[problem.severity]}** ${sheet.prose(problemPhrase(problem, words))}`,
    ),
    ...shown.flatMap((section) => [`#### ${section.title}`, sheet.prose(section.aside), ...causes(section.causes)]),
    ...(roster.length > 0
      ? [`#### ${inputs.length > 1 ? words.section.artifacts : words.section.jobs}`, ...roster]
      : []),
    ...sheet.folded(words.section.warnings, [
      ...causes(warnings),
      harmless.length > 0 ? sheet.prose(harmlessPhrase(digest.harmless, CALLS_NAMED, words)) : '',
    ]),
    ...sheet.folded(words.section.libraries, foldTable(sheet, libraries)),
    ...sheet.folded(words.section.unreached, [...foldTable(sheet, unreached), ...causes(unreachedOwn)]),
    ...sheet.take(remarksOn(inputs, words), allowance.rows).map((remark) => sheet.prose(remark)),
  ];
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
  const { severity, message } = cause.first;
  const remedy = remedyOf(cause, words);
  const title = sheet.code(causeTitle(cause, words));
  const rules = sheet.code(listed(cause.rules, 1, words));
  const lines = [
    `**${words.severity[severity]}** ${title} ${sheet.prose(statusPhrase(cause, words))} ${rules}`,
    sheet.prose(message),
    remedy === null ? '' : `**${words.remedy}**${words.colon}${sheet.prose(remedy)}`,
  ];
  const shown = inFileOrder(sheet.take(cause.findings, cause.call ? 1 : sheet.allowance.places));
  const places = [
    // Two calls on one line of source read the same.
    ...new Set(shown.map((finding) => placeItem(sheet, digest, finding, cause))),
    sheet.rest(cause.findings.length, shown.length, words.places),
  ];
  return [`- ${lines.filter(Boolean).join('<br>')}`, ...places.filter(Boolean)].join('\n  - ');
}

function placeItem(sheet: Sheet, digest: Digest, finding: Finding, cause: Cause): string {
  const { words } = sheet;
  const use = finding.source?.text || usePhrase(finding, finding.label, cause, words);
  const names = [placeOf(finding), use].map((text) => sheet.code(text));
  const remarks = [
    digest.holderName(finding),
    digest.holderOf(finding).jobNames.phrase(finding, JOBS_NAMED),
    cause.call ? '' : originPhrase(finding, words),
    ownMessage(finding, cause),
  ].filter(Boolean);
  return [...names, sheet.prose(remarks.join(words.semicolon))].filter(Boolean).join(' ');
}
