import { hasBody } from '../analysis/code/method.js';
import type { Value } from '../analysis/code/values.js';
import type { Facts } from '../analysis/facts.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';

const UNKNOWN: readonly Value[] = [{ kind: 'other', pc: null }];

/** The uses of Hadoop's methods, each written as `mapreduce/Job.setJar`, by the type that declares it. */
export function usesOf({ uses }: Facts, ...methods: readonly string[]): MemberUse[] {
  const wanted = new Set(methods.map((method) => HADOOP_PREFIX + method));
  return methods
    .map((method) => method.slice(method.indexOf('.') + 1))
    .filter((name, index, names) => names.indexOf(name) === index)
    .flatMap((name) => uses.membersByName.get(name) ?? [])
    .filter(({ reference: { target } }) => target && wanted.has(`${target.owner.name}.${target.name}`));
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
  return value.kind === 'string' && /^\s*-?\d+\s*$/.test(value.text) ? Number(value.text) : null;
}
