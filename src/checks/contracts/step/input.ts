// What a step's mappers get on Hadoop, and whether they take it.

import type { JavaType } from '../../../analysis/types/java-type.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import type { Text } from '../../../model/language.js';
import type { StepPath } from '../../../model/step.js';
import { type Slot, taskOf } from '../code/task.js';
import { aboutClass, castFailure, type Fault, nameOf, placeOf, SLOT_NAMES } from '../fault.js';
import { mapperInput, stepFormat } from '../rules.js';
import { failingCasts } from './casts.js';
import { isStock, type MapperChoice, onlyClass, type Step, stepsOfJob } from './step.js';

const LINES = /^(?:Text|NLine|CombineText)InputFormat$/;
const SEQUENCE_INPUT = /^(?:Combine)?SequenceFileInputFormat$/;
export const SEQUENCE_OUTPUT = /^(?:Sequence|Map)FileOutputFormat$/;

const FIXED_RECORDS: readonly (readonly [format: RegExp, key: string, value: string])[] = [
  [LINES, 'LongWritable', 'Text'],
  [/^(?:KeyValueText|SequenceFileAsText)InputFormat$/, 'Text', 'Text'],
  [/^FixedLengthInputFormat$/, 'LongWritable', 'BytesWritable'],
  [/^SequenceFileAsBinaryInputFormat$/, 'BytesWritable', 'BytesWritable'],
];

export interface Input extends Readonly<Record<Slot, JavaType | null>> {
  readonly format: JavaType;
  /** The earlier step that writes it. */
  readonly writer: Step | undefined;
}

function spelling({ values, unknown }: StepPath): string | null {
  return unknown || values.length !== 1 ? null : (values[0]?.replace(/\/+$/, '') ?? null);
}

function writerOf(path: StepPath, reader: Step): Step | undefined {
  if (reader.job.steps.length < 2) return undefined;
  const read = spelling(path)?.replace(/\/(?:part[^/]*|\*)$/, '');
  const steps = stepsOfJob(reader.job, reader.facts);
  const writers = steps.filter(({ analysed }) => analysed.report.outputs.some((output) => spelling(output) === read));
  // Of several, as in the branches of an `if`, it is not known which one ran.
  return writers.length === 1 && steps.indexOf(writers[0] as Step) < steps.indexOf(reader) ? writers[0] : undefined;
}

export function inputOf({ formats, paths }: MapperChoice, step: Step): Input | null {
  const format = onlyClass(formats);
  if (!format) return null;
  const writer = paths.map((path) => writerOf(path, step)).find((each) => each !== undefined);
  const [, key, value] = FIXED_RECORDS.find(([pattern]) => isStock(format, pattern)) ?? [];
  const io = (name: string): JavaType => step.facts.hierarchy.type(`${HADOOP_PREFIX}io/${name}`);
  if (key && value) return { format, writer, key: io(key), value: io(value) };
  const written = writer && onlyClass(writer.outputFormats);
  if (!written || !isStock(format, SEQUENCE_INPUT) || !isStock(written, SEQUENCE_OUTPUT))
    return { format, writer, key: null, value: null };
  return { format, writer, key: onlyClass(writer.output.key), value: onlyClass(writer.output.value) };
}

function formatFaults(mapper: MapperChoice, { format, writer }: Input, step: Step): Fault[] {
  const written = writer && onlyClass(writer.outputFormats);
  if (!written) return [];
  const readsSequence = isStock(format, /^(?:Combine)?SequenceFile\w*InputFormat$/);
  const readsText = isStock(format, LINES) || isStock(format, /^KeyValueTextInputFormat$/);
  if (!(isStock(written, SEQUENCE_OUTPUT) ? readsText : isStock(written, /^TextOutputFormat$/) && readsSequence))
    return [];
  const earlier = placeOf(writer.analysed.site, step.facts);
  const detail = {
    en: `The step at ${earlier} writes with ${nameOf(written)}, and this one reads that path with ${nameOf(format)}.`,
    zh: `${earlier} 的步骤用 ${nameOf(written)} 写出，而这一步骤用 ${nameOf(format)} 读取该路径。`,
  };
  return [
    {
      rule: stepFormat,
      site: mapper.formats?.[0]?.site ?? step.analysed.site,
      subject: aboutClass(format, `${nameOf(written)} -> ${nameOf(format)}`),
      detail,
      exception: readsSequence ? 'java.io.IOException: … not a SequenceFile' : undefined,
      isCertain: false,
    },
  ];
}

const TAKE_TWO_COLUMNS: Text = {
  en: 'Take a LongWritable or Object key. Or keep Text, and give the input path a TextFileResolver with text.resolver.columns.combine.enable "false", which makes the first column the key.',
  zh: '请把键声明为 LongWritable 或 Object；或保留 Text，并为输入路径使用 TextFileResolver，把 text.resolver.columns.combine.enable 设为 "false"，这样第一列就是键。',
};
const TAKE_WRITTEN: Text = {
  en: 'Make the mapper take the output classes of the step that writes its input.',
  zh: '请让 Mapper 接受写出其输入的那个步骤的输出类型。',
};

function remedyFor({ format }: Input, slot: Slot, taken: JavaType): Text | undefined {
  if (isStock(format, SEQUENCE_INPUT)) return TAKE_WRITTEN;
  if (isStock(format, LINES)) return slot === 'key' && isStock(taken, /^Text$/) ? TAKE_TWO_COLUMNS : undefined;
  return {
    en: `Make the mapper take the classes that ${nameOf(format)} gives.`,
    zh: `请让 Mapper 接受 ${nameOf(format)} 给出的类型。`,
  };
}

function castFaults(mapper: MapperChoice, input: Input, step: Step): Fault[] {
  const task = taskOf(mapper.type, 'Mapper', step.facts);
  const from = input.writer && placeOf(input.writer.analysed.site, step.facts);
  const classesOf = (slot: Slot): JavaType[] => (input[slot] ? [input[slot]] : []);
  return failingCasts(task, mapper, classesOf, step).map(({ site, slot, type, given }) => {
    const [taker, format] = [nameOf(mapper.type), nameOf(input.format)];
    const { en, zh } = SLOT_NAMES[slot];
    const detail = {
      en: `${taker} takes its ${en} as ${nameOf(type)}; ${format} gives ${nameOf(given)}${from ? ` from the output of the step at ${from}` : ''}.`,
      zh: `${taker} 把${zh}当作 ${nameOf(type)}；而 ${format} ${from ? `从 ${from} 步骤的输出中读到` : '给出'}的是 ${nameOf(given)}。`,
    };
    return {
      rule: mapperInput,
      site,
      subject: aboutClass(type, `${slot}: ${nameOf(given)} -> ${nameOf(type)}`),
      detail,
      exception: castFailure(given, type),
      isCertain: false,
      remedy: remedyFor(input, slot, type),
    };
  });
}

export function inputFaults(step: Step): Fault[] {
  return step.mappers.flatMap((mapper) => {
    const input = inputOf(mapper, step);
    if (!input) return [];
    // A driver that chooses the mapper may choose the path with it.
    const isPaired = step.analysed.classes.mapper.assignments.length < 2 || !isStock(input.format, SEQUENCE_INPUT);
    return [...formatFaults(mapper, input, step), ...(isPaired ? castFaults(mapper, input, step) : [])];
  });
}
