import type { ArtifactReport, Finding } from '../../model/report.js';
import { type Cause, mostTelling } from '../digest/causes.js';
import { type Digest, type Fold, type Judged, unreachedBlocks } from '../digest/digest.js';
import {
  causeTitle,
  contentsPhrase,
  countsPhrase,
  foldName,
  jobsPhraser,
  problemPhrase,
  reachPhrase,
  stagePhrase,
  statusPhrase,
} from '../digest/phrases.js';
import { placeOf } from '../digest/places.js';
import type { Sheet } from './sheet.js';

const JOBS_NAMED = 3;
const RULES_NAMED = 3;

/** Everything about one artifact, as blocks that blank lines will separate. */
export function artifactBlocks(sheet: Sheet, digest: Digest): string[] {
  const { words } = sheet;
  const { artifact, stages, warnings, libraries, unreached, unreachedOwn } = digest;
  const causes = (list: readonly Cause[]): string[] => causeBlocks(sheet, artifact, list);
  const jobs = digest.jobs.map(({ main, verdict, counts }) => ({ name: main, verdict, counts }));
  const { outOfScope } = artifact.summary;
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
    unreachedBlocks(digest) ? sheet.prose(words.narrow) : '',
    outOfScope > 0 ? words.outOfScope(outOfScope) : '',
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
    countsPhrase(item.counts, report, words),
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
    fold.rules
      .slice(0, RULES_NAMED)
      .map((id) => sheet.code(id))
      .join(words.comma),
  ]);
}

function causeBlocks(sheet: Sheet, artifact: ArtifactReport, causes: readonly Cause[]): string[] {
  const { words, allowance } = sheet;
  const jobsOf = jobsPhraser(artifact, JOBS_NAMED, words);
  const placeLine = (finding: Finding): string => {
    const parts = [placeOf(finding), finding.source?.text || finding.label].map((text) => sheet.code(text));
    return [...parts, sheet.prose(jobsOf(finding))].filter(Boolean).join(' ');
  };
  const items = sheet.take(causes, allowance.causes).map((cause) => {
    const { severity, rule, message, remedy } = cause.first;
    const places = sheet.take(mostTelling(cause.findings, allowance.places + 1), allowance.places).map(placeLine);
    const facts = [statusPhrase(cause, words), sheet.code(rule), reachPhrase(cause, artifact, words)];
    const lines = [
      `**${words.severity[severity]}** ${sheet.code(causeTitle(cause, words))} ${facts.join(words.semicolon)}`,
      sheet.prose(message),
      remedy === null ? '' : `**${words.remedy}**${words.colon}${sheet.prose(remedy)}`,
    ];
    const nested = [...places, sheet.rest(cause.findings.length, places.length, words.places)].filter(Boolean);
    return [`- ${lines.filter(Boolean).join('<br>')}`, ...nested.map((line) => `  - ${line}`)].join('\n');
  });
  return [items.join('\n'), sheet.rest(causes.length, items.length, words.causes)];
}
