import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';
import { groupByCause } from '../digest/causes.js';
import { type Digest, foremost } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import { countsPhrase, foldName, listed, problemPlace, suppressionPhrase } from '../digest/phrases.js';
import { remarksOn } from '../digest/remarks.js';
import { needsAttention } from '../digest/urgency.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable, table } from '../terminal/layout.js';
import { causeLines } from './causes.js';
import { inputLine, rosterLines } from './jobs.js';
import { laterActionLines, overviewBlocks } from './overview.js';
import { type Screen, STEP } from './screen.js';
import { stepBlocks } from './steps.js';
import { warningBlocks } from './warnings.js';

/** Everything about the inputs, as blocks that blank lines will separate. */
export function* bodyBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const { words, detail, width } = screen;
  const { inputs, overview } = digest;

  if (inputs.length === 1) yield inputs.flatMap((input) => inputLine(screen, input));
  if (overview) yield* overviewBlocks(screen, digest, overview);
  yield problemLines(screen, digest);
  yield* overview ? actionBlocks(screen, digest) : sectionBlocks(screen, digest);
  yield* warningBlocks(screen, digest);
  yield* foldedBlocks(screen, digest, words.section.libraries, digest.libraries);
  yield* foldedBlocks(screen, digest, words.section.unreached, digest.unreached);
  if (screen.verbose) {
    yield* remainderBlocks(screen, digest);
    for (const { artifact } of inputs) yield* stepBlocks(screen, artifact);
  } else {
    yield causeLines(screen, digest, digest.unreachedOwn, detail.lesserCauses);
  }

  if (!overview?.isSmall) {
    const title = inputs.length > 1 ? words.section.artifacts : words.section.jobs;
    yield [...(overview ? screen.heading(title) : []), ...rosterLines(screen, inputs)];
  }
  const remarks = screen.take(remarksOn(inputs, words), detail.remarks);
  yield remarks.flatMap((remark) => paragraph(screen.bounded(remark), width));
}

/** The first causes come in full, and each of the others takes a row. */
function* sectionBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  let left = screen.detail.causes;
  for (const { title, causes, isLesser } of digest.sections) {
    yield screen.heading(title);
    yield causeLines(screen, digest, causes, isLesser ? screen.detail.lesserCauses : Math.max(1, left));
    left -= causes.length;
  }
}

/** The foremost actions come with their causes, and each of the others takes a row. */
function* actionBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const { detail } = screen;
  const withCauses = digest.sections.filter(({ causes }) => causes.length > 0);
  const inFull = new Set(foremost(withCauses, detail.causes));
  for (const { title, aside, causes } of inFull) {
    yield screen.heading(title, screen.bounded(aside));
    yield causeLines(screen, digest, causes, detail.causesOfAction);
  }
  if (inFull.size < withCauses.length) screen.shortened = true;
  yield laterActionLines(
    screen,
    digest.sections.filter((section) => !inFull.has(section)),
  );
}

function* problemLines(screen: Screen, digest: Digest): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const problems = digest.problems.filter(({ suppressed }) => screen.verbose || !suppressed);
  const shown = screen.take(problems, screen.detail.problems);
  for (const problem of shown) {
    const { severity, message, code, suppressed } = problem;
    const cells: Cell[] = [
      { text: screen.bounded(problemPlace(problem, words)), paint: palette.place },
      { text: screen.bounded(message) },
      { text: `[${code}]`, paint: palette.faint },
      { text: suppressed ? suppressionPhrase(suppressed, words) : '' },
    ];
    yield* labelled({ text: words.severity[severity], paint: palette.severity[severity] }, margin, flow(cells, inner));
  }
  yield* screen.rest(problems.length - shown.length, words.problems, margin);
}

function* foldedBlocks(
  screen: Screen,
  digest: Digest,
  title: string,
  folds: readonly Fold[],
): Generator<Iterable<string>> {
  if (folds.length === 0) return;
  const { words, palette, report } = screen;
  const shown = screen.take(folds, screen.detail.libraries);
  const rows = shown.map((fold): Cell[] => [
    { text: screen.bounded(foldName(fold, words)) },
    {
      text: countsPhrase(fold, report, words),
      paint: palette.status[fold.counts.error > 0 ? 'throws' : 'risk'],
    },
    { text: listed(fold.rules, 1, words), paint: palette.faint },
  ]);
  const width = screen.width - STEP;
  const withoutRules = rows.map((row) => row.slice(0, -1));
  yield [
    ...screen.heading(title, screen.verbose ? '' : words.verboseShows),
    ...indent(table(rows, width) ?? squeezedTable(withoutRules, width), STEP),
    ...screen.rest(folds.length - shown.length, words.libraries, STEP),
  ];
  if (screen.verbose) yield causeLines(screen, digest, groupByCause(folds.flatMap((fold) => fold.findings)), Infinity);
}

const REMAINDERS = ['notes', 'supported', 'suppressed', 'outOfScope'] as const;

function remainderOf(finding: Finding): (typeof REMAINDERS)[number] | null {
  if (needsAttention(finding)) return null;
  if (!finding.inScope) return 'outOfScope';
  if (finding.suppressed) return 'suppressed';
  return finding.status === 'supported' && finding.severity === 'none' ? 'supported' : 'notes';
}

/** What only `--verbose` shows. */
function* remainderBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const groups = groupBy(
    digest.inputs.flatMap(({ artifact }) => artifact.findings),
    remainderOf,
  );
  for (const remainder of REMAINDERS) {
    const findings = groups.get(remainder);
    if (!findings) continue;
    yield screen.heading(screen.words.section[remainder], screen.words.places(findings.length));
    yield causeLines(screen, digest, groupByCause(findings), Infinity);
  }
}
