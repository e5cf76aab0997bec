import type { Facts } from '../../analysis/facts.js';
import { mentionsIn, methodsOf } from '../../analysis/ir/method.js';
import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import type { KeyUse } from '../../analysis/uses/use.js';
import { Tag } from '../../classfile/constant-pool.js';
import { keySpellings } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';

/** Every key that a fix concerns starts so, in each of its spellings. */
const KEY_START = 'mapred';
/** Where a format string, or the recipe of a concatenation, takes its first value. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: The JDK marks a recipe's values with these.
const FIRST_HOLE = /[%{\u0001\u0002].*/s;

/** The string constants that may hold a key, each as its `key`. Only a jar with a fix to weigh is searched. */
const keyLikeStrings = memoised((hierarchy: Hierarchy): readonly KeyUse[] =>
  hierarchy.jarClasses
    .filter(({ loaded }) => loaded.file.bytes.includes(KEY_START))
    .flatMap(methodsOf)
    .flatMap((method) =>
      mentionsIn(method).flatMap(({ tag, index, pc }) => {
        const key = tag === Tag.STRING ? method.owner.loaded.file.pool.text(index) : '';
        return key.includes(KEY_START) ? [{ method, pc, key }] : [];
      }),
    ),
);

/** The instructions whose string holds one of the keys, as `-Dkey=value` does, or may be the start of one. */
export function keyMentions(keys: readonly string[], facts: Facts): KeyUse[] {
  if (keys.length === 0) return [];
  const spellings = keys.flatMap(keySpellings);
  return keyLikeStrings(facts.hierarchy).filter(({ key: text }) => {
    const start = text.replace(FIRST_HOLE, '');
    return spellings.some((key) => text.includes(key) || (start.endsWith('.') && key.startsWith(start)));
  });
}
