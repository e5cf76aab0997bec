import { type Method, mentionsIn, methodsOf } from '../analysis/code/method.js';
import type { Facts } from '../analysis/facts.js';
import { isInJar, type JavaType } from '../analysis/types/java-type.js';
import { type ConstantPool, Tag } from '../classfile/constant-pool.js';
import { simpleName } from '../classfile/descriptor.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';
import type { Check, Draft } from './check.js';
import { memberSubject } from './subjects.js';
import { matchOf } from './table/members.js';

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
function printerAt(pool: ConstantPool, index: number): string | null {
  const tag = pool.tag(index);
  if (tag === Tag.INVOKE_DYNAMIC) return pool.name(index).startsWith('makeConcat') ? '+' : null;
  if (tag !== Tag.METHOD && tag !== Tag.INTERFACE_METHOD) return null;
  const [owner, name] = [pool.owner(index), pool.name(index)];
  const takesObject = name === 'toString' || pool.descriptor(index).includes('Ljava/lang/Object;');
  return takesObject && PRINTERS.some((printer) => printer.test(`${owner}.${name}`))
    ? `${simpleName(owner)}.${name}`
    : null;
}

function printedIn(method: Method, jobTypes: ReadonlySet<string>, facts: Facts): { pc: number; printer: string }[] {
  return mentionsIn(method).flatMap(({ pc, index, isIndirect }) => {
    const printer = isIndirect ? null : printerAt(method.owner.loaded.file.pool, index);
    if (printer === null) return [];
    const values = facts.values.in(method);
    const call = values.call(pc);
    return [call.receiver, ...call.arguments]
      .flatMap((origins) => [origins, ...values.elements(origins)])
      .filter((origins) => values.typesOf(origins).some((type) => jobTypes.has(type)))
      .map(() => ({ pc, printer }));
  });
}

/** `"started " + job`, `println(job)` and `log.info("{}", job)` all call `Job.toString()`, though no instruction names it. */
export const hiddenToString: Check = {
  rules: [],
  run(facts): Draft[] {
    const { hierarchy, linker } = facts;
    const job = hierarchy.type(JOB);
    const toText = hierarchy.symbols.of('toString', '()Ljava/lang/String;');
    const keepsToString = (type: JavaType): boolean => !type.declared(toText);
    const inheriting = new Set(hierarchy.jarClasses.filter(({ superType }) => superType === job).filter(keepsToString));
    for (const type of inheriting)
      for (const subtype of type.subtypes.filter(isInJar).filter(keepsToString)) inheriting.add(subtype);
    const jobTypes = new Set([JOB, ...[...inheriting].map(({ name }) => name)]);
    // A type may stand in a descriptor alone, so look at the bytes. Few jars have subclasses of `Job` to look for.
    const spellings = jobTypes.size > MOST_SPELLINGS ? [''] : [...jobTypes];
    const reference = linker.reference(job, toText);
    const subject = memberSubject({ kind: 'call', reference });
    return hierarchy.jarClasses
      .filter(({ loaded }) => spellings.some((name) => loaded.file.bytes.includes(name)))
      .flatMap(methodsOf)
      .flatMap((method) =>
        printedIn(method, jobTypes, facts).map(
          ({ pc, printer }): Draft => ({
            rule: matchOf(reference).rule,
            subject: { ...subject, label: `${subject.label} [${printer}]` },
            spot: { method, pc },
          }),
        ),
      );
  },
};
