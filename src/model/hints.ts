import { distance } from 'fastest-levenshtein';
import type { Text } from './language.js';

/** Case and punctuation are the commonest slips: `fail-on` for `failOn`. */
function fold(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const folded = fold(word);
  let least = Math.min(folded.length, Math.max(3, Math.floor(folded.length / 3) + 1));
  let best: string | undefined;
  for (const candidate of candidates) {
    const edits = distance(folded, fold(candidate));
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best ?? candidates.find((candidate) => folded.length > 2 && fold(candidate).startsWith(folded));
}

/** A sentence to append that names the nearest candidate, or else `otherwise`. */
export function didYouMean(word: string, candidates: readonly string[], otherwise: Text): Text {
  const match = nearest(word, candidates);
  return match === undefined ? otherwise : { en: `Did you mean "${match}"?`, zh: `是否想写“${match}”？` };
}

export function mustBeOneOf(subject: string, value: unknown, choices: readonly unknown[]): Text {
  const given = JSON.stringify(value);
  return {
    en: `${subject} must be one of ${choices.join(', ')}, not ${given}.`,
    zh: `${subject} 只能是 ${choices.join('、')} 之一，不能是 ${given}。`,
  };
}
