import type { Site } from '../../../analysis/ir/method.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { isOptional, isSwallowed } from '../code/conditions.js';
import { mayBeSubtype } from '../code/origin.js';
import { SLOTS, type Slot, type Task } from '../code/task.js';
import { sourceSiteOf } from '../fault.js';
import { type Choice, isRunBy, type Step } from './step.js';

export interface FailingCast {
  readonly site: Site;
  readonly slot: Slot;
  /** What the task casts to, and what it is given. */
  readonly type: JavaType;
  readonly given: JavaType;
  readonly isSwallowed: boolean;
}

/** For the key and for the value, the first cast that fails on each class that the task may be given. */
export function failingCasts(
  { casts, execution }: Task,
  chosen: Choice,
  classesOf: (slot: Slot) => readonly JavaType[],
  step: Step,
): FailingCast[] {
  return SLOTS.flatMap((slot) => {
    const classes = classesOf(slot);
    const [given] = classes;
    const failing = casts.find(
      (cast) =>
        cast.slot === slot &&
        given !== undefined &&
        !classes.some((each) => mayBeSubtype(each, cast.type)) &&
        (!cast.point || isRunBy(step, sourceSiteOf(cast.point))) &&
        !isOptional(cast.point, execution),
    );
    if (!failing || !given) return [];
    const { point, type } = failing;
    const site = point ? sourceSiteOf(point) : (chosen.site ?? step.analysed.site);
    return { site, slot, type, given, isSwallowed: isSwallowed(point, 'ClassCastException') };
  });
}
