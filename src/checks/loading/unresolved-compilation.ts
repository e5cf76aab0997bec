import type { Facts } from '../../analysis/facts.js';
import type { Method } from '../../analysis/ir/method.js';
import type { JarClass } from '../../analysis/types/java-type.js';
import { isDriverMethod, isTaskClass } from '../../analysis/types/roles.js';
import { Tag } from '../../classfile/constant-pool.js';
import { binaryName } from '../../classfile/descriptor.js';
import { Op } from '../../classfile/opcodes.js';
import type { Rule } from '../../model/rule.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';
import { jobsByMain } from '../shared/jobs.js';
import { memberApi, memberLabel } from '../shared/subjects.js';
import { DriverCode } from './driver-code.js';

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

const TASK_METHOD = /^(?:setup|configure|map|reduce|cleanup|getPartition)$/;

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

/** A stub never returns, so a `main` that calls one before it submits is not recognised as a job. */
function mayHideJob(stub: Method, driverCode: DriverCode, facts: Facts): boolean {
  const { libraries, mains, jobs } = facts;
  if (isDriverMethod(stub) || jobs.length === 0) return true;
  const others = mains.filter((type) => libraries.of(type) === null).map(({ name }) => binaryName(name));
  return others.some((main) => !jobsByMain(facts).has(main) && driverCode.isCalledBy(main, stub));
}

/** With an error in its signature, the method no longer overrides Hadoop's, and the task silently runs without it. */
function isLostOverride({ owner, name }: Method, { graph }: Facts): boolean {
  return isTaskClass(owner) && TASK_METHOD.test(name) && graph.reachOfEvent('subtypeAllocated', owner).has('task');
}

function diagnosticsFor(method: Method, driverCode: DriverCode, facts: Facts): Diagnostic[] {
  const isReached = facts.graph.reachOf(method).has('any');
  const isOwn = facts.libraries.of(method.owner) === null;
  if (!isOwn && !isReached) return [];
  const severity =
    isOwn && (isReached || isLostOverride(method, facts) || mayHideJob(method, driverCode, facts))
      ? 'error'
      : 'warning';
  const [api, label] = [memberApi(method.owner, method), memberLabel(method.owner, method)];
  return [{ rule: unresolved, subject: { kind: 'call', api, label }, site: { method, pc: 0 }, severity }];
}

export const unresolvedCompilation: Check = {
  rules: [unresolved],
  run(facts): Diagnostic[] {
    const driverCode = new DriverCode(facts);
    return facts.hierarchy.jarClasses.flatMap(stubsIn).flatMap((method) => diagnosticsFor(method, driverCode, facts));
  },
};
