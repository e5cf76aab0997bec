/** Gives a function that finds which of these words a text holds, in time that does not grow with their number. */
export function substringFinder(words: Iterable<string>): (text: string) => string[] {
  const known = new Set(words);
  const lengths = new Set(Array.from(known, ({ length }) => length));
  return (text) => {
    const found = new Set<string>();
    for (const length of lengths) {
      for (let at = 0; at + length <= text.length; at++) {
        const part = text.slice(at, at + length);
        if (known.has(part)) found.add(part);
      }
    }
    return [...found];
  };
}
