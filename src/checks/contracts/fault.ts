import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import type { JavaType } from '../../analysis/types/java-type.js';
import { Access } from '../../classfile/access.js';
import { binaryName, simpleName } from '../../classfile/descriptor.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { useAt } from '../shared/class-arguments.js';
import type { Subject } from '../shared/diagnostic.js';
import { memberSubject } from '../shared/subjects.js';
import { type Point, siteOf } from './code/origin.js';
import type { Slot } from './code/task.js';

/** A broken contract, before it is charged to jobs. */
export interface Fault {
  readonly rule: Rule;
  readonly site: Site;
  readonly subject: Subject;
  /** Names both ends. */
  readonly detail: Text;
  /** What Hadoop throws, if anything. */
  readonly exception?: string | undefined;
  /** Whether it must throw if the line runs. */
  readonly isCertain: boolean;
  /** In place of the rule's. */
  readonly remedy?: Text | undefined;
}

export const SLOT_NAMES: Readonly<Record<Slot, Text>> = {
  key: { en: 'key', zh: '键' },
  value: { en: 'value', zh: '值' },
};

export const NULL_POINTER = 'java.lang.NullPointerException';

export function castFailure(from: JavaType, to: JavaType): string {
  return `java.lang.ClassCastException: ${binaryName(from.name)} cannot be cast to ${binaryName(to.name)}`;
}

export function nameOf({ name }: JavaType): string {
  return simpleName(name);
}

export function aboutClass(type: JavaType, label: string): Subject {
  return { kind: 'type', api: binaryName(type.name), label };
}

export function callSubject(site: Site, facts: Facts): Subject {
  const use = useAt(site, facts);
  return use ? memberSubject(use) : { kind: 'call', api: 'job-setting', label: site.method.name };
}

/** `WordMapper.java:21`, or the class where the jar has no lines. */
export function placeOf(site: Site, { locator }: Facts): string {
  const { sourceFile, line } = locator.ofSite(site).location;
  return sourceFile !== null && line !== null ? `${sourceFile}:${line}` : nameOf(site.method.owner);
}

/** A bridge has no line of its own, so what it does is shown at the start of the method that it calls. */
export function sourceSiteOf(point: Point): Site {
  const [callee] = point.frame.method.access & Access.BRIDGE ? point.frame.callees.values() : [];
  return callee ? { method: callee.method, pc: 0 } : siteOf(point);
}
