// Reads a step out of the configuration that is submitted.

import { binaryName } from '../../classfile/descriptor.js';
import { type Possible, STEP_CLASSES, type Step, type StepClass, type StepPath } from '../../model/step.js';
import { type SettingAtom, UNSET, type Value } from '../flow/atoms.js';
import type { ObjectState } from '../flow/heap.js';
import type { Submission } from '../flow/result.js';
import { constantText, spelt } from '../flow/text.js';
import { has, ifUnset, isUnknown, join } from '../flow/value.js';
import type { Site } from '../ir/method.js';
import {
  CLASS_KEYS,
  canonicalKey,
  countIn,
  INPUTS,
  isInputField,
  MULTIPLE_INPUT_FIELD,
  OUTPUT,
  REDUCERS,
  settingIn,
  settingsAmong,
} from '../models/step-keys.js';
import type { Program } from '../program.js';
import type { AnalysedStep, StepSetting, StepSettings } from './step.js';

const siteOf = ({ method, pc }: Site): Site => ({ method, pc });

function settingOf<T>(value: Value, read: (setting: SettingAtom) => T | null): StepSetting<T> {
  return {
    assignments: settingsAmong(value).map((setting) => ({
      value: read(setting),
      site: siteOf(setting.callPath),
      literal: setting.content.kind === 'class' ? setting.content.literal : null,
      isFromFile: setting.isFromFile,
    })),
    mayBeUnset: has(value, UNSET[0]),
    isOpen: value.some(isUnknown),
  };
}

export function classSetting(value: Value): StepSetting<string> {
  return settingOf(value, ({ content }) => (content.kind === 'class' ? content.type.name : null));
}

/** A `Job` runs the old API's class where that is set and its own is not. A `JobConf` has only the old API's. */
function classIn(configuration: ObjectState, part: StepClass, api: Step['api']): Value {
  const keys = CLASS_KEYS.filter((each) => each.part === part && (api === 'mapreduce' || each.api !== 'mapreduce'));
  const [own = UNSET, older] = keys.map(({ key }) => settingIn(configuration, key));
  return older ? ifUnset(own, older) : own;
}

export function settingsOf(configuration: ObjectState, api: Step['api']): StepSettings {
  const classes = STEP_CLASSES.map((part) => [part, classSetting(classIn(configuration, part, api))]);
  return { classes: Object.fromEntries(classes), reducers: settingOf(settingIn(configuration, REDUCERS), countIn) };
}

export function possible<T>(
  { assignments, mayBeUnset, isOpen }: StepSetting<T>,
  show = (value: T): T => value,
): Possible<T> {
  const values = new Set(assignments.flatMap(({ value }) => (value === null ? [] : [show(value)])));
  return {
    values: [...values, ...(mayBeUnset ? [null] : [])],
    unknown: isOpen === true || assignments.some(({ value }) => value === null),
  };
}

interface PlacedPath {
  readonly site: Site;
  readonly path: StepPath;
}

/** Null where nothing sets the path. */
function pathOf(value: Value, { callPath, offset }: Submission, { locator }: Program): PlacedPath | null {
  const setting = settingOf(value, ({ content }) => (content.kind === 'text' ? spelt(content.text, offset) : null));
  if (setting.assignments.length === 0 && !setting.isOpen) return null;
  const site = setting.assignments[0]?.site ?? siteOf(callPath);
  const { values, unknown } = possible({ ...setting, mayBeUnset: false });
  return { site, path: { values, unknown, location: locator.ofSite(site).location, conditional: setting.mayBeUnset } };
}

function inputsIn(configuration: ObjectState): Value[] {
  const fields = [...configuration.fields].filter(([key]) => isInputField(key));
  const several = fields.flatMap(([key, value]) => (`${key}`.startsWith(MULTIPLE_INPUT_FIELD) ? [value] : []));
  const isReplaced = several.some((value) => !has(value, UNSET[0]));
  const listed = isReplaced ? several : fields.map(([, value]) => (several.length > 0 ? join(value, UNSET) : value));
  const others = settingIn(configuration, INPUTS);
  if (!others.some(isUnknown)) return listed;
  // Opaque code may have added paths, or replaced them all. A computed key is taken to do so only where there are none.
  if (configuration.escaped === 'no' && !configuration.fields.has(INPUTS) && listed.length > 0) return listed;
  return [...listed.map((value) => join(value, UNSET)), join(others, UNSET)];
}

function stepOf(submission: Submission, program: Program): AnalysedStep {
  const { api, callPath, configuration, cut } = submission;
  const site = siteOf(callPath);
  const { classes, reducers } = settingsOf(configuration, api);
  const inputs = inputsIn(configuration).flatMap((value) => pathOf(value, submission, program) ?? []);
  const outputs = [pathOf(settingIn(configuration, OUTPUT), submission, program) ?? []].flat();
  const shown = Object.fromEntries(STEP_CLASSES.map((part) => [part, possible(classes[part], binaryName)]));
  return {
    site,
    configuration,
    cut,
    setting: (key) =>
      settingOf(settingIn(configuration, canonicalKey(key)), ({ content }) =>
        content.kind === 'class' ? content.type.name : (constantText(content) ?? null),
      ),
    classes,
    reducers,
    inputSites: inputs.map((input) => input.site),
    outputSites: outputs.map((output) => output.site),
    report: {
      api,
      location: program.locator.ofSite(site).location,
      ...(shown as Record<StepClass, Possible<string>>),
      reducers: possible(reducers),
      inputs: inputs.map(({ path }) => path),
      outputs: outputs.map(({ path }) => path),
    },
  };
}

/** Submissions that cannot be told apart, such as those of a retry, are one step. */
export function stepsOf(submissions: readonly Submission[], program: Program): AnalysedStep[] {
  const steps = submissions.map((submission) => stepOf(submission, program));
  return steps.length < 2 ? steps : [...new Map(steps.map((step) => [JSON.stringify(step.report), step])).values()];
}
