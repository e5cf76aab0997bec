// What one instance of a class does when Hadoop calls it. The calls that `this`, or something that Hadoop gives, is
// passed to are inlined; values are then traced backwards on demand, and fields without regard to order.
import type { Facts } from '../../../analysis/facts.js';
import type { Instruction } from '../../../analysis/ir/body.js';
import { bootstrapOf } from '../../../analysis/ir/bootstrap.js';
import { definitionsOf, usersOf } from '../../../analysis/ir/def-use.js';
import { hasBody, type Method, methodsOf } from '../../../analysis/ir/method.js';
import { isInJar, isVirtual, type JavaMember, type JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';
import { selectMethod } from '../../../analysis/types/resolve.js';
import { Access } from '../../../classfile/access.js';
import { className, parameterTypes, resultType } from '../../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../../hadoop/index.js';
import { onlyTarget, overridesOf } from './dispatch.js';
import {
  calledName,
  type Frame,
  type Given,
  given,
  inherits,
  isOnly,
  isSameObject,
  mayBe,
  narrowed,
  type Origin,
  type Point,
  pointsIn,
  UNKNOWN,
  withCallers,
} from './origin.js';

/** These bound the work on one class, and the recursion. Past them, values are unknown. */
const MOST_FRAMES = 400;
const MOST_DEPTH = 40;
const MOST_ORIGINS = 16;

const NOTED: ReadonlySet<string> = new Set(['call', 'cast', 'dynamic', 'array-store', 'put-field', 'put-static']);

/** What a method of something that Hadoop gives returns. */
const RESULTS = new Map<string, Given>([
  ['values.iterator', 'iterator'],
  ['iterator.next', 'value'],
  ['output.getCurrentKey', 'key'],
  ['output.getCurrentValue', 'value'],
  ['output.getValues', 'values'],
]);

export type Arguments = (place: number) => readonly Origin[];

/** Stands in for a method that the instance inherits from Hadoop. */
export type Inherited = (method: JavaMember, argument: Arguments, caller: Point | null) => void;

export class Execution {
  readonly facts: Facts;
  readonly type: JavaType;
  readonly frames: Frame[] = [];
  /** The instructions of all frames that call, cast or store, in the order of inlining. */
  readonly points: Point[] = [];
  readonly stores = new Map<JavaMember, Point[]>();
  /** Whether all code that can write the instance's fields was followed, from its constructor on. */
  private seesAllStores = false;
  private frameCount = 0;
  private depth = 0;
  private readonly self: readonly Origin[];
  private readonly inherited: Inherited | undefined;
  private readonly initialised = new Set<JavaType>();
  /** The allocations of objects whose constructors were given something that is followed. */
  private readonly holders = new Set<Instruction | undefined>();
  private readonly results = new Map<Frame, Map<Instruction, readonly Origin[]>>();

  constructor(type: JavaType, facts: Facts, inherited?: Inherited) {
    this.type = type;
    this.facts = facts;
    this.inherited = inherited;
    this.self = [{ source: 'self', type, at: null, path: '' }];
  }

  /** As `ReflectionUtils.newInstance` does. */
  construct(): void {
    const plain = this.type.declared(this.facts.hierarchy.symbols.of('<init>', '()V'));
    this.seesAllStores = hasBody(plain) && !this.type.isPartlyUnknown;
    if (hasBody(plain)) this.enter(plain, () => this.self, null);
    if (inherits(this.type, 'conf/Configurable')) this.call('setConf', `(L${HADOOP_PREFIX}conf/Configuration;)V`, []);
    if (inherits(this.type, 'mapred/JobConfigurable'))
      this.call('configure', `(L${HADOOP_PREFIX}mapred/JobConf;)V`, []);
  }

  /** Calls a method of the instance. Returns its frame if the jar has its code. */
  call(name: string, descriptor: string, parameters: (readonly Origin[])[], caller: Point | null = null): Frame | null {
    const target = selectMethod(this.type, this.facts.hierarchy.symbols.of(name, descriptor));
    const argument: Arguments = (place) => (place === 0 ? this.self : (parameters[place - 1] ?? UNKNOWN));
    if (hasBody(target)) return this.enter(target, argument, caller);
    if (target) this.inherited?.(target, argument, caller);
    return null;
  }

  referenceAt({ frame, instruction }: Point): Reference {
    return this.facts.linker.poolOf(frame.method.owner).reference(instruction.constant);
  }

  /** The class that a `new` or a cast names. Null for an array. */
  typeAt({ frame, instruction }: Point): JavaType | null {
    const pool = this.facts.linker.poolOf(frame.method.owner);
    return pool.raw.text(instruction.constant)[0] === '[' ? null : pool.type(instruction.constant);
  }

  originsOf({ frame, instruction }: Point, operand: number): readonly Origin[] {
    if (this.depth >= MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const origins = definitionsOf(frame.method, instruction, operand).flatMap((definition) => {
      if (definition === null) return UNKNOWN;
      if (typeof definition === 'number') return this.parameter(frame, definition);
      return this.resultOf({ frame, instruction: definition });
    });
    this.depth--;
    const distinct = origins.length > 1 ? [...new Set(origins)] : origins;
    return distinct.length > MOST_ORIGINS ? UNKNOWN : distinct;
  }

  /** Whether a `forEach` over a reducer's values runs the lambda that is made here. */
  isRunForEachValue({ frame, instruction }: Point): boolean {
    return usersOf(frame.method, instruction).some((use) => {
      const user = { frame, instruction: use.instruction };
      const walked = /^forEach(?:Remaining)?$/.test(calledName(user)) ? this.originsOf(user, 0) : [];
      return isOnly(walked, 'values') || isOnly(walked, 'iterator');
    });
  }

  private newFrame(method: Method, argument: Arguments, caller: Point | null): Frame | null {
    const isRecursive = caller !== null && withCallers(caller).some(({ frame }) => frame.method === method);
    if (isRecursive) return null;
    if (this.frameCount++ < MOST_FRAMES) return { method, caller, argument, callees: new Map() };
    this.seesAllStores = false;
    return null;
  }

  private enter(method: Method, argument: Arguments, caller: Point | null): Frame | null {
    const frame = this.newFrame(method, argument, caller);
    if (!frame) return null;
    this.frames.push(frame);
    caller?.frame.callees.set(caller.instruction, frame);
    for (const point of pointsIn(frame)) {
      const { operation } = point.instruction;
      if (!NOTED.has(operation)) continue;
      this.points.push(point);
      if (operation === 'call') this.followCall(point);
      else if (operation === 'dynamic') this.followLambda(point);
      else if (operation === 'put-field' || operation === 'put-static') this.noteStore(point);
    }
    return frame;
  }

  private noteStore(point: Point): void {
    const { target } = this.referenceAt(point);
    if (target) this.stores.set(target, [...(this.stores.get(target) ?? []), point]);
    this.results.clear();
  }

  private isFollowed({ source, at }: Origin): boolean {
    return source === 'new' ? this.holders.has(at?.instruction) : source !== 'other' && source !== 'null';
  }

  /** Most calls are of the platform's classes, and are passed over before any value is traced. */
  private mayRunOwnCode({ instruction }: Point, owner: JavaType): boolean {
    if (isInJar(owner) || owner.origin === 'missing') return true;
    if (instruction.variant === 'special')
      return owner.origin === 'hadoop' && this.type.outsideAncestors.includes(owner);
    return (
      instruction.variant === 'virtual' &&
      (owner.isInterface || this.type.outsideAncestors.includes(owner)) &&
      owner.subtypes.some(isInJar)
    );
  }

  private objectsGivenTo(point: Point): (readonly Origin[])[] {
    const { operands } = point.instruction;
    const types = parameterTypes(this.referenceAt(point).descriptor);
    const isObject = (place: number): boolean =>
      /^(?:[L[]|$)/.test(types[place - operands.length + types.length] ?? '');
    return operands.map((_, place) => (isObject(place) ? this.originsOf(point, place) : UNKNOWN));
  }

  private followCall(point: Point): void {
    const { owner, target: named, name } = this.referenceAt(point);
    if (!this.mayRunOwnCode(point, owner)) return;
    const operands = this.objectsGivenTo(point);
    if (!operands.some((origins) => origins.some((origin) => this.isFollowed(origin)))) return;
    const target = this.targetOf(point);
    const argument: Arguments = (place) => this.originsOf(point, place);
    if (hasBody(target)) {
      const [made] = name === '<init>' ? argument(0) : [];
      this.enter(target, argument, point);
      if (made?.source === 'new') this.followHolder(made, point);
    } else if (target?.owner.origin === 'hadoop' && isOnly(argument(0), 'self')) {
      this.inherited?.(target, argument, point);
    } else if ((!named || isInJar(named.owner)) && operands.some((origins) => mayBe(origins, 'self'))) {
      this.seesAllStores = false;
    }
  }

  /** An anonymous class is a closure, so whoever gets it is taken to call it. */
  private followHolder(made: Origin, point: Point): void {
    if (this.holders.has(made.at?.instruction) || made.at?.frame !== point.frame) return;
    this.holders.add(made.at.instruction);
    if (!made.type || !isInJar(made.type) || !/\$\d+$/.test(made.type.name)) return;
    for (const method of methodsOf(made.type).filter(isVirtual))
      this.enter(method, (place) => (place === 0 ? [made] : UNKNOWN), point);
  }

  private followLambda(point: Point): void {
    const { frame, instruction } = point;
    const bootstrap = bootstrapOf(frame.method.declaration.file, instruction.constant);
    if (bootstrap.kind !== 'lambda' || bootstrap.dispatch === 'new') return;
    const { target } = this.facts.linker.poolOf(frame.method.owner).reference(bootstrap.member);
    if (!hasBody(target) || (bootstrap.dispatch === 'virtual' && overridesOf(target, target.owner).size > 1)) return;
    const rest = this.isRunForEachValue(point) ? given('value') : UNKNOWN;
    this.enter(target, (place) => (place < instruction.operands.length ? this.originsOf(point, place) : rest), point);
  }

  private targetOf(point: Point): JavaMember | null {
    const receivers = point.instruction.variant === 'static' ? [] : this.originsOf(point, 0);
    return onlyTarget(point, this.referenceAt(point), receivers, this.facts);
  }

  private classOf(descriptor: string | undefined): JavaType | null {
    const name = className(descriptor ?? '');
    return name === null ? null : this.facts.hierarchy.type(name);
  }

  private parameter({ method, argument }: Frame, place: number): readonly Origin[] {
    const declared = parameterTypes(method.descriptor)[method.access & Access.STATIC ? place : place - 1];
    return narrowed(argument(place), this.classOf(declared));
  }

  private resultOf(point: Point): readonly Origin[] {
    const { frame, instruction } = point;
    const known = this.results.get(frame) ?? new Map<Instruction, readonly Origin[]>();
    const found = known.get(instruction);
    if (found) return found;
    // A value that depends on itself, in a loop or through a field, is unknown on that path.
    this.results.set(frame, known.set(instruction, UNKNOWN));
    const origins = this.evaluate(point);
    known.set(instruction, origins);
    return origins;
  }

  private evaluate(point: Point): readonly Origin[] {
    const opaque: readonly Origin[] = [{ source: 'other', type: null, at: point }];
    switch (point.instruction.operation) {
      case 'null':
        return [{ source: 'null', type: null, at: point }];
      case 'new':
        return [{ source: 'new', type: this.typeAt(point), at: point }];
      case 'string':
        return narrowed(opaque, this.facts.hierarchy.type('java/lang/String'));
      case 'cast':
        return narrowed(this.originsOf(point, 0), this.typeAt(point));
      case 'call':
        return narrowed(this.returned(point) ?? opaque, this.classOf(resultType(this.referenceAt(point).descriptor)));
      case 'get-field':
      case 'get-static':
        return narrowed(this.loaded(point), this.classOf(this.referenceAt(point).descriptor));
      default:
        return opaque;
    }
  }

  private returned(point: Point): readonly Origin[] | undefined {
    const { name, owner } = this.referenceAt(point);
    const [receiver, other] = point.instruction.variant === 'virtual' ? this.originsOf(point, 0) : [];
    const source = other ? undefined : RESULTS.get(`${receiver?.source}.${name}`);
    if (source) return [{ source, type: null, at: point }];
    let callee = point.frame.callees.get(point.instruction) ?? null;
    const target = !callee && isInJar(owner) ? this.targetOf(point) : null;
    if (hasBody(target)) callee = this.newFrame(target, (place) => this.originsOf(point, place), point);
    const returns = callee ? pointsIn(callee).filter(({ instruction }) => instruction.operation === 'return') : [];
    return returns.length > 0 ? returns.flatMap((each) => this.originsOf(each, 0)) : undefined;
  }

  private loaded(point: Point): readonly Origin[] {
    const { target: field, name } = this.referenceAt(point);
    const opaque: Origin = { source: 'other', type: null, at: point };
    if (!field || !isInJar(field.owner)) return [opaque];
    const isStatic = point.instruction.operation === 'get-static';
    if (isStatic) this.initialise(field.owner);
    const holders = isStatic ? [] : this.originsOf(point, 0);
    const base = isStatic ? field.owner.name : holders.length === 1 ? holders[0]?.path : undefined;
    const mayAlias = (each: Origin): boolean => each.source === 'other' || holders.some(isSameObject(each));
    const stored = (this.stores.get(field) ?? [])
      .filter((store) => isStatic || this.originsOf(store, 0).some(mayAlias))
      .flatMap((store) => this.originsOf(store, isStatic ? 0 : 1))
      .filter(({ source }) => source !== 'null');
    const isClosed = isOnly(holders, 'self') && this.seesAllStores;
    const isFinal = (field.access & Access.FINAL) !== 0;
    const unset = isClosed && /^[L[]/.test(field.descriptor) ? 'null' : 'other';
    const rest = stored.length > 0 && (isClosed || isFinal) ? [] : [{ ...opaque, source: unset } as const];
    const path = base === undefined ? undefined : `${base}.${name}`;
    return [...stored, ...rest].map((origin) => (origin.source === 'self' ? origin : { ...origin, path }));
  }

  private initialise(type: JavaType): void {
    if (!isInJar(type) || this.initialised.has(type)) return;
    this.initialised.add(type);
    const [initialiser] = type.named('<clinit>');
    if (hasBody(initialiser)) this.enter(initialiser, () => UNKNOWN, null);
  }
}
