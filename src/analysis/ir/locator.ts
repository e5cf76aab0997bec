import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import type { LineEntry } from '../../classfile/structure.js';
import type { Location } from '../../model/inspection.js';
import { memoised } from '../../model/memoised.js';
import type { JarClass } from '../types/java-type.js';
import type { LinkedPool, Linker } from '../types/linker.js';
import { itemAt } from './body.js';
import { hasBody, isMethodTag, type Method, mentionsIn, methodsOf, type Site } from './method.js';

/** The methods that javac, ecj, Kotlin and Scala make of a lambda's body, or of a `try` used as a value. */
const LIFTED_BODY = /^lambda\$|\$lambda[$-]\d|^\$anonfun\$|^liftedTree\d/;

/** Where the user wrote something. */
export interface Place {
  readonly type: JarClass;
  readonly location: Location;
}

const namesOf = memoised(({ name, loaded }: JarClass) => ({
  name: binaryName(name),
  sourceFile: loaded.file.sourceFile,
}));

const linesOf = memoised((method: Method) => method.declaration.code.lines().sort((left, right) => left.pc - right.pc));

function lineAt(method: Method, pc: number): number | null {
  return itemAt(linesOf(method), pc, (entry) => entry.pc)?.line || null;
}

function firstLine(methods: readonly Method[]): number | null {
  const lines = methods.flatMap((method) => linesOf(method)).filter(({ line }) => line > 0);
  return lines.length === 0 ? null : lines.reduce((first, { line }) => Math.min(first, line), Infinity);
}

/** For each lifted body of the class, the first method that calls it or makes a lambda of it. */
const holdersIn = memoised((type: JarClass, pool: LinkedPool) => {
  const holders = new Map<Method, Method>();
  for (const method of methodsOf(type)) {
    if (method.name === '$deserializeLambda$') continue;
    for (const { tag, index } of mentionsIn(method)) {
      const body =
        isMethodTag(tag) && pool.owner(index).name === type.name ? type.declared(pool.signature(index)) : null;
      if (hasBody(body) && LIFTED_BODY.test(body.name) && !holders.has(body)) holders.set(body, method);
    }
  }
  return holders;
});

/** Finds the class, method and line of source behind an instruction. */
export class Locator {
  /** In code order. */
  readonly lines: (method: Method) => readonly LineEntry[] = linesOf;

  constructor(private readonly linker: Linker) {}

  ofSite({ method, pc }: Site): Place {
    const line = lineAt(method, pc);
    const inlined = line === null ? null : method.owner.loaded.file.sourceMap?.inlined(line);
    if (!inlined) return this.place(method.owner, method, line);
    const declaring = this.linker.hierarchy.inJar(inlined.className);
    const hasLine = (each: Method): boolean => linesOf(each).some((entry) => entry.line === inlined.line);
    const original = declaring && methodsOf(declaring).find(hasLine);
    if (original) return this.place(declaring, original, inlined.line);
    return this.place(method.owner, method, inlined.callLine);
  }

  /** Whether the instruction is a copy of an inline function's. */
  isInlined({ method, pc }: Site): boolean {
    return Boolean(method.owner.loaded.file.sourceMap?.inlined(lineAt(method, pc) ?? 0));
  }

  ofMethod(method: Method): Place {
    return this.place(method.owner, method, firstLine([method]));
  }

  /** Bytecode does not keep the line of a class's declaration. The default constructor and bridges have it. */
  ofClass(type: JarClass): Place {
    const methods = methodsOf(type);
    const written = methods.filter(({ access }) => !(access & Access.SYNTHETIC));
    // ecj puts its bridges on line 1.
    const bridges = methods.filter((method) => method.access & Access.BRIDGE && lineAt(method, 0) !== 1);
    return this.place(type, null, firstLine([...written, ...bridges]));
  }

  private place(type: JarClass, body: Method | null, line: number | null): Place {
    const { name, sourceFile } = namesOf(type);
    const method = body && this.holderOf(body).name;
    return { type, location: { entry: type.loaded.entry, class: name, method, sourceFile, line } };
  }

  private holderOf(body: Method): Method {
    if (!LIFTED_BODY.test(body.name)) return body;
    const holders = holdersIn(body.owner, this.linker.poolOf(body.owner));
    const chain = new Set([body]);
    for (const each of chain) chain.add(holders.get(each) ?? each);
    return [...chain].at(-1) ?? body;
  }
}
