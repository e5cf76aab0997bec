import { constantAt, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import type { JavaMember } from '../types/java-type.js';
import type { Linker } from '../types/linker.js';
import type { TypeUse } from '../uses/use.js';
import { hasBody, type Method, type Site } from './method.js';
import type { ValueCache } from './values.js';

/** A class literal, and the call that first passes it on. */
export interface PassedClass extends Site {
  readonly name: string;
  readonly helper: JavaMember;
}

/** Enough for a long chain of overloads, and a bound on the work. */
const MOST_HOPS = 16;

/** Follows class literals into the parameters of the jar's own helpers, such as `prepareJob(MyKey.class)`. */
export class PassedClasses {
  private readonly literals: readonly TypeUse[];
  private readonly linker: Linker;
  private readonly values: ValueCache;
  private byMethod: Map<JavaMember, PassedClass[][]> | undefined;

  constructor(literals: readonly TypeUse[], linker: Linker, values: ValueCache) {
    this.literals = literals;
    this.linker = linker;
    this.values = values;
  }

  to(method: JavaMember, parameter: number): readonly PassedClass[] {
    if (!this.byMethod) {
      this.byMethod = new Map();
      let callers = new Set(this.literals.map((literal) => literal.method));
      for (let hop = 0; hop < MOST_HOPS; hop++) callers = new Set([...callers].flatMap((each) => this.passOn(each)));
    }
    return this.byMethod.get(method)?.[parameter] ?? [];
  }

  /** Returns the methods that were given something new. */
  private passOn(method: Method): Method[] {
    const values = this.values.in(method);
    const pool = this.linker.poolOf(method.owner);
    const { code } = method.declaration;
    return values.calls().flatMap((pc) => {
      const index = constantAt(code, pc);
      const isHelper = opcodeAt(code, pc) !== Op.INVOKEDYNAMIC && pool.owner(index).origin === 'jar';
      const callee = isHelper && pool.raw.descriptor(index).includes('/Class;') ? pool.reference(index).target : null;
      if (!hasBody(callee)) return [];
      const given = values.call(pc).arguments.map((origins) =>
        values.of(origins).flatMap((value): readonly PassedClass[] => {
          if (value.kind === 'class') return [{ method, pc, name: value.text, helper: callee }];
          return value.kind === 'parameter' ? this.to(method, value.index) : [];
        }),
      );
      return this.add(callee, given) ? [callee] : [];
    });
  }

  private add(callee: Method, given: readonly (readonly PassedClass[])[]): boolean {
    const known = this.byMethod?.get(callee) ?? given.map(() => []);
    this.byMethod?.set(callee, known);
    let isNew = false;
    given.forEach((classes, parameter) => {
      const list: PassedClass[] = known[parameter] ?? [];
      for (const passed of classes) {
        if (list.some(({ method, pc, name }) => method === passed.method && pc === passed.pc && name === passed.name))
          continue;
        list.push(passed);
        isNew = true;
      }
    });
    return isNew;
  }
}
