// How a step sorts, groups and partitions its keys.
import { hasBody } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { selectMethod } from '../../../analysis/types/resolve.js';
import { binaryName } from '../../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import type { Text } from '../../../model/language.js';
import { branchesIn, dependsOn, guardsOf, isOptional } from '../code/conditions.js';
import type { Execution } from '../code/execution.js';
import { platformBase } from '../code/library-tasks.js';
import {
  calledName,
  inherits,
  isOnly,
  literalIn,
  mayBeSubtype,
  numberIn,
  type Origin,
  type Point,
  pointsIn,
  siteOf,
} from '../code/origin.js';
import { type Slot, taskOf } from '../code/task.js';
import { aboutClass, type Fault, NULL_POINTER, nameOf, placeOf } from '../fault.js';
import { comparatorKey, illegalPartition, keyNotComparable } from '../rules.js';
import { described, shuffleCastFaults } from './records.js';
import { assigned, type Choice, type Choices, isRunBy, isUnset, onlyClass, type Step } from './step.js';

export function keyFaults(step: Step): Fault[] {
  if (!isUnset(step.analysed.classes.sortComparator)) return [];
  return (step.mapOutput.key ?? []).flatMap(({ type, site }) => {
    // A class that is no Writable at all has a finding of its own.
    if (!site || type.isPartlyUnknown || !inherits(type, 'io/Writable') || inherits(type, 'io/WritableComparable'))
      return [];
    const isChosen =
      onlyClass(step.mapOutput.key) !== null || step.analysed.classes.mapOutputKey.assignments.length > 0;
    return {
      rule: keyNotComparable,
      site,
      subject: aboutClass(type, `key: ${nameOf(type)}`),
      detail: { en: `${nameOf(type)} is not one.`, zh: `${nameOf(type)} 不满足这一点。` },
      exception: `java.lang.ClassCastException: class ${binaryName(type.name)}`,
      isCertain: isChosen,
    };
  });
}

/** Hadoop's comparators of these classes only compare that many bytes, so one can stand in for another. */
const SAME_WIDTH = [/\/(?:Int|Float)Writable$/, /\/(?:Long|Double)Writable$/];

function otherKeyFault(comparator: Choice, compared: JavaType, key: Choice, step: Step): Fault[] {
  const isAlike = SAME_WIDTH.some((width) => width.test(compared.name) && width.test(key.type.name));
  if (isAlike || mayBeSubtype(key.type, compared) || mayBeSubtype(compared, key.type)) return [];
  const actual = described(key, step);
  const detail = {
    en: `${nameOf(comparator.type)} compares ${nameOf(compared)}; the key is ${actual.en}.`,
    zh: `${nameOf(comparator.type)} 比较的是 ${nameOf(compared)}；而键是 ${actual.zh}。`,
  };
  const subject = aboutClass(comparator.type, `key: ${nameOf(key.type)} -> ${nameOf(compared)}`);
  return [{ rule: comparatorKey, site: comparator.site ?? step.analysed.site, subject, detail, isCertain: false }];
}

function comparatorFaults(comparator: Choice, comparesBytes: boolean, keys: Choices, step: Step): Fault[] {
  const { type } = comparator;
  const key = keys && onlyClass(keys) && keys[0];
  const own = /^(org\/apache\/hadoop\/io\/\w+)\$\w*Comparator$/.exec(type.name)?.[1];
  if (own) return key ? otherKeyFault(comparator, step.facts.hierarchy.type(own), key, step) : [];
  if (!type.loaded || platformBase(type).name !== `${HADOOP_PREFIX}io/WritableComparator`) return [];
  if (hasBody(selectMethod(type, step.facts.hierarchy.symbols.of('compare', '([BII[BII)I')))) return [];
  const { execution } = taskOf(type, 'Comparator', step.facts);
  const casts = (): Fault[] => shuffleCastFaults(comparator, 'Comparator', { key: keys, value: null }, step);
  const made = execution.points.find(
    (point) => calledName(point) === '<init>' && execution.referenceAt(point).owner === platformBase(type),
  );
  if (!made || !comparesBytes) return [];
  const last = made.instruction.operands.length - 1;
  if (last < 2 || execution.originsOf(made, last).every((origin) => numberIn(origin) === 0)) {
    const detail = {
      en: `${nameOf(type)} does not have WritableComparator create the keys that it compares.`,
      zh: `${nameOf(type)} 没有让 WritableComparator 创建用于比较的键对象。`,
    };
    const subject = aboutClass(type, `new ${nameOf(type)}()`);
    return [{ rule: comparatorKey, site: siteOf(made), subject, detail, exception: NULL_POINTER, isCertain: true }];
  }
  const [compared, other] = execution.originsOf(made, 1).map((origin) => literalIn(origin, 'class'));
  if (!key || !compared || other !== undefined) return [];
  if (compared === key.type.name) return casts();
  return otherKeyFault(comparator, step.facts.hierarchy.type(compared), key, step);
}

/** The hash of one of these is the number itself, which is negative only if the data is. */
const NUMBERS = /\/(?:V?(?:Int|Long)|Short|Byte|Boolean)Writable$|^java\/lang\/(?:Integer|Long|Short|Character)$/;

function isSignedHash({ at }: Origin, execution: Execution): boolean {
  if (!at || !/^hash(?:Code|Bytes)$/.test(calledName(at))) return false;
  const types = [execution.referenceAt(at).owner, ...execution.originsOf(at, 0).map(({ type }) => type)];
  return !types.some((type) => type && (NUMBERS.test(type.name) || type.loaded));
}

/** Why a returned value is, or may be, no partition. */
function outOfRange(origin: Origin, most: number | null, execution: Execution): [Text, number | null] | null {
  const number = numberIn(origin);
  if (number !== null) {
    const isOut = number < 0 || (most !== null && number >= most);
    return isOut ? [{ en: `returns ${number}`, zh: `返回 ${number}` }, number] : null;
  }
  const negative = { en: 'may return a negative number, as a hash may be one', zh: '可能返回负数，因为哈希值可能为负' };
  if (isSignedHash(origin, execution)) return [negative, null];
  const { at } = origin;
  if (at?.instruction.operation !== 'int-arithmetic' || at.instruction.variant !== '%') return null;
  if (execution.originsOf(at, 0).every((each) => isSignedHash(each, execution))) return [negative, null];
  const [divisor = null, other] = execution.originsOf(at, 1).map(numberIn);
  if (divisor === null || other !== undefined || most === null || divisor <= most) return null;
  return [{ en: `may return up to ${divisor - 1}`, zh: `最大可能返回 ${divisor - 1}` }, null];
}

/** Tutorials test for this, though a partitioner is called only for two reducers or more. */
function testsForNoReducers(branch: Point, execution: Execution): boolean {
  const { operation, operands } = branch.instruction;
  return operation === 'branch' && operands.length === 1 && isOnly(execution.originsOf(branch, 0), 'count');
}

function rangeFaults({ type }: Choice, step: Step): Fault[] {
  const { partitioning, execution } = taskOf(type, 'Partitioner', step.facts);
  const most = step.reducerCounts && Math.max(...step.reducerCounts);
  const returns = partitioning ? pointsIn(partitioning).filter((each) => each.instruction.operation === 'return') : [];
  return returns
    .flatMap((point) => execution.originsOf(point, 0))
    .flatMap((origin) => {
      const [what, number] = outOfRange(origin, most, execution) ?? [];
      const { at } = origin;
      if (!what || !at || origin.path !== undefined || !isRunBy(step, siteOf(at))) return [];
      // Code that tests the result, or the number of reducers, is taken to keep the one below the other.
      const isLimit = (each: Origin): boolean => each.source === 'count' || each.at?.instruction === at.instruction;
      const branches = execution.frames.flatMap(branchesIn).filter((branch) => !testsForNoReducers(branch, execution));
      if (branches.some((branch) => dependsOn(branch, isLimit, execution)) || isOptional(at, execution)) return [];
      if (number !== null && isFirstValue(at)) return [];
      const place = placeOf(siteOf(at), step.facts);
      const detail = {
        en: `${place} ${what.en}${most === null ? '' : `; the step has ${most} reducers`}.`,
        zh: `${place} ${what.zh}${most === null ? '' : `；而该步骤有 ${most} 个 Reducer`}。`,
      };
      return {
        rule: illegalPartition,
        site: siteOf(at),
        subject: aboutClass(type, `${nameOf(type)}.getPartition`),
        detail,
        exception: `java.io.IOException: Illegal partition for … (${number ?? '…'})`,
        isCertain: number !== null,
      };
    });
}

/** A variable's first value, such as -1, may always be replaced before it is returned. */
function isFirstValue(at: Point): boolean {
  const { instructions } = at.instruction.block;
  return instructions[instructions.indexOf(at.instruction) + 1]?.operation !== 'return' && guardsOf(at).length === 0;
}

export function orderingFaults(shuffled: Record<Slot, Choices>, step: Step): Fault[] {
  const { reducerCounts: counts, analysed } = step;
  // With one reducer, Hadoop does not even create the partitioner.
  const partitioners = counts?.every((count) => count < 2) ? [] : assigned('partitioner', step);
  const partitioning = partitioners
    .flatMap((each) => [...shuffleCastFaults(each, 'Partitioner', shuffled, step), ...rangeFaults(each, step)])
    .map((fault) => (counts ? fault : { ...fault, isCertain: false }));
  // The old API groups by comparing objects, which needs no keys of the comparator's own.
  const groupsBytes = analysed.report.api === 'mapreduce';
  return [
    ...partitioning,
    ...assigned('sortComparator', step).flatMap((each) => comparatorFaults(each, true, shuffled.key, step)),
    ...assigned('groupingComparator', step).flatMap((each) => comparatorFaults(each, groupsBytes, shuffled.key, step)),
  ];
}
