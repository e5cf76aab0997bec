// Where a looked-up class goes: a forward slice along def-use chains, and through the user's fields, calls and returns.
// It is field-based, so all objects of a class share what one of them holds.

import { classesIn, parseFieldSignature } from '../../classfile/signature.js';
import type { Instruction } from '../ir/body.js';
import { bodyOf } from '../ir/control-flow.js';
import { definitionsOf, instructionOf, isKept, type Use, usersOf } from '../ir/def-use.js';
import { hasBody, type Method, siteKey } from '../ir/method.js';
import { isInJar, isMethod, isVirtual, type JavaMember, type JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { selectMethod, withAncestors } from '../types/resolve.js';
import type { CallGraph } from './call-graph.js';
import { jarClassesBelow } from './dispatch.js';
import { sitesOf } from './member-sites.js';
import { isContainer, isTooGeneral } from './reflection.js';

/** Where a looked-up class or its instance ends up. It is `lost` in the job's own data, or `given` to outside code. */
export type Sink = JavaType | 'bound-by-caller' | 'returned' | 'lost' | 'given';

/** An instruction's result, or a method's argument, that may be what was looked up. */
interface Carrier {
  readonly method: Method;
  readonly source: Instruction | number;
  /** Whether it is surely still a `Class`, which no cast to another type lets through. */
  readonly isClass: boolean;
  /** Whether it has stayed in the method that looked it up. */
  readonly isLocal: boolean;
}

const KEEPS_NOTHING = /^(?:toString|hashCode|equals|getClass)$/;
const MOST_CARRIERS = 300;

export function referenceOf(method: Method, { constant }: Instruction, { program: { linker } }: CallGraph): Reference {
  return linker.poolOf(method.owner).reference(constant);
}

/** The constants of one kind that an operand may be. Null if it may be anything else. */
export function constantsAt(method: Method, call: Instruction, at: number, kind: 'string' | 'class'): string[] | null {
  const constants = definitionsOf(method, call, at).map((each) =>
    typeof each === 'object' && each?.operation === kind ? method.owner.loaded.file.pool.text(each.constant) : null,
  );
  return constants.every((each) => each !== null) ? constants : null;
}

export function boundsAt(method: Method, call: Instruction, operand: number, { program }: CallGraph): Sink[] {
  const types = constantsAt(method, call, operand, 'class')?.map((name) => program.hierarchy.type(name));
  return types?.map((type) => (isTooGeneral(type) ? 'lost' : type)) ?? ['bound-by-caller'];
}

/** A field of type `Class<? extends Codec>` says what it holds. */
function boundOfField({ owner, position }: JavaMember, { program: { hierarchy } }: CallGraph): JavaType | null {
  const file = owner.loaded?.file;
  const declared = file && parseFieldSignature(file.pool.utf8(file.outline.fieldTypeIndex(position)));
  const [holder, name] = declared ? classesIn(declared) : [];
  const bound = holder === 'java/lang/Class' && name ? hierarchy.type(name) : null;
  return bound && !isTooGeneral(bound) ? bound : null;
}

class Slice {
  readonly sinks = new Set<Sink>();
  private readonly crossesMethods: boolean;
  private readonly carriers = new Map<string, Carrier>();

  constructor(
    start: Carrier,
    private readonly graph: CallGraph,
  ) {
    // A library's lookups are bounded in another way, so its values are followed within one method only.
    this.crossesMethods = graph.program.libraries.of(start.method.owner) === null;
    this.carry(start);
    for (const carrier of this.carriers.values()) {
      if (this.carriers.size > MOST_CARRIERS || !bodyOf(carrier.method)) this.sinks.add('lost');
      else for (const use of usersOf(carrier.method, carrier.source)) this.follow(carrier, use);
    }
  }

  private carry(carrier: Carrier): void {
    const { method, source, isClass, isLocal } = carrier;
    const place = typeof source === 'number' ? -1 - source : source.pc;
    this.carriers.set(`${siteKey({ method, pc: place })} ${isClass} ${isLocal}`, carrier);
  }

  private follow(carrier: Carrier, use: Use): void {
    const { graph, sinks } = this;
    const { method } = carrier;
    const { instruction } = use;
    const { operation } = instruction;
    if (operation === 'call') this.call(carrier, use);
    else if (operation === 'return') {
      if (carrier.isLocal) sinks.add('returned');
      else this.toSitesOf(method, carrier);
    } else if (operation === 'put-field' || operation === 'put-static') {
      const { target } = referenceOf(method, instruction, graph);
      const bound = target && boundOfField(target, graph);
      if (bound || !target) sinks.add(bound ?? 'lost');
      else this.toSitesOf(target, carrier);
    } else if (operation === 'cast' || operation === 'instance-of') {
      const type = graph.program.linker.poolOf(method.owner).type(instruction.constant);
      if (isTooGeneral(type)) {
        if (operation === 'cast') this.carry({ ...carrier, source: instruction });
      } else if (!carrier.isClass) sinks.add(type);
    } else if (operation !== 'branch') sinks.add('lost');
  }

  private call(carrier: Carrier, { instruction, operand }: Use): void {
    const { graph, sinks } = this;
    const { method, isClass } = carrier;
    const reference = referenceOf(method, instruction, graph);
    const { role, bounds } = graph.summaries.modelOf(reference) ?? {};
    if (role === 'instantiates' && operand === 0) {
      // An object that is given something and then dropped does its work as it is made.
      if (reference.name === 'newInstance' && instruction.operands.length > 1 && !isKept(method, instruction))
        sinks.add('given');
      this.carry({ ...carrier, source: instruction, isClass: false });
    } else if (role === 'narrows') {
      for (const sink of boundsAt(method, instruction, reference.name === 'cast' ? 0 : 1, graph)) sinks.add(sink);
    } else if (bounds) for (const name of bounds) sinks.add(graph.program.hierarchy.type(name));
    else if (role === 'inert' || role === 'names' || role === 'joins') return;
    else if (isInJar(reference.owner) && !role) this.intoCallees(reference, instruction, operand, carrier);
    else if (!isClass || operand > 0 || instruction.variant === 'static' || !KEEPS_NOTHING.test(reference.name))
      sinks.add(isClass && !isContainer(reference.owner) ? 'given' : 'lost');
  }

  private intoCallees({ owner, target }: Reference, call: Instruction, operand: number, { isClass }: Carrier): void {
    const receivers = call.variant === 'virtual' && target && isVirtual(target) ? jarClassesBelow(owner) : [];
    const callees = [target, ...receivers.map((type) => selectMethod(type, (target as JavaMember).signature))];
    // A lambda may implement an interface that has one abstract method.
    const mayBeLambda =
      owner.isInterface && owner.members.filter((each) => isMethod(each) && !each.hasBody).length <= 1;
    for (const callee of callees) {
      if (callee && !this.mayEnter(callee.owner)) this.sinks.add(isClass ? 'given' : 'lost');
      else if (!callee || mayBeLambda) this.sinks.add('lost');
      else if (hasBody(callee)) this.carry({ method: callee, source: operand, isClass, isLocal: false });
    }
  }

  /** Goes on at each read of a field, or each call of a method. */
  private toSitesOf(member: JavaMember, { isClass }: Carrier): void {
    const declarers = [...withAncestors(member.owner)].filter((type) => type.declared(member.signature));
    const isCalledFromOutside =
      member.name.startsWith('lambda$') || (member.owner.isPartlyUnknown && isVirtual(member));
    const isOurs = !isCalledFromOutside && declarers.every((type) => this.mayEnter(type));
    if (!isOurs) this.sinks.add('lost');
    for (const site of isOurs ? sitesOf(member, this.graph.program) : []) {
      const source = instructionOf(site);
      // A method reference hands the result to code that we cannot tell.
      if (!source || source.operation === 'dynamic') this.sinks.add('lost');
      else this.carry({ method: site.method, source, isClass, isLocal: false });
      if (this.carriers.size > MOST_CARRIERS) return;
    }
  }

  private mayEnter(owner: JavaType): boolean {
    return this.crossesMethods && isInJar(owner) && this.graph.program.libraries.of(owner) === null;
  }
}

/** The sinks of what a call returns. */
export function sinksOf(method: Method, lookup: Instruction, graph: CallGraph): Set<Sink> {
  const isClass = referenceOf(method, lookup, graph).descriptor.endsWith(')Ljava/lang/Class;');
  return new Slice({ method, source: lookup, isClass, isLocal: true }, graph).sinks;
}
