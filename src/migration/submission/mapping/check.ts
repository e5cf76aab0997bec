import { groupBy } from '../../../model/group-by.js';
import { nearest } from '../../../model/hints.js';
import type { Text } from '../../../model/language.js';
import { lineOf } from '../../../model/location.js';
import { earlierOutputs } from '../earlier-outputs.js';
import type { JobPaths, PathUse } from '../job-paths.js';
import { whyOdd } from '../odd-paths.js';
import { joined, mayHaveMoreSteps, NO_HINT, readsEarlierOutput, SIDES, whyUnknown } from '../phrases.js';
import type { Fault, UserFile } from '../user-file.js';
import { type HasClass, resolverFaults } from './fit.js';
import { type Key, keyOf, type Match, matchesOf } from './match.js';
import { type Entry, readMapping, type Setting } from './read.js';
import {
  brokenChain,
  malformed,
  noStep,
  oddPath,
  overwrittenTable,
  tooManyTables,
  uncertainMatch,
  unchecked,
  undocumented,
  unmappedPath,
  unusedEntry,
} from './rules.js';

const MOST_INPUT_TABLES = 64;
const NO_WILDCARDS: Text = {
  en: 'A * is no wildcard in an exact key: use "fuzzy" and a regular expression.',
  zh: 'exact 模式下键中的 * 不是通配符，请改用 fuzzy 和正则表达式。',
};

interface Matched {
  readonly path: PathUse;
  readonly matches: readonly Match[];
}

const tablesOf = ({ tables }: Entry): string => tables.map(({ text }) => text).join();

/** A misspelt key is the likeliest cause, so the finding stands on the nearest key that nothing uses. */
function unmapped({ spelt, full, direction, isCertain, location }: PathUse, unused: readonly Entry[]): Fault {
  const nearestKey = nearest(
    full,
    unused.map(({ key }) => key),
  );
  const near = unused.find(({ key }) => key === nearestKey);
  const ofTable = unused.find(({ tables }) => tables.some(({ text }) => text === spelt.toLowerCase()));
  const [side, line] = [SIDES[direction], lineOf(location)];
  const detail = joined(
    { en: `The ${side.en} at ${line} is ${full}.`, zh: `${line} 处的${side.zh}是 ${full}。` },
    isCertain ? NO_HINT : { en: 'The job may not always use it.', zh: '作业不一定每次都用到它。' },
    near ? { en: `The nearest key is "${near.key}".`, zh: `最接近的键是“${near.key}”。` } : NO_HINT,
    near?.matchMode === 'exact' && near.key.includes('*') ? NO_WILDCARDS : NO_HINT,
    ofTable
      ? {
          en: `${spelt} is a table. The job takes that table's path, ${ofTable.key}.`,
          zh: `${spelt} 是表名，而作业需要的是该表对应的路径 ${ofTable.key}。`,
        }
      : NO_HINT,
  );
  return { rule: isCertain ? unmappedPath : uncertainMatch, api: spelt, at: (near ?? ofTable)?.at ?? 0, detail };
}

function pathFaults({ path, matches }: Matched, unused: readonly Entry[]): Fault[] {
  const [best, ...others] = matches;
  if (!best) return [unmapped(path, unused)];
  const { entry, doubt } = best;
  const { spelt: api, full, scheme } = path;
  if (doubt) return [{ rule: uncertainMatch, api, at: entry.at, detail: doubt }];
  const rival = others.find((other) => tablesOf(other.entry) !== tablesOf(entry))?.entry;
  if (rival) {
    const detail = {
      en: `Both "${entry.key}" and "${rival.key}" may match ${full}, and the vendor does not say which wins.`,
      zh: `“${entry.key}”和“${rival.key}”都可能匹配 ${full}，官方没有说明以哪个为准。`,
    };
    return [{ rule: uncertainMatch, api, at: rival.at, detail }];
  }
  const second = path.direction === 'output' ? entry.tables[1] : undefined;
  if (second) {
    const detail = { en: 'It shows one table for an output.', zh: '文档中一个输出只对应一张表。' };
    return [{ rule: undocumented, api, at: second.at, detail }];
  }
  if (scheme === 'file') return [];
  const detail = {
    en: `It shows only file: paths, not ${full}.`,
    zh: `文档中只有 file: 路径，没有 ${full} 这样的路径。`,
  };
  return [{ rule: undocumented, api, at: entry.at, detail }];
}

function overwrites(usesByEntry: ReadonlyMap<Entry, readonly PathUse[]>, known: readonly PathUse[]): Fault[] {
  const all = [...usesByEntry].flatMap(([{ tables }, uses]) =>
    tables.flatMap((table) => uses.map((use) => ({ table, use }))),
  );
  return [...groupBy(all, ({ table }) => table.text).values()].flatMap((sharing) => {
    const writer = sharing.findLast(({ use }) => use.direction === 'output');
    const isItsData = (use: PathUse): boolean =>
      [use, ...earlierOutputs(use, known)].some(({ full }) => full === writer?.use.full);
    const other = sharing.find(({ use }) => !isItsData(use));
    if (!writer || !other) return [];
    const detail = {
      en: `${writer.use.full} would replace the records of ${other.use.full}.`,
      zh: `${writer.use.full} 会覆盖 ${other.use.full} 的数据。`,
    };
    return [{ rule: overwrittenTable, api: writer.use.spelt, at: writer.table.at, detail }];
  });
}

function brokenChains(matched: readonly Matched[], known: readonly PathUse[]): Fault[] {
  const entries = new Map(matched.map(({ path, matches }) => [path, matches[0]?.entry]));
  return [...entries].flatMap(([reader, entry]) => {
    if (!entry) return [];
    const isRead = ({ text }: Setting): boolean => entry.tables.some((table) => table.text === text);
    return earlierOutputs(reader, known)
      .filter((writer) => entries.get(writer)?.tables.every(isRead) === false)
      .map(({ full }) => ({
        rule: brokenChain,
        api: reader.spelt,
        at: entry.tables[0]?.at ?? entry.at,
        detail: readsEarlierOutput(reader.full, full),
      }));
  });
}

function tableCounts(main: string, matched: readonly Matched[]): Fault[] {
  const inputs = matched.filter(({ path }) => path.direction === 'input' && path.isCertain);
  return [...groupBy(inputs, ({ path }) => path.step).values()].flatMap((ofStep) => {
    const tables = new Map(ofStep.flatMap(({ matches }) => matches[0]?.entry.tables ?? []).map((it) => [it.text, it]));
    const excess = [...tables.values()][MOST_INPUT_TABLES];
    const detail = { en: `One step reads ${tables.size}.`, zh: `有一个步骤读取了 ${tables.size} 张。` };
    return excess ? { rule: tooManyTables, api: main, at: excess.at, detail } : [];
  });
}

function oddity({ path, matches }: Matched, known: readonly PathUse[]): Fault[] {
  const detail = whyOdd(path, known);
  return detail ? [{ rule: oddPath, api: path.spelt, at: matches[0]?.entry.at ?? 0, detail }] : [];
}

function gaps({ main, unknown, isComplete, submitsNothing }: JobPaths): Fault[] {
  if (submitsNothing) return [{ rule: noStep, api: main, at: 0 }];
  const faults = unknown.map((path) => ({ rule: unchecked, api: main, at: 0, detail: whyUnknown(path) }));
  return isComplete ? faults : [...faults, { rule: unchecked, api: main, at: 0, detail: mayHaveMoreSteps(main) }];
}

function invalidPattern({ entry: { key, at, matchMode }, pattern }: Key): Fault[] {
  if (matchMode !== 'fuzzy' || pattern?.kind !== 'invalid') return [];
  const detail = {
    en: `With "fuzzy" a key is a regular expression, and "${key}" is not a valid one.`,
    zh: `matchMode 为 fuzzy 时键是正则表达式，而“${key}”不是有效的正则表达式。`,
  };
  return [{ rule: malformed, api: key, at, detail }];
}

/** Several steps may have one path, and so one fault. */
function distinct(faults: readonly Fault[]): Fault[] {
  const identity = ({ rule, api, at, detail }: Fault): string => JSON.stringify([rule.id, api, at, detail?.en]);
  return [...new Map(faults.map((fault) => [identity(fault), fault])).values()].sort(
    (left, right) => left.at - right.at,
  );
}

/** Checks a mapping against one job. An entry is unused only if none of `sharers`, the jobs that have this file, uses it. */
export function checkMapping(file: UserFile, job: JobPaths, sharers: readonly JobPaths[], hasClass: HasClass): Fault[] {
  const { entries, faults } = readMapping(file);
  if (entries === null) return [...faults];
  const keys = entries.map(keyOf);
  const match = ({ known }: JobPaths): Matched[] => known.map((path) => ({ path, matches: matchesOf(keys, path) }));
  const matched = match(job);
  const used = new Set(sharers.flatMap(match).flatMap(({ matches }) => matches.map(({ entry }) => entry)));
  const unused = entries.filter((entry) => !used.has(entry));
  const isAllKnown = sharers.every((it) => it.isComplete && it.unknown.length === 0 && !it.submitsNothing);

  const usesByEntry = new Map<Entry, PathUse[]>(entries.map((entry) => [entry, []]));
  for (const { path, matches } of matched) if (matches[0]) usesByEntry.get(matches[0].entry)?.push(path);
  return distinct([
    ...faults,
    ...keys.flatMap(invalidPattern),
    ...gaps(job),
    ...matched.flatMap((each) => pathFaults(each, unused)),
    ...[...usesByEntry].flatMap(([entry, uses]) => resolverFaults(entry, uses, hasClass)),
    ...overwrites(usesByEntry, job.known),
    ...tableCounts(job.main, matched),
    ...brokenChains(matched, job.known),
    ...matched.flatMap((each) => oddity(each, job.known)),
    ...(isAllKnown ? unused : []).map(({ key, at }) => ({ rule: unusedEntry, api: key, at })),
  ]);
}
