// Mod/ref: which static fields the opaque code of a process reads and writes.

import { Access } from '../../classfile/access.js';
import type { CallGraph } from '../callgraph/call-graph.js';
import type { Node } from '../callgraph/edges.js';
import { PROCESSES, Process, type Root, Solver } from '../callgraph/solver.js';
import type { JarClass, JavaMember } from '../types/java-type.js';

/** What opaque code may do with a static field. Whatever writes one may read it too. */
export const Sharing = { NONE: 0, READ: 1, WRITTEN: 2 } as const;
export type Sharing = (typeof Sharing)[keyof typeof Sharing];

/**
 * Rapid type analysis from the roots that a run has added so far, done only when the run asks. Opaque code cannot run
 * before it is handed control or an object, so the answer holds for all that the run has done until then.
 */
export class SharedStatics {
  /** The fields whose answer has changed since the run first used them. */
  readonly refuted = new Set<JavaMember>();
  private readonly answers = new Map<JavaMember, Sharing>();
  private readonly roots: Root[];
  private solver: Solver | undefined;
  private isAllShared: boolean;

  /** `roots` are where code outside the run starts. Null means that nothing is known of that code. */
  constructor(
    private readonly graph: CallGraph,
    private readonly process: Process,
    roots: readonly Root[] | null,
  ) {
    this.roots = [...(roots ?? [])];
    this.isAllShared = roots === null;
  }

  get isUnused(): boolean {
    return this.answers.size === 0;
  }

  of(field: JavaMember): Sharing {
    if (!this.answers.has(field)) {
      this.solve();
      this.answers.set(field, this.look(field));
    }
    return this.answers.get(field) as Sharing;
  }

  addRoot(root: Root): void {
    this.roots.push(root);
    if (this.answers.size > 0 && this.solve()) this.revise();
  }

  shareAll(): void {
    this.isAllShared = true;
    this.revise();
  }

  close(): void {
    this.solver?.release();
  }

  /** Returns whether any more code is reached. */
  private solve(): boolean {
    const { graph, roots } = this;
    if (roots.length === 0 || this.isAllShared) return false;
    this.solver ??= Solver.lend(graph);
    const { solver } = this;
    const before = solver.visits;
    // Whether a task must reach a method makes no difference here, and would have its guards looked for.
    for (const root of roots.splice(0)) solver.start(root % PROCESSES === Process.MUST_REACH ? root - 1 : root, 1);
    this.isAllShared = !solver.settleIfSmall();
    return solver.visits > before;
  }

  private revise(): void {
    for (const [field, answer] of this.answers) {
      const sharing = answer === Sharing.WRITTEN ? answer : this.look(field);
      if (sharing > answer) this.refuted.add(field);
      this.answers.set(field, sharing);
    }
  }

  private look(field: JavaMember): Sharing {
    const { graph, solver } = this;
    const owner = field.owner as JarClass;
    const isVariable = !(field.access & (Access.FINAL | Access.SYNTHETIC));
    const runs = (node: Node): boolean => Boolean(solver?.jobsAt(node, this.process));
    if (this.isAllShared || graph.program.libraries.of(owner) !== null)
      return field.access & Access.FINAL ? Sharing.READ : Sharing.WRITTEN;
    // Code that has the class can get at its fields by reflection, and a binder that has an instance may set them.
    const isOpen = runs(graph.event('escaped', owner)) || runs(graph.signal('writes-fields'));
    if (isVariable && (isOpen || runs(graph.event('allocated', owner)))) return Sharing.WRITTEN;
    // The run follows the class's own initialiser itself.
    const accesses = (graph.staticAccesses.get(field) ?? []).filter(
      ({ method }) => (method.owner !== owner || method.name !== '<clinit>') && runs(graph.method(method)),
    );
    if (accesses.some(({ writes }) => writes)) return Sharing.WRITTEN;
    return isOpen || accesses.length > 0 ? Sharing.READ : Sharing.NONE;
  }
}
