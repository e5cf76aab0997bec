import { groupBy } from '../../model/group-by.js';
import type { Finding } from '../../model/report.js';
import { groupByCause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import type { Fold } from '../digest/folds.js';
import {
  contentsPhrase,
  countsPhrase,
  foldName,
  listed,
  stagePhrase,
  stageTitle,
  suppressionPhrase,
} from '../digest/phrases.js';
import { remarksOn } from '../digest/remarks.js';
import { needsAttention } from '../digest/urgency.js';
import { type Cell, flow, indent, labelled, paragraph, squeezedTable, table } from '../terminal/layout.js';
import { causeLines } from './causes.js';
import { type Screen, STEP } from './screen.js';
import { stepBlocks } from './steps.js';
import { jobLines } from './verdicts.js';
import { warningBlocks } from './warnings.js';

/** So few rows need no heading. */
const FEW_JOBS = 3;

/** Everything about one artifact, as blocks that blank lines will separate. */
export function* artifactBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const { words, palette, detail, width } = screen;
  const { artifact } = digest;

  yield flow(
    [{ text: screen.bounded(artifact.path), paint: palette.strong }, { text: contentsPhrase(artifact, words) }],
    width,
  );
  yield problemLines(screen, digest);

  for (const stage of digest.stages) {
    yield screen.heading(stageTitle(stage, words), stagePhrase(stage, digest, words));
    const inFull = stage.changes.filter((change) => change.rank < detail.causes).length;
    yield causeLines(screen, digest, stage.changes, Math.max(1, inFull));
  }
  if (digest.risks.length > 0) {
    yield screen.heading(words.section.risks);
    const inFull = Math.max(detail.lesserCauses, Math.min(digest.decidingRisks, detail.causes));
    const most = digest.risks.length - (screen.verbose ? 0 : digest.furtherLibraryRisks);
    yield causeLines(screen, digest, digest.risks, Math.min(inFull, most));
  }
  yield* warningBlocks(screen, digest);
  yield* foldedBlocks(screen, digest, words.section.libraries, digest.libraries);
  yield* foldedBlocks(screen, digest, words.section.unreached, digest.unreached);
  if (screen.verbose) {
    yield* remainderBlocks(screen, digest);
    yield* stepBlocks(screen, artifact);
  } else {
    yield causeLines(screen, digest, digest.unreachedOwn, detail.lesserCauses);
  }

  yield [...(digest.jobs.length > FEW_JOBS ? screen.heading(words.section.jobs) : []), ...jobLines(screen, digest)];
  yield remarksOn(digest, words).flatMap((remark) => paragraph(screen.bounded(remark), width));
}

function* problemLines(screen: Screen, digest: Digest): Generator<string> {
  const { words, palette, margin, inner } = screen;
  const problems = screen.verbose ? digest.artifact.problems : digest.problems;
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
  const groups = groupBy(digest.artifact.findings, remainderOf);
  for (const remainder of REMAINDERS) {
    const findings = groups.get(remainder);
    if (!findings) continue;
    yield screen.heading(screen.words.section[remainder], screen.words.places(findings.length));
    yield causeLines(screen, digest, groupByCause(findings), Infinity);
  }
}
