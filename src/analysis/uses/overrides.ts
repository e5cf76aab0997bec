import { Access } from '../../classfile/access.js';
import { hasBody, isMethodTag, type Method, mentionsIn, methodsOf } from '../ir/method.js';
import { isVirtual, type JarClass, type JavaMember } from '../types/java-type.js';
import type { LinkedPool, Reference } from '../types/linker.js';
import { selectMethod } from '../types/resolve.js';
import type { Override } from './use.js';

/** The nearest of Hadoop's declarations that the method replaces. */
function overriddenBy({ owner, signature }: Method): JavaMember | undefined {
  for (const parent of owner.hadoopParents) {
    const inherited = selectMethod(parent, signature);
    if (inherited?.owner.origin === 'hadoop') return inherited;
  }
  return undefined;
}

/** A bridge's real method, after any unboxing, is the last that it calls by its own name. */
function delegateOf(method: Method, pool: LinkedPool, name: string): Reference | undefined {
  const call = mentionsIn(method).findLast(({ tag, index }) => isMethodTag(tag) && pool.signature(index).name === name);
  return call && pool.reference(call.index);
}

/** Scala copies a trait's method into each class as a call to the trait's static `name$`. */
function traitMethodBehind(method: Method, pool: LinkedPool): JavaMember | undefined {
  if (mentionsIn(method).length !== 1) return undefined;
  return delegateOf(method, pool, `${method.name}$`)?.owner.declared(method.signature);
}

/** The class's methods that override Hadoop's, each once however many bridges lead to it. */
export function overridesIn(type: JarClass, pool: LinkedPool): Override[] {
  if (type.hadoopParents.length === 0) return [];
  const overrides = new Map<Method, Override>();
  for (const declared of methodsOf(type)) {
    const overridden = isVirtual(declared) ? overriddenBy(declared) : undefined;
    if (!overridden) continue;
    const bridged = declared.access & Access.BRIDGE ? delegateOf(declared, pool, declared.name)?.target : undefined;
    const real = hasBody(bridged) ? bridged : declared;
    const method = traitMethodBehind(real, pool) ?? real;
    if (!hasBody(method) || overrides.has(method) || method.access & Access.BRIDGE) continue;
    // An inherited method that overrides Hadoop's in its own class is reported there.
    if (method.owner !== type && method.owner.inherits(overridden.owner.name)) continue;
    overrides.set(method, { method, overridden });
  }
  return [...overrides.values()];
}
