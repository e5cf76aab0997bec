import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import type { Hierarchy } from '../../analysis/types/hierarchy.js';
import { argumentOf, onlyTexts, usesIn } from '../../checks/shared/calls.js';
import type { Location } from '../../model/location.js';
import type { Possible, Step, StepPath } from '../../model/step.js';
import { defaultFileSystem } from './file-system.js';
import { type HeldPath, heldOn, heldPath, unqualified } from './hadoop-path.js';
import { type Direction, LONG, TEXT } from './plugin.js';
import { agreed, type NamedOutput, reachedUses, StepSettings } from './step-setting.js';
import { declaredTypes, type RecordTypes, UNKNOWN_TYPES } from './task-types.js';

/** How records come: as `lines` of text, as `pairs` of a text key and a text value, or as `binary` Writables. */
export type Form = 'lines' | 'pairs' | 'binary';

/** Hadoop's own input formats, by their names in either API. */
const FORMS: readonly (readonly [RegExp, Form])[] = [
  [/^org\.apache\.hadoop\..*\.(?:Text|NLine|CombineText)InputFormat$/, 'lines'],
  [/^org\.apache\.hadoop\..*\.(?:KeyValueText|SequenceFileAsText)InputFormat$/, 'pairs'],
  [/^org\.apache\.hadoop\..*\.(?:Combine)?SequenceFileInputFormat$/, 'binary'],
];

const IDENTITY_TASK = /^org\.apache\.hadoop\.(?:mapreduce\.|mapred\.lib\.Identity)(?:Mapper|Reducer)$/;

/** The calls that store a path under its configuration key: directly, from a file, or from a `-D` option. */
const KEY_SETTERS = [
  'conf/Configuration.set',
  'conf/Configuration.setStrings',
  'conf/Configuration.addResource',
  'util/ToolRunner.run',
  'util/GenericOptionsParser.<init>',
];

/** The old API resolves an input against the working folder, and so leaves a path with a scheme as it is. */
const OLD_INPUT_SETTERS = ['addInputPath', 'addInputPaths', 'setInputPaths'].map(
  (it) => `mapred/FileInputFormat.${it}`,
);

/** The keys by which Hadoop's text formats part a key from its value. */
const SEPARATOR_KEYS: Readonly<Record<Direction, string>> = {
  input: 'mapreduce.input.keyvaluelinerecordreader.key.value.separator',
  output: 'mapreduce.output.textoutputformat.separator',
};

interface Records {
  /** Null for an input of unknown form, and for an output. */
  readonly form: Form | null;
  readonly types: RecordTypes;
}

/** What all the inputs of a step have in common, or its output. */
interface Side extends Records {
  readonly direction: Direction;
  /** The step's place among the job's. */
  readonly step: number;
  /** What parts a key from its value in text. Null is unknown. */
  readonly separator: string | null;
  /** What ends a record of text that is read. It is empty for a line end, and null if unknown. */
  readonly recordEnd: string | null;
  readonly namedOutputs: readonly NamedOutput[];
}

/** A path that one step reads or writes. */
export interface PathUse extends Side, HeldPath {
  /** As the driver gives it. */
  readonly spelt: string;
  /** Whether the step always has it. */
  readonly isCertain: boolean;
  readonly location: Location;
}

export interface UnknownPath {
  readonly direction: Direction;
  /** What it depends on, or `absent` if the step has none. */
  readonly cause: 'code' | 'arguments' | 'variable' | 'file-system' | 'absent';
  readonly location: Location;
}

/** What a mapping has to cover for one main. */
export interface JobPaths {
  readonly main: string;
  readonly known: readonly PathUse[];
  readonly unknown: readonly UnknownPath[];
  /** The lines that write through `MultipleOutputs` to a name that is known only at run time, or to a path. */
  readonly unlistedOutputs: readonly Location[];
  /** False where the main may submit steps that are not listed. */
  readonly isComplete: boolean;
  readonly submitsNothing: boolean;
}

/** The one value of a setting: null if it is unset, and undefined if it is unknown or may have several. */
function only<Value>({ values, unknown }: Possible<Value>): Value | null | undefined {
  return unknown || values.length !== 1 ? undefined : values[0];
}

/** For the key and for the value, the first class that is known. */
function firstKnown(...choices: readonly Partial<Record<keyof RecordTypes, string | null | undefined>>[]): RecordTypes {
  return { key: choices.find(({ key }) => key)?.key ?? null, value: choices.find(({ value }) => value)?.value ?? null };
}

/** The same for a mapper or a reducer. One that passes its records through counts as none. */
function onlyTask(task: Possible<string>): string | null | undefined {
  const name = only(task);
  return IDENTITY_TASK.test(name ?? '') ? null : name;
}

function typesOf(task: Possible<string>, hierarchy: Hierarchy): ReturnType<typeof declaredTypes> {
  const name = only(task);
  return name ? declaredTypes(name, hierarchy) : { takes: UNKNOWN_TYPES, emits: UNKNOWN_TYPES };
}

/** The plug-in runs no input format, so where none of Hadoop's is named, all that counts is what the mapper takes. */
function formFor({ key, value }: RecordTypes): Form | null {
  if (value === null) return null;
  if (value !== TEXT) return 'binary';
  if (key === TEXT) return 'pairs';
  return key === null || key === LONG ? 'lines' : 'binary';
}

function recordsRead(step: Step, hierarchy: Hierarchy): Records {
  const format = only(step.inputFormat);
  const { takes } = typesOf(step.mapper, hierarchy);
  const named = FORMS.find(([pattern]) => pattern.test(format ?? ''))?.[1];
  return { form: named ?? formFor(takes) ?? (format === null ? 'lines' : null), types: takes };
}

/** `TextOutputFormat` never looks at the output classes, so drivers often set them wrongly. The last task knows better. */
function recordsWritten(step: Step, hierarchy: Hierarchy): Records {
  const set = { key: only(step.outputKey), value: only(step.outputValue) };
  const mapped = { key: only(step.mapOutputKey), value: only(step.mapOutputValue) };
  if (only(step.reducers) !== 0 && onlyTask(step.reducer) !== null) {
    return { form: null, types: firstKnown(typesOf(step.reducer, hierarchy).emits, set) };
  }
  // With no mapper either, records pass through as they were read.
  const form = onlyTask(step.mapper) === null ? recordsRead(step, hierarchy).form : null;
  const passed = form === 'lines' || form === 'pairs' ? { key: form === 'lines' ? LONG : TEXT, value: TEXT } : {};
  return { form: null, types: firstKnown(typesOf(step.mapper, hierarchy).emits, passed, mapped, set) };
}

function isCallOf(site: Site | undefined, methods: readonly string[], facts: Facts): boolean {
  return site !== undefined && usesIn(site.method, facts, ...methods).some(({ pc }) => pc === site.pc);
}

/** Hadoop's own setters qualify a path. One that is stored under its configuration key stays as it is spelt. */
function heldBy(site: Site | undefined, spelt: string, fileSystem: string | null, facts: Facts): HeldPath | undefined {
  if (isCallOf(site, KEY_SETTERS, facts)) return unqualified(spelt);
  const isKept = /^\w{2,}:/.test(spelt) && isCallOf(site, OLD_INPUT_SETTERS, facts);
  return isKept ? heldPath(spelt) : heldOn(fileSystem, spelt);
}

function sideOf(direction: Direction, step: number, records: Records, settings: StepSettings): Side {
  const isInput = direction === 'input';
  const separator = agreed(settings.valuesOf(SEPARATOR_KEYS[direction], '\t'));
  return {
    ...records,
    direction,
    step,
    // The reader takes only the first character.
    separator: isInput ? (separator?.[0] ?? null) : separator,
    recordEnd: isInput ? agreed(settings.valuesOf('textinputformat.record.delimiter', '')) : '',
    namedOutputs: isInput ? [] : settings.namedOutputs(),
  };
}

/** Each call that gives a base path or a multi-name, and each declaration whose name no step's output shows. */
function unlistedOutputs(main: string, known: readonly PathUse[], facts: Facts): Location[] {
  const [current, old] = ['mapreduce/lib/output/MultipleOutputs', 'mapred/lib/MultipleOutputs'];
  const listed = new Set(known.flatMap(({ namedOutputs }) => namedOutputs.map(({ name }) => name)));
  const declarations = reachedUses(facts, main, `${current}.addNamedOutput`, `${old}.addNamedOutput`).filter(
    (use) => !onlyTexts(argumentOf(use, 1, facts), 'string')?.every((name) => listed.has(name)),
  );
  const writes = reachedUses(facts, main, `${current}.write`, `${old}.getCollector`).filter(({ reference }) =>
    /String;\)|String;Ljava\/lang\/String;/.test(reference.descriptor),
  );
  return [...declarations, ...writes].map((use) => facts.locator.ofSite(use).location);
}

/** Lists the paths of a job's steps. Without `args`, a path may hold `${args[0]}` in place of an argument. */
export function pathsOf(job: Facts['jobs'][number], facts: Facts, args: readonly string[] | undefined): JobPaths {
  const { main, steps, stepsComplete: isComplete } = job;
  const known: PathUse[] = [];
  const unknown: UnknownPath[] = [];
  const add = (side: Side, path: StepPath, hold: (spelt: string) => HeldPath | undefined): void => {
    const use = { ...side, location: path.location };
    const isCertain = !path.conditional && only(path) !== undefined;
    if (path.unknown) unknown.push({ ...use, cause: 'code' });
    for (const spelt of path.values.filter((value) => value !== null)) {
      const held = hold(spelt);
      if (args === undefined && spelt.includes('${args[')) unknown.push({ ...use, cause: 'arguments' });
      else if (spelt.includes('${')) unknown.push({ ...use, cause: 'variable' });
      else if (held) known.push({ ...use, ...held, spelt, isCertain });
      else unknown.push({ ...use, cause: 'file-system' });
    }
  };
  for (const [place, analysed] of steps.entries()) {
    const { report: step, inputSites, outputSites } = analysed;
    const settings = new StepSettings(analysed, main, args ?? [], facts);
    const fileSystem = defaultFileSystem(settings, main, facts);
    const sides = [
      [sideOf('input', place, recordsRead(step, facts.hierarchy), settings), step.inputs, inputSites],
      [sideOf('output', place, recordsWritten(step, facts.hierarchy), settings), step.outputs, outputSites],
    ] as const;
    for (const [side, paths, sites] of sides) {
      if (paths.length === 0) unknown.push({ direction: side.direction, cause: 'absent', location: step.location });
      for (const [at, path] of paths.entries()) add(side, path, (spelt) => heldBy(sites[at], spelt, fileSystem, facts));
    }
  }
  const submitsNothing = isComplete && steps.length === 0;
  return { main, known, unknown, unlistedOutputs: unlistedOutputs(main, known, facts), isComplete, submitsNothing };
}
