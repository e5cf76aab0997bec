// The preconditions under which a job behaves the same once a call is gone. Each check says why one is unmet, or gives null.
import type { Facts } from '../../analysis/facts.js';
import type { Site } from '../../analysis/ir/method.js';
import { keyAccess } from '../../analysis/jobs/key-access.js';
import type { JavaMember } from '../../analysis/types/java-type.js';
import { withAncestors } from '../../analysis/types/resolve.js';
import type { KeyUse, MemberUse, Override } from '../../analysis/uses/use.js';
import { argumentOf, isResultUsed, onlyTexts, typesOfArgument, usesOf } from '../../checks/shared/calls.js';
import { someOf } from '../../checks/shared/subjects.js';
import { binaryName, parameterTypes, simpleName } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX, hadoopLineage, keySpellings } from '../../hadoop/index.js';
import type { Text } from '../../model/language.js';
import type { Setting } from '../../model/rule.js';
import { firstAlongside } from './alongside.js';
import { keyMentions } from './key-mentions.js';
import { classesOfUnstartedTools, type DropDefault, firstChooser, maySetKey, TAKES_SETTINGS } from './other-values.js';
import { LEFT } from './reasons.js';

const onConfiguration = (...names: string[]): string[] => names.map((name) => `conf/Configuration.${name}`);

const LISTINGS = onConfiguration('iterator', 'getValByRegex', 'writeXml', 'dumpConfiguration');
/** These overwrite one `Writable` with another, and a configuration is one. */
const OVERWRITERS = [
  'util/ReflectionUtils.copy',
  'util/ReflectionUtils.cloneWritableInto',
  'io/WritableUtils.cloneInto',
];
const CONFIGURATION = `${HADOOP_PREFIX}conf/Configuration`;

function given<Value>(value: Value | null | undefined, reason: (value: Value) => Text): Text | null {
  return value === null || value === undefined ? null : reason(value);
}

const settersOverridden = new WeakMap<Facts, Map<JavaMember, Override | undefined>>();

/** Hadoop's setters call each other and `set`, so a subclass that overrides any of them may see the call. */
export function checkNoOverride({ reference: { target } }: MemberUse, facts: Facts): Text | null {
  if (!target) return null;
  const known = settersOverridden.get(facts) ?? new Map<JavaMember, Override | undefined>();
  const maySee = ({ method }: Override): boolean =>
    (method.name === target.name || method.name.startsWith('set')) && withAncestors(method.owner).has(target.owner);
  if (!known.has(target)) settersOverridden.set(facts, known.set(target, facts.uses.overrides.find(maySee)));
  const found = known.get(target);
  return given(found, ({ method }) => LEFT.overridden(`${simpleName(method.owner.name)}.${method.name}`));
}

function callsOfGetter(getter: string, facts: Facts): readonly MemberUse[] {
  const [owner = '', name = ''] = getter.split('.');
  return (facts.uses.membersByName.get(name) ?? []).filter(
    (use) =>
      hadoopLineage(use.reference.target?.owner.name ?? '').includes(HADOOP_PREFIX + owner) &&
      (!use.hasOperands || isResultUsed(use)),
  );
}

/** Code that lists the settings, and so reads every key. A driver does so to log or copy them, a task for its output. */
function listingsInTasks(facts: Facts): MemberUse[] {
  return usesOf(facts, ...LISTINGS).filter((use) => facts.graph.reachOfSite(use).has('task'));
}

function fileLine(isWanted: (key: string, value: string) => boolean, { resources }: Facts): string | undefined {
  return resources
    .flatMap(({ settings }) => settings.filter(({ key, value }) => isWanted(key, value)))
    .map(({ entry, line }) => `${entry.entry}:${line}`)
    .at(0);
}

/** Whether other code, or a file's `${key}`, could tell that the keys are unset. `readers` are the lines known to ask. */
function checkNoReader(use: MemberUse, keys: readonly string[], readers: readonly Site[], facts: Facts): Text | null {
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
export function checkTuningPreconditions(use: MemberUse, { keys, getters }: Setting, facts: Facts): Text | null {
  const readers = [
    ...getters.flatMap((getter) => callsOfGetter(getter, facts)),
    ...keyMentions(keys, facts).filter((mention) => !isOnlySet(mention, facts)),
  ];
  return checkNoReader(use, keys, readers, facts);
}

function namesOf(classes: readonly string[]): string {
  return someOf(classes.map((name) => simpleName(name.replaceAll('.', '/'))));
}

function besides(usual: string, classes: readonly string[]): string[] {
  return [...new Set(classes.map(binaryName))].filter((name) => name !== usual);
}

function checkReached(use: MemberUse, { graph }: Facts): Text | null {
  return graph.reachOfSite(use).hasJobs('any') ? null : LEFT.unreached;
}

function checkArgumentIsDefault(use: MemberUse, { value }: DropDefault, facts: Facts): Text | null {
  const classes = onlyTexts(argumentOf(use, 0, facts), 'class');
  if (classes === null) return LEFT.unknownClass;
  if (!classes.map(binaryName).includes(value)) return LEFT.notDefault(namesOf([value]));
  const others = besides(value, [...classes, ...classesOfUnstartedTools(use, facts).given]);
  return others.length > 0 ? LEFT.otherClass(namesOf(others)) : null;
}

function checkNoEarlierSetter(use: MemberUse, fix: DropDefault, facts: Facts): Text | null {
  const { values, unknown } = facts.values.replacedAt(use);
  const earlier = values.filter((name) => name !== null);
  const others = besides(fix.value, [...earlier, ...classesOfUnstartedTools(use, facts).replaced]);
  if (others.length > 0) return LEFT.replaces(namesOf(others));
  return unknown ? given(firstChooser(use, fix, facts), LEFT.mayReplace) : null;
}

function overwritesSettings(copy: MemberUse, { hierarchy }: Facts): boolean {
  const types = typesOfArgument(copy, parameterTypes(copy.reference.descriptor).length - 1);
  return types?.some((name) => hierarchy.type(name).inherits(CONFIGURATION)) ?? true;
}

/** Copied into another configuration, the default would replace what that one holds. */
function checkNoMerge(use: MemberUse, { key }: DropDefault, facts: Facts): Text | null {
  const isListed = firstAlongside(use, usesOf(facts, ...LISTINGS), facts) !== null;
  const setters = isListed ? usesOf(facts, ...onConfiguration('set', 'setStrings')) : [];
  const place =
    firstAlongside(use, setters, facts, (each) => maySetKey(each, key, facts)) ??
    firstAlongside(use, usesOf(facts, ...OVERWRITERS), facts, (each) => overwritesSettings(each, facts));
  return given(place, LEFT.merged);
}

/** Only the jar's XML files have been read. One that the jar lacks is a site file, beyond sight as `-conf` is. */
function loadsUnreadFile(use: MemberUse, facts: Facts): boolean {
  return !onlyTexts(argumentOf(use, 0, facts), 'string')?.every((name) => name.endsWith('.xml'));
}

/** A setter beats every file, even one that is added after it. */
function checkNoFileSetting(use: MemberUse, { key, value }: DropDefault, facts: Facts): Text | null {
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
function checkNoOpaqueCode(use: MemberUse, facts: Facts): Text | null {
  const calls = facts.uses.absentMembers.filter(({ reference }) => TAKES_SETTINGS.test(reference.descriptor));
  return given(firstAlongside(use, calls, facts), LEFT.unseenCode);
}

/** For a setter that may only restate Hadoop's default. Its getters give the default anyway, but its key is then unset. */
export function checkDefaultPreconditions(use: MemberUse, fix: DropDefault, facts: Facts): Text | null {
  const fallbacks = usesOf(facts, ...onConfiguration('setIfUnset')).filter((each) => maySetKey(each, fix.key, facts));
  return (
    checkArgumentIsDefault(use, fix, facts) ??
    checkReached(use, facts) ??
    checkNoOpaqueCode(use, facts) ??
    checkNoFileSetting(use, fix, facts) ??
    checkNoMerge(use, fix, facts) ??
    checkNoEarlierSetter(use, fix, facts) ??
    checkNoReader(use, [fix.key], [...keyMentions([fix.key], facts), ...fallbacks], facts)
  );
}
