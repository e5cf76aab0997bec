import type { ConstantPool } from '../../classfile/constant-pool.js';
import { constantAt, instructionLength, opcodeAt } from '../../classfile/instructions.js';
import { isInvoke, isLoadConstant, Op } from '../../classfile/opcodes.js';
import type { Code } from '../../classfile/structure.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { Site } from '../ir/method.js';

/**
 * What becomes of a class that a literal or a string names. `inert` runs none of it, `named` keeps only its name,
 * `joined` puts that in a longer text, `task`, `program` and `instance` hand it to Hadoop to run or construct, and
 * `unknown` may do anything.
 */
export type Purpose = 'inert' | 'named' | 'joined' | 'task' | 'program' | 'instance' | 'unknown';

const INERT_WITH_CLASS = new Set(['setJarByClass', 'findContainingJar', 'getLog', 'getLogger']);
/** Only where the parameter is no `Class`: a method of the user's with such a name could run one. */
const INERT_WITH_TEXT = /^(?:setJobName|getCounter|print(?:ln)?|trace|debug|info|warn|error|equals(?:IgnoreCase)?)$/;
const JOINS = /(?:^java\/lang\/String\.valueOf|\/String(?:Builder|Buffer)\.append)$/;
const SETS_KEY = /\/(?:conf\/Configuration|mapred\/JobConf)\.set$/;
/** The methods of `Class` that tell about a class and give no way to run it. */
const INERT_QUESTIONS =
  /^(?:desiredAssertionStatus|getSimpleName|getResource|getResourceAsStream|getClassLoader|getPackage|getProtectionDomain|is[A-Z].*|cast|getAnnotation)$/;
const NAME_QUESTIONS = /^(?:getName|getCanonicalName|getTypeName|toString)$/;
const TASK_SETTERS = /^set(?:Mapper|Reducer|Combiner|Partitioner|MapRunner)Class$/;
const JOB_MAKERS = new Set(['mapreduce/Job.getInstance', 'mapreduce/Job.<init>', 'mapred/JobConf.<init>']);

function after(code: Code, pc: number): number {
  return pc + instructionLength(code, pc);
}

/** Null where the call tells nothing. */
function purposeOfCall(pool: ConstantPool, index: number): Purpose | null {
  const owner = pool.owner(index);
  const name = pool.name(index);
  if (owner === 'java/lang/Class') {
    if (NAME_QUESTIONS.test(name)) return 'named';
    return INERT_QUESTIONS.test(name) ? 'inert' : null;
  }
  const descriptor = pool.descriptor(index);
  // A call with no parameters leaves the constant on the stack for a later one.
  if (descriptor[1] === ')') return null;
  if (INERT_WITH_CLASS.has(name) || (INERT_WITH_TEXT.test(name) && !descriptor.includes('/Class;)'))) return 'inert';
  if (JOINS.test(`${owner}.${name}`)) return 'joined';
  if (TASK_SETTERS.test(name)) return 'task';
  if (!owner.startsWith(HADOOP_PREFIX)) return null;
  // `Configuration.getClass` can load it from there.
  if (SETS_KEY.test(`${owner}.${name}`)) return 'unknown';
  if (JOB_MAKERS.has(`${owner.slice(HADOOP_PREFIX.length)}.${name}`)) return 'inert';
  return /^set.*(?:Class|Format|Comparator)$/.test(name) ? 'instance' : null;
}

/** Judges by the instruction that takes the constant, where that follows at once. Anything else is `unknown`. */
export function purposeOf({ method, pc: start }: Site): Purpose {
  const { code, file } = method.declaration;
  let otherwise: Purpose = 'unknown';
  for (let pc = after(code, start); pc < code.length; pc = after(code, pc)) {
    const opcode = opcodeAt(code, pc);
    if (opcode === Op.IF_ACMPEQ || opcode === Op.IF_ACMPNE) return 'inert';
    if (opcode === Op.INVOKEDYNAMIC) {
      return file.pool.name(constantAt(code, pc)).startsWith('makeConcat') ? 'joined' : otherwise;
    }
    if (!isInvoke(opcode)) return purposeBeforeOneMore(code, file.pool, pc) ?? otherwise;
    const purpose = purposeOfCall(file.pool, constantAt(code, pc));
    if (purpose !== 'named') return purpose ?? otherwise;
    otherwise = purpose;
  }
  return otherwise;
}

/** `X.class.getResource(name)`, `driver.addClass(name, X.class, text)`, or the `dup, astore` of `synchronized`. */
function purposeBeforeOneMore(code: Code, pool: ConstantPool, pc: number): Purpose | null {
  const opcode = opcodeAt(code, pc);
  const next = after(code, pc);
  if (next >= code.length) return null;
  if (opcode === Op.DUP) return opcodeAt(code, after(code, next)) === Op.MONITORENTER ? 'inert' : null;
  const isLoad = isLoadConstant(opcode) || (opcode >= Op.ILOAD && opcode <= Op.ALOAD_3);
  if (!isLoad || opcodeAt(code, next) !== Op.INVOKEVIRTUAL) return null;
  const index = constantAt(code, next);
  const [owner, name] = [pool.owner(index), pool.name(index)];
  if (owner === `${HADOOP_PREFIX}util/ProgramDriver` && name === 'addClass') return 'program';
  return owner === 'java/lang/Class' && pool.descriptor(index)[1] !== ')' && INERT_QUESTIONS.test(name)
    ? 'inert'
    : null;
}
