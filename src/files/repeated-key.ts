/** The first key that one object of valid JSON has twice. `JSON.parse` would keep the last, and say nothing. */
export function repeatedKey(json: string): { readonly key: string; readonly position: number } | undefined {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (quoted && colon) {
      const key: string = JSON.parse(quoted);
      if (open.at(-1)?.has(key)) return { key, position: index };
      open.at(-1)?.add(key);
    }
  }
  return undefined;
}
