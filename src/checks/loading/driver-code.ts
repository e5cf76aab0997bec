import type { Reach } from '../../analysis/callgraph/reach.js';
import type { Facts } from '../../analysis/facts.js';
import { hasBody, isMemberTag, type Method, mentionsIn, methodsOf } from '../../analysis/ir/method.js';
import { isInJar, type JarClass, type JavaType } from '../../analysis/types/java-type.js';
import { withAncestors } from '../../analysis/types/resolve.js';
import { isDriverMethod, isTaskClass, isTaskHelper, mainOf } from '../../analysis/types/roles.js';
import { Tag } from '../../classfile/constant-pool.js';
import { jobsByMain } from '../shared/jobs.js';

/** Methods that run, and classes that load. */
type Code = Method | JarClass;

/**
 * Tells what a job's driver runs. The call graph lets a driver call a `Writable` back, in case it serializes one, so
 * where a task runs the code too, only a chain of resolved calls from `main` counts.
 */
export class DriverCode {
  private readonly facts: Facts;
  private readonly byJob = new Map<string, ReadonlySet<Code>>();

  constructor(facts: Facts) {
    this.facts = facts;
  }

  /** `reach` is the reach of the code, or of one instruction of it. */
  jobsThatRun(code: Code, reach: Reach): readonly string[] {
    const isInDriver = (main: string): boolean => reach.includes(main, 'driver-only') || this.isCalledBy(main, code);
    return reach.jobs('driver').filter((main) => !reach.includes(main, 'by-name') && isInDriver(main));
  }

  /** Whether resolved calls lead to the code from a class's `main`, on any branch. */
  isCalledBy(main: string, code: Code): boolean {
    return this.resolvedFrom(main).has(code);
  }

  private resolvedFrom(main: string): ReadonlySet<Code> {
    const known = this.byJob.get(main);
    if (known) return known;
    const { hierarchy, linker } = this.facts;
    const found = new Set<Code>();
    const load = (type: JavaType): Method[] => {
      const types = [...withAncestors(type)].filter(isInJar);
      for (const each of types) found.add(each);
      return types.flatMap(methodsOf);
    };
    const type = hierarchy.type(main.replaceAll('.', '/'));
    // The value-flow analysis knows the receivers of the driver's virtual calls.
    const followed = [...(jobsByMain(this.facts).get(main)?.flow.driver.methods ?? [])];
    const dispatched = followed.filter(({ owner }) => !isTaskHelper(owner) && !isTaskClass(owner));
    const worklist = new Set([mainOf(type), ...load(type).filter(isInitialiser), ...dispatched].filter(hasBody));
    for (const method of worklist) {
      found.add(method);
      const pool = linker.poolOf(method.owner);
      for (const { tag, index } of mentionsIn(method)) {
        if (tag === Tag.CLASS) load(pool.type(index));
        if (!isMemberTag(tag)) continue;
        const { owner, name, target } = pool.reference(index);
        // `ToolRunner` calls `run` on the tool that the driver creates.
        const isImplied = (each: Method): boolean => isInitialiser(each) || (name === '<init>' && isDriverMethod(each));
        for (const next of [target, ...load(owner).filter(isImplied)]) if (hasBody(next)) worklist.add(next);
      }
    }
    this.byJob.set(main, found);
    return found;
  }
}

function isInitialiser({ name }: Method): boolean {
  return name === '<clinit>';
}
