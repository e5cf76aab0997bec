// The hierarchy holds the types and members of every Java release. These functions tell which a given release has.
import { includesRelease, memberKey, type Releases } from '../../hadoop/index.js';
import type { JavaMember, JavaType } from './java-type.js';
import { withAncestors } from './resolve.js';

/** Whether loading the type would fail on the given Java release. */
export function isAbsent({ name, origin, platform }: JavaType, java: number): boolean {
  if (origin !== 'jdk' || !platform) return origin === 'missing';
  // The JDK's record of Java 8 leaves out `sun.misc`, which that release has.
  return !includesRelease(platform.releases, java) && !(name.startsWith('sun/') && java < platform.releases.first);
}

/** The releases that have the member, if the given one is not among them. */
export function otherReleasesOf({ owner, name, descriptor }: JavaMember, java: number): Releases | null {
  const releases = owner.platform?.memberReleases.get(memberKey(name, descriptor));
  return releases && !includesRelease(releases, java) && !owner.name.startsWith('sun/') ? releases : null;
}

/** Whether a reference still links on a release that lacks its target, because a supertype declares the member too. */
export function isInheritedOn(java: number, owner: JavaType, { name, signature }: JavaMember): boolean {
  if (name === '<init>') return false;
  return [...withAncestors(owner)].some((type) => {
    const member = type.declared(signature);
    return member && !otherReleasesOf(member, java);
  });
}
