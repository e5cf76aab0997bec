// Holds what a task writes to the exact classes that Hadoop compares it with.
import type { Site } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { branchesIn, isBehindNullTest, isFixedForJob, isOptional, isSwallowed } from '../code/conditions.js';
import { taskArguments } from '../code/generics.js';
import { isOnly, mayBeSubtype, narrowed, type Origin } from '../code/origin.js';
import { SLOTS, type Slot, type Task, taskOf, type Write } from '../code/task.js';
import { sourceSiteOf } from '../fault.js';
import { type Choice, type Choices, isRunBy, type Step } from './step.js';

export interface Writer {
  readonly chosen: Choice;
  readonly role: 'Mapper' | 'Reducer';
  /** The class of what it is given. */
  readonly input: Readonly<Record<Slot, JavaType | null>> | null;
}

export interface BadWrite {
  readonly site: Site;
  readonly slot: Slot;
  /** Null for a null. */
  readonly written: JavaType | null;
  /** Whether the task passes on what it is given, and only that decides the class. */
  readonly isPassedOn: boolean;
  /** Whether the code that writes it is Hadoop's own. */
  readonly isInherited: boolean;
  readonly isCertain: boolean;
}

interface Misfit {
  readonly type: JavaType;
  readonly knownBy: 'code' | 'input' | 'generics';
}

function misfitOf(origin: Origin, slot: Slot, expected: readonly Choice[], writer: Writer, step: Step): Misfit | null {
  const { type, source } = origin;
  const isNever = (exact: JavaType): boolean => expected.every((each) => each.type !== exact);
  const isBelowNone = (bound: JavaType): boolean => expected.every((each) => !mayBeSubtype(each.type, bound));
  if (type && (source === 'new' || source === 'self')) return isNever(type) ? { type, knownBy: 'code' } : null;
  if (type && isBelowNone(type)) return { type, knownBy: 'code' };
  if (source === 'key' || source === 'value') {
    const input = writer.input?.[source];
    // Where the cast fails, nothing is written.
    return input && (!type || mayBeSubtype(input, type)) && isNever(input) ? { type: input, knownBy: 'input' } : null;
  }
  if (expected.some((each) => each.type === type)) return null;
  const name = taskArguments(writer.chosen.type, writer.role)[2 + SLOTS.indexOf(slot)];
  const [declared] = name ? narrowed([origin], step.facts.hierarchy.type(name)) : [];
  return declared?.type && isBelowNone(declared.type) ? { type: declared.type, knownBy: 'generics' } : null;
}

/** Whether a value is one of several that the data chooses among, within the method that writes it. */
function isChosenByData({ point }: Write, origins: readonly Origin[], { execution }: Task): boolean {
  if (!point || origins.some(({ path, at }) => path !== undefined || at?.frame !== point.frame)) return false;
  return !branchesIn(point.frame).some((branch) => isFixedForJob(branch, execution));
}

export function badWrites(writer: Writer, classes: Readonly<Record<Slot, Choices>>, step: Step): BadWrite[] {
  const task = taskOf(writer.chosen.type, writer.role, step.facts);
  const { execution } = task;
  const writes = task.writes.filter(({ point }) => !point || isRunBy(step, sourceSiteOf(point)));
  return SLOTS.flatMap((slot) => {
    const expected = classes[slot];
    const judged = writes.map((write) => {
      const origins = write[slot].filter(({ source }) => source !== 'null');
      const misfits = expected ? origins.flatMap((each) => misfitOf(each, slot, expected, writer, step) ?? []) : [];
      return { write, origins, misfits };
    });
    const someFit = judged.some(({ origins, misfits }) => misfits.length < origins.length);
    return judged.flatMap(({ write, origins, misfits }): BadWrite[] => {
      const { point } = write;
      const [misfit] = misfits;
      const isNull = isOnly(write[slot], 'null');
      if (isNull ? isBehindNullTest(point, execution) : !misfit) return [];
      // One class often serves several steps, and a setting tells it which classes to write.
      if (someFit && isOptional(point, execution)) return [];
      const isAlways = misfits.length === origins.length;
      if (!isAlways && !isChosenByData(write, origins, task)) return [];
      const isCaught = isSwallowed(point, isNull ? 'NullPointerException' : 'IOException');
      return [
        {
          site: point ? sourceSiteOf(point) : (writer.chosen.site ?? step.analysed.site),
          slot,
          written: misfit?.type ?? null,
          isPassedOn: misfit?.knownBy === 'input',
          isInherited: point === null,
          isCertain: isAlways && !isCaught && misfit?.knownBy !== 'generics',
        },
      ];
    });
  });
}
