// The classes and constants that no instruction names: in annotations, type arguments, supertypes and nested classes.

import { type Annotation, type Element, readAnnotations } from '../../classfile/annotations.js';
import { className } from '../../classfile/descriptor.js';
import { classesIn, parseClassSignature } from '../../classfile/signature.js';
import { memoised } from '../../model/memoised.js';
import { classValue, INSTANCE, NULL, numberValue, UNKNOWN, UNSET, type Value } from '../flow/atoms.js';
import type { Call, Machine } from '../flow/machine.js';
import { literalValue } from '../flow/text.js';
import { has, isShaped, join } from '../flow/value.js';
import { isInJar, type JarClass, type JavaType } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { arrayOfAny, newArray } from './arrays.js';
import { enumNamed } from './language.js';
import { type Models, on, type Run, unknownResult } from './model.js';
import { newObject, only, shaped } from './tracked.js';

/** The name under which the table has the model for every element of the jar's annotations. */
export const ANY_ELEMENT = 'element';
export const ANNOTATION = 'java/lang/annotation/Annotation';
/** Defaults may hold further annotations, and those of a class that no compiler made may do so without end. */
const MOST_DEPTH = 3;

const annotationsOf = memoised((type: JavaType) => (isInJar(type) ? readAnnotations(type.loaded.file.bytes) : null));

function classOf({ program }: Machine, descriptor: string): Value {
  const name = descriptor[0] === 'L' ? className(descriptor) : null;
  return name ? classValue(program.hierarchy.type(name)) : INSTANCE;
}

function contentOf(machine: Machine, element: Element, depth: number): Value {
  const inner = (each: Element, key: unknown): Value => machine.within(key, () => contentOf(machine, each, depth + 1));
  if (element.kind === 'number') return numberValue(element.number);
  if (element.kind === 'string') return literalValue(element.text);
  if (element.kind === 'class') return classOf(machine, element.text);
  if (element.kind === 'enum')
    return enumNamed(machine, classOf(machine, element.type), literalValue(element.name)) ?? UNKNOWN;
  if (depth > MOST_DEPTH) return UNKNOWN;
  if (element.kind === 'array') return newArray(machine, element.elements.map(inner));
  if (element.kind !== 'annotation') return UNKNOWN;
  const defaults = annotationsOf(machine.program.hierarchy.type(className(element.type) ?? ''))?.defaults ?? [];
  const elements = new Map([...defaults, ...element.elements]);
  const fields = Array.from(elements, ([name, each]) => [name, inner(each, name)] as const);
  return [machine.allocate('metadata', null, fields)];
}

/** The annotations of one type on the user's classes and their members. */
const usesOf = memoised((wanted: JavaType, { program }: Machine) =>
  program.libraries.ownClasses
    .filter((type) => type.loaded.file.bytes.includes(wanted.name))
    .flatMap((type) => annotationsOf(type) ?? [])
    .flatMap(({ onClass, onMembers }) => [...onClass, ...onMembers])
    .filter(({ type }) => className(type) === wanted.name),
);

/** Where we cannot tell what is annotated, the caller may get what any annotation of that type holds. */
function anyAnnotation(call: Call, wanted: JavaType): Value {
  const { machine } = call;
  for (const each of machine.process === 'alone' ? [] : usesOf(wanted, machine))
    machine.memory.escape(machine.within(each, () => contentOf(machine, each, 0)));
  return unknownResult(call);
}

const getAnnotation: Run = (call, types) => {
  const { machine, receiver, reference } = call;
  const given = only(types);
  if (given?.kind !== 'class' || !isInJar(given.type)) return unknownResult(call);
  const wanted = given.type;
  if (receiver.kind !== 'class' || reference.descriptor.includes('[')) return anyAnnotation(call, wanted);
  const on = (type: JavaType): Annotation | undefined =>
    annotationsOf(type)?.onClass.find((each) => className(each.type) === wanted.name);
  let holder: JavaType | null = receiver.type;
  while (holder && isInJar(holder) && !on(holder)) holder = holder.superType;
  const found = holder && on(holder);
  if (!found) return UNKNOWN;
  // A superclass's counts only if the annotation is marked as inherited.
  return holder === receiver.type ? contentOf(machine, found, 0) : join(contentOf(machine, found, 0), NULL);
};

/** A field has the name of its getter. An array is given as a copy each time. */
const getField: Run = (call) => {
  const { machine, reference } = call;
  const value = shaped('metadata')(call)?.stored(reference.name) ?? UNSET;
  if (has(value, UNSET[0])) return undefined;
  return value.map((atom) =>
    isShaped(atom, 'array')
      ? machine.within(atom, () => machine.allocate('array', null, machine.memory.stateOf(atom)?.fields))
      : atom,
  );
};

/** A call on one of the jar's classes. */
interface Query extends Call {
  readonly type: JarClass;
}

function queryOf(call: Call): Query | undefined {
  const { receiver } = call;
  return receiver.kind === 'class' && isInJar(receiver.type) ? { ...call, type: receiver.type } : undefined;
}

const getGenericSuperclass: Run<Query> = ({ machine, type }) => {
  const given = parseClassSignature(type.loaded.file.signature)?.supertypes[0]?.arguments ?? [];
  if (given.length === 0) return undefined;
  const types = given.map((each) => {
    const classes = classesIn(each).flatMap((name) => classValue(machine.program.hierarchy.type(name)));
    if (each.kind === 'class' && each.arguments.length === 0) return classes;
    // It is no `Class`, but leads to some.
    machine.memory.escape(classes);
    return INSTANCE;
  });
  return newObject(machine, 'metadata', { getActualTypeArguments: newArray(machine, types) });
};

const getPackage: Run = (call) => {
  const { machine, receiver } = call;
  const name = receiver.kind === 'class' ? receiver.type.name.split('/').slice(0, -1).join('.') : '';
  if (name === '') return unknownResult(call);
  const text = literalValue(name);
  return call.reference.name === 'getPackage' ? newObject(machine, 'metadata', { getName: text }) : text;
};

/** Nesting is read from the names, so the result may be something else as well. */
const getEnclosingClass: Run<Query> = ({ machine, type }) => {
  const name = /^(.+)\$[^$/]+$/.exec(type.name)?.[1];
  return name === undefined ? undefined : join(classValue(machine.program.hierarchy.type(name)), UNKNOWN);
};

const getDeclaredClasses: Run<Query> = ({ machine, type, reference }) => {
  const outers = reference.name === 'getClasses' ? [...withAncestors(type)] : [type];
  const isNested = ({ name }: JavaType): boolean =>
    outers.some((outer) => name.startsWith(outer.name) && /^\$[^\d$][^$]*$/.test(name.slice(outer.name.length)));
  const nested = machine.program.hierarchy.jarClasses.filter(isNested).flatMap((each) => classValue(each));
  return arrayOfAny(machine, nested);
};

export const metadataModels = (): Models => ({
  'java/lang/reflect/AnnotatedElement': {
    'getAnnotation getDeclaredAnnotation getAnnotationsByType': { role: 'inert', run: getAnnotation },
  },
  'java/lang/Class': {
    ...on(queryOf, {
      getSuperclass: ({ type }) => (type.superType && !type.isInterface ? classValue(type.superType) : undefined),
      'getEnclosingClass getDeclaringClass': getEnclosingClass,
      'getDeclaredClasses getClasses': getDeclaredClasses,
      getGenericSuperclass,
    }),
    'getPackage getPackageName': { role: 'inert', run: getPackage },
  },
  [ANNOTATION]: { [ANY_ELEMENT]: getField },
  'java/lang/Package java/lang/reflect/ParameterizedType': { 'getName getActualTypeArguments': getField },
});
