import type { Facts } from '../../analysis/facts.js';
import { type Constant, OTHER } from '../../analysis/flow/constants.js';
import { declaredTypesOf, definitionsOf, instructionOf, isKept } from '../../analysis/ir/def-use.js';
import type { Method } from '../../analysis/ir/method.js';
import { parseHadoopInt } from '../../analysis/resources/numbers.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';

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

/** What may be passed as one argument of a call. */
export function argumentOf(use: MemberUse, index: number, { values }: Facts): readonly Constant[] {
  return use.hasOperands ? values.argument(use, index) : [OTHER];
}

/** The classes that an argument is declared as. Null where the bytecode does not tell. */
export function typesOfArgument(use: MemberUse, index: number): string[] | null {
  const call = use.hasOperands ? instructionOf(use) : undefined;
  const types = call ? declaredTypesOf(use.method, call, call.variant === 'static' ? index : index + 1) : [];
  return types.length > 0 ? types : null;
}

export function textsAmong(values: readonly Constant[], kind: 'class' | 'string'): string[] {
  return [...new Set(values.flatMap((value) => (value.kind === kind ? [value.text] : [])))];
}

/** Null unless every value is a constant of that kind. */
export function onlyTexts(values: readonly Constant[], kind: 'class' | 'string'): string[] | null {
  return values.length > 0 && values.every((value) => value.kind === kind) ? textsAmong(values, kind) : null;
}

/** A number, or a string that spells one. */
export function numberOf(value: Constant): number | null {
  if (value.kind === 'number') return value.number;
  return value.kind === 'string' ? parseHadoopInt(value.text) : null;
}

/** Whether the receiver of a call can only be what a method of that name has just returned. */
export function isCalledOnResultOf(name: string, use: MemberUse): boolean {
  const call = use.hasOperands ? instructionOf(use) : undefined;
  const { pool } = use.method.owner.loaded.file;
  const definitions = call ? definitionsOf(use.method, call, 0) : [null];
  return definitions.every(
    (each) => typeof each === 'object' && each?.operation === 'call' && pool.name(each.constant) === name,
  );
}

/** Whether any other instruction takes what a call returns. */
export function isResultUsed(use: MemberUse): boolean {
  if (use.reference.descriptor.endsWith(')V')) return false;
  const call = instructionOf(use);
  return !call || isKept(use.method, call);
}
