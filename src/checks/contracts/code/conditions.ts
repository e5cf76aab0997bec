// What decides whether an instruction runs. These are asked only once a fault is in sight.
import type { Block, Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { isCaught } from '../../../analysis/ir/guards.js';
import type { Method } from '../../../analysis/ir/method.js';
import type { Execution } from './execution.js';
import { calledName, type Frame, isOnly, numberIn, type Origin, type Point, siteOf, withCallers } from './origin.js';

/** How far a tested value is traced through the calls and the arithmetic that make it. */
const MOST_STEPS = 5;
const SETTINGS = /\/(?:Configuration|JobConf)$/;

/** The blocks that control can get to. It does not go on from those at which it `stops`. */
export function blocksFrom(starts: readonly Block[], stops: (block: Block) => boolean): Set<Block> {
  const reached = new Set(starts);
  for (const block of reached) {
    if (stops(block)) continue;
    for (const next of block.successors) reached.add(next);
    for (const next of block.handlers) reached.add(next);
  }
  return reached;
}

export function branchOf({ instructions }: Block): Instruction | null {
  const last = instructions.at(-1);
  return last?.operation === 'branch' || last?.operation === 'switch' ? last : null;
}

export function branchesIn(frame: Frame): Point[] {
  const branches = (bodyOf(frame.method)?.blocks ?? []).flatMap((block) => branchOf(block) ?? []);
  return branches.map((instruction) => ({ frame, instruction }));
}

/** The branches on which a block is control dependent, directly or not. */
export function guardingBranches(method: Method, guarded: Block): Instruction[] {
  const before = blocksFrom(bodyOf(method)?.blocks.slice(0, 1) ?? [], (block) => block === guarded);
  return [...before].flatMap((block) => {
    const branch = block === guarded ? null : branchOf(block);
    const leads = branch
      ? block.successors.map((next) => blocksFrom([next], (each) => each === block).has(guarded))
      : [];
    return branch && leads.includes(true) && leads.includes(false) ? branch : [];
  });
}

/** The same for an instruction, within its own method. */
export function guardsOf({ frame, instruction: { block } }: Point): Point[] {
  return guardingBranches(frame.method, block).map((instruction) => ({ frame, instruction }));
}

export function allGuardsOf(point: Point): Point[] {
  return withCallers(point).flatMap(guardsOf);
}

function operandsOf(point: Point, execution: Execution): Origin[] {
  return point.instruction.operands.flatMap((_, operand) => execution.originsOf(point, operand));
}

/** Whether an operand of the instruction is, or is computed from, a value that passes the test. */
export function dependsOn(start: Point, test: (origin: Origin) => boolean, execution: Execution): boolean {
  const seen = new Set<Instruction>();
  let points = [start];
  for (let step = 0; step < MOST_STEPS; step++) {
    const origins = points.flatMap((point) => operandsOf(point, execution));
    if (origins.some(test)) return true;
    points = origins.flatMap((origin) => {
      if (!origin.at || seen.has(origin.at.instruction)) return [];
      seen.add(origin.at.instruction);
      // A comparison is stored as one of two numbers, which a branch chooses.
      return numberIn(origin) !== null && origin.path !== undefined ? guardsOf(origin.at) : [origin.at];
    });
  }
  return false;
}

function testsType({ at }: Origin): boolean {
  if (!at) return false;
  return at.instruction.operation === 'instance-of' || /^(?:getClass|isInstance)$/.test(calledName(at));
}

function readsSetting({ at }: Origin, execution: Execution): boolean {
  if (at?.instruction.operation === 'get-static') {
    // A table that is looked up by the record is data.
    const { owner, descriptor } = execution.referenceAt(at);
    return owner.origin === 'jar' && !/^(?:\[|Ljava\/util\/)/.test(descriptor);
  }
  if (at?.instruction.operation !== 'call') return false;
  const { owner, name } = execution.referenceAt(at);
  return SETTINGS.test(owner.name) || /^get(?:NumReduceTasks|\w+Class|TaskType)$/.test(name);
}

/** Whether a branch may go the same way for every record of a job: it tests a setting, a class or a constant. */
export function isFixedForJob(branch: Point, execution: Execution): boolean {
  const isConstant = branch.instruction.operands.every((_, operand) => {
    const origins = execution.originsOf(branch, operand);
    return isOnly(origins, 'null') || (origins.length === 1 && numberIn(origins[0] as Origin) !== null);
  });
  return isConstant || dependsOn(branch, (origin) => testsType(origin) || readsSetting(origin, execution), execution);
}

/** Whether a job may be set up so that the instruction never runs. */
export function isOptional(point: Point | null, execution: Execution): boolean {
  return point !== null && allGuardsOf(point).some((branch) => isFixedForJob(branch, execution));
}

/** Whether the code tests something that is null before it gets to the instruction. */
export function isBehindNullTest(point: Point | null, execution: Execution): boolean {
  return point !== null && allGuardsOf(point).some((branch) => isOnly(execution.originsOf(branch, 0), 'null'));
}

/** Whether the task goes on after the instruction throws. `exception` is a class of `java.lang`, or `IOException`. */
export function isSwallowed(point: Point | null, exception: string): boolean {
  const own =
    exception === 'IOException'
      ? ['java/io/IOException', 'java/io/EOFException']
      : [`java/lang/${exception}`, 'java/lang/RuntimeException'];
  const catching = new Set([...own, 'java/lang/Exception', 'java/lang/Throwable']);
  return point !== null && withCallers(point).some((each) => isCaught(siteOf(each), catching));
}
