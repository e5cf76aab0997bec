// What could make a job behave otherwise once a call is gone. Each function gives a reason to leave the call, or null.
import type { Facts } from '../analysis/facts.js';
import type { Site } from '../analysis/ir/method.js';
import { withAncestors } from '../analysis/types/resolve.js';
import { keyAccess } from '../analysis/uses/key-access.js';
import type { KeyUse, MemberUse } from '../analysis/uses/use.js';
import { binaryName, simpleName } from '../classfile/descriptor.js';
import { argumentOf, isResultUsed, onlyTexts, usesOf } from '../drafts/calls.js';
import { someOf } from '../drafts/subjects.js';
import { HADOOP_PREFIX, hadoopLineage, keySpellings } from '../hadoop/index.js';
import type { Text } from '../model/language.js';
import type { Cure, Setting } from '../model/rule.js';
import { keyMentions } from './key-mentions.js';
import { LEFT } from './reasons.js';

export type DefaultCure = Extract<Cure, { kind: 'drop-default' }>;

const TAKES_SETTINGS = /\(.*Lorg\/apache\/hadoop\/(?:conf\/Configuration|mapred\/JobConf|mapreduce\/Job);.*\)/;
const onConfiguration = (...names: string[]): string[] => names.map((name) => `conf/Configuration.${name}`);

/** `Join.java:12`, or without debug information the class and method. */
export function placeOf(site: Site, { locator }: Facts): string {
  const { class: name, method, sourceFile, line } = locator.ofSite(site).location;
  return sourceFile !== null && line !== null ? `${sourceFile}:${line}` : `${name}.${method}`;
}

/** The first of the sites that one job may run along with the call. Where no job is known to make it, any may. */
function firstAlongside(use: MemberUse, sites: readonly Site[], facts: Facts): string | null {
  const jobs = facts.graph.reachOfSite(use).jobs();
  const found = sites.find((site) => {
    const reach = facts.graph.reachOfSite(site);
    return jobs.length === 0 || jobs.some((job) => reach.includes(job, 'any'));
  });
  return found ? placeOf(found, facts) : null;
}

function given<Value>(value: Value | null | undefined, reason: (value: Value) => Text): Text | null {
  return value === null || value === undefined ? null : reason(value);
}

/** Hadoop's setters call each other and `set`, so a subclass that overrides any of them may see the call. */
export function overrideDoubt({ reference: { target } }: MemberUse, { uses }: Facts): Text | null {
  const found = uses.overrides.find(
    ({ method }) =>
      target !== null &&
      (method.name === target.name || method.name.startsWith('set')) &&
      withAncestors(method.owner).has(target.owner),
  );
  return given(found, ({ method }) => LEFT.overridden(`${simpleName(method.owner.name)}.${method.name}`));
}

function callsOfGetter(getter: string, facts: Facts): readonly MemberUse[] {
  const [owner = '', name = ''] = getter.split('.');
  return (facts.uses.membersByName.get(name) ?? []).filter(
    (use) =>
      hadoopLineage(use.reference.target?.owner.name ?? '').includes(HADOOP_PREFIX + owner) &&
      (!use.hasOperands || isResultUsed(use, facts)),
  );
}

/** Code that lists the settings, and so reads every key. A driver does so to log or copy them, a task for its output. */
function listingsInTasks(facts: Facts): MemberUse[] {
  const listings = usesOf(facts, ...onConfiguration('iterator', 'getValByRegex', 'writeXml', 'dumpConfiguration'));
  return listings.filter((use) => facts.graph.reachOfSite(use).has('task'));
}

function fileLine(isWanted: (key: string, value: string) => boolean, { resources }: Facts): string | undefined {
  return resources
    .flatMap(({ settings }) => settings.filter(({ key, value }) => isWanted(key, value)))
    .map(({ entry, line }) => `${entry.entry}:${line}`)
    .at(0);
}

/** Whether other code, or a file's `${key}`, could tell that the keys are unset. `readers` are the lines known to ask. */
function readDoubt(use: MemberUse, keys: readonly string[], readers: readonly Site[], facts: Facts): Text | null {
  if (keys.length === 0) return null;
  const variables = keys.flatMap(keySpellings).map((key) => `\${${key}}`);
  const reader =
    firstAlongside(use, [...readers, ...listingsInTasks(facts)], facts) ??
    fileLine((_, value) => variables.some((variable) => value.includes(variable)), facts);
  return given(reader, LEFT.readBack);
}

function isOnlySet(mention: KeyUse, facts: Facts): boolean {
  const call = keyAccess(mention, facts.values);
  return call?.access === 'set' && call.owner.startsWith(HADOOP_PREFIX) && !mention.key.includes('${');
}

/** For a call that tunes or names the job: any value of its setting will do, so long as nothing reads it. */
export function tuningDoubt(use: MemberUse, { keys, getters }: Setting, facts: Facts): Text | null {
  const readers = [
    ...getters.flatMap((getter) => callsOfGetter(getter, facts)),
    ...keyMentions(keys, facts).filter((mention) => !isOnlySet(mention, facts)),
  ];
  return readDoubt(use, keys, readers, facts);
}

function namesOf(classes: readonly string[]): string {
  return someOf(classes.map((name) => simpleName(name.replaceAll('.', '/'))));
}

function argumentDoubt(use: MemberUse, { value }: DefaultCure, facts: Facts): Text | null {
  const classes = onlyTexts(argumentOf(use, 0, facts), 'class');
  if (classes === null) return LEFT.unknownClass;
  const others = classes.map(binaryName).filter((name) => name !== value);
  if (others.length === classes.length) return LEFT.notDefault(namesOf([value]));
  return others.length > 0 ? LEFT.otherClass(namesOf(others)) : null;
}

function earlierSetterDoubt(use: MemberUse, { value }: DefaultCure, facts: Facts): Text | null {
  if (!facts.graph.reachOfSite(use).hasJobs('any')) return LEFT.unreached;
  const { values, unknown } = facts.values.replacedAt(use);
  const others = values.filter((name) => name !== null).filter((name) => name !== value);
  if (others.length > 0) return LEFT.replaces(namesOf(others));
  return unknown ? LEFT.mayReplace : null;
}

/** Only the jar's XML files have been read. A `Path` is outside the jar, and so beyond sight as `-conf` is. */
function loadsUnreadFile(use: MemberUse, facts: Facts): boolean {
  if (/^\(Lorg\/apache\/hadoop\//.test(use.reference.descriptor)) return false;
  return !onlyTexts(argumentOf(use, 0, facts), 'string')?.every((name) => name.endsWith('.xml'));
}

/** A setter beats every file, even one that is added after it. */
function fileDoubt(use: MemberUse, { key, value }: DefaultCure, facts: Facts): Text | null {
  const spellings = keySpellings(key);
  const line = fileLine((name, text) => spellings.includes(name) && text !== value, facts);
  const isPartlyRead =
    facts.artifact.problems.some(({ code }) => code === 'resources-skipped') ||
    facts.resources.some(({ fault }) => fault?.isFatal === false);
  const loads = usesOf(facts, ...onConfiguration('addResource', 'addDefaultResource'));
  const unread = loads.filter((load) => isPartlyRead || loadsUnreadFile(load, facts));
  return given(line, LEFT.setByFile) ?? given(firstAlongside(use, unread, facts), LEFT.unreadFile);
}

/** A library may choose a format only where none is set, as Avro does. */
function unseenCodeDoubt(use: MemberUse, facts: Facts): Text | null {
  const calls = facts.uses.absentMembers.filter(({ reference }) => TAKES_SETTINGS.test(reference.descriptor));
  return given(firstAlongside(use, calls, facts), LEFT.unseenCode);
}

/** For a setter that may only restate Hadoop's default. Its getters give the default anyway, but its key is then unset. */
export function defaultDoubt(use: MemberUse, cure: DefaultCure, facts: Facts): Text | null {
  return (
    argumentDoubt(use, cure, facts) ??
    unseenCodeDoubt(use, facts) ??
    fileDoubt(use, cure, facts) ??
    earlierSetterDoubt(use, cure, facts) ??
    readDoubt(use, [cure.key], keyMentions([cure.key], facts), facts)
  );
}
