import type { Step, StepClass } from '../../model/step.js';
import type { ObjectState } from '../flow/heap.js';
import type { Site } from '../ir/method.js';

/** One value that a setting may hold when its step is submitted. */
export interface Assignment<Value> {
  /** Null where the analysis could not work it out. A class is given by its internal name. */
  readonly value: Value | null;
  /** The call of Hadoop's setter, or of `Configuration.set`, that stored it. */
  readonly site: Site;
  /** For a class, the literal that names it, if one does. */
  readonly literal?: Site | null;
  /** Whether the call only loads a file that has the value. */
  readonly isFromFile?: boolean;
}

export interface StepSetting<Value> {
  readonly assignments: readonly Assignment<Value>[];
  readonly mayBeUnset: boolean;
  /** Whether a computed key, a file or code that is not followed may also set it. */
  readonly isOpen?: boolean;
}

export interface StepSettings {
  readonly classes: Readonly<Record<StepClass, StepSetting<string>>>;
  readonly reducers: StepSetting<number>;
}

/** A step with the instructions behind it, for the checks. */
export interface AnalysedStep extends StepSettings {
  /** The call that submits it. */
  readonly site: Site;
  /** All that its configuration holds then. */
  readonly configuration: ObjectState;
  /** Where the budget last stopped the driver before this step, if it did. */
  readonly cut: Site | null;
  /** What any key holds then. A class is given by its internal name, and all else as its text. */
  setting(key: string): StepSetting<string>;
  /** The calls that give it each of `report.inputs`, and each of `report.outputs`. */
  readonly inputSites: readonly Site[];
  readonly outputSites: readonly Site[];
  /** The step as reports show it. */
  readonly report: Step;
}
