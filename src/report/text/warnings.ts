import { fileName } from '../../gate/baseline/stable-names.js';
import { groupByCause } from '../digest/causes.js';
import type { Digest } from '../digest/digest.js';
import { harmlessPhrase } from '../digest/phrases.js';
import { placeOf } from '../digest/places.js';
import { type Cell, flow, labelled } from '../terminal/layout.js';
import { causeLines } from './causes.js';
import { NAME_COLUMNS, type Screen } from './screen.js';

const FEW_WARNINGS = 5;

/** The warnings in own code that are no risks. */
export function* warningBlocks(screen: Screen, digest: Digest): Generator<Iterable<string>> {
  const { words, detail, verbose } = screen;
  const warnings = verbose ? [...digest.warnings, ...groupByCause(digest.harmless)] : digest.warnings;
  const followsGraver = digest.sections.length > 0;
  if (followsGraver && warnings.length + digest.harmless.length > 0) yield screen.heading(words.section.warnings);
  const wouldBuryGraver = !verbose && followsGraver && warnings.length > FEW_WARNINGS;
  yield causeLines(screen, digest, warnings, wouldBuryGraver ? 0 : detail.lesserCauses);
  if (!verbose) yield harmlessLines(screen, digest);
}

/** It names as many calls as fit on one line. */
function harmlessLines(screen: Screen, digest: Digest): string[] {
  const { words, palette, margin, inner } = screen;
  const [first, ...others] = digest.harmless;
  if (!first) return [];
  const where = others.length === 0 ? fileName(placeOf(first)) : words.places(digest.harmless.length);
  const cells = (limit: number): Cell[] => [
    { text: screen.bounded(harmlessPhrase(digest.harmless, limit, words), NAME_COLUMNS) },
    { text: screen.bounded(where, NAME_COLUMNS), paint: palette.place },
  ];
  const attempts = [3, 2].map((limit) => flow(cells(limit), inner));
  const lines = attempts.find((attempt) => attempt.length === 1) ?? flow(cells(1), inner);
  return labelled({ text: words.severity.warning, paint: palette.severity.warning }, margin, lines);
}
