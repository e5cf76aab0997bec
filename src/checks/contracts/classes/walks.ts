// A reducer that comes back to its values after it has walked to their end.
import type { Block } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { definitionsOf } from '../../../analysis/ir/def-use.js';
import { blocksFrom, branchOf, guardsOf } from '../code/conditions.js';
import type { Execution } from '../code/execution.js';
import { calledName, type Frame, isOnly, type Point, pointsIn, siteOf } from '../code/origin.js';
import type { Task } from '../code/task.js';
import { aboutClass, type Fault, nameOf, placeOf } from '../fault.js';
import { valuesWalkedTwice } from '../rules.js';

/** The methods of Java, Guava, Commons and Kotlin that take every element of what they are given. */
const DRAINS =
  /^(?:forEach(?:Remaining)?|size|count|new\w+(?:List|Set)|copyOf|addAll|to(?:Mutable|Hash)?(?:List|Set|Array)|join\w*(?:\$default)?|spliterator)$/;
const STOPS_EARLY = /^(?:find(?:First|Any)|limit|\w+Match)$/;

/** A place at which the values run out. */
interface End {
  readonly point: Point;
  /** For a loop, where it goes when there are no more values, and where it goes while there are. */
  readonly loop: { readonly done: Block; readonly body: Block } | null;
}

export function isCallOn(point: Point, name: string, source: 'values' | 'iterator', execution: Execution): boolean {
  return calledName(point) === name && isOnly(execution.originsOf(point, 0), source);
}

function drains(point: Point, execution: Execution): boolean {
  const { frame, instruction } = point;
  if (!DRAINS.test(calledName(point)) || frame.callees.has(instruction)) return false;
  if (calledName(point) === 'spliterator' && pointsIn(frame).some((each) => STOPS_EARLY.test(calledName(each))))
    return false;
  const operands = instruction.operands.map((_, operand) => execution.originsOf(point, operand));
  return operands.some((origins) => isOnly(origins, 'values') || isOnly(origins, 'iterator'));
}

function endAt(point: Point, execution: Execution): End | null {
  const { frame, instruction } = point;
  const callee = instruction.operation === 'call' ? frame.callees.get(instruction) : undefined;
  if (callee ? alwaysEnds(callee, execution) : drains(point, execution)) return { point, loop: null };
  if (!isCallOn(point, 'hasNext', 'iterator', execution)) return null;
  const { block } = instruction;
  const branch = branchOf(block);
  if (branch?.operands.length !== 1 || definitionsOf(frame.method, branch, 0)[0] !== instruction) return null;
  const [done, body] = branch.variant === '==' ? block.successors : block.successors.toReversed();
  return done && body && blocksFrom([body], (each) => each === done).has(block)
    ? { point, loop: { done, body } }
    : null;
}

function endsIn(frame: Frame, execution: Execution): End[] {
  return pointsIn(frame).flatMap((point) => endAt(point, execution) ?? []);
}

function alwaysEnds(frame: Frame, execution: Execution): boolean {
  const returns = (blocks: Set<Block>, last: Block): boolean =>
    [...blocks].some((block) => block !== last && block.instructions.at(-1)?.operation === 'return');
  return endsIn(frame, execution).some(({ point: { instruction }, loop }) => {
    const starts = [...(bodyOf(frame.method)?.blocks.slice(0, 1) ?? []), ...(loop ? [loop.body] : [])];
    return !returns(
      blocksFrom(starts, (block) => block === instruction.block),
      instruction.block,
    );
  });
}

function takesValues(point: Point, execution: Execution): boolean {
  const callee = point.frame.callees.get(point.instruction);
  if (callee) return pointsIn(callee).some((each) => takesValues(each, execution));
  return (
    isCallOn(point, 'iterator', 'values', execution) ||
    isCallOn(point, 'next', 'iterator', execution) ||
    drains(point, execution)
  );
}

/** The instructions that can follow an end, and that a loop which is left early does not lead to. */
function pointsAfter({ point, loop }: End): Point[] {
  const { block, pc } = point.instruction;
  const stops = (each: Block): boolean => each === block;
  const after = blocksFrom(loop ? [loop.done] : block.successors, stops);
  const otherwise = blocksFrom(loop ? [loop.body] : [], stops);
  return pointsIn(point.frame).filter(({ instruction }) => {
    if (instruction.block === block && !loop && instruction.pc > pc) return true;
    return after.has(instruction.block) && !otherwise.has(instruction.block);
  });
}

/** Two loops under conditions of their own are often alternatives, as for two kinds of key. */
function followsSurely(end: Point, later: Point): boolean {
  const own = guardsOf(later).map(({ instruction }) => instruction);
  if (later.instruction.pc <= end.instruction.pc && own.length > 1) return false;
  return guardsOf(end).every(({ instruction }) => own.includes(instruction));
}

export function walkFaults({ type, execution }: Task): Fault[] {
  // `mark` and `reset` allow a second walk.
  if (execution.points.some((point) => isCallOn(point, 'reset', 'iterator', execution))) return [];
  const frames = execution.frames.filter((frame) => !pointsIn(frame).some((point) => calledName(point) === 'nextKey'));
  for (const end of frames.flatMap((frame) => endsIn(frame, execution))) {
    const after = pointsAfter(end);
    const later = after.find((point) => takesValues(point, execution) && followsSurely(end.point, point));
    if (!later) continue;
    const calls = (name: string): boolean => after.some((point) => isCallOn(point, name, 'iterator', execution));
    const throws = calls('next') && !calls('hasNext');
    const [first, second] = [end.point, later].map((point) => placeOf(siteOf(point), execution.facts));
    return [
      {
        rule: valuesWalkedTwice,
        site: siteOf(later),
        subject: aboutClass(type, `${nameOf(type)}.reduce`),
        detail: {
          en: `${first} walks them to their end, so ${second} then finds none.`,
          zh: `${first} 已把它们遍历完，因此 ${second} 再也取不到值。`,
        },
        exception: throws ? 'java.util.NoSuchElementException: iterate past last value' : undefined,
        isCertain: throws,
      },
    ];
  }
  return [];
}
