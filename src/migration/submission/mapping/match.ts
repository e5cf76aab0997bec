import { posix } from 'node:path';
import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import { heldPath } from '../hadoop-path.js';
import type { PathUse } from '../job-paths.js';
import { substringFinder } from '../substrings.js';
import { compilePattern, isLiteral, type Pattern } from './pattern.js';
import type { Entry } from './read.js';

/** An entry whose key matches a path, or may. */
export interface Match {
  readonly entry: Entry;
  /** Why it may not match after all. */
  readonly caveat: Text | undefined;
}

interface Key {
  readonly entry: Entry;
  /** The key read as a path, without its scheme and host. */
  readonly held: string;
  /** Undefined for an exact key. With no valid `matchMode`, a key may be either kind. */
  readonly pattern: Pattern | undefined;
}

function whyPatternMayMiss(key: string, pattern: Pattern, { full, bare, spelt }: PathUse): Text | undefined {
  if (pattern.kind === 'unsupported') {
    return {
      en: `The pattern "${key}" is too large, or has syntax such as a look-ahead, so it was not tried on ${full}.`,
      zh: `正则表达式“${key}”过大，或含有环视等语法，因此没有用它试配 ${full}。`,
    };
  }
  if (pattern.kind !== 'valid' || ![full, bare, spelt].some(pattern.matchesPart)) return undefined;
  return {
    en: `The pattern "${key}" matches only part of ${full}, and the vendor does not say whether that is enough.`,
    zh: `正则表达式“${key}”只匹配 ${full} 的一部分，官方没有说明这样是否算匹配。`,
  };
}

/** The vendor does not say how the plug-in compares. Its sample suggests that it takes the path as Hadoop holds it. */
function whySpellingMayMiss(
  { entry: { key }, held }: Key,
  { full, bare, spelt, isRelative }: PathUse,
): Text | undefined {
  if (key === full) {
    return {
      en: `As a pattern, "${key}" does not match its own text. Set "matchMode" to "exact".`,
      zh: `作为正则表达式，“${key}”不能匹配它自身的文本，请把 matchMode 设为 exact。`,
    };
  }
  if (key !== '' && held === bare) {
    return {
      en: `Hadoop holds it as ${full}, and the key is spelt "${key}".`,
      zh: `Hadoop 中该路径是 ${full}，而键写作“${key}”。`,
    };
  }
  if (!isRelative || !held.endsWith(heldPath(`/${spelt}`).bare)) return undefined;
  return {
    en: `${spelt} is relative: here it is ${full}, and "${key}" matches only if odpscmd runs in that other folder.`,
    zh: `${spelt} 是相对路径，在当前目录下为 ${full}；只有在另一个目录中运行 odpscmd，“${key}”才能匹配。`,
  };
}

function matchOf(candidate: Key, path: PathUse): Match[] {
  const { entry, pattern } = candidate;
  const { key, matchMode } = entry;
  const isSame = key === path.full && matchMode !== 'fuzzy';
  if (isSame || (pattern?.kind === 'valid' && pattern.matchesWhole(path.full))) return [{ entry, caveat: undefined }];
  const caveat = whySpellingMayMiss(candidate, path) ?? (pattern && whyPatternMayMiss(key, pattern, path));
  return caveat ? [{ entry, caveat }] : [];
}

/** A mapping's keys, indexed so that a path is tried only against those that can match it. */
export class Keys {
  readonly all: readonly Key[];
  private readonly byPath: Map<string, Key[]>;
  private readonly byLastName: Map<string, Key[]>;
  private readonly literals: Map<string, Key[]>;
  private readonly literalsIn: (text: string) => string[];
  private readonly expressions: readonly Key[];

  constructor(entries: readonly Entry[]) {
    this.all = entries.map((entry) => ({
      entry,
      held: heldPath(entry.key).bare,
      pattern: entry.matchMode === 'exact' ? undefined : compilePattern(entry.key),
    }));
    this.byPath = groupBy(this.all, ({ held }) => held);
    this.byLastName = groupBy(this.all, ({ held }) => posix.basename(held));
    const patterns = this.all.filter(({ pattern }) => pattern);
    const literals = patterns.filter(({ entry }) => isLiteral(entry.key));
    this.literals = groupBy(literals, ({ entry }) => entry.key);
    this.literalsIn = substringFinder(this.literals.keys());
    this.expressions = patterns.filter(({ entry }) => !isLiteral(entry.key));
  }

  /** The entries that match a path or may: the certain ones first, and else in the order of the file. */
  matchesOf(path: PathUse): Match[] {
    const { full, bare, spelt, isRelative } = path;
    const candidates = new Set([
      ...((isRelative ? this.byLastName.get(posix.basename(bare)) : this.byPath.get(bare)) ?? []),
      ...[full, bare, spelt].flatMap(this.literalsIn).flatMap((key) => this.literals.get(key) ?? []),
      ...this.expressions,
    ]);
    const rank = ({ caveat }: Match): number => Number(caveat !== undefined);
    return [...candidates]
      .flatMap((key) => matchOf(key, path))
      .sort((left, right) => rank(left) - rank(right) || left.entry.at - right.entry.at);
  }
}
