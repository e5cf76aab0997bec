// `npm test` runs a fixed share of the exhaustive tests, to stay quick. `npm run test:full` runs them whole.
export const IS_FULL = process.env.MRCOMPAT_FULL === '1';

/** How many cases a property test tries, out of those of a full run. */
export const runsOf = (full: number) => (IS_FULL ? full : Math.ceil(full / 8));

/** At most `most` items, evenly spread. */
export function sampleOf<T>(items: readonly T[], most: number) {
  const step = IS_FULL ? 1 : Math.ceil(items.length / most);
  return items.filter((_, at) => at % step === 0);
}
