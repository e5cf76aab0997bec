import type { Facts } from '../../analysis/facts.js';
import type { Method } from '../../analysis/ir/method.js';
import type { JarClass } from '../../analysis/types/java-type.js';
import { isDriverMethod } from '../../analysis/types/roles.js';
import { Tag } from '../../classfile/constant-pool.js';
import { Op } from '../../classfile/opcodes.js';
import type { Check, Draft } from '../../drafts/draft.js';
import { memberApi, memberLabel } from '../../drafts/subjects.js';
import type { Rule } from '../../model/rule.js';

const unresolved: Rule = {
  id: 'jar.unresolved-compilation',
  status: 'throws',
  basis: 'jvm',
  rows: [],
  covers: [],
  message: {
    en: 'This method had a compile error, so Eclipse\'s compiler replaced its body with a throw of "Unresolved compilation problem". Its real code went unchecked.',
    zh: '该方法存在编译错误，Eclipse 编译器已把方法体替换为抛出“Unresolved compilation problem”。其真实代码未被检查。',
  },
  remedy: {
    en: 'Correct the compile errors, and build again from clean (mvn clean package), so that no class from the IDE is packed.',
    zh: '修正编译错误后清理并重新构建（mvn clean package），避免把 IDE 生成的类打进 jar。',
  },
  fix: 'build',
};

/** The body is `throw new Error("…")`, which names a class, a string and a constructor. */
const SITES_IN_STUB = 3;

function stubsIn(type: JarClass): Method[] {
  const { outline, pool, methodCount } = type.loaded.file;
  const stubs: Method[] = [];
  for (let position = 0; position < methodCount; position++) {
    const site = outline.firstSite(position);
    const isStub =
      outline.firstSite(position + 1) - site === SITES_IN_STUB &&
      outline.opcode(site) === Op.NEW &&
      outline.tag(site + 1) === Tag.STRING &&
      pool.spells(pool.first(outline.constant(site)), 'java/lang/Error') &&
      pool.text(outline.constant(site + 1)).startsWith('Unresolved compilation problem');
    if (isStub) stubs.push(type.members[position] as Method);
  }
  return stubs;
}

function draftsFor(method: Method, { graph, libraries, jobs }: Facts): Draft[] {
  const isReached = graph.reachOf(method).has('any');
  const isOwn = libraries.of(method.owner) === null;
  if (!isOwn && !isReached) return [];
  // A stub in a driver hides the job itself, so that nothing seems to reach it.
  const stopsJob = isOwn && (isReached || isDriverMethod(method) || jobs.length === 0);
  const subject = {
    kind: 'call',
    api: memberApi(method.owner, method),
    label: memberLabel(method.owner, method),
  } as const;
  return [{ rule: unresolved, subject, spot: { method, pc: 0 }, severity: stopsJob ? 'error' : 'warning' }];
}

export const unresolvedCompilation: Check = {
  rules: [unresolved],
  run: (facts) => facts.hierarchy.jarClasses.flatMap(stubsIn).flatMap((method) => draftsFor(method, facts)),
};
