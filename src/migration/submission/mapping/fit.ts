import { didYouMean } from '../../../model/hints.js';
import type { Text } from '../../../model/language.js';
import { lineOf } from '../../../model/location.js';
import type { PathUse } from '../job-paths.js';
import { joined, NO_HINT, passedBetweenSteps, SIDES } from '../phrases.js';
import {
  BINARY_RESOLVER,
  COLUMN_TYPES,
  COMBINE,
  KEY_CLASS,
  NOTHING,
  RESOLVERS,
  SEPARATOR,
  shortName,
  TEXT_RESOLVER,
  VALUE_CLASS,
} from '../plugin.js';
import type { Fault } from '../user-file.js';
import type { Entry, Setting } from './read.js';
import { misfit, missingProperty, undocumented, unknownClass } from './rules.js';

/** Whether the job, Hadoop or Java has a class of this binary name. */
export type HasClass = (name: string) => boolean;

const SPELT_SO: Text = { en: 'The vendor really spells it so.', zh: '官方确实是这样拼写的。' };

/** A class that is none of those that the vendor shows. */
function classFault(api: string, { text, at }: Setting, shown: readonly string[], hasClass: HasClass): Fault[] {
  if (shown.includes(text)) return [];
  if (hasClass(text)) {
    const names = shown.map(shortName);
    const detail = {
      en: `${text} is none of ${names.join(', ')}.`,
      zh: `${text} 不在 ${names.join('、')} 之列。`,
    };
    return [{ rule: undocumented, api, at, detail }];
  }
  const sameName = shown.filter((name) => shortName(name) === shortName(text));
  const hint = didYouMean(sameName[0] ?? text, shown, NO_HINT);
  const detail = joined({ en: `There is no "${text}".`, zh: `找不到“${text}”。` }, hint);
  return [{ rule: unknownClass, api, at, detail }];
}

/** The vendor requires a resolver's properties on the side that it documents. */
function missingProperties({ key, properties }: Entry, resolver: Setting, uses: readonly PathUse[]): Fault[] {
  const { side, properties: required = [] } = RESOLVERS.get(resolver.text) ?? {};
  if (uses.length > 0 && uses.every(({ direction }) => direction !== side)) return [];
  return required
    .filter((name) => !properties.has(name))
    .map((name) => ({
      rule: missingProperty,
      api: `${key} ${name}`,
      at: resolver.at,
      detail: joined({ en: `"${name}" is missing.`, zh: `缺少“${name}”。` }, name === SEPARATOR ? SPELT_SO : NO_HINT),
      // Columns that are not joined have no use for a separator.
      severity: name === SEPARATOR && properties.get(COMBINE)?.text === 'false' ? 'warning' : undefined,
    }));
}

function textMisfits({ key, properties }: Entry, resolver: Setting, { form, location }: PathUse): Fault[] {
  const line = lineOf(location);
  if (form === 'binary') {
    const detail = {
      en: `The step that reads it (${line}) takes Writables, and TextFileResolver gives text.`,
      zh: `读取该路径的步骤（${line}）需要 Writable 对象，而 TextFileResolver 给出的是文本。`,
    };
    return [{ rule: misfit, api: `${key} resolver`, at: resolver.at, detail }];
  }
  const combine = properties.get(COMBINE);
  if (!combine || form === null || (combine.text.toLowerCase() === 'true') === (form === 'lines')) return [];
  const detail =
    form === 'lines'
      ? {
          en: `The step that reads it (${line}) takes whole lines, which needs "true".`,
          zh: `读取该路径的步骤（${line}）按整行处理，应设为 "true"。`,
        }
      : {
          en: `The step that reads it (${line}) takes a text key and a text value, which needs "false".`,
          zh: `读取该路径的步骤（${line}）需要文本形式的键和值，应设为 "false"。`,
        };
  return [{ rule: misfit, api: `${key} ${COMBINE}`, at: combine.at, detail }];
}

/** The vendor's own sample says `LongWritable` for a job that emits `IntWritable`, so the column's type is what counts. */
function binaryMisfits({ key, properties }: Entry, resolver: Setting, use: PathUse, hasClass: HasClass): Fault[] {
  const line = lineOf(use.location);
  if (use.form === 'lines') {
    const detail = {
      en: `The step that reads it (${line}) takes lines of text, which needs TextFileResolver.`,
      zh: `读取该路径的步骤（${line}）按文本行处理，应使用 TextFileResolver。`,
    };
    return [{ rule: misfit, api: `${key} resolver`, at: resolver.at, detail }];
  }
  // A mapper casts what it is given, so on input only the class itself will do.
  const kindOf = (name: string): string => (use.direction === 'output' && COLUMN_TYPES.get(name)) || name;
  const side = SIDES[use.direction];
  return [[KEY_CLASS, use.types.key] as const, [VALUE_CLASS, use.types.value] as const].flatMap(([name, actual]) => {
    const named = properties.get(name);
    if (!named || actual === null || kindOf(named.text) === kindOf(actual) || !hasClass(named.text)) return [];
    const detail = {
      en: `It says ${shortName(named.text)}, and the ${side.en} at ${line} has ${actual}.`,
      zh: `这里写的是 ${shortName(named.text)}，而 ${line} 处的${side.zh}是 ${actual}。`,
    };
    return [{ rule: misfit, api: `${key} ${name}`, at: named.at, detail }];
  });
}

/** A step that reads lines gets the columns joined, and expects what the step before put between them. */
function separatorMisfits({ key, properties }: Entry, uses: readonly PathUse[]): Fault[] {
  const given = properties.get(SEPARATOR);
  const readAsLines = new Set(uses.flatMap(({ form, full }) => (form === 'lines' ? full : [])));
  return uses.flatMap(({ direction, full, separator, types, location }) => {
    const isJoined = direction === 'output' && readAsLines.has(full) && ![types.key, types.value].includes(NOTHING);
    if (!given || !isJoined || separator === null || separator === given.text) return [];
    const [line, wanted] = [lineOf(location), JSON.stringify(separator)];
    const detail = {
      en: `The step that writes it (${line}) joins key and value with ${wanted}, so the next step expects that.`,
      zh: `写入该路径的步骤（${line}）用 ${wanted} 连接键和值，下一个步骤也按此处理。`,
    };
    return { rule: misfit, api: `${key} ${SEPARATOR}`, at: given.at, detail };
  });
}

function undocumentedSide({ key }: Entry, resolver: Setting, uses: readonly PathUse[]): Fault[] {
  const side = RESOLVERS.get(resolver.text)?.side;
  const other = side && uses.find(({ direction }) => direction !== side);
  if (!other) return [];
  const name = shortName(resolver.text);
  const detail = uses.some(({ direction, full }) => direction === side && full === other.full)
    ? passedBetweenSteps(other.full)
    : {
        en: `It shows ${name} only on ${side}, and ${other.full} is an ${other.direction}.`,
        zh: `文档只展示了 ${name} 用于${SIDES[side].zh}，而 ${other.full} 是${SIDES[other.direction].zh}。`,
      };
  return [{ rule: undocumented, api: `${key} resolver`, at: resolver.at, detail }];
}

/** What is wrong with an entry's resolver in itself. `uses` are the paths that it serves, in any job. */
export function resolverFaults(entry: Entry, uses: readonly PathUse[], hasClass: HasClass): Fault[] {
  const { key, resolver, properties } = entry;
  if (!resolver) return [];
  const classFaults = (resolver.text === BINARY_RESOLVER ? [KEY_CLASS, VALUE_CLASS] : []).flatMap((name) => {
    const named = properties.get(name);
    return named ? classFault(`${key} ${name}`, named, [...COLUMN_TYPES.keys()], hasClass) : [];
  });
  return [
    ...classFault(`${key} resolver`, resolver, [...RESOLVERS.keys()], hasClass),
    ...missingProperties(entry, resolver, uses),
    ...classFaults,
  ];
}

/** Where an entry's resolver does not suit the paths of one job that it serves. */
export function resolverMisfits(entry: Entry, uses: readonly PathUse[], hasClass: HasClass): Fault[] {
  const { resolver } = entry;
  if (!resolver) return [];
  const misfits = uses.flatMap((use) => {
    if (resolver.text === BINARY_RESOLVER) return binaryMisfits(entry, resolver, use, hasClass);
    return resolver.text === TEXT_RESOLVER ? textMisfits(entry, resolver, use) : [];
  });
  return [...misfits, ...separatorMisfits(entry, uses), ...undocumentedSide(entry, resolver, uses)];
}
