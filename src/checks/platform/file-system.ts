import type { Facts } from '../../analysis/facts.js';
import { isMethod } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX, hadoopLineage } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { withPort } from '../../registry/index.js';
import type { Check, Diagnostic, Subject } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
import { inTaskCode } from '../shared/task-code.js';
import { IN_DRIVER } from './driver-files/rules.js';
import { DriverFiles, FINDS } from './driver-files/verdicts.js';

const inTask: Rule = {
  id: 'fs.in-task',
  status: 'unsupported',
  basis: 'vendor-doc',
  rows: [],
  covers: IN_DRIVER.other.covers,
  message: {
    en: "This runs in a task, where MaxCompute's sandbox bars distributed and local file systems.",
    zh: '这段代码在任务中运行，而 MaxCompute 沙箱禁止任务访问分布式和本地文件系统。',
  },
  remedy: withPort('task-files', {
    en: 'Put small data in the Configuration or in a resource of the jar, and the rest in an input table; write only through the context. Otherwise port to the native TaskContext.readResourceFileAsStream.',
    zh: '少量数据放入 Configuration 或 jar 内的资源文件，其余放入输入表；输出只通过 context 写。否则须改写为原生 API 的 TaskContext.readResourceFileAsStream。',
  }),
  fix: 'port',
};

const FILE_SYSTEMS = /\/fs\/(?:FileSystem|FileContext(?:\$Util)?|AbstractFileSystem)$/;
const READS = /^(?:open|list\w*|globStatus|getReaders|copyToLocalFile|copyMerge)$/;
/** Members of a file system that touch no file. */
const NO_IO =
  /^(?:<init>|makeQualified|get(?:Uri|Scheme|Conf|Name|DefaultUri|DefaultPort|CanonicalUri|CanonicalServiceName|FileSystemClass|\w*Statistics|Class)|set(?:Conf|DefaultUri|VerifyChecksum|WriteChecksum)|checkPath|initialize|close\w*|toString|equals|hashCode)$/;
/** Hadoop's helpers that open files themselves. */
const HELPERS = [
  /^fs\/Path\.getFileSystem$/,
  /^fs\/FileUtil\.(?:copy\w*|fullyDelete\w*|list\w*|un(?:Zip|Tar)|chmod|symLink|replaceFile|getDU|can\w+|set\w+)$/,
  /^fs\/(?:FsShell\.run|Trash\.(?:moveTo\w+|expunge|checkpoint)|LocalDirAllocator\.(?:get\w*Local\w+|createTmp\w+))$/,
  /^io\/(?:SequenceFile\.createWriter|SequenceFile\$Sorter\.(?:sort|merge)\w*|MapFile\.(?:rename|delete|fix))$/,
  /^io\/(?:Sequence|Map|Array|Set|BloomMap)File\$(?:Reader|Writer)\.<init>$/,
  /\/(?:Map|Sequence)FileOutputFormat\.getReaders$/,
  /^mapreduce\/JobSubmissionFiles\.getStagingDir$/,
];

/** Whether a method that one of Hadoop's types declares does file I/O. */
export function touchesFiles(declaringType: string, memberName: string): boolean {
  if (hadoopLineage(declaringType).some((name) => FILE_SYSTEMS.test(name))) return !NO_IO.test(memberName);
  return HELPERS.some((helper) => helper.test(`${declaringType.slice(HADOOP_PREFIX.length)}.${memberName}`));
}

function isFileOperation({ target }: Reference): boolean {
  if (target?.owner.origin !== 'hadoop' || !isMethod(target)) return false;
  // The statics of a particular file system are helpers, such as `HarFileSystem.getHarHash`.
  const isHelperOfSubclass =
    target.access & Access.STATIC && target.owner.superType?.inherits(`${HADOOP_PREFIX}fs/FileSystem`);
  return !isHelperOfSubclass && touchesFiles(target.owner.name, target.name);
}

function reads({ name, owner }: Reference): boolean {
  return READS.test(name) || (name === '<init>' && owner.name.endsWith('$Reader'));
}

/** Finding a file system serves reading where its method reads and does nothing else with one. */
function servesReading({ reference, method }: MemberUse, { uses }: Facts): boolean {
  if (!FINDS.test(reference.name)) return reads(reference);
  const operations = (uses.membersByMethod.get(method) ?? []).map((use) => use.reference).filter(isFileOperation);
  return operations.some(reads) && !operations.some(({ name }) => name === 'delete');
}

function inTasks(use: MemberUse, subject: Subject, facts: Facts): Diagnostic[] {
  const { method, pc, kind, reference } = use;
  // The call of `util` stands for it.
  if (reference.owner.name.endsWith('$Util')) return [];
  // A handler of the user's own beside the call only hides the failure: the task still goes without its file.
  const isSureHere = (): boolean =>
    kind === 'call' && (facts.libraries.of(method.owner) === null || facts.graph.unguarded(method)(pc));
  return inTaskCode(inTask, subject, use, isSureHere, facts);
}

/** One finding for each verdict that the jobs' drivers get at the call. */
function inDrivers(use: MemberUse, subject: Subject, files: DriverFiles, facts: Facts): Diagnostic[] {
  // `FileUtil` also works on local files, which the driver may use.
  if (use.reference.owner.name.endsWith('/FileUtil') && !use.reference.descriptor.includes('/fs/')) return [];
  const reach = facts.graph.reachOfSite(use);
  const other = servesReading(use, facts) ? IN_DRIVER.reading : IN_DRIVER.other;
  const diagnostic = { rule: other, subject, site: use, lane: 'driver-only' } as const;
  const verdicts = files.verdictsAt(use);
  if (verdicts.size === 0) return !reach.has('task') || reach.hasJobs('driver-only') ? [diagnostic] : [];
  // A job whose tasks get here too has their finding, to which only an error adds anything.
  const jobs = reach
    .jobs('driver')
    .filter((job) => reach.includes(job, 'driver-only') || verdicts.get(job)?.status === 'unsupported');
  return Array.from(
    groupBy(jobs, (job) => verdicts.get(job) ?? other),
    ([rule, alike]) => ({ ...diagnostic, rule, lane: 'driver', jobs: alike }),
  );
}

export const fileSystems: Check = {
  rules: [inTask, IN_DRIVER.other],
  run(facts): Diagnostic[] {
    const files = new DriverFiles(facts);
    const subjects = new Map<Reference, Subject | null>();
    return facts.uses.members.flatMap((use) => {
      const { reference, kind } = use;
      if (!subjects.has(reference)) subjects.set(reference, isFileOperation(reference) ? memberSubject(use) : null);
      const named = subjects.get(reference);
      if (!named) return [];
      const subject = { ...named, kind };
      return [...inTasks(use, subject, facts), ...inDrivers(use, subject, files, facts)];
    });
  },
};
