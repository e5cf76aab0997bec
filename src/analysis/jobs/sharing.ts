import { Access } from '../../classfile/access.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import type { SharedStatics } from '../flow/machine.js';
import type { FlowResult } from '../flow/trace.js';
import type { JarClass, JavaMember } from '../types/java-type.js';

/**
 * The static fields that one process shares with code that its run does not follow. A run starts by assuming that there are
 * none of the user's. Once rapid type analysis has shown what else runs, the assumption is tested, and the run repeated.
 */
export class Sharing implements SharedStatics {
  private readonly graph: CallGraph;
  private readonly written = new Set<JavaMember>();
  private readonly read = new Set<JavaMember>();

  constructor(graph: CallGraph) {
    this.graph = graph;
  }

  isWritten(field: JavaMember): boolean {
    return this.written.has(field) || (this.isLibrarys(field) && !(field.access & Access.FINAL));
  }

  isRead(field: JavaMember): boolean {
    return this.read.has(field) || this.isLibrarys(field);
  }

  /** `runs` tells which nodes run in the same process, and `beside` are its other runs. Returns whether the run was wrong. */
  revise(trace: FlowResult, runs: (node: Node) => boolean, beside: readonly FlowResult[]): boolean {
    const { graph, written, read } = this;
    let wasWrong = false;
    for (const [field, { isRead, isReadEarly, leadsFurther, ...assumed }] of trace.statics) {
      if ((!isRead && !leadsFurther) || this.isLibrarys(field)) continue;
      const owner = field.owner as JarClass;
      // The run has followed the class's own initialiser already.
      const accesses = (graph.staticAccesses.get(field) ?? []).filter(
        ({ method }) => (method.owner !== owner || method.name !== '<clinit>') && runs(graph.method(method)),
      );
      const others = beside.flatMap(({ statics }) => statics.get(field) ?? []);
      // Code that has the class can get at its fields by reflection, and a binder that has an instance may set them.
      const isVariable = !(field.access & (Access.FINAL | Access.SYNTHETIC));
      const isOpen =
        runs(graph.event('escaped', owner)) ||
        runs(graph.signal('writes-fields')) ||
        (isVariable && runs(graph.event('allocated', owner)));
      const isWritten =
        (isOpen && isVariable) || accesses.some(({ writes }) => writes) || others.some((use) => use.isWritten);
      // An initialiser that runs unseen reads the field at a time that the run does not know.
      if (isRead && (isWritten || (isVariable && isReadEarly && accesses.length > 0))) written.add(field);
      if (leadsFurther && (isOpen || accesses.length > 0 || others.length > 0)) read.add(field);
      // Another task's run may have found the same first.
      wasWrong ||=
        (isRead && written.has(field) && !assumed.isWrittenOutside) ||
        (leadsFurther && read.has(field) && !assumed.isReadOutside);
    }
    return wasWrong;
  }

  private isLibrarys({ owner }: JavaMember): boolean {
    return this.graph.program.libraries.of(owner as JarClass) !== null;
  }
}
