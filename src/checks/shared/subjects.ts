import type { JavaType } from '../../analysis/types/java-type.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { binaryName, javaType, parameterTypes, simpleName } from '../../classfile/descriptor.js';
import type { Kind } from '../../model/inspection.js';
import type { Subject } from './diagnostic.js';

interface Named {
  readonly name: string;
  readonly descriptor: string;
}

/** `org.apache.hadoop.mapreduce.Job#setJar(java.lang.String)`. */
export function memberApi(owner: JavaType, { name, descriptor }: Named): string {
  const parameters = parameterTypes(descriptor).map((type) => javaType(type));
  return `${binaryName(owner.name)}#${name}${descriptor[0] === '(' ? `(${parameters.join(',')})` : ''}`;
}

/** `Job.setJar(String)`. `shown` has the arguments to show in place of their types. */
export function memberLabel(
  owner: JavaType,
  { name, descriptor }: Named,
  shown: readonly (string | null)[] = [],
): string {
  const member = name === '<init>' ? `new ${simpleName(owner.name)}` : `${simpleName(owner.name)}.${name}`;
  const parameters = parameterTypes(descriptor).map((type, index) => shown[index] ?? javaType(type, simpleName));
  return descriptor[0] === '(' ? `${member}(${parameters.join(', ')})` : member;
}

/** The API is named by the type that declares it, and the label by the type that the code names. */
export function memberSubject(
  { kind, reference }: Pick<MemberUse, 'kind' | 'reference'>,
  shown: readonly (string | null)[] = [],
): Subject {
  const { owner, target } = reference;
  const isInherited = target && (target.owner.origin === 'hadoop' || owner.origin !== 'hadoop');
  const declarer = isInherited ? target.owner : owner;
  const label = memberLabel(owner.loaded ? declarer : owner, reference, shown);
  return { kind, api: memberApi(declarer, reference), label };
}

export function typeSubject(kind: Kind, { name }: JavaType): Subject {
  return { kind, api: binaryName(name), label: simpleName(name) + (kind === 'class-literal' ? '.class' : '') };
}

export function subtypeSubject(subtype: JavaType | null, parent: JavaType): Subject {
  const isExtended = subtype !== null && (subtype.isInterface || !parent.isInterface || subtype.superType === parent);
  const isListed = subtype !== null && !subtype.isInterface && subtype.interfaces.includes(parent);
  const verb = isExtended && !isListed ? 'extends' : 'implements';
  return { kind: 'subtype', api: binaryName(parent.name), label: `${verb} ${simpleName(parent.name)}` };
}

/** The first few of a list, for a label. */
export function someOf(names: readonly string[], most = 3): string {
  return names.slice(0, most).join(', ') + (names.length > most ? `, +${names.length - most}` : '');
}
