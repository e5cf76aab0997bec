import type { Facts } from '../analysis/facts.js';
import type { Reference } from '../analysis/types/linker.js';
import type { MemberUse } from '../analysis/uses/use.js';
import { HADOOP_PREFIX } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';
import type { Check, Draft, Subject } from './check.js';
import { memberSubject } from './subjects.js';
import { inTaskCode } from './task-code.js';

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

const FILE_SYSTEMS = /^fs\/(?:FileSystem|FileContext|AbstractFileSystem)$/;
/** Members of a file system that touch no file. */
const NO_IO =
  /^(?:<init>|makeQualified|get(?:Uri|Scheme|Conf|Name|DefaultUri|DefaultPort|CanonicalUri|CanonicalServiceName|FileSystemClass|\w*Statistics|Class)|set(?:Conf|DefaultUri|VerifyChecksum|WriteChecksum)|checkPath|initialize|close\w*|toString|equals|hashCode)$/;
/** Hadoop's helpers that open files themselves. */
const HELPERS = [
  /^fs\/Path\.getFileSystem$/,
  /^fs\/FileUtil\.(?:copy|copyMerge|fullyDelete)$/,
  /^fs\/FsShell\.run$/,
  /^io\/SequenceFile\.createWriter$/,
  /^io\/(?:Sequence|Map|Array|Set|BloomMap)File\$(?:Reader|Writer)\.<init>$/,
];

function isFileOperation({ target }: Reference): boolean {
  if (target?.owner.origin !== 'hadoop' || target.descriptor[0] !== '(') return false;
  const local = (name: string): string => name.slice(HADOOP_PREFIX.length);
  if (target.owner.outsideAncestors.some(({ name }) => FILE_SYSTEMS.test(local(name)))) return !NO_IO.test(target.name);
  return HELPERS.some((helper) => helper.test(`${local(target.owner.name)}.${target.name}`));
}

function judge(use: MemberUse, subject: Subject, facts: Facts): Draft[] {
  const { method, pc, kind } = use;
  const reach = facts.graph.reachOf(method);
  // A handler of the user's own beside the call only hides the failure: the task still goes without its file.
  const isSureHere = (): boolean =>
    kind === 'call' && (facts.libraries.of(method.owner) === null || facts.graph.edges.unguarded(method)(pc));
  const drafts = inTaskCode(inTask, subject, use, isSureHere, facts);
  const isOutsideTasks = !reach.has('task') || reach.jobs('driver-only').length > 0;
  return isOutsideTasks ? [...drafts, { rule: inDriver, subject, spot: use, lane: 'driver-only' }] : drafts;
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
