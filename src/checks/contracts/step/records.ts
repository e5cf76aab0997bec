// The records of a step, from the mapper through the shuffle to the output format.
import type { Facts } from '../../../analysis/facts.js';
import { allEntryPoints } from '../../../analysis/jobs/entry-points.js';
import type { JavaType } from '../../../analysis/types/java-type.js';
import { binaryName } from '../../../classfile/descriptor.js';
import type { Text } from '../../../model/language.js';
import { memoised } from '../../../model/memoised.js';
import type { Rule } from '../../../model/rule.js';
import { isBroughtByJob } from '../../shared/class-arguments.js';
import { overrideFaults } from '../classes/overrides.js';
import { inherits } from '../code/origin.js';
import { type Role, type Slot, taskOf } from '../code/task.js';
import { aboutClass, castFailure, type Fault, NULL_POINTER, nameOf, placeOf, SLOT_NAMES } from '../fault.js';
import { combinerOutputType, mapOutputType, nullRecord, outputType, shuffleInput } from '../rules.js';
import { failingCasts } from './casts.js';
import { inputOf, SEQUENCE_OUTPUT } from './input.js';
import { assigned, type Choice, type Choices, isStock, type MapperChoice, onlyClass, type Step } from './step.js';
import { type BadWrite, badWrites, type Writer } from './writes.js';

/** What takes a task's records, and compares their classes. */
interface Sink {
  readonly rule: Rule;
  readonly classes: Readonly<Record<Slot, Choices>>;
  /** How the names of the classes' setters start. Null where changing them is no cure. */
  readonly setter: string | null;
  exception(slot: Slot, expected: string, written: string): string;
}

const shuffleOf = ({ mapOutput }: Step): Sink => ({
  rule: mapOutputType,
  classes: mapOutput,
  setter: 'setMapOutput',
  exception: (slot, expected, written) =>
    `Type mismatch in ${slot} from map: expected ${expected}, received ${written}`,
});

const spillOf = ({ mapOutput }: Step): Sink => ({
  rule: combinerOutputType,
  classes: mapOutput,
  setter: null,
  exception: (slot, expected, written) => `wrong ${slot} class: class ${written} is not class ${expected}`,
});

const sequenceFileOf = ({ output }: Step): Sink => ({
  rule: outputType,
  classes: output,
  setter: 'setOutput',
  exception: (slot, expected, written) => `wrong ${slot} class: ${written} is not class ${expected}`,
});

/** `LongWritable, Hadoop's default`, or the class with the line that sets it. */
export function described({ type, site }: Choice, { facts }: Step): Text {
  const name = nameOf(type);
  if (!site) return { en: `${name}, Hadoop's default`, zh: `${name}（Hadoop 的默认值）` };
  return { en: `${name}, set at ${placeOf(site, facts)}`, zh: `${name}（设置于 ${placeOf(site, facts)}）` };
}

function writerName({ site, isInherited }: BadWrite, { chosen, role }: Writer, { facts }: Step): Text {
  if (!chosen.site)
    return { en: `No ${role.toLowerCase()} is set, so Hadoop's own`, zh: `未设置 ${role}，因此 Hadoop 默认的 ${role}` };
  const name = nameOf(chosen.type);
  if (!isInherited) return { en: placeOf(site, facts), zh: placeOf(site, facts) };
  if (!chosen.type.loaded) return { en: name, zh: name };
  const method = role === 'Mapper' ? 'map' : 'reduce';
  return { en: `${name} does not override ${method}, so it`, zh: `${name} 没有覆盖 ${method}，因此它` };
}

function remedyFor(bad: BadWrite, written: JavaType, sink: Sink, { chosen, role }: Writer): Text | undefined {
  if (!sink.setter) return undefined;
  const line = `${sink.setter}${bad.slot === 'key' ? 'Key' : 'Value'}Class(${nameOf(written)}.class)`;
  if (bad.isInherited && bad.isPassedOn && !(chosen.site && !chosen.type.loaded)) {
    const method = role === 'Mapper' ? 'map' : 'reduce';
    return {
      en: `Give set${role}Class a class that overrides ${method}. If the records should pass unchanged, call ${line}.`,
      zh: `请用 set${role}Class 指定覆盖了 ${method} 的类。如果本来就要原样传递记录，请调用 ${line}。`,
    };
  }
  if (sink.rule === mapOutputType && bad.slot === 'key' && isBroughtByJob(written)) {
    return {
      en: `Encode the key in Text or another of Hadoop's types. ${line} would satisfy Hadoop, but the vendor rules out keys of your own (own.key-type).`,
      zh: `请把键编码为 Text 等 Hadoop 内置类型。${line} 虽能满足 Hadoop，但官方不支持自定义的键类型（own.key-type）。`,
    };
  }
  return {
    en: `Call ${line} on the job, or write the class that the step expects.`,
    zh: `请对作业调用 ${line}，或改为写出该步骤要求的类型。`,
  };
}

function writeFault(bad: BadWrite, sink: Sink, writer: Writer, step: Step): Fault {
  const { site, slot, written, isCertain } = bad;
  const who = writerName(bad, writer, step);
  const { en, zh } = SLOT_NAMES[slot];
  const [expected] = sink.classes[slot] ?? [];
  if (!written || !expected) {
    const detail = { en: `${who.en} writes a null ${en}.`, zh: `${who.zh} 写出的${zh}为 null。` };
    const subject = aboutClass(writer.chosen.type, `${slot}: null`);
    return { rule: nullRecord, site, subject, detail, exception: NULL_POINTER, isCertain };
  }
  const wanted = described(expected, step);
  return {
    rule: sink.rule,
    site,
    subject: aboutClass(written, `${slot}: ${nameOf(written)} -> ${nameOf(expected.type)}`),
    detail: {
      en: `${who.en} writes ${nameOf(written)} as the ${en}; the step expects ${wanted.en}.`,
      zh: `${who.zh} 写出的${zh}是 ${nameOf(written)}；而该步骤要求 ${wanted.zh}。`,
    },
    exception: `java.io.IOException: ${sink.exception(slot, binaryName(expected.type.name), binaryName(written.name))}`,
    isCertain,
    remedy: remedyFor(bad, written, sink, writer),
  };
}

/** The user's mappers that no code names or extends. */
const forgottenMappers = memoised(({ hierarchy, libraries, uses }: Facts): readonly JavaType[] => {
  const named = new Set(uses.types.map(({ type }) => type));
  return hierarchy.jarClasses.filter(
    (type) =>
      (inherits(type, 'mapreduce/Mapper') || inherits(type, 'mapred/Mapper')) &&
      type.subtypes.length === 0 &&
      libraries.of(type) === null &&
      !named.has(type),
  );
});

const hasOneProgram = memoised((facts: Facts): boolean => allEntryPoints(facts).length === 1);

/** Whether the records pass unchanged by a slip: `map` is misspelt, or the driver's class has a mapper that no step sets. */
function isIdentityByMistake({ type, site }: Choice, { facts, analysed }: Step): boolean {
  if (site) return overrideFaults(type, 'Mapper', facts).length > 0;
  const driver = analysed.site.method.owner;
  return forgottenMappers(facts).some(({ name }) => hasOneProgram(facts) || name.startsWith(`${driver.name}$`));
}

/** The partitioner gets a record before Hadoop compares its classes, so its cast fails first. */
function partitionerFailure({ slot, written }: BadWrite, step: Step): string | undefined {
  const [partitioner] = step.reducerCounts?.every((count) => count > 1) ? assigned('partitioner', step) : [];
  if (!partitioner || !written) return undefined;
  const task = taskOf(partitioner.type, 'Partitioner', step.facts);
  const [cast] = failingCasts(task, partitioner, (each) => (each === slot ? [written] : []), step);
  return cast && castFailure(written, cast.type);
}

function mapperFaults(mapper: MapperChoice, sink: Sink, step: Step): [Slot, Fault][] {
  const writer: Writer = { chosen: mapper, role: 'Mapper', input: inputOf(mapper, step) };
  return badWrites(writer, sink.classes, step).map((bad) => {
    // What the mapper gets is the table mapping's choice.
    const isCertain = bad.isCertain && (!bad.isPassedOn || (bad.isInherited && isIdentityByMistake(mapper, step)));
    const fault = writeFault({ ...bad, isCertain }, sink, writer, step);
    return [bad.slot, { ...fault, exception: partitionerFailure(bad, step) ?? fault.exception }];
  });
}

function reducerFaults(chosen: Choice, sink: Sink, input: Record<Slot, Choices>, step: Step): Fault[] {
  const writer: Writer = {
    chosen,
    role: 'Reducer',
    input: { key: onlyClass(input.key), value: onlyClass(input.value) },
  };
  return badWrites(writer, sink.classes, step).map((bad) => writeFault(bad, sink, writer, step));
}

/** The casts that fail in a class which gets the map's output. */
export function shuffleCastFaults(chosen: Choice, role: Role, input: Record<Slot, Choices>, step: Step): Fault[] {
  const classesOf = (slot: Slot): JavaType[] => input[slot]?.map(({ type }) => type) ?? [];
  return failingCasts(taskOf(chosen.type, role, step.facts), chosen, classesOf, step).map((cast) => {
    const { site, slot, type, given } = cast;
    const { en, zh } = SLOT_NAMES[slot];
    const actual = described(input[slot]?.[0] as Choice, step);
    return {
      rule: shuffleInput,
      site,
      subject: aboutClass(type, `${slot}: ${nameOf(given)} -> ${nameOf(type)}`),
      detail: {
        en: `${nameOf(chosen.type)} takes its ${en} as ${nameOf(type)}; the map output ${en} is ${actual.en}.`,
        zh: `${nameOf(chosen.type)} 把${zh}当作 ${nameOf(type)}；而 Map 输出的${zh}是 ${actual.zh}。`,
      },
      exception: castFailure(given, type),
      isCertain: !cast.isSwallowed,
    };
  });
}

export interface Records {
  readonly faults: Fault[];
  /** What gets into the shuffle. A class that is already at fault is unknown, so that one slip is one finding. */
  readonly shuffled: Record<Slot, Choices> | null;
}

export function recordFaults(step: Step): Records {
  const { mappers, reducers, hasReducers, outputFormats, facts } = step;
  const isSequenceFile = outputFormats?.every(({ type }) => isStock(type, SEQUENCE_OUTPUT)) === true;
  if (hasReducers === 'no') {
    const found = isSequenceFile ? mappers.flatMap((mapper) => mapperFaults(mapper, sequenceFileOf(step), step)) : [];
    return { faults: found.map(([, fault]) => fault), shuffled: null };
  }
  const mapped = mappers.flatMap((mapper) => mapperFaults(mapper, shuffleOf(step), step));
  const faults = mapped.map(([, fault]) => fault);
  if (mappers.length > 0 && !mappers.some(({ type }) => taskOf(type, 'Mapper', facts).mayWrite()))
    return { faults, shuffled: null };
  const sound = (slot: Slot): Choices =>
    mapped.some(([each, { rule }]) => each === slot && rule === mapOutputType) ? null : step.mapOutput[slot];
  const shuffled = { key: sound('key'), value: sound('value') };
  for (const combiner of assigned('combiner', step)) {
    faults.push(...shuffleCastFaults(combiner, 'Reducer', shuffled, step));
    faults.push(...reducerFaults(combiner, { ...spillOf(step), classes: shuffled }, shuffled, step));
  }
  for (const reducer of reducers) {
    faults.push(...shuffleCastFaults(reducer, 'Reducer', shuffled, step));
    if (isSequenceFile) faults.push(...reducerFaults(reducer, sequenceFileOf(step), shuffled, step));
  }
  return { faults, shuffled };
}
