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

/** The releases on which a reference links, if the given one is not among them. A supertype may have had the member first. */
export function otherReleasesOfReference(owner: JavaType, target: JavaMember, java: number): Releases | null {
  const declarers = target.name === '<init>' ? [owner] : [...withAncestors(owner)];
  const members = declarers.flatMap((type) => type.declared(target.signature) ?? []);
  const spans = members.flatMap((member) => otherReleasesOf(member, java) ?? []);
  return spans.length < members.length ? null : (spans.sort((left, right) => left.first - right.first)[0] ?? null);
}
