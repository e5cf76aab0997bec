import type { Finding, ProblemReport } from '../../model/report.js';
import { groupByCause } from '../digest/causes.js';
import { type Digest, type Fold, isGrave, needsAttention } from '../digest/digest.js';
import { contentsPhrase, countsPhrase, foldName, listed, stagePhrase, suppressionPhrase } from '../digest/phrases.js';
import { groupBy } from '../digest/tally.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable } from '../terminal/layout.js';
import { CauseWriter } from './causes.js';
import type { Screen } from './screen.js';
import { jobLines } from './verdicts.js';

const RULES_NAMED = 2;
const STEP = 2;

/** Everything about one artifact, as blocks that blank lines will separate. */
export function* artifactBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const { words, palette, detail, width } = screen;
  const { artifact } = digest;
  const causes = new CauseWriter(screen, artifact);

  const name = { text: screen.bounded(artifact.path) + words.colon.trim(), paint: palette.strong };
  yield flow([name, { text: contentsPhrase(artifact, words) }], width);
  yield problemLines(screen, artifact.problems);

  for (const stage of digest.stages) {
    yield heading(screen, words.effort[stage.effort], stagePhrase(stage, digest, words));
    yield causes.list(stage.steps, stage.steps.filter((step) => step.rank < detail.causes).length);
  }
  if (digest.warnings.length > 0) {
    if (digest.stages.length > 0) yield heading(screen, words.section.warnings);
    yield causes.list(digest.warnings, detail.lesserCauses);
  }
  yield* foldedBlocks(screen, causes, words.section.libraries, digest.libraries);
  yield* foldedBlocks(screen, causes, words.section.unreached, digest.unreached);
  if (digest.unreached.some(({ findings }) => findings.some(isGrave))) {
    if (!screen.verbose) yield causes.list(digest.unreachedOwn, detail.lesserCauses);
    yield paragraph(words.narrow, width);
  }
  if (screen.verbose) yield* remainderBlocks(screen, causes, artifact.findings);

  const { outOfScope } = artifact.summary;
  yield [
    ...jobLines(screen, digest),
    ...indent(paragraph(outOfScope > 0 ? words.outOfScope(outOfScope) : '', width - STEP, palette.faint), STEP),
  ];
}

export function heading({ palette, width }: Screen, title: string, aside = ''): string[] {
  return flow([{ text: title, paint: palette.heading }, { text: aside && `(${aside})` }], width);
}

function* problemLines(screen: Screen, all: readonly ProblemReport[]): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const problems = all
    .filter((problem) => screen.verbose || problem.suppressed === null)
    .sort((left, right) => Number(right.severity === 'error') - Number(left.severity === 'error'));
  const shown = screen.take(problems, screen.detail.problems);
  for (const { severity, entry, message, code, suppressed } of shown) {
    const cells: Cell[] = [
      { text: entry === null || message.includes(entry) ? '' : screen.bounded(entry), paint: palette.place },
      { text: screen.bounded(message) },
      { text: `[${code}]`, paint: palette.faint },
      { text: suppressed ? suppressionPhrase(suppressed, words) : '' },
    ];
    yield* labelled({ text: words.severity[severity], paint: palette.severity[severity] }, margin, flow(cells, inner));
  }
  const left = problems.length - shown.length;
  if (left > 0) yield* indent(paragraph(words.more(words.problems(left)), inner, palette.faint), margin);
}

function* foldedBlocks(
  screen: Screen,
  causes: CauseWriter,
  title: string,
  folds: readonly Fold[],
): Generator<Iterable<string>> {
  if (folds.length === 0) return;
  const { words, palette, report } = screen;
  const width = screen.width - STEP;
  const shown = screen.take(folds, screen.detail.libraries);
  const rows = shown.map((fold): Cell[] => [
    { text: screen.bounded(foldName(fold, words)) },
    {
      text: countsPhrase(fold.counts, report, words),
      paint: palette.status[fold.counts.error > 0 ? 'throws' : 'risk'],
    },
    { text: listed(fold.rules, RULES_NAMED, words), paint: palette.faint },
  ]);
  const left = folds.length - shown.length;
  yield [
    ...heading(screen, title, screen.verbose ? '' : words.verboseShows),
    ...indent(squeezedTable(rows, width), STEP),
    ...indent(paragraph(left > 0 ? words.more(words.libraries(left)) : '', width, palette.faint), STEP),
  ];
  if (screen.verbose) yield causes.list(groupByCause(folds.flatMap((fold) => fold.findings)), Infinity);
}

const REMAINDERS = ['notes', 'supported', 'suppressed', 'outOfScope'] as const;

function remainderOf(finding: Finding): (typeof REMAINDERS)[number] | null {
  if (needsAttention(finding)) return null;
  if (!finding.inScope) return 'outOfScope';
  if (finding.suppressed) return 'suppressed';
  return finding.status === 'supported' && finding.severity === 'none' ? 'supported' : 'notes';
}

/** What only `--verbose` shows. */
function* remainderBlocks(screen: Screen, causes: CauseWriter, all: readonly Finding[]): Generator<Iterable<string>> {
  const groups = groupBy(all, remainderOf);
  for (const remainder of REMAINDERS) {
    const findings = groups.get(remainder);
    if (!findings) continue;
    yield heading(screen, screen.words.section[remainder], screen.words.places(findings.length));
    yield causes.list(groupByCause(findings), Infinity);
  }
}
