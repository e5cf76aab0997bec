import { distance } from 'fastest-levenshtein';
import { UsageError } from '../model/errors.js';

const MOST_SUGGESTIONS = 3;

/** A class that was given as a job's main is in no input, or cannot be started. */
export class UnknownMainError extends UsageError {}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

/** `mains` are the binary names of the classes that do have a `main`. */
export function unknownMain(name: string, isClass: boolean, mains: readonly string[]): UnknownMainError {
  const nearest = [...new Set(mains)]
    .map((main) => ({ main, edits: distance(lastPart(name), lastPart(main)) * 100 + distance(name, main) }))
    .sort((left, right) => left.edits - right.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ main }) => main);
  const fault = isClass
    ? { en: `${name} has no main method.`, zh: `${name} 没有 main 方法。` }
    : { en: `There is no class ${name} to start a job from.`, zh: `找不到主类 ${name}。` };
  if (nearest.length === 0) return new UnknownMainError(fault);
  return new UnknownMainError({
    en: `${fault.en} Did you mean ${nearest.join(', ')}?`,
    zh: `${fault.zh}是否想写 ${nearest.join('、')}？`,
  });
}
