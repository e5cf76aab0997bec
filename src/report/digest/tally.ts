export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

/** The distinct values, the most frequent first. */
export function byFrequency<Item>(items: Iterable<Item>, pick: (item: Item) => string): string[] {
  const counts = new Map<string, number>();
  for (const item of items) {
    const value = pick(item);
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return [...counts].sort((left, right) => right[1] - left[1]).map(([value]) => value);
}
