import type { Facts } from '../../analysis/facts.js';
import { isCaught, LINK_FAILURE } from '../../analysis/ir/guards.js';
import { packageOf } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { Text } from '../../model/language.js';
import type { Rule } from '../../model/rule.js';
import { type Check, type Diagnostic, withDetail } from '../shared/diagnostic.js';
import { jobsOfAll } from '../shared/jobs.js';
import { abstractMethod, unimplementedMethodDiagnostics } from './abstract-methods.js';
import { type BrokenLink, linkReachedCode } from './broken-links.js';
import { isNewerThanTarget } from './class-version.js';
import {
  CAUGHT,
  FAULTS,
  IN_LIBRARY,
  illegalAccess,
  javaMember,
  libraryVersion,
  mismatchedClasses,
} from './link-rules.js';

const MAY_LOSE: Text = {
  en: "The job brings its own copy of this class, but Hadoop's may come first on the class path.",
  zh: '作业虽然自带了这个类，但 Hadoop 的那一份可能排在类路径的前面。',
};

function releaseDetail({ releases }: BrokenLink, java: number): Text {
  if (!releases) return { en: `Java ${java} does not have it.`, zh: `Java ${java} 中没有该成员。` };
  const { first, last } = releases;
  return last !== null && last < java
    ? { en: `Java ${last} was the last to have it.`, zh: `该成员最后出现在 Java ${last} 中。` }
    : { en: `It came with Java ${first}.`, zh: `该成员从 Java ${first} 起才有。` };
}

function ruleFor(link: BrokenLink, { java, hierarchy }: Facts): Rule {
  const { changed, fault } = link;
  if (changed.origin === 'jdk') return withDetail(javaMember, releaseDetail(link, java));
  if (changed.origin === 'hadoop') return withDetail(illegalAccess, FAULTS[fault]);
  if (changed.loaded) {
    const { entry } = changed.loaded;
    const where = { en: `The class is ${entry}.`, zh: `该类位于 ${entry}。` };
    return withDetail(withDetail(mismatchedClasses, where), FAULTS[fault]);
  }
  const rule = withDetail(libraryVersion, FAULTS[fault]);
  return hierarchy.known(changed.name)?.loaded ? withDetail(rule, MAY_LOSE) : rule;
}

function isProbe({ site, fault }: BrokenLink): boolean {
  if (!('pc' in site)) return false;
  const isRefusal = fault === 'hidden-class' || fault === 'hidden-member' || fault === 'final-field';
  return isCaught(site, LINK_FAILURE) || (isRefusal && isCaught(site, new Set(['java/lang/IllegalAccessError'])));
}

function inOwnCode(link: BrokenLink, facts: Facts): Diagnostic {
  const { subject, site, changed, holder } = link;
  const rule = ruleFor(link, facts);
  if (isProbe(link)) return { rule: withDetail(rule, CAUGHT), subject, site, severity: 'warning' };
  // With two copies of either class, the pair that loads may match.
  const isAmbiguous = [changed, holder].some(
    (type) => facts.hierarchy.known(type.name)?.copies.length || facts.hierarchy.hadoopCopyOf(type),
  );
  return { rule, subject, site, severity: isAmbiguous ? 'warning' : undefined };
}

/** One version conflict breaks many references, so a library gets one finding for each package that it mismatches. */
function inLibrary(links: readonly BrokenLink[], facts: Facts): Diagnostic {
  const link = links.find(({ reach }) => reach.hasJobs('any')) ?? (links[0] as BrokenLink);
  const rule = withDetail(ruleFor(link, facts), IN_LIBRARY);
  const others = links.length - 1;
  const more = { en: `More like it in this library: ${others}.`, zh: `该库中同类问题还有 ${others} 处。` };
  return {
    rule: others > 0 ? withDetail(rule, more) : rule,
    subject: link.subject,
    site: link.site,
    severity: 'warning',
    jobs: jobsOfAll(links.map(({ reach }) => reach)),
  };
}

/** What a job reaches, linked against Java SE, Hadoop's libraries and the job's own classes, with access control. */
export const reachedLinks: Check = {
  rules: [illegalAccess, mismatchedClasses, javaMember, libraryVersion, abstractMethod],
  run(facts): Diagnostic[] {
    const { libraries, java } = facts;
    const { broken, abstractTargets } = linkReachedCode(facts);
    // A class for a newer Java has its own finding, which covers that Java's members too.
    const links = broken.filter(({ changed, holder }) => changed.origin !== 'jdk' || !isNewerThanTarget(holder, java));
    const own = links.filter(({ holder }) => libraries.of(holder) === null);
    const conflicts = groupBy(
      links.filter((link) => libraries.of(link.holder) !== null && !isProbe(link)),
      ({ holder, changed }) => `${libraries.of(holder)} ${changed.origin} ${packageOf(changed.name)}`,
    );
    return [
      ...own.map((link) => inOwnCode(link, facts)),
      ...Array.from(conflicts.values(), (group) => inLibrary(group, facts)),
      ...unimplementedMethodDiagnostics(abstractTargets, facts),
    ];
  },
};
