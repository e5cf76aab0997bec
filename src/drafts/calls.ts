import type { Facts } from '../analysis/facts.js';
import { hasBody, type Method } from '../analysis/ir/method.js';
import type { Value } from '../analysis/ir/values.js';
import { parseHadoopInt } from '../analysis/resources/numbers.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
import { constantAt, instructionLength, opcodeAt } from '../classfile/instructions.js';
import { isInvoke, Op } from '../classfile/opcodes.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';

const UNKNOWN: readonly Value[] = [{ kind: 'other', pc: null }];

/** Each of `methods` is one of Hadoop's, written as `mapreduce/Job.setJar`, by the type that declares it. */
function isOneOf({ reference: { target } }: MemberUse, methods: readonly string[]): boolean {
  if (!target || !methods.some((method) => method.endsWith(target.name))) return false;
  return methods.includes(`${target.owner.name.slice(HADOOP_PREFIX.length)}.${target.name}`);
}

export function usesOf({ uses }: Facts, ...methods: readonly string[]): MemberUse[] {
  const names = new Set(methods.map((method) => method.slice(method.indexOf('.') + 1)));
  return [...names].flatMap((name) => uses.membersByName.get(name) ?? []).filter((use) => isOneOf(use, methods));
}

/** The same within one method of the jar. */
export function usesIn(holder: Method, { uses }: Facts, ...methods: readonly string[]): MemberUse[] {
  return uses.membersByMethod.get(holder)?.filter((use) => isOneOf(use, methods)) ?? [];
}

/** A setter that `Job` and `JobConf` both have. */
export function onEitherApi(name: string): string[] {
  return [`mapreduce/Job.${name}`, `mapred/JobConf.${name}`];
}

/** Compilers inline constant strings and numbers, but not `static final Class<?> KEY = Pair.class`. */
function throughConstant(value: Value, { hierarchy, values }: Facts): Value[] {
  if (value.kind !== 'field') return [value];
  const owner = hierarchy.known(value.owner);
  const [field] = owner?.named(value.name) ?? [];
  const initialiser = owner?.named('<clinit>').find(hasBody);
  if (!field || !initialiser || !(field.access & Access.FINAL) || field.access & Access.ENUM) return [value];
  const stored = values.in(initialiser).storedIn(field.name);
  return stored.length > 0 && stored.every(({ kind }) => kind !== 'other') ? stored : [value];
}

/** What may be passed as one argument of a call. */
export function argumentOf(use: MemberUse, index: number, facts: Facts): readonly Value[] {
  if (!use.hasOperands) return UNKNOWN;
  const values = facts.values.in(use.method);
  const origins = values.call(use.pc).arguments[index];
  return origins ? values.of(origins).flatMap((value) => throughConstant(value, facts)) : UNKNOWN;
}

export function textsAmong(values: readonly Value[], kind: 'class' | 'string'): string[] {
  return [...new Set(values.flatMap((value) => (value.kind === kind ? [value.text] : [])))];
}

/** Null unless every value is a constant of that kind. */
export function onlyTexts(values: readonly Value[], kind: 'class' | 'string'): string[] | null {
  return values.length > 0 && values.every((value) => value.kind === kind) ? textsAmong(values, kind) : null;
}

/** A number, or a string that spells one. */
export function numberOf(value: Value): number | null {
  if (value.kind === 'number') return value.number;
  return value.kind === 'string' ? parseHadoopInt(value.text) : null;
}

/** Whether the receiver of a call can only be what a method of that name has just returned. */
export function isCalledOnResultOf(name: string, { method, pc }: MemberUse, facts: Facts): boolean {
  const { code, file } = method.declaration;
  const isResult = (origin: number): boolean =>
    origin >= 0 && isInvoke(opcodeAt(code, origin)) && file.pool.name(constantAt(code, origin)) === name;
  return facts.values.in(method).call(pc).receiver.every(isResult);
}

/** Whether any other instruction takes what a call returns. */
export function isResultUsed({ method, pc, reference }: MemberUse, _facts: Facts): boolean {
  const { code } = method.declaration;
  const next = opcodeAt(code, pc + instructionLength(code, pc));
  return !reference.descriptor.endsWith(')V') && next !== Op.POP && next !== Op.POP + 1;
}
