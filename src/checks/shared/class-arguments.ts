import type { Facts } from '../../analysis/facts.js';
import { instructionOf, usersOf } from '../../analysis/ir/def-use.js';
import { hasBody, type Site, siteKey } from '../../analysis/ir/method.js';
import { keyAccess } from '../../analysis/jobs/key-access.js';
import type { StepSettings } from '../../analysis/jobs/step.js';
import type { JavaMember, JavaType } from '../../analysis/types/java-type.js';
import type { MemberUse } from '../../analysis/uses/use.js';
import { simpleName } from '../../classfile/descriptor.js';
import { groupBy } from '../../model/group-by.js';
import type { StepClass } from '../../model/step.js';
import type { Diagnostic, Subject } from './diagnostic.js';
import { allOf } from './jobs.js';
import { memberSubject } from './subjects.js';

/** A class that some jobs give to one of Hadoop's setters, or to a key. */
export interface ClassArgument {
  readonly site: Site;
  /** The internal name. */
  readonly name: string;
  readonly literal: Site | null;
  readonly jobs: readonly string[];
}

export interface SetUp extends StepSettings {
  readonly jobs: readonly string[];
  readonly isFollowed: boolean;
}

/** Every step of every job, and the set-ups that are none. `setters` make the latter count where no job follows them. */
export function setUpsOf({ jobs, values }: Facts, setters: readonly Site[]): SetUp[] {
  return [
    ...jobs.flatMap(({ main, steps }) =>
      steps.map(({ classes, reducers }) => ({ classes, reducers, jobs: [main], isFollowed: true })),
    ),
    ...values.looseSetUps(setters.map(({ method }) => method)),
  ];
}

/** The classes that a set-up may have for one part, among those that `isWanted`. */
export function classesFor(
  part: StepClass,
  { classes, jobs }: SetUp,
  facts: Facts,
  isWanted: (type: JavaType) => boolean,
): ClassArgument[] {
  return classes[part].assignments.flatMap(({ value: name, site, literal = null }) =>
    name !== null && isWanted(facts.hierarchy.type(name)) ? [{ site, name, literal, jobs }] : [],
  );
}

export function useAt({ method, pc }: Site, { uses }: Facts): MemberUse | undefined {
  return uses.membersByMethod.get(method)?.find((use) => use.pc === pc);
}

/** The call to which a literal is handed, if that is one of the jar's helpers. */
function helperCallOf(literal: Site, { linker }: Facts): { site: Site; helper: JavaMember } | undefined {
  const { method } = literal;
  const load = instructionOf(literal);
  for (const { instruction } of load ? usersOf(method, load) : []) {
    const helper =
      instruction.operation === 'call' ? linker.poolOf(method.owner).reference(instruction.constant).target : null;
    if (hasBody(helper) && method.name !== '<clinit>') return { site: { method, pc: instruction.pc }, helper };
  }
  return undefined;
}

/** How a finding names a call that stores a setting: by its key where the method spells one, or else as a call. */
export function settingSubject(site: Site, shown: string | null, facts: Facts): { site: Site; subject: Subject } {
  const use = useAt(site, facts);
  const isByKey = use?.reference.target?.owner.name.endsWith('/Configuration') === true;
  const keys = isByKey ? facts.uses.keys.filter(({ method }) => method === site.method) : [];
  const key = keys.find((each) => keyAccess(each, facts.values)?.pc === site.pc);
  if (key) return { site: key, subject: { kind: 'config-key', api: key.key, label: `${key.key}=${shown}` } };
  if (use) return { site: use, subject: memberSubject(use, isByKey ? [null, shown] : [shown]) };
  return { site, subject: { kind: 'call', api: 'job-setting', label: shown ?? site.method.name } };
}

/**
 * One finding for each line. If the class comes through a helper's parameter, that is the line which calls the helper,
 * since it is where the jobs differ.
 */
export function byLine(
  found: readonly ClassArgument[],
  facts: Facts,
): (Pick<Diagnostic, 'site' | 'subject' | 'jobs'> & { name: string })[] {
  const placed = found.map((each) => {
    const { site, literal } = each;
    return { ...each, through: literal && literal.method !== site.method ? helperCallOf(literal, facts) : undefined };
  });
  const keyOf = (site: Site | undefined): string => (site ? siteKey(site) : '');
  return [...groupBy(placed, ({ site, through }) => `${keyOf(site)} ${keyOf(through?.site)}`).values()].flatMap(
    (alike) => {
      const [{ site, through, name }] = alike as [(typeof alike)[0]];
      const stored = settingSubject(site, [...new Set(alike.map((each) => simpleName(each.name)))].join(' | '), facts);
      const label = through
        ? `${stored.subject.label} [${simpleName(through.helper.owner.name)}.${through.helper.name}]`
        : stored.subject.label;
      return {
        site: through?.site ?? stored.site,
        subject: { ...stored.subject, label },
        jobs: allOf(alike.map(({ jobs }) => jobs)),
        name,
      };
    },
  );
}

/** Not one of Hadoop's or Java's own. */
export function isBroughtByJob({ origin }: JavaType): boolean {
  return origin === 'jar' || origin === 'missing';
}
