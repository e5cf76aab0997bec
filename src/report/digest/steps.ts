import { lineOf } from '../../model/location.js';
import type { JobReport } from '../../model/report.js';
import { type Possible, STEP_CLASSES, type Step, type StepPath } from '../../model/step.js';
import type { Wording } from '../wording/index.js';

/** One step of a job, in words. */
export interface StepSheet {
  /** `Step 1, submitted at Join.java:30 (mapreduce API)`. */
  readonly title: string;
  /** Names and values. A setting that is left at Hadoop's default has no row. */
  readonly rows: readonly (readonly [string, string])[];
}

function valuesOf({ values, unknown }: Possible<string | number>, { step }: Wording): string {
  const known = values.map((value) => (value === null ? step.unset : String(value)));
  return [...known, ...(unknown || known.length === 0 ? [step.unknown] : [])].join(step.or);
}

function pathOf(path: StepPath, words: Wording): string {
  const remarks = [lineOf(path.location), ...(path.conditional ? [words.step.conditional] : [])];
  return words.aside(valuesOf(path, words), remarks.join(words.comma));
}

function sheetOf(step: Step, index: number, words: Wording): StepSheet {
  const names = words.step.setting;
  const settings = [...STEP_CLASSES, 'reducers' as const].filter(
    (setting) => step[setting].unknown || step[setting].values.some((value) => value !== null),
  );
  return {
    title: words.step.title(index + 1, lineOf(step.location), step.api),
    rows: [
      ...step.inputs.map((path) => [names.input, pathOf(path, words)] as const),
      ...settings.map((setting) => [names[setting], valuesOf(step[setting], words)] as const),
      ...step.outputs.map((path) => [names.output, pathOf(path, words)] as const),
    ],
  };
}

export function stepSheets({ steps }: JobReport, words: Wording): StepSheet[] {
  return steps.map((step, index) => sheetOf(step, index, words));
}

/** What the list of a job's steps does not say by itself. */
export function stepsRemark({ steps, stepsComplete }: JobReport, { step }: Wording): string {
  if (!stepsComplete) return step.incomplete;
  return steps.length === 0 ? step.none : '';
}
