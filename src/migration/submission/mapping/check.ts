import { groupBy } from '../../../model/group-by.js';
import { nearest } from '../../../model/hints.js';
import type { Text } from '../../../model/language.js';
import { lineOf } from '../../../model/location.js';
import { earlierOutputs, type Source } from '../earlier-outputs.js';
import type { JobPaths, PathUse } from '../job-paths.js';
import { oddPaths } from '../odd-paths.js';
import {
  joined,
  mayHaveMoreSteps,
  NO_HINT,
  readsEarlierOutput,
  SIDES,
  whyUnknown,
  writesUnlisted,
} from '../phrases.js';
import { DEFAULT_LABEL } from '../plugin.js';
import type { Fault, UserFile } from '../user-file.js';
import { type HasClass, resolverFaults, resolverMisfits } from './fit.js';
import { Keys, type Match } from './match.js';
import { type Entry, type Mapping, readMapping, type Setting } from './read.js';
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

type Sources = ReadonlyMap<PathUse, readonly Source[]>;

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
  const { entry, caveat } = best;
  const { spelt: api, full, scheme } = path;
  if (caveat) return [{ rule: uncertainMatch, api, at: entry.at, detail: caveat }];
  const rival = others.find((other) => tablesOf(other.entry) !== tablesOf(entry))?.entry;
  if (rival) {
    const detail = {
      en: `Both "${entry.key}" and "${rival.key}" may match ${full}, and the vendor does not say which wins.`,
      zh: `“${entry.key}”和“${rival.key}”都可能匹配 ${full}，官方没有说明以哪个为准。`,
    };
    return [{ rule: uncertainMatch, api, at: rival.at, detail }];
  }
  const names = path.namedOutputs.flatMap(({ name }) => name ?? []);
  const lacking = names.filter((name) => !entry.tables.some(({ label }) => label === name));
  if (lacking.length > 0) {
    const detail = {
      en: `MultipleOutputs also writes ${lacking.join(', ')} to ${full}, and no table has such a label.`,
      zh: `MultipleOutputs 还会向 ${full} 写入 ${lacking.join('、')}，但没有表带有相应的 label。`,
    };
    return [{ rule: undocumented, api, at: entry.at, detail }];
  }
  const second = path.direction === 'output' && entry.tables.filter(({ label }) => !names.includes(label))[1];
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

function overwrites(usesByEntry: ReadonlyMap<Entry, readonly PathUse[]>, sources: Sources): Fault[] {
  const all = [...usesByEntry].flatMap(([{ tables }, uses]) =>
    tables.flatMap((table) => uses.map((use) => ({ table, use }))),
  );
  return [...groupBy(all, ({ table }) => table.text).values()].flatMap((sharing) => {
    const writer = sharing.findLast(({ use }) => use.direction === 'output');
    const isItsData = (use: PathUse): boolean =>
      [use, ...(sources.get(use) ?? []).map((source) => source.writer)].some(({ full }) => full === writer?.use.full);
    const other = sharing.find(({ use }) => !isItsData(use));
    if (!writer || !other) return [];
    const detail = {
      en: `${writer.use.full} would replace the records of ${other.use.full}.`,
      zh: `${writer.use.full} 会覆盖 ${other.use.full} 的数据。`,
    };
    return [{ rule: overwrittenTable, api: writer.use.spelt, at: writer.table.at, detail }];
  });
}

function brokenChains(matched: readonly Matched[], sources: Sources): Fault[] {
  const entries = new Map(matched.map(({ path, matches }) => [path, matches[0]?.entry]));
  return [...entries].flatMap(([reader, entry]) => {
    if (!entry) return [];
    const isRead = ({ text }: Setting): boolean => entry.tables.some((table) => table.text === text);
    const isMissed = ({ writer, labels }: Source): boolean => {
      const isOtherOutput = (label: string): boolean =>
        !labels.includes(label) && (label === DEFAULT_LABEL || writer.namedOutputs.some(({ name }) => name === label));
      return entries.get(writer)?.tables.some((table) => !isOtherOutput(table.label) && !isRead(table)) === true;
    };
    return (sources.get(reader) ?? []).filter(isMissed).map(({ writer: { full } }) => ({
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

function oddity({ path, matches }: Matched, detail: Text | undefined): Fault[] {
  return detail ? [{ rule: oddPath, api: path.spelt, at: matches[0]?.entry.at ?? 0, detail }] : [];
}

function gaps({ main, unknown, unlistedOutputs, isComplete, submitsNothing }: JobPaths): Fault[] {
  if (submitsNothing) return [{ rule: noStep, api: main, at: 0 }];
  const details = [...unknown.map(whyUnknown), ...unlistedOutputs.map(writesUnlisted)];
  if (!isComplete) details.push(mayHaveMoreSteps(main));
  return details.map((detail) => ({ rule: unchecked, api: main, at: 0, detail }));
}

function invalidPattern({ entry: { key, at, matchMode }, pattern }: Keys['all'][number]): Fault[] {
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

function usesByEntry(matched: readonly Matched[]): Map<Entry, PathUse[]> {
  const served = matched.flatMap(({ path, matches: [best] }) => (best ? { path, entry: best.entry } : []));
  const groups = Array.from(groupBy(served, ({ entry }) => entry)).sort(([left], [right]) => left.at - right.at);
  return new Map(groups.map(([entry, uses]) => [entry, uses.map(({ path }) => path)]));
}

/** A mapping, and all the jobs that have it. What they share is worked out once. */
export class MappingCheck {
  readonly file: UserFile;
  private readonly mapping: Mapping;
  private readonly keys: Keys;
  private readonly matched: ReadonlyMap<JobPaths, readonly Matched[]>;
  private readonly unused: readonly Entry[];

  constructor(file: UserFile, jobs: readonly JobPaths[]) {
    this.file = file;
    this.mapping = readMapping(file);
    const entries = this.mapping.entries ?? [];
    this.keys = new Keys(entries);
    const match = (path: PathUse): Matched => ({ path, matches: this.keys.matchesOf(path) });
    this.matched = new Map(jobs.map((job) => [job, job.known.map(match)]));
    const used = new Set([...this.matched.values()].flat().flatMap(({ matches }) => matches.map(({ entry }) => entry)));
    this.unused = entries.filter((entry) => !used.has(entry));
  }

  /** What is wrong with the file for every job that has these classes. */
  sharedFaults(hasClass: HasClass): Fault[] {
    const { keys, mapping, matched, unused } = this;
    const uses = usesByEntry([...matched.values()].flat());
    const isAllKnown = [...matched.keys()].every(
      (it) => it.isComplete && it.unknown.length === 0 && !it.submitsNothing,
    );
    return [
      ...mapping.faults,
      ...keys.all.flatMap(invalidPattern),
      ...keys.all.flatMap(({ entry }) => resolverFaults(entry, uses.get(entry) ?? [], hasClass)),
      ...(isAllKnown ? unused : []).map(({ key, at }) => ({ rule: unusedEntry, api: key, at })),
    ];
  }

  /** What is wrong with it for one of the jobs. `shared` are put among these in the order of the file. */
  faultsFor(job: JobPaths, hasClass: HasClass, shared = this.sharedFaults(hasClass)): Fault[] {
    if (this.mapping.entries === null) return shared;
    const matched = this.matched.get(job) ?? [];
    const [uses, sources, odd] = [usesByEntry(matched), earlierOutputs(job.known), oddPaths(job.known)];
    return distinct([
      ...shared.filter(({ rule }) => rule !== unusedEntry),
      ...gaps(job),
      ...matched.flatMap((each) => pathFaults(each, this.unused)),
      ...[...uses].flatMap(([entry, paths]) => resolverMisfits(entry, paths, hasClass)),
      ...overwrites(uses, sources),
      ...tableCounts(job.main, matched),
      ...brokenChains(matched, sources),
      ...matched.flatMap((each) => oddity(each, odd.get(each.path))),
      ...shared.filter(({ rule }) => rule === unusedEntry),
    ]);
  }
}
