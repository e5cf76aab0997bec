import { isHadoopKey, keySpellings } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';
import { entries } from './rules/index.js';
import { unlisted } from './rules/unlisted.js';

interface KeyPattern {
  readonly prefix: string;
  readonly suffix: string;
  readonly rule: Rule;
}

interface KeyListings {
  readonly exact: ReadonlyMap<string, Rule>;
  readonly patterns: readonly KeyPattern[];
}

/** What a `*` stands for. A sentence or a `key=value` option that starts like a key is not one. */
const NAME = /^[^\s=]+$/;

let built: KeyListings | undefined;

/** The rule for a whole string constant: `unlisted` for a key that only Hadoop knows, and null for any other text. */
export function ruleForKey(text: string): Rule | null {
  built ??= keyListings();
  const listed = built.exact.get(text) ?? built.patterns.find((pattern) => fits(text, pattern))?.rule;
  return listed ?? (isHadoopKey(text) ? unlisted : null);
}

function fits(text: string, { prefix, suffix }: KeyPattern): boolean {
  return (
    text.startsWith(prefix) &&
    text.endsWith(suffix) &&
    NAME.test(text.slice(prefix.length, text.length - suffix.length))
  );
}

function keyListings(): KeyListings {
  const own = new Map<string, Rule>();
  const patterns: KeyPattern[] = [];
  for (const { rule, targets } of entries) {
    for (const key of targets.keys ?? []) {
      const [prefix = '', suffix] = key.split('*');
      if (suffix === undefined) own.set(key, rule);
      else patterns.push({ prefix, suffix, rule });
    }
  }
  const aliases = [...own].flatMap(([key, rule]) => keySpellings(key).map((spelling) => [spelling, rule] as const));
  // Later entries win, so a spelling that has a row of its own keeps it.
  return { exact: new Map([...aliases, ...own]), patterns };
}
