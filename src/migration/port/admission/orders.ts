// The order of each step's keys, and what to tell the user about it.

import type { Facts } from '../../../analysis/facts.js';
import type { AnalysedJob } from '../../../analysis/jobs/analyse-jobs.js';
import type { StepSetting, StepSettings } from '../../../analysis/jobs/step.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { simpleName } from '../../../classfile/descriptor.js';
import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import type { Location } from '../../../model/location.js';
import { memoised } from '../../../model/memoised.js';
import { inferOrder, OWN_ORDER_EXAMPLE, type Reason, type SortOrder } from '../order/index.js';
import type { Remark } from './remark.js';

const IO = 'org/apache/hadoop/io/';

/** The port reads this comparator's options when it runs. */
const BY_KEY_FIELDS = /^org\/apache\/hadoop\/.*\/KeyFieldBasedComparator$/;

const REASONS: Readonly<Record<Reason, Text>> = {
  unfollowed: { en: 'it depends on code or a value that is not followed', zh: '它依赖于无法跟踪的代码或值' },
  unpaired: {
    en: 'it does not compare a part of one key with the same part of the other',
    zh: '它比较的不是两个键的同一部分',
  },
  identity: { en: 'it compares objects with ==, and not by their values', zh: '它用 == 比较对象，而不是比较对象的值' },
  rounds: {
    en: 'it rounds or cuts a difference, so that near values tie while far ones do not',
    zh: '它对差值做了舍入或截断，相近的值会被当作相等',
  },
  hash: { en: 'it subtracts hash codes, which overflows', zh: '它把哈希码相减，会发生溢出' },
  catches: { en: 'it catches an exception and goes on', zh: '它捕获异常后继续比较' },
  'too-long': { en: 'it has a loop that is not followed, or too many paths', zh: '它含有无法跟踪的循环，或分支过多' },
  'no-order': { en: 'its results do not follow one column after another', zh: '它的结果并非逐列比较所得' },
  throws: { en: 'it throws for any two keys', zh: '它对任意两个键都会抛出异常' },
};

const SUPPLY: Text = {
  en: `Compare field by field, with Long.compare and the like. Or port with --own-order, and write this method in JobOrders.java:\n${OWN_ORDER_EXAMPLE.join('\n')}`,
  zh: `请用 Long.compare 等方法逐字段比较。也可以在移植时加上 --own-order，并在 JobOrders.java 中编写这个方法：\n${OWN_ORDER_EXAMPLE.join('\n')}`,
};

const MEND: Text = {
  en: "This fails on Hadoop too. A key must be a WritableComparable, and a WritableComparator must cast to the step's key and call super(Key.class, true).",
  zh: '这在 Hadoop 上同样会失败。键必须实现 WritableComparable；WritableComparator 必须转换为该步骤的键类型，并调用 super(Key.class, true)。',
};

const UNKNOWN_CLASSES = {
  code: 'port.unknown-order',
  refuses: false,
  message: {
    en: "This step's key class or sort comparator is chosen at run time. If the port has no order for it, the step fails at its start.",
    zh: '此步骤的键类型或排序比较器在运行时才确定。如果移植结果中没有对应的排序规则，该步骤会在开始时失败。',
  },
  remedy: null,
};

const SUBTRACTS = {
  code: 'port.subtraction',
  refuses: false,
  message: {
    en: 'This compares by subtracting, which gives no order if a difference overflows. On such keys the port fails, where Hadoop would sort them wrongly.',
    zh: '这里用减法做比较，差值溢出时顺序就不成立。遇到这样的键，Hadoop 会排错顺序，而移植后的作业会报错。',
  },
  remedy: { en: 'Use Integer.compare or Long.compare.', zh: '请改用 Integer.compare 或 Long.compare。' },
};

const SEPARATES_TIES = {
  code: 'port.ties',
  refuses: false,
  message: {
    en: "This does not return 0 for keys that tie, so nothing fixes their order. The port's may not be Hadoop's.",
    zh: '对并列的键，这里不返回 0，因此它们的先后没有保证，移植后的顺序可能与 Hadoop 不同。',
  },
  remedy: null,
};

const knownOrders = memoised((_: Facts) => new Map<string, SortOrder>());

function orderOf(key: JavaType, comparator: JavaType | null, facts: Facts): SortOrder {
  const known = knownOrders(facts);
  const id = `${key.id} ${comparator?.id}`;
  const order = known.get(id) ?? inferOrder(key, comparator, facts.linker);
  known.set(id, order);
  return order;
}

const namesIn = ({ assignments }: StepSetting<string>): string[] => assignments.flatMap(({ value }) => value ?? []);

function isOpen({ assignments, isOpen }: StepSetting<unknown>): boolean {
  return isOpen === true || assignments.some(({ value }) => value === null);
}

/** A step, or the set-up of one that is submitted out of sight, as by `JobControl`. */
interface Shuffle extends StepSettings {
  readonly location: Location | null;
}

const looseSetUpsByJob = memoised(({ values }: Facts) =>
  groupBy(
    values.looseSetUps([]).flatMap((setUp) => setUp.jobs.map((job) => ({ job, setUp }))),
    ({ job }) => job,
  ),
);

function shufflesOf({ main, steps, stepsComplete }: AnalysedJob, facts: Facts): Shuffle[] {
  const unseen = stepsComplete ? [] : (looseSetUpsByJob(facts).get(main) ?? []);
  return [
    ...steps.map(({ classes, reducers, report }) => ({ classes, reducers, location: report.location })),
    ...unseen.map(({ setUp }) => ({ ...setUp, location: null })),
  ].filter(
    ({ reducers }) => reducers.mayBeUnset || isOpen(reducers) || reducers.assignments.some(({ value }) => value),
  );
}

function isOrderOpen({ classes: { mapOutputKey, outputKey, sortComparator } }: Shuffle): boolean {
  return isOpen(mapOutputKey) || (mapOutputKey.mayBeUnset && isOpen(outputKey)) || isOpen(sortComparator);
}

function ordersIn({ classes: { mapOutputKey, outputKey, sortComparator } }: Shuffle, facts: Facts): SortOrder[] {
  const { hierarchy } = facts;
  const fallbacks = [...namesIn(outputKey), ...(outputKey.mayBeUnset ? [`${IO}LongWritable`] : [])];
  const keys = [...namesIn(mapOutputKey), ...(mapOutputKey.mayBeUnset ? fallbacks : [])];
  const comparators = [...namesIn(sortComparator), ...(sortComparator.mayBeUnset ? [null] : [])];
  const orders = keys.flatMap((key) =>
    comparators
      .filter((name) => !BY_KEY_FIELDS.test(name ?? ''))
      .map((name) => orderOf(hierarchy.type(key), name === null ? null : hierarchy.type(name), facts)),
  );
  // Of several keys and comparators, a pair that can only throw is not one that the driver sets together.
  const workable = orders.filter((order) => order.proof || order.reason !== 'throws');
  return workable.length > 0 ? workable : orders;
}

function remarksOn(
  order: SortOrder,
  { classes, location: submitted }: Shuffle,
  ownOrder: boolean,
  facts: Facts,
): Remark[] {
  const [setting] = [classes.sortComparator, classes.mapOutputKey, classes.outputKey].flatMap(
    (each) => each.assignments,
  );
  const site = order.site ?? setting?.site;
  const location = site ? facts.locator.ofSite(site).location : submitted;
  // A missing class has a finding of its own.
  if (!location || [order.key, order.comparator].some((type) => type?.origin === 'missing')) return [];
  if (order.proof) {
    const overflows = [...order.proof.subtracted.values()].some((type) => type === 'I' || type === 'J');
    const notes = [...(overflows ? [SUBTRACTS] : []), ...(order.proof.separatesTies ? [SEPARATES_TIES] : [])];
    return notes.map((note) => ({ ...note, location }));
  }
  const [key, why] = [simpleName(order.key.name), REASONS[order.reason]];
  const message = {
    en: `MaxCompute sorts by columns, and none could be proved for the comparison of ${key}: ${why.en}.`,
    zh: `MaxCompute 按列排序，但无法从 ${key} 的比较逻辑中证明出排序列：${why.zh}。`,
  };
  // No columns help a comparison that cannot run.
  const isBroken = order.reason === 'throws';
  return [{ code: 'port.order', refuses: isBroken || !ownOrder, location, message, remedy: isBroken ? MEND : SUPPLY }];
}

export function remarksOnOrders(job: AnalysedJob, ownOrder: boolean, facts: Facts): Remark[] {
  return shufflesOf(job, facts).flatMap((shuffle) => [
    ...ordersIn(shuffle, facts).flatMap((order) => remarksOn(order, shuffle, ownOrder, facts)),
    ...(shuffle.location && isOrderOpen(shuffle) ? [{ ...UNKNOWN_CLASSES, location: shuffle.location }] : []),
  ]);
}

/** Where the driver's choice is not known, any class that the job names may be the key or the comparator. */
function spareOrders({ main }: AnalysedJob, known: readonly SortOrder[], facts: Facts): SortOrder[] {
  const literals = facts.uses.types.filter(
    (use) => use.how === 'literal' && facts.graph.reachOfSite(use).includes(main, 'any'),
  );
  const named = [...new Set([...literals.map(({ type }) => type), ...known.map(({ key }) => key)])];
  const comparators = [null, ...named.filter((type) => type.inherits(`${IO}RawComparator`))];
  return named
    .filter((type) => type.inherits(`${IO}WritableComparable`))
    .flatMap((key) => comparators.map((comparator) => orderOf(key, comparator, facts)))
    .filter(({ proof }) => proof);
}

/** Those that the port has to be given. It has the orders of Hadoop's own keys already. */
export function ordersOf(job: AnalysedJob, facts: Facts): SortOrder[] {
  const steps = shufflesOf(job, facts);
  const known = steps.flatMap((step) => ordersIn(step, facts));
  const spare = !job.stepsComplete || steps.some(isOrderOpen) ? spareOrders(job, known, facts) : [];
  const isBuiltIn = ({ key, comparator, proof }: SortOrder): boolean =>
    proof !== null &&
    !key.loaded &&
    [`${IO}WritableComparator`, `${key.name}$Comparator`].includes(comparator?.name ?? '');
  return [...new Set([...known, ...spare])].filter((order) => !isBuiltIn(order));
}
