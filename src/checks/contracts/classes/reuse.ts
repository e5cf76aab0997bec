// A task that keeps the key or value object, which Hadoop goes on to fill with the next record.
import type { Block, Instruction } from '../../../analysis/ir/body.js';
import { bootstrapOf } from '../../../analysis/ir/bootstrap.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import type { Text } from '../../../model/language.js';
import { allGuardsOf, blocksFrom, guardsOf } from '../code/conditions.js';
import type { Execution } from '../code/execution.js';
import {
  calledName,
  inherits,
  isOnly,
  isSameObject,
  type Origin,
  type Point,
  pointsIn,
  siteOf,
  withCallers,
} from '../code/origin.js';
import { SLOTS, type Slot, type Task } from '../code/task.js';
import { aboutClass, type Fault, nameOf, placeOf, SLOT_NAMES } from '../fault.js';
import { reusedObject } from '../rules.js';
import { isCallOn } from './walks.js';

export const ADDS = /^(?:(?:add|offer)(?:First|Last|Element)?|push|put(?:IfAbsent)?)$/;

export function isCollection(type: JavaType): boolean {
  return type.inherits('java/util/Collection') || type.inherits('java/util/Map');
}

/** Other serializations make a new object for each record, and a `NullWritable` holds nothing. */
function reusedSlot(origins: readonly Origin[]): Slot | undefined {
  const isFilled = ({ type, path }: Origin): boolean =>
    path === undefined && (!type || (inherits(type, 'io/Writable') && !inherits(type, 'io/NullWritable')));
  return origins.every(isFilled) ? SLOTS.find((slot) => isOnly(origins, slot)) : undefined;
}

/** The same, or what a new object that wraps it holds. */
function heldSlot(origins: readonly Origin[], execution: Execution): Slot | undefined {
  const [wrapper] = isOnly(origins, 'new') ? origins : [];
  if (!wrapper) return reusedSlot(origins);
  return [...execution.stores.values()]
    .flat()
    .filter((store) => store.instruction.operation === 'put-field' && store.frame.method.name === '<init>')
    .filter((store) => execution.originsOf(store, 0).some(isSameObject(wrapper)))
    .map((store) => reusedSlot(execution.originsOf(store, 1)))
    .find((slot) => slot !== undefined);
}

function testsForMore(branch: Point, execution: Execution): boolean {
  return execution.originsOf(branch, 0).some(({ at }) => at && isCallOn(at, 'hasNext', 'iterator', execution));
}

function isInValueLoop(point: Point, execution: Execution): boolean {
  return withCallers(point).some((each) => {
    if (each !== point && each.instruction.operation === 'dynamic') return execution.isRunForEachValue(each);
    const goesRound = ({ instruction }: Point): boolean =>
      blocksFrom([each.instruction.block], () => false).has(instruction.block);
    return guardsOf(each).some((branch) => testsForMore(branch, execution) && goesRound(branch));
  });
}

function isUnder(point: Point, methods: RegExp): boolean {
  return withCallers(point).some(({ frame }) => methods.test(frame.method.name));
}

/** A list that is only counted comes out right, and so does a hash set, which remembers each element's hash. */
function isOnlyCounted(container: Origin, execution: Execution): boolean {
  const name = container.source === 'new' ? (container.type?.name ?? '') : '';
  if (!/(?:List|HashSet)$/.test(name)) return false;
  const counts = name.endsWith('HashSet')
    ? /^(?:<init>|add|size|isEmpty|clear|contains)$/
    : /^(?:<init>|add|size|isEmpty|clear)$/;
  return execution.points.every((point) => {
    const { operation, operands } = point.instruction;
    if (operation === 'cast' || operation.startsWith('put-')) return true;
    const place = operands.findLastIndex((_, at) => execution.originsOf(point, at).some(isSameObject(container)));
    return place < 0 || (place === 0 && counts.test(calledName(point)));
  });
}

/** Whether what a container is given here is still in it when Hadoop reads the next record. */
function outlivesRecord(add: Point, isPerValue: boolean, execution: Execution): boolean {
  const isPerRecord = (point: Point): boolean =>
    isPerValue ? isInValueLoop(point, execution) : isUnder(point, /^(?:map|reduce)$/);
  const containers = execution.originsOf(add, 0);
  const isFresh = ({ at }: Origin): boolean => at?.instruction.operation.startsWith('new') === true && isPerRecord(at);
  if (!isPerRecord(add) || containers.some(isFresh) || containers.every((each) => isOnlyCounted(each, execution)))
    return false;
  if (!isPerValue && containers.some(({ path }) => path === undefined)) return false;
  const depth = allGuardsOf(add).length;
  return !execution.points.some(
    (point) =>
      calledName(point) === 'clear' &&
      execution.originsOf(point, 0).some((each) => containers.some(isSameObject(each))) &&
      isPerRecord(point) &&
      allGuardsOf(point).length <= depth,
  );
}

/** What is put under a constant index or key replaces the record before. */
function isFixedPlace([place, other]: readonly Origin[]): boolean {
  if (!place?.at || other) return false;
  if (place.source === 'new') return place.path !== undefined && !isUnder(place.at, /^(?:map|reduce)$/);
  return /^(?:number|string)$/.test(place.at.instruction.operation);
}

function collected(point: Point, isReducer: boolean, execution: Execution): Slot | undefined {
  const { operation, operands, constant } = point.instruction;
  if (operation === 'dynamic') {
    const { file } = point.frame.method.declaration;
    const bootstrap = bootstrapOf(file, constant);
    const adds = bootstrap.kind === 'lambda' && file.pool.owner(bootstrap.member).startsWith('java/util/');
    return adds && ADDS.test(file.pool.name(bootstrap.member)) && execution.isRunForEachValue(point)
      ? 'value'
      : undefined;
  }
  const adds = ADDS.test(calledName(point)) && isCollection(execution.referenceAt(point).owner);
  if (!adds && operation !== 'array-store') return undefined;
  if (operands.length === 3 && isFixedPlace(execution.originsOf(point, 1))) return undefined;
  return operands
    .slice(1)
    .map((_, at) => heldSlot(execution.originsOf(point, at + 1), execution))
    .find((slot) => slot && outlivesRecord(point, isReducer && slot === 'value', execution));
}

/** A field that keeps the best record so far for `cleanup`, or the last one to compare it with the next. */
function remembered(store: Point, execution: Execution): Slot | undefined {
  const { operation } = store.instruction;
  if (operation !== 'put-field' || !isOnly(execution.originsOf(store, 0), 'self')) return undefined;
  const slot = reusedSlot(execution.originsOf(store, 1));
  if (!slot) return undefined;
  const { name } = execution.referenceAt(store);
  const isComparedFirst = execution.points.slice(0, execution.points.indexOf(store)).some((point) => {
    if (!/^(?:equals|compareTo)$/.test(calledName(point))) return false;
    const sides = [0, 1].map((operand) => execution.originsOf(point, operand));
    return sides.some((side) => reusedSlot(side) === slot) && sides.flat().some(({ path }) => path === `.${name}`);
  });
  const isReadAtEnd = (point: Point): boolean =>
    point.instruction.operation === 'get-field' &&
    execution.referenceAt(point).name === name &&
    isUnder(point, /^(?:cleanup|close)$/);
  const isChosen = guardsOf(store).some((branch) => !testsForMore(branch, execution));
  return isComparedFirst || (isChosen && execution.frames.flatMap(pointsIn).some(isReadAtEnd)) ? slot : undefined;
}

/** Whether a variable that holds a value is read after the next value has been fetched. */
function isReadLate(copy: Point, fetches: ReadonlySet<Instruction>): boolean {
  const { frame, instruction: start } = copy;
  const pending: [Block, number, boolean][] = [[start.block, start.block.instructions.indexOf(start) + 1, false]];
  const seen = new Set<string>();
  for (const [block, from, wasStale] of pending) {
    let isStale = wasStale;
    const ends = block.instructions.slice(from).find((instruction) => {
      isStale ||= fetches.has(instruction);
      const isRead = instruction.operands.includes(start.target) && instruction.operation !== 'branch';
      return instruction.target === start.target || (isStale && isRead && !fetches.has(instruction));
    });
    // Setting it anew only borrows the object.
    if (ends?.operands.includes(start.target) && !/^set/.test(calledName({ frame, instruction: ends }))) return true;
    for (const next of ends ? [] : block.successors) {
      if (!seen.has(`${next.id} ${isStale}`)) pending.push([next, 0, isStale]);
      seen.add(`${next.id} ${isStale}`);
    }
  }
  return false;
}

/** Code that also copies values into the variable knows of the reuse, and keeps one only where it takes it to be safe. */
function isCopiedInto({ frame, instruction: { target } }: Point, execution: Execution): boolean {
  return pointsIn(frame).some(
    (point) =>
      calledName(point) === 'set' &&
      point.instruction.operands[0] === target &&
      isOnly(execution.originsOf(point, 1), 'value'),
  );
}

function staleVariables(execution: Execution): Point[] {
  const fetches = execution.points.filter((point) => isCallOn(point, 'next', 'iterator', execution));
  const instructions = new Set(fetches.map(({ instruction }) => instruction));
  return [...new Set(fetches.map(({ frame }) => frame))].flatMap(pointsIn).filter((point) => {
    const { operation, target } = point.instruction;
    if (operation !== 'copy' || target >= (bodyOf(point.frame.method)?.locals ?? 0)) return false;
    const origins = execution.originsOf(point, 0).filter(({ source }) => source !== 'null');
    return reusedSlot(origins) === 'value' && isReadLate(point, instructions) && !isCopiedInto(point, execution);
  });
}

const IN_COLLECTION: Text = { en: 'so every element ends up as the last one', zh: '因此所有元素最终都会变成最后一个' };
const IN_VARIABLE: Text = { en: 'so the next one overwrites it', zh: '因此它会被下一个覆盖' };

export function reuseFaults({ type, execution }: Task, isReducer: boolean): Fault[] {
  const kept = (point: Point, slot: Slot | undefined, effect: Text): Fault[] => {
    if (!slot) return [];
    const place = placeOf(siteOf(point), execution.facts);
    const detail = {
      en: `${place} keeps the ${slot} itself, ${effect.en}.`,
      zh: `${place} 保存的是${SLOT_NAMES[slot].zh}对象本身，${effect.zh}。`,
    };
    const subject = aboutClass(type, `${nameOf(type)}: ${slot}`);
    return [{ rule: reusedObject, site: siteOf(point), subject, detail, isCertain: false }];
  };
  return [
    ...execution.points.flatMap((point) => kept(point, collected(point, isReducer, execution), IN_COLLECTION)),
    ...execution.points.flatMap((point) => kept(point, remembered(point, execution), IN_VARIABLE)),
    ...staleVariables(execution).flatMap((point) => kept(point, 'value', IN_VARIABLE)),
  ];
}
