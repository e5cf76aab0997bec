import type { Facts } from '../../analysis/facts.js';
import { isInHadoopPackage } from '../../analysis/hadoop-copies.js';
import { isCaught, LINK_FAILURE } from '../../analysis/ir/guards.js';
import type { Site } from '../../analysis/ir/method.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import { creationFault, type LinkFault, linkFault, supertypeFault } from '../../analysis/uses/link-faults.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type Diagnostic, type Subject, withDetail } from '../shared/diagnostic.js';
import { memberSubject, subtypeSubject, typeSubject } from '../shared/subjects.js';
import { isListedByName } from '../table/types.js';
import { CAUGHT, FAULTS } from './link-rules.js';

const LINK_ERROR = { status: 'throws', basis: 'jvm', rows: [], fix: 'build' } as const;

const missingMember: Rule = {
  ...LINK_ERROR,
  id: 'link.missing-member',
  covers: ['NoSuchMethodError', 'NoSuchFieldError'],
  message: {
    en: 'Hadoop 2.7.2, which MaxCompute carries, has no such member, so the JVM throws NoSuchMethodError or NoSuchFieldError.',
    zh: 'MaxCompute 自带的 Hadoop 2.7.2 没有这个成员，JVM 会抛出 NoSuchMethodError 或 NoSuchFieldError。',
  },
  remedy: {
    en: 'Compile against hadoop-client 2.7.2, and replace what no longer compiles.',
    zh: '改用 hadoop-client 2.7.2 编译，并替换无法通过编译的调用。',
  },
};

const missingHadoopClass: Rule = {
  ...LINK_ERROR,
  id: 'link.missing-hadoop-class',
  covers: ['NoClassDefFoundError'],
  message: {
    en: "Hadoop 2.7.2's client, which MaxCompute carries, has no such class, so the JVM throws NoClassDefFoundError.",
    zh: 'MaxCompute 自带的 Hadoop 2.7.2 客户端没有这个类，JVM 会抛出 NoClassDefFoundError。',
  },
  remedy: {
    en: 'Compile against hadoop-client 2.7.2, and replace what no longer compiles. If another jar of the job supplies the class, pass that jar with --classpath.',
    zh: '改用 hadoop-client 2.7.2 编译，并替换无法通过编译的代码。如果该类由作业的其他 jar 提供，请用 --classpath 指定。',
  },
};

const incompatibleChange: Rule = {
  ...LINK_ERROR,
  id: 'link.incompatible-change',
  covers: ['IncompatibleClassChangeError', 'InstantiationError'],
  cure: { kind: 'relink' },
  message: {
    en: 'This was compiled against another Hadoop, and the JVM refuses to link it on 2.7.2.',
    zh: '这段代码是针对其他版本的 Hadoop 编译的，JVM 在 2.7.2 上无法链接。',
  },
  remedy: {
    en: 'Compile against hadoop-client 2.7.2. Code written for Hadoop 1 mostly needs no change.',
    zh: '改用 hadoop-client 2.7.2 重新编译。为 Hadoop 1 编写的代码通常无需修改。',
  },
};

const NOR_OWN: Text = {
  en: "Nor has the job's own class, which the code names; if the member was declared there, build again from clean.",
  zh: '代码所引用的作业自己的类中也没有；如果该成员原本在那里声明，请清理后重新构建。',
};

function ruleFor(fault: LinkFault): Rule {
  return fault === 'no-member' ? missingMember : withDetail(incompatibleChange, FAULTS[fault]);
}

function inCode(rule: Rule, subject: Subject, site: Site): Diagnostic {
  if (!isCaught(site, LINK_FAILURE)) return { rule, subject, site };
  return { rule: withDetail(rule, CAUGHT), subject, site, severity: 'warning' };
}

export function isMissingFromHadoop(type: JavaType): boolean {
  return type.origin === 'missing' && isInHadoopPackage(type.name);
}

function isGone(type: JavaType): boolean {
  return isMissingFromHadoop(type) && !isListedByName(type);
}

function declarations({ hierarchy }: Facts): Diagnostic[] {
  return hierarchy.jarClasses.flatMap((declared) =>
    declared.parents.flatMap((parent): Diagnostic[] => {
      const fault = parent.origin === 'hadoop' ? supertypeFault(declared, parent) : null;
      const rule = fault ? ruleFor(fault) : isGone(parent) ? missingHadoopClass : null;
      return rule
        ? [{ rule, subject: subtypeSubject(declared, parent), site: { declared, mattersWhen: 'initialised' } }]
        : [];
    }),
  );
}

function instructions({ uses }: Facts): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const use of uses.members) {
    const fault = linkFault(use);
    if (!fault) continue;
    const rule =
      fault === 'no-member' && use.reference.owner.loaded ? withDetail(missingMember, NOR_OWN) : ruleFor(fault);
    diagnostics.push(inCode(rule, memberSubject(use), use));
  }
  for (const use of uses.types) {
    const fault = use.how === 'new' ? creationFault(use.type) : null;
    if (fault) diagnostics.push(inCode(ruleFor(fault), typeSubject('type', use.type), use));
  }
  for (const use of uses.absentMembers) {
    if (isGone(use.reference.owner)) diagnostics.push(inCode(missingHadoopClass, memberSubject(use), use));
  }
  for (const use of uses.absentTypes) {
    const kind = use.how === 'literal' ? 'class-literal' : 'type';
    if (isGone(use.type)) diagnostics.push(inCode(missingHadoopClass, typeSubject(kind, use.type), use));
  }
  return diagnostics;
}

/** References that do not link against Hadoop 2.7.2. */
export const linkage: Check = {
  rules: [missingMember, missingHadoopClass, incompatibleChange],
  run: (facts) => declarations(facts).concat(instructions(facts)),
};
