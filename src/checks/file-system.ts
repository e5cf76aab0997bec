import type { Facts } from '../analysis/facts.js';
import { isMethod } from '../analysis/types/java-type.js';
import type { Reference } from '../analysis/types/linker.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { Access } from '../classfile/access.js';
import type { Check, Draft, Subject } from '../drafts/draft.js';
import { memberSubject } from '../drafts/subjects.js';
import { inTaskCode } from '../drafts/task-code.js';
import { HADOOP_PREFIX, hadoopLineage } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';

const COVERS = ['org.apache.hadoop.fs.FileSystem', 'org.apache.hadoop.fs.FileContext'];

const inTask: Rule = {
  id: 'fs.in-task',
  status: 'unsupported',
  basis: 'vendor-doc',
  rows: [],
  covers: COVERS,
  message: {
    en: "This runs in a task, where MaxCompute's sandbox bars distributed and local file systems.",
    zh: '这段代码在任务中运行，而 MaxCompute 沙箱禁止任务访问分布式和本地文件系统。',
  },
  remedy: {
    en: 'Put small data in the Configuration or in a resource of the jar, and the rest in an input table; write only through the context. Otherwise port to the native TaskContext.readResourceFileAsStream.',
    zh: '少量数据放入 Configuration 或 jar 内的资源文件，其余放入输入表；输出只通过 context 写。否则须改写为原生 API 的 TaskContext.readResourceFileAsStream。',
  },
  fix: 'port',
};

const inDriver: Rule = {
  id: 'fs.in-driver',
  status: 'risk',
  basis: 'inferred',
  rows: [],
  covers: COVERS,
  message: {
    en: "A job's paths are keys into the table mapping, so file operations do not touch its tables: deleting the output path clears nothing.",
    zh: '作业的路径只是表映射中的键，文件操作不会作用于对应的表：删除输出路径并不会清空表。',
  },
  remedy: {
    en: "If it only clears or tests the job's paths, delete it and manage the table with SQL. Move data in and out with Tunnel.",
    zh: '如果只是清理或检查作业路径，请删除并改用 SQL 管理表。数据的导入导出请使用 Tunnel。',
  },
  fix: 'review',
};

const readingInDriver: Rule = {
  ...inDriver,
  message: {
    en: "A job's paths are keys into the table mapping, and its output is a table, so there are no part files to list or read.",
    zh: '作业的路径只是表映射中的键，输出是表，因此没有可供列出或读取的 part 文件。',
  },
  remedy: {
    en: "If this reads the job's input or output, read the table with SQL or Tunnel, or return a number in a counter.",
    zh: '如果读取的是作业的输入或输出，请改用 SQL 或 Tunnel 读表，数值也可以通过计数器返回。',
  },
  fix: 'port',
};

const FILE_SYSTEMS = /\/fs\/(?:FileSystem|FileContext|AbstractFileSystem)$/;
const READS = /\.(?:open|list\w*|globStatus|getReaders|copyToLocalFile|copyMerge)\(|Reader\(/;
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

function judge(use: MemberUse, subject: Subject, facts: Facts): Draft[] {
  const { method, pc, kind } = use;
  const reach = facts.graph.reachOf(method);
  // A handler of the user's own beside the call only hides the failure: the task still goes without its file.
  const isSureHere = (): boolean =>
    kind === 'call' && (facts.libraries.of(method.owner) === null || facts.graph.unguarded(method)(pc));
  const drafts = inTaskCode(inTask, subject, use, isSureHere, facts);
  // `FileUtil` also works on local files, which the driver may use.
  const isLocal = use.reference.owner.name.endsWith('/FileUtil') && !use.reference.descriptor.includes('/fs/');
  const isOutsideTasks = !isLocal && (!reach.has('task') || reach.hasJobs('driver-only'));
  const rule = READS.test(subject.label) ? readingInDriver : inDriver;
  return isOutsideTasks ? [...drafts, { rule, subject, spot: use, lane: 'driver-only' }] : drafts;
}

export const fileSystems: Check = {
  rules: [inTask, inDriver],
  run(facts): Draft[] {
    const subjects = new Map<Reference, Subject | null>();
    return facts.uses.members.flatMap((use) => {
      const { reference, kind } = use;
      if (!subjects.has(reference)) subjects.set(reference, isFileOperation(reference) ? memberSubject(use) : null);
      const subject = subjects.get(reference);
      return subject ? judge(use, { ...subject, kind }, facts) : [];
    });
  },
};
