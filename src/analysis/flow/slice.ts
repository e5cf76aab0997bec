// What is known of a method or class before any run: whether it is followed at all, and whether it may set up a job.

import { instructionLength, jumpTargets, opcodeAt } from '../../classfile/instructions.js';
import { Op } from '../../classfile/opcodes.js';
import { memoised } from '../../model/memoised.js';
import type { Method } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass } from '../types/java-type.js';
import { namesJobs } from '../types/roles.js';

const SET_UP_TYPE = /^org\/apache\/hadoop\/(?:mapreduce\/|mapred\/|conf\/|util\/(?:ToolRunner|ProgramDriver)$)/;
const PASSES_SET_UP = /hadoop\/(?:mapreduce|mapred|conf)\/|\/lang\/Class;|^\(\[Ljava\/lang\/String;/;

/** Initialising a class recurses through its supertypes, so one with more of them than this is not followed. */
const MOST_SUPERTYPES = 200;

/** A class and its supertypes in the jar. Null if they are too many. */
export const lineageInJar = memoised((type: JarClass): ReadonlySet<JarClass> | null => {
  const found = new Set([type]);
  for (const { parents } of found) {
    for (const parent of parents) if (isInJar(parent) && found.size <= MOST_SUPERTYPES) found.add(parent);
  }
  return found.size <= MOST_SUPERTYPES ? found : null;
});

/** A team's own framework may look like a library, so a library's classes are followed where they handle jobs. */
export const isFollowed = memoised(
  (type: JarClass, { libraries }: Program): boolean =>
    type.copies.length === 0 && (libraries.of(type) === null || namesJobs(type)) && lineageInJar(type) !== null,
);

/** The slice is the methods that take, give or use a job, a configuration, a context, a class or a command line. */
export const isInSlice = memoised((method: Method, { uses }: Program): boolean => {
  if (PASSES_SET_UP.test(method.descriptor)) return true;
  const used = uses.membersByMethod.get(method) ?? [];
  return used.some(({ reference: { target, owner } }) => SET_UP_TYPE.test((target?.owner ?? owner).name));
});

/** By opcode (JVMS 6.5): loads and stores in arrays of primitives, and arithmetic other than counting. */
function isNumeric(opcode: number): boolean {
  const isIn = (first: number, last: number): boolean => opcode >= first && opcode <= last;
  return isIn(46, 49) || isIn(51, 54) || isIn(79, 82) || isIn(84, 86) || isIn(98, 99) || isIn(102, 131);
}

/** Outside a driver's own class, a loop that crunches numbers is costly to follow, and seldom feeds the set-up. */
export const crunchesNumbers = memoised(({ owner, declaration: { code } }: Method): boolean => {
  if (namesJobs(owner)) return false;
  let lastNumeric = -1;
  for (let pc = 0; pc < code.length; pc += instructionLength(code, pc)) {
    const opcode = opcodeAt(code, pc);
    if (opcode >= Op.IFEQ && jumpTargets(code, pc).some((target) => target <= lastNumeric)) return true;
    if (isNumeric(opcode)) lastNumeric = pc;
  }
  return false;
});
