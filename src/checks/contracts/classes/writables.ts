// A class of the jar that goes through the shuffle: whether it reads back what it writes, into an object that is fit for it.
import type { Facts } from '../../../analysis/facts.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Text } from '../../../model/language.js';
import { memoised } from '../../../model/memoised.js';
import { isBehindNullTest, isOptional, isSwallowed } from '../code/conditions.js';
import { Execution } from '../code/execution.js';
import { calledName, type Frame, given, isOnly, type Point, pointsIn, siteOf } from '../code/origin.js';
import { aboutClass, type Fault, NULL_POINTER, nameOf, placeOf } from '../fault.js';
import { reusedObject, writableMismatch, writableNullField } from '../rules.js';
import { ADDS, isCollection } from './reuse.js';
import { following, isInLoop, type State, type Token, type WireFormat, wireFormatOf } from './wire-format.js';

/** The pairs of states that two formats may have. Real Writables have a few hundred. */
const MOST_PAIRS = 20_000;

const read = (execution: Execution): Frame | null =>
  execution.call('readFields', '(Ljava/io/DataInput;)V', [given('stream')]);

interface Pair {
  readonly written: State;
  readonly read: State;
  readonly before: Pair[];
}

const isByte = ({ kind }: Token): boolean => kind === 'integer' || kind === 'float';

function haveSameBytes(written: Token, read: Token): boolean {
  if (written.kind === read.kind || (isByte(written) && isByte(read))) return true;
  const [payload, other] = written.kind === 'payload' ? [written, read] : [read, written];
  return payload.kind === 'payload' && isByte(other) && isInLoop(other);
}

/** Runs both automata in step. Returns each pair that they get to, and those from which both get to their ends. */
function product(
  writer: WireFormat,
  reader: WireFormat,
  agree: (written: Token, read: Token) => boolean,
): { reached: Pair[]; accepted: Set<Pair> } {
  const reached: Pair[] = [{ written: writer.start, read: reader.start, before: [] }];
  const known = memoised((_: State) => new Map<State, Pair>());
  const nextWritten = memoised((state: State) => following(state, writer));
  const nextRead = memoised((state: State) => following(state, reader));
  const accepted = new Set<Pair>();
  for (const pair of reached) {
    if (reached.length > MOST_PAIRS) return { reached, accepted: new Set(reached) };
    for (const written of nextWritten(pair.written)) {
      for (const read of nextRead(pair.read)) {
        if (!written.token && !read.token) accepted.add(pair);
        if (!written.token || !read.token || !agree(written.token, read.token)) continue;
        const next = known(written).get(read) ?? { written, read, before: [] };
        if (next.before.push(pair) === 1) reached.push(next);
        known(written).set(read, next);
      }
    }
  }
  for (const pair of accepted) for (const earlier of pair.before) accepted.add(earlier);
  return { reached, accepted };
}

/** The tokens of a format that has no branch and no unknown part. */
function straightLine(format: WireFormat): Token[] | null {
  const isStraight = [format.start, ...format.states].every(
    (state) => following(state, format).filter((next) => next !== state).length === 1,
  );
  return isStraight ? format.states.flatMap(({ token }) => token ?? []) : null;
}

function overruns(writer: WireFormat, reader: WireFormat): boolean {
  const [written, read] = [straightLine(writer), straightLine(reader)];
  if (!written || !read || read.length <= written.length) return false;
  return written.every((token, at) => haveSameBytes(token, read[at] as Token));
}

function describe(token: Token | null | undefined, method: string, facts: Facts): Text {
  if (!token) return { en: `${method} has nothing more`, zh: `${method} 已没有更多内容` };
  const call = calledName(token.point) + (token.field ? ` (${token.field.slice(1)})` : '');
  const place = placeOf(siteOf(token.point), facts);
  return { en: `${method} has ${call} at ${place}`, zh: `${method} 在 ${place} 调用 ${call}` };
}

function mismatchFaults(reading: Execution, entry: Frame): Fault[] {
  const { type, facts } = reading;
  const writing = new Execution(type, facts);
  const writeEntry = writing.call('write', '(Ljava/io/DataOutput;)V', [given('stream')]);
  const [writer, reader] = [writeEntry && wireFormatOf(writeEntry, writing), wireFormatOf(entry, reading)];
  if (!writer || !reader || following(writer.start, writer).length === 0) return [];
  // A reader that catches the end of its input may be reading an older format.
  if (reader.states.some(({ token }) => token && isSwallowed(token.point, 'IOException'))) return [];
  const fields = new Set(writer.states.map(({ token }) => token?.field));
  const convertsBits = [...writing.points, ...reading.points].some((point) => /Bits/.test(calledName(point)));
  const { reached, accepted } = product(writer, reader, (written, read) => {
    if (written.kind === 'any' || read.kind === 'any') return true;
    const [from, to] = [written.field, read.field];
    if (from && to && fields.has(to) && !`${from}.`.startsWith(`${to}.`) && !to.startsWith(`${from}.`)) return false;
    return haveSameBytes(written, read) && (convertsBits || (written.kind === 'float') === (read.kind === 'float'));
  });
  const matched = new Set([...accepted].map(({ written }) => written));
  const isUnread = (state: State): boolean =>
    !matched.has(state) && state.token?.kind !== 'any' && !isOptional(state.token?.point ?? null, writing);
  const stuck = reached.findLast(
    (pair) => accepted.size === 0 || (accepted.has(pair) && following(pair.written, writer).some(isUnreadToken)),
  );
  function isUnreadToken(state: State): boolean {
    return state.token !== null && isUnread(state) && leadsToEnd(state, writer as WireFormat);
  }
  if (!stuck) return shortWriteFaults(writer, reader, reading);
  const written = following(stuck.written, writer).find(isUnreadToken)?.token;
  const taken = following(stuck.read, reader).find(({ token }) => token)?.token;
  const [left, right] = [describe(written, 'write', facts), describe(taken, 'readFields', facts)];
  const isCertain = overruns(writer, reader);
  return [
    {
      rule: writableMismatch,
      site: taken ? siteOf(taken.point) : { method: entry.method, pc: 0 },
      subject: aboutClass(type, `${nameOf(type)}.readFields`),
      detail: { en: `Where ${left.en}, ${right.en}.`, zh: `${left.zh}，而在同一位置 ${right.zh}。` },
      exception: isCertain ? 'java.io.EOFException' : undefined,
      isCertain,
    },
  ];
}

/** A `write` that may leave out what `readFields` always reads, as it does with a field that is null. */
function shortWriteFaults(writer: WireFormat, reader: WireFormat, { type, facts }: Execution): Fault[] {
  const read = straightLine(reader);
  if (!read || writer.states.some(({ token }) => token && (token.kind === 'any' || isInLoop(token)))) return [];
  let fewest = 0;
  for (let states = following(writer.start, writer); !states.includes(writer.end) && fewest < read.length; fewest++)
    states = [...new Set(states.flatMap((state) => following(state, writer).filter((next) => next !== state)))];
  const unwritten = read[fewest];
  if (!unwritten) return [];
  const { en, zh } = describe(unwritten, 'readFields', facts);
  return [
    {
      rule: writableMismatch,
      site: siteOf(unwritten.point),
      subject: aboutClass(type, `${nameOf(type)}.readFields`),
      detail: {
        en: `On one of its paths write has nothing more, where ${en}.`,
        zh: `write 在某条路径上已没有更多内容，而 ${zh}。`,
      },
      exception: 'java.io.EOFException',
      isCertain: false,
    },
  ];
}

/** A path that ends in a throw writes no record. */
function leadsToEnd(state: State, { end }: WireFormat): boolean {
  const reached = new Set([state]);
  for (const { next } of reached) for (const each of next) reached.add(each);
  return reached.has(end);
}

function dereferences({ instruction: { operation, variant } }: Point): boolean {
  return operation === 'call' ? variant === 'virtual' : /^(?:array-\w+|[gp][eu]t-field)$/.test(operation);
}

function nullFieldFaults(type: JavaType, facts: Facts): Fault[] {
  const execution = new Execution(type, facts);
  execution.construct();
  const made = execution.frames.length;
  read(execution);
  for (const point of execution.frames.slice(made).flatMap(pointsIn)) {
    const origins = dereferences(point) ? execution.originsOf(point, calledName(point) === 'readFully' ? 1 : 0) : [];
    const field = isOnly(origins, 'null') ? origins[0]?.path?.slice(1) : undefined;
    if (!field || isBehindNullTest(point, execution)) continue;
    const place = placeOf(siteOf(point), facts);
    const detail = {
      en: `Neither sets ${field}, which ${place} then uses.`,
      zh: `两者都没有为 ${field} 赋值，而 ${place} 要使用它。`,
    };
    const subject = aboutClass(type, `${nameOf(type)}.${field}`);
    const isCertain = !isSwallowed(point, 'NullPointerException') && !isOptional(point, execution);
    return [{ rule: writableNullField, site: siteOf(point), subject, detail, exception: NULL_POINTER, isCertain }];
  }
  return [];
}

/** A collection that `readFields` adds to, and neither empties nor replaces. */
function growthFaults(reading: Execution): Fault[] {
  const { type, facts, points } = reading;
  const keptField = (point: Point): string | undefined => {
    const [origin, other] = reading.originsOf(point, 0);
    return !other && origin?.at?.instruction.operation === 'get-field' ? origin.path : undefined;
  };
  const onCollections = points.filter(
    (each) => calledName(each) !== '' && isCollection(reading.referenceAt(each).owner),
  );
  const emptied = onCollections.filter((each) => /^(?:clear|remove|retain|poll)/.test(calledName(each))).map(keptField);
  const add = onCollections.find(
    (each) => ADDS.test(calledName(each)) && ![undefined, ...emptied].includes(keptField(each)),
  );
  const field = add && keptField(add)?.slice(1);
  if (!add || !field) return [];
  const place = placeOf(siteOf(add), facts);
  const detail = {
    en: `${place} adds to ${field}, which still holds the elements of the records before.`,
    zh: `${place} 向 ${field} 添加元素，而其中还留着之前记录的元素。`,
  };
  const remedy = { en: `Clear ${field} at the start of readFields.`, zh: `请在 readFields 开头清空 ${field}。` };
  const subject = aboutClass(type, `${nameOf(type)}.${field}`);
  return [{ rule: reusedObject, site: siteOf(add), subject, detail, remedy, isCertain: false }];
}

export function writableFaults(type: JavaType, facts: Facts): Fault[] {
  const reading = new Execution(type, facts);
  const entry = read(reading);
  if (!entry) return [];
  return [...nullFieldFaults(type, facts), ...mismatchFaults(reading, entry), ...growthFaults(reading)];
}
