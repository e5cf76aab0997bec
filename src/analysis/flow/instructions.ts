// The transfer functions of the instructions that do not jump.

import { className, parameterTypes, resultType } from '../../classfile/descriptor.js';
import { memoised } from '../../model/memoised.js';
import type { Dispatch, Instruction } from '../ir/body.js';
import { bootstrapOf } from '../ir/bootstrap.js';
import { hasBody, isMethodTag, type Method, mentionsIn } from '../ir/method.js';
import { isInJar, type JavaType } from '../types/java-type.js';
import type { LinkedPool, Reference } from '../types/linker.js';
import { classValue, FALSE, INSTANCE, NOTHING, NULL, numberValue, truthValue, UNKNOWN, type Value } from './atoms.js';
import { callOpaque } from './calls.js';
import { initialise, readField, readStatic, writeField, writeStatic } from './fields.js';
import { LENGTH } from './heap-object.js';
import { cast } from './lookups.js';
import type { Machine, Result } from './machine.js';
import { argumentFromEnd, elementAt, instantiate, lengthOf, storeElement } from './objects.js';
import { agreed, calculate, isInstance } from './operators.js';
import { concatenate, literalValue } from './text.js';
import { isShaped, mapValue, onlyNumber, orUnknown, without } from './value.js';

/** The checks ask what Hadoop's methods are given, and what name one of the JDK's is. */
const isAskedAbout = memoised((reference: Reference, { platform }: Machine): boolean => {
  if (hasBody(reference.target) || reference.descriptor[1] === ')') return false;
  if (reference.owner.hadoopParents.length > 0 || /^get(?:Property|Integer|Long)$/.test(reference.name)) return true;
  return reference.descriptor.startsWith('(Ljava/lang/String;') && !platform.modelOf(reference);
});

function referenceOf(instruction: Instruction, pool: LinkedPool): Reference {
  instruction.reference ??= pool.reference(instruction.constant);
  return instruction.reference;
}

function dynamic(machine: Machine, method: Method, { constant, pc }: Instruction, operands: readonly Value[]): Result {
  const pool = machine.program.linker.poolOf(method.owner);
  const { graph, program } = machine;
  const bootstrap = bootstrapOf(method.owner.loaded.file, constant);
  if (bootstrap.kind === 'other') {
    // A record's `toString` or a pattern switch may run whatever its bootstrap method is given.
    for (const { tag, index, pc: at, isIndirect } of mentionsIn(method)) {
      const target = at === pc && isIndirect && isMethodTag(tag) ? pool.reference(index).target : null;
      if (hasBody(target)) machine.addRoot(graph.method(target));
    }
    return callOpaque(machine, { owner: method.owner, descriptor: '()Ljava/lang/Object;' }, operands);
  }
  const descriptor = pool.raw.descriptor(constant);
  if (bootstrap.kind === 'lambda') {
    const type = program.hierarchy.type(className(resultType(descriptor)) ?? 'java/lang/Object');
    if (isInJar(type)) machine.markEvent('subtypeAllocated', type);
    const object = machine.allocate('lambda', type, [...operands.entries(), [LENGTH, numberValue(operands.length)]]);
    const [body, site, { mustReach, callPath }] = [pool.reference(bootstrap.member), { method, pc }, machine.frame];
    const mark =
      body.target?.owner.origin === 'hadoop' && machine.process !== 'alone' ? graph.reachableReference(site) : null;
    const markUsed =
      mark === null ? null : (): void => machine.flow.reach(mark, machine.processOf(mustReach), callPath);
    object.lambda = { name: pool.raw.name(constant), body, dispatch: bootstrap.dispatch, site, markUsed };
    return initialise(machine, type) ? [object] : null;
  }
  const types = parameterTypes(descriptor);
  let text = literalValue(bootstrap.pieces?.[0] ?? '');
  for (const [at, operand] of operands.entries()) {
    const piece = machine.within(at, () => machine.platform.textOf(machine, operand, types[at] ?? ''));
    text = concatenate(concatenate(text, piece), literalValue(bootstrap.pieces?.[at + 1] ?? ''));
  }
  return machine.withNamedGaps(text);
}

function string(machine: Machine, text: string): Value {
  for (const resource of machine.program.resourceNames.openedBy(text))
    machine.addRoot(machine.graph.resource(resource));
  return literalValue(text);
}

function arrayLoad(machine: Machine, arrays: Value, index: Value, blank: Value): Result {
  const place = onlyNumber(index) ?? 0;
  const isTooShort = (array: Value[number]): boolean =>
    isShaped(array, 'array') && place >= (onlyNumber(lengthOf(machine, array)) ?? Number.POSITIVE_INFINITY);
  if (arrays.length > 0 && arrays.every(isTooShort)) return null;
  const elements = mapValue(without(arrays, 'null'), (array) =>
    isShaped(array, 'array')
      ? (argumentFromEnd(machine, array, index) ?? elementAt(machine, array, onlyNumber(index), blank))
      : UNKNOWN,
  );
  return orUnknown(elements);
}

function arrayStore(machine: Machine, arrays: Value, index: Value, value: Value): Value {
  const targets = without(arrays, 'null');
  for (const array of targets) {
    if (isShaped(array, 'array')) storeElement(machine, array, onlyNumber(index), value, targets.length > 1);
    else machine.memory.escape(value);
  }
  return NOTHING;
}

const isArray = ({ raw }: LinkedPool, constant: number): boolean => raw.startsWith(raw.first(constant), '[');

function instanceOf(machine: Machine, value: Value, type: JavaType): Value {
  // The test bounds a looked-up class as a cast does.
  if (value.some(({ kind }) => kind === 'looked-up-instance')) cast(machine, value, type);
  return truthValue(agreed(value, (atom) => isInstance(atom, type)));
}

function staticField(machine: Machine, { target, owner }: Reference, stored: Value | undefined): Result {
  if (!initialise(machine, target?.owner ?? owner)) return null;
  if (!stored) return target ? readStatic(machine, target) : UNKNOWN;
  if (target) writeStatic(machine, target, stored);
  else machine.memory.escape(stored);
  return NOTHING;
}

/** Gives the instruction's result, or null if it never completes. */
export function execute(
  machine: Machine,
  method: Method,
  pool: LinkedPool,
  instruction: Instruction,
  registers: readonly Value[],
): Result {
  const { operation, variant, constant, operands, pc } = instruction;
  const first = registers[operands[0] ?? 0] ?? UNKNOWN;
  const second = registers[operands[1] ?? 0] ?? UNKNOWN;
  switch (operation) {
    case 'copy':
      return first;
    case 'number':
      return numberValue(constant);
    case 'null':
      return NULL;
    case 'string':
      return string(machine, pool.raw.text(constant));
    case 'class':
      if (!isArray(pool, constant)) return classValue(pool.type(constant), { method, pc });
      // An array's class is not tracked, and leads to that of its elements.
      machine.memory.escape(classValue(pool.type(constant)));
      return INSTANCE;
    case 'int-arithmetic':
    case 'long-arithmetic':
      return calculate(variant, operation === 'long-arithmetic', first, second);
    case 'new':
      return instantiate(machine, pool.type(constant));
    case 'new-array':
      return [machine.allocate('array', null, [[LENGTH, first]])];
    case 'array-length':
      return mapValue(first, (array) => (isShaped(array, 'array') ? lengthOf(machine, array) : UNKNOWN));
    case 'array-load':
      return arrayLoad(machine, first, second, variant === 'reference' ? NULL : FALSE);
    case 'array-store':
      return arrayStore(machine, first, second, registers[operands[2] as number] ?? UNKNOWN);
    case 'get-field': {
      const { target } = referenceOf(instruction, pool);
      return target ? readField(machine, first, target) : UNKNOWN;
    }
    case 'put-field':
      writeField(machine, first, referenceOf(instruction, pool).target, second);
      return NOTHING;
    case 'get-static':
    case 'put-static':
      return staticField(machine, referenceOf(instruction, pool), operation === 'put-static' ? first : undefined);
    case 'cast':
      return isArray(pool, constant) ? first : cast(machine, first, pool.type(constant));
    case 'instance-of':
      return isArray(pool, constant) ? UNKNOWN : instanceOf(machine, first, pool.type(constant));
    case 'call':
    case 'dynamic': {
      const values = operands.map((register) => registers[register] ?? UNKNOWN);
      if (operation === 'dynamic') return dynamic(machine, method, instruction, values);
      const reference = referenceOf(instruction, pool);
      const isNew =
        isAskedAbout(reference, machine) &&
        machine.flow.operands.add({ method, pc }, variant === 'static' ? values : values.slice(1));
      // A task's counters are to it what settings are to a driver.
      if (isNew && reference.name.endsWith('Counter')) machine.budget.noteSetting();
      return machine.call(reference, variant as Dispatch, values);
    }
    default:
      return UNKNOWN;
  }
}
