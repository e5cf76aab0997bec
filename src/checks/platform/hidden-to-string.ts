import type { Facts } from '../../analysis/facts.js';
import { declaredTypesOf, instructionOf, storesInto } from '../../analysis/ir/def-use.js';
import {
  isMemberTag,
  isMethodTag,
  type Mention,
  type Method,
  mentionsIn,
  methodsOf,
} from '../../analysis/ir/method.js';
import { isInJar, type JavaType } from '../../analysis/types/java-type.js';
import type { LinkedPool } from '../../analysis/types/linker.js';
import { Tag } from '../../classfile/constant-pool.js';
import { simpleName } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../../hadoop/index.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
import { matchOf } from '../table/members.js';

const JOB = `${HADOOP_PREFIX}mapreduce/Job`;

const MOST_SPELLINGS = 8;

/** Calls, as `Owner.name`, that turn the objects they are given into text. */
const PRINTERS = [
  /^java\/lang\/String(?:Builder|Buffer)\.(?:append|insert)$/,
  /^java\/lang\/String\.(?:valueOf|format|formatted)$/,
  /^java\/(?:lang\/Object|util\/Objects|util\/Arrays)\.toString$/,
  /^java\/(?:io\/(?:PrintStream|PrintWriter|Console)|util\/Formatter|text\/MessageFormat)\.(?:print|println|printf|format)$/,
  /\/(?:Log|\w*Logger|Category)\.(?:trace|debug|info|warn|error|fatal|log)$/,
  /^scala\/(?:Predef\$|Console\$|collection\/mutable\/StringBuilder)\.(?:print|println|append)$/,
  /^kotlin\/jvm\/internal\/Intrinsics\.stringPlus$/,
];

/** How the report names the call, if it is a printer. */
function printerAt({ tag, index }: Mention, pool: LinkedPool): string | null {
  if (tag === Tag.INVOKE_DYNAMIC) return pool.raw.name(index).startsWith('makeConcat') ? '+' : null;
  if (!isMethodTag(tag)) return null;
  const { name, descriptor } = pool.signature(index);
  if (name === 'toString' ? pool.owner(index).name.startsWith('java/lang/StringB') : !descriptor.includes('/Object;'))
    return null;
  const owner = pool.owner(index).name;
  return PRINTERS.some((printer) => printer.test(`${owner}.${name}`)) ? `${simpleName(owner)}.${name}` : null;
}

/** A job gets into a method as a parameter, a field, a call's result, or by `new` or a cast. */
function mayHoldJob(method: Method, isJob: (text: string) => boolean, pool: LinkedPool): boolean {
  const givesJob = ({ tag, index }: Mention): boolean =>
    tag === Tag.CLASS
      ? isJob(`L${pool.type(index).name};`)
      : isMemberTag(tag) && isJob(pool.signature(index).descriptor);
  return isJob(`L${method.owner.name};${method.descriptor}`) || mentionsIn(method).some(givesJob);
}

function printedIn(method: Method, jobTypes: ReadonlySet<string>, facts: Facts): { pc: number; printer: string }[] {
  const pool = facts.linker.poolOf(method.owner);
  return mentionsIn(method).flatMap((mention) => {
    const { pc, index, isIndirect } = mention;
    const printer = isIndirect ? null : printerAt(mention, pool);
    if (printer === null) return [];
    const call = instructionOf({ method, pc });
    if (!call) return [];
    const takesArray = pool.raw.descriptor(index).includes('[');
    return call.operands
      .flatMap((_, operand) => [
        declaredTypesOf(method, call, operand),
        ...(takesArray ? storesInto(method, call, operand) : []).map((store) => declaredTypesOf(method, store, 2)),
      ])
      .filter((types) => types.some((type) => jobTypes.has(type)))
      .map(() => ({ pc, printer }));
  });
}

/** `"started " + job`, `println(job)` and `log.info("{}", job)` all call `Job.toString()`, though no instruction names it. */
export const hiddenToString: Check = {
  rules: [],
  run(facts): Diagnostic[] {
    const { hierarchy, linker } = facts;
    const job = hierarchy.type(JOB);
    const toText = hierarchy.symbols.of('toString', '()Ljava/lang/String;');
    const keepsToString = (type: JavaType): boolean => !type.declared(toText);
    const inheriting = new Set(job.subtypes.filter(isInJar).filter(keepsToString));
    for (const { subtypes } of inheriting) {
      for (const subtype of subtypes.filter(isInJar).filter(keepsToString)) inheriting.add(subtype);
    }
    const jobTypes = new Set([JOB, ...[...inheriting].map(({ name }) => name)]);
    // A type may stand in a descriptor alone, so look at the bytes. Few jars have subclasses of `Job` to look for.
    const spellings = jobTypes.size > MOST_SPELLINGS ? [''] : [...jobTypes];
    const isJob = (text: string): boolean => spellings.some((name) => text.includes(`${name};`));
    const reference = linker.reference(job, toText);
    const subject = memberSubject({ kind: 'call', reference });
    return hierarchy.jarClasses
      .filter(({ loaded }) => spellings.some((name) => loaded.file.bytes.includes(name)))
      .flatMap(methodsOf)
      .filter((method) => mayHoldJob(method, isJob, linker.poolOf(method.owner)))
      .flatMap((method) =>
        printedIn(method, jobTypes, facts).map(
          ({ pc, printer }): Diagnostic => ({
            rule: matchOf(reference).rule,
            subject: { ...subject, label: `${subject.label} [${printer}]` },
            site: { method, pc },
          }),
        ),
      );
  },
};
