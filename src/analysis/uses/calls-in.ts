import { isMethodTag, type Method } from '../ir/method.js';
import type { JarClass, JavaType } from '../types/java-type.js';
import type { Linker, Reference } from '../types/linker.js';
import { memberUseAt } from './member-use.js';
import type { MemberUse } from './use.js';

/** Whether the class's code names one of the types, or a member through one. It lists none of the class's members. */
export function namesAny(type: JarClass, linker: Linker, types: ReadonlySet<JavaType>): boolean {
  const { outline } = type.loaded.file;
  const pool = linker.poolOf(type);
  for (let site = outline.firstSite(outline.memberCount) - 1; site >= 0; site--) {
    if (outline.classConstant(site) !== 0 && types.has(pool.type(outline.classConstant(site)))) return true;
  }
  return false;
}

/** The calls that some methods make to wanted members. `isOwner` is asked once for each type, `isWanted` for each member. */
export function callsIn(
  methods: Iterable<Method>,
  linker: Linker,
  isOwner: (type: JavaType) => boolean,
  isWanted: (reference: Reference) => boolean,
): MemberUse[] {
  const owners: (boolean | undefined)[] = new Array(linker.hierarchy.size);
  const members = new Map<Reference, boolean>();
  const calls: MemberUse[] = [];
  for (const method of methods) {
    const { outline } = method.owner.loaded.file;
    const pool = linker.poolOf(method.owner);
    const end = outline.firstSite(method.position + 1);
    for (let site = outline.firstSite(method.position); site < end; site++) {
      if (!isMethodTag(outline.tag(site))) continue;
      const owner = pool.type(outline.classConstant(site));
      owners[owner.id] ??= isOwner(owner);
      if (!owners[owner.id]) continue;
      const reference = pool.reference(outline.constant(site));
      if (!members.has(reference)) members.set(reference, isWanted(reference));
      if (members.get(reference)) calls.push(memberUseAt(method, outline, site, reference));
    }
  }
  return calls;
}
