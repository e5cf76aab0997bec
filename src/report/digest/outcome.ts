import { outcomeFrom } from '../../gate/tally.js';
import { type ArtifactReport, OUTCOMES, type Outcome, type Report } from '../../model/report.js';

export function outcomeOf({ verdict, summary }: Report | ArtifactReport): Outcome {
  return outcomeFrom(verdict, summary);
}

export function worstFirst<Item extends { readonly outcome: Outcome }>(items: readonly Item[]): Item[] {
  return OUTCOMES.flatMap((outcome) => items.filter((item) => item.outcome === outcome));
}
