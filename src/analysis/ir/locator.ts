import { Access } from '../../classfile/access.js';
import { binaryName } from '../../classfile/descriptor.js';
import type { LineEntry } from '../../classfile/structure.js';
import type { Location } from '../../model/inspection.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import type { Linker } from '../types/linker.js';
import { hasBody, isMethodTag, type Method, mentionsIn, methodsOf, type Site } from './method.js';

/** The methods that javac, ecj, Kotlin and Scala make of a lambda's body, or of a `try` used as a value. */
const LIFTED_BODY = /^lambda\$|\$lambda[$-]\d|^\$anonfun\$|^liftedTree\d/;

/** Where the user wrote something. */
export interface Place {
  readonly type: JarClass;
  readonly location: Location;
}

interface ClassNames {
  readonly entry: string;
  readonly name: string;
  readonly sourceFile: string | null;
}

/** Finds the class, method and line of source behind an instruction. */
export class Locator {
  private readonly linker: Linker;
  private readonly names = new Map<JarClass, ClassNames>();
  private readonly lineTables = new Map<Method, readonly LineEntry[]>();
  private readonly holders = new Map<JarClass, ReadonlyMap<Method, Method>>();

  constructor(linker: Linker) {
    this.linker = linker;
  }

  ofSite({ method, pc }: Site): Place {
    const line = this.lineAt(method, pc);
    const inlined = line === null ? null : method.declaration.file.sourceMap?.inlined(line);
    if (!inlined) return this.place(method.owner, method, line);
    const declaring = this.linker.hierarchy.known(inlined.className);
    if (declaring && isInJar(declaring)) {
      const original = methodsOf(declaring).find((each) => this.lines(each).some(({ line }) => line === inlined.line));
      if (original) return this.place(declaring, original, inlined.line);
    }
    return this.place(method.owner, method, inlined.callLine);
  }

  /** Whether the instruction is a copy of an inline function's. */
  isInlined({ method, pc }: Site): boolean {
    return Boolean(method.declaration.file.sourceMap?.inlined(this.lineAt(method, pc) ?? 0));
  }

  ofMethod(method: Method): Place {
    return this.place(method.owner, method, this.firstLine([method]));
  }

  /** Bytecode does not keep the line of a class's declaration. The default constructor and bridges have it. */
  ofClass(type: JarClass): Place {
    const methods = methodsOf(type);
    const written = methods.filter(({ access }) => !(access & Access.SYNTHETIC));
    // ecj puts its bridges on line 1.
    const bridges = methods.filter((method) => method.access & Access.BRIDGE && this.lineAt(method, 0) !== 1);
    return this.place(type, null, this.firstLine([...written, ...bridges]));
  }

  /** In code order. */
  lines(method: Method): readonly LineEntry[] {
    let lines = this.lineTables.get(method);
    if (!lines) {
      lines = method.declaration.code.lines().sort((left, right) => left.pc - right.pc);
      this.lineTables.set(method, lines);
    }
    return lines;
  }

  private lineAt(method: Method, pc: number): number | null {
    const lines = this.lines(method);
    let after = 0;
    for (let end = lines.length; after < end; ) {
      const middle = (after + end) >> 1;
      if ((lines[middle] as LineEntry).pc <= pc) after = middle + 1;
      else end = middle;
    }
    return lines[after - 1]?.line || null;
  }

  private firstLine(methods: readonly Method[]): number | null {
    let first: number | null = null;
    for (const method of methods) {
      for (const { line } of this.lines(method)) if (line > 0 && (first === null || line < first)) first = line;
    }
    return first;
  }

  private place(type: JarClass, method: Method | null, line: number | null): Place {
    let names = this.names.get(type);
    if (!names) {
      names = { entry: type.loaded.entry, name: binaryName(type.name), sourceFile: type.loaded.file.sourceFile };
      this.names.set(type, names);
    }
    const { entry, name, sourceFile } = names;
    return { type, location: { entry, class: name, method: method && this.holderOf(method).name, sourceFile, line } };
  }

  private holderOf(body: Method): Method {
    if (!LIFTED_BODY.test(body.name)) return body;
    const holders = this.holdersIn(body.owner);
    const chain = new Set([body]);
    let holder = body;
    for (const each of chain) {
      holder = each;
      const next = holders.get(each);
      if (next) chain.add(next);
    }
    return holder;
  }

  private holdersIn(type: JarClass): ReadonlyMap<Method, Method> {
    const known = this.holders.get(type);
    if (known) return known;
    const holders = new Map<Method, Method>();
    const pool = this.linker.poolOf(type);
    for (const method of methodsOf(type)) {
      if (method.name === '$deserializeLambda$') continue;
      for (const { tag, index } of mentionsIn(method)) {
        const body =
          isMethodTag(tag) && pool.owner(index).name === type.name ? type.declared(pool.signature(index)) : null;
        if (hasBody(body) && LIFTED_BODY.test(body.name) && !holders.has(body)) holders.set(body, method);
      }
    }
    this.holders.set(type, holders);
    return holders;
  }
}
