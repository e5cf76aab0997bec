// Task code that leans on what Hadoop happens to do and the service need not: a line's offset, and the order of values.

import type { Facts } from '../../../analysis/facts.js';
import type { Body, Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { definitionsOf, usersOf } from '../../../analysis/ir/def-use.js';
import type { Method } from '../../../analysis/ir/method.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import { memoised } from '../../../model/memoised.js';
import type { Remark } from './remark.js';

const OFFSETS = {
  code: 'port.offsets',
  refuses: false,
  message: {
    en: "This uses a line's offset. A table that is imported, and not put as files, is cut at any row, and offsets start again from 0 in each piece.",
    zh: '这里用到了行的偏移量。如果输入是导入的表而不是上传的文件，表会在任意行处被切分，每一段的偏移量都从 0 重新开始。',
  },
  remedy: {
    en: 'Know a header by its text, and take an id from the data.',
    zh: '请根据内容识别表头，并从数据本身取得 id。',
  },
};

const VALUE_ORDER = {
  code: 'port.value-order',
  refuses: false,
  message: {
    en: "The result depends on the order of a key's values. Hadoop promises none, and the port's may be another.",
    zh: '结果取决于同一个键的各个值的顺序。Hadoop 并不保证这一顺序，移植后的顺序可能不同。',
  },
  remedy: {
    en: 'If the order matters, sort the values here, or make it part of the key.',
    zh: '如果顺序很重要，请在这里对值排序，或把排序依据放进键中。',
  },
};

const TAKES_OFFSET = /^\(L(?:org\/apache\/hadoop\/io\/LongWritable|java\/lang\/Object);/;
const GIVES_OFFSETS = /\/(?:(?:Combine)?Text|NLine|Delegating)InputFormat$/;

const calledBy = (method: Method, { operation, constant }: Instruction): string =>
  operation === 'call' || operation === 'dynamic' ? method.declaration.file.pool.name(constant) : '';

const useOfKey = (method: Method): Instruction | undefined =>
  TAKES_OFFSET.test(method.descriptor) ? usersOf(method, 1)[0]?.instruction : undefined;

function isJoinedUnsorted(method: Method, collection: Instruction): boolean {
  const { pool } = method.declaration.file;
  if (collection.operation !== 'new' || !pool.text(collection.constant).endsWith('List')) return false;
  const calls = usersOf(method, collection).map(({ instruction }) => calledBy(method, instruction));
  return !calls.includes('sort') && calls.some((name) => name === 'join' || name === 'toString');
}

/** Whether text that the instruction adds to was begun before the loop, or in its last turn. */
function addsToEarlierText(method: Method, adding: Instruction, isInLoop: (each: Instruction) => boolean): boolean {
  const name = calledBy(method, adding);
  const madeBy = (operand: number): Instruction[] =>
    definitionsOf(method, adding, operand).flatMap((each) => (typeof each === 'object' && each ? each : []));
  if (name === 'add') return madeBy(0).some((list) => !isInLoop(list) && isJoinedUnsorted(method, list));
  if (name !== 'append' && name !== 'concat' && !name.startsWith('makeConcat')) return false;
  const isCarried = (made: Instruction): boolean =>
    isInLoop(made) && made.pc >= adding.pc && /^(?:toString|concat|makeConcat)/.test(calledBy(method, made));
  if (name === 'append' && madeBy(0).some((made) => !isInLoop(made))) return true;
  return adding.operands.some((_, operand) => madeBy(operand).some(isCarried));
}

/** Where a reducer takes one value of many, or joins its values as text. */
function useOfOrder(method: Method, { blocks }: Body): Instruction | undefined {
  const results = (name: string, source: Instruction | number): Instruction[] =>
    usersOf(method, source).flatMap(({ instruction }) => (calledBy(method, instruction) === name ? instruction : []));
  const nexts = [2, ...results('iterator', 2)].flatMap((iterator) => results('next', iterator));
  const loopAround = ({ block }: Instruction): Body['blocks'] => {
    const head = blocks.findLast(({ id, loopEnd }) => id <= block.id && block.id <= loopEnd);
    return head ? blocks.slice(head.id, head.loopEnd + 1) : [];
  };
  const loop = nexts.flatMap(loopAround);
  if (loop.length === 0) return nexts[0];
  const isInLoop = ({ block }: Instruction): boolean => loop.includes(block);
  return loop.flatMap(({ instructions }) => instructions).find((each) => addsToEarlierText(method, each, isInLoop));
}

interface Habit {
  readonly method: Method;
  readonly remark: Remark;
}

const habitsIn = memoised(({ uses, graph, locator }: Facts): Habit[] =>
  uses.overrides.flatMap(({ method }) => {
    const isMap = method.name === 'map';
    const body = (isMap || method.name === 'reduce') && graph.reachOf(method).hasJobs('task') && bodyOf(method);
    const use = body && (isMap ? useOfKey(method) : useOfOrder(method, body));
    if (!use) return [];
    const { location } = locator.ofSite({ method, pc: use.pc });
    return [{ method, remark: { ...(isMap ? OFFSETS : VALUE_ORDER), location } }];
  }),
);

export function remarksOnHabits({ main, steps }: AnalysedJob, facts: Facts): Remark[] {
  const applies = ({ method, remark }: Habit): boolean => {
    if (!facts.graph.reachOf(method).includes(main, 'task')) return false;
    const part = remark.code === OFFSETS.code ? 'mapper' : 'reducer';
    const own = steps.filter(({ classes }) =>
      classes[part].assignments.some(({ value }) => value === method.owner.name),
    );
    return (own.length > 0 ? own : steps).some(({ classes: { inputFormat, groupingComparator } }) =>
      part === 'mapper'
        ? inputFormat.mayBeUnset || inputFormat.assignments.some(({ value }) => GIVES_OFFSETS.test(value ?? ''))
        : // With a grouping comparator, the key's order is that of the values.
          groupingComparator.mayBeUnset,
    );
  };
  return habitsIn(facts).flatMap((habit) => (applies(habit) ? habit.remark : []));
}
