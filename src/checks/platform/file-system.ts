import type { Facts } from '../../analysis/facts.js';
import { siteKey } from '../../analysis/flow/value.js';
import { isMethod } from '../../analysis/types/java-type.js';
import type { Reference } from '../../analysis/types/linker.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { Access } from '../../classfile/access.js';
import { HADOOP_PREFIX, hadoopLineage } from '../../hadoop/index.js';
import { groupBy } from '../../model/group-by.js';
import type { Rule } from '../../model/rule.js';
import { withMappingHelp, withPort } from '../../registry/index.js';
import type { Check, Diagnostic, Subject } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
import { inTaskCode } from '../shared/task-code.js';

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
  remedy: withPort('task-files', {
    en: 'Put small data in the Configuration or in a resource of the jar, and the rest in an input table; write only through the context. Otherwise port to the native TaskContext.readResourceFileAsStream.',
    zh: '少量数据放入 Configuration 或 jar 内的资源文件，其余放入输入表；输出只通过 context 写。否则须改写为原生 API 的 TaskContext.readResourceFileAsStream。',
  }),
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
  remedy: withMappingHelp({
    en: "If it only clears or tests the job's paths, delete it and manage the table with SQL: the path's entry in the table mapping names it under tableInfos. Move data in and out with Tunnel.",
    zh: '如果只是清理或检查作业路径，请删除并改用 SQL 管理表：表映射中该路径条目的 tableInfos 给出了表名。数据的导入导出请使用 Tunnel。',
  }),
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

const readingOutput: Rule = {
  ...readingInDriver,
  status: 'unsupported',
  basis: 'vendor-doc',
  message: {
    en: "This opens a file under a path that an earlier step wrote. On MaxCompute that step's output is a table, so the file is not there.",
    zh: '这里打开的文件位于前面某个步骤的输出路径之下。在 MaxCompute 上该步骤的输出是表，因此这个文件并不存在。',
  },
  remedy: {
    en: "Read the step's output table with SQL or Tunnel, or have the step return a number in a counter.",
    zh: '请改用 SQL 或 Tunnel 读取该步骤的输出表，数值也可以由该步骤通过计数器返回。',
  },
};

const FILE_SYSTEMS = /\/fs\/(?:FileSystem|FileContext|AbstractFileSystem)$/;
const READS = /^(?:open|list\w*|globStatus|getReaders|copyToLocalFile|copyMerge)$/;
/** Members that only find the file system, for whatever is then done with it. */
const FINDS = /^(?:get|getFileSystem|newInstance|getFileContext)$/;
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

/** `readers` are the jobs whose drivers open their own output here. */
function judge(use: MemberUse, subject: Subject, readers: readonly string[], facts: Facts): Diagnostic[] {
  const { method, pc, kind } = use;
  const reach = facts.graph.reachOfSite(use);
  // A handler of the user's own beside the call only hides the failure: the task still goes without its file.
  const isSureHere = (): boolean =>
    kind === 'call' && (facts.libraries.of(method.owner) === null || facts.graph.unguarded(method)(pc));
  const diagnostics = inTaskCode(inTask, subject, use, isSureHere, facts);
  // `FileUtil` also works on local files, which the driver may use.
  const isLocal = use.reference.owner.name.endsWith('/FileUtil') && !use.reference.descriptor.includes('/fs/');
  if (isLocal) return diagnostics;
  const diagnostic = {
    rule: servesReading(use, facts) ? readingInDriver : inDriver,
    subject,
    site: use,
    lane: 'driver-only',
  } as const;
  if (readers.length === 0)
    return !reach.has('task') || reach.hasJobs('driver-only') ? [...diagnostics, diagnostic] : diagnostics;
  const others = reach.jobs('driver-only').filter((job) => !readers.includes(job));
  const error = { ...diagnostic, rule: readingOutput, lane: 'driver', jobs: readers } as const;
  return [...diagnostics, error, ...(others.length > 0 ? [{ ...diagnostic, jobs: others }] : [])];
}

export const fileSystems: Check = {
  rules: [inTask, inDriver],
  run(facts): Diagnostic[] {
    const outputReads = facts.jobs.flatMap(({ main, flow }) => flow.driver.outputReads.map((site) => ({ main, site })));
    const readersAt = groupBy(outputReads, ({ site }) => siteKey(site));
    const subjects = new Map<Reference, Subject | null>();
    return facts.uses.members.flatMap((use) => {
      const { reference, kind } = use;
      if (!subjects.has(reference)) subjects.set(reference, isFileOperation(reference) ? memberSubject(use) : null);
      const subject = subjects.get(reference);
      if (!subject) return [];
      const readers = [...new Set(readersAt.get(siteKey(use))?.map(({ main }) => main))];
      return judge(use, { ...subject, kind }, readers, facts);
    });
  },
};
