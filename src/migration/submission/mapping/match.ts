import type { Text } from '../../../model/language.js';
import { heldPath } from '../hadoop-path.js';
import type { PathUse } from '../job-paths.js';
import { compilePattern, type Pattern } from './pattern.js';
import type { Entry } from './read.js';

/** An entry whose key matches a path, or may. */
export interface Match {
  readonly entry: Entry;
  /** Why it may not match after all. */
  readonly doubt: Text | undefined;
}

export interface Key {
  readonly entry: Entry;
  /** Undefined for an exact key. With no valid `matchMode`, a key may be either kind. */
  readonly pattern: Pattern | undefined;
}

export function keyOf(entry: Entry): Key {
  return { entry, pattern: entry.matchMode === 'exact' ? undefined : compilePattern(entry.key) };
}

function patternDoubt(key: string, pattern: Pattern, { full, bare, spelt }: PathUse): Text | undefined {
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
function spellingDoubt(key: string, { full, bare, spelt, isRelative }: PathUse): Text | undefined {
  if (key === full) {
    return {
      en: `As a pattern, "${key}" does not match its own text. Set "matchMode" to "exact".`,
      zh: `作为正则表达式，“${key}”不能匹配它自身的文本，请把 matchMode 设为 exact。`,
    };
  }
  const held = heldPath(key).bare;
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

function matchOf({ entry, pattern }: Key, path: PathUse): Match[] {
  const { key, matchMode } = entry;
  const isSame = key === path.full && matchMode !== 'fuzzy';
  if (isSame || (pattern?.kind === 'valid' && pattern.matchesWhole(path.full))) return [{ entry, doubt: undefined }];
  const doubt = spellingDoubt(key, path) ?? (pattern && patternDoubt(key, pattern, path));
  return doubt ? [{ entry, doubt }] : [];
}

/** The entries that match a path or may, the certain ones first. */
export function matchesOf(keys: readonly Key[], path: PathUse): Match[] {
  const matches = keys.flatMap((key) => matchOf(key, path));
  return matches.sort((left, right) => Number(left.doubt !== undefined) - Number(right.doubt !== undefined));
}
