import { checkRules } from '../../checks/index.js';
import { fileSystems } from '../../checks/platform/file-system.js';
import { packageOf } from '../../classfile/descriptor.js';
import { HADOOP_PREFIX, platformType } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { type ApiName, endsWith, parseApiName, typeOfVariable } from './api-name.js';
import { allSupertypes, declaredMembers, visibleMembers } from './members.js';

/** A type of Hadoop or Java SE that a check's rule covers, subtypes included. */
interface Covered {
  readonly rule: Rule;
  readonly type: string;
  /** A name that ends in `*` is a prefix. */
  readonly member: string;
}

let allCovered: readonly Covered[] | undefined;

/** The rules of the checks beyond the table whose `covers` hold this API or name of an error. */
export function rulesThatCover(name: ApiName): Rule[] {
  allCovered ??= checkRules.flatMap(coveredBy);
  const all = allCovered;
  const isNamed = (text: string): boolean =>
    endsWith(name.segments, text.includes(' ') ? parseApiName(text).segments : text.split('.'));
  const byText = checkRules.filter(({ covers }) => covers.some(isNamed));
  const types = typesNamed(name.segments, all);
  // Which members of a file system do I/O is for its check to say, and `rulesForHadoopApi` asks it.
  const byMember = all.filter(({ rule }) => !fileSystems.rules.includes(rule));
  const covered = types.length > 0 ? types.flatMap((type) => onType(type, all)) : onMember(name.segments, byMember);
  return [...byText, ...covered.map(({ rule }) => rule)];
}

function coveredBy(rule: Rule): Covered[] {
  return rule.covers.flatMap((text) => {
    const { segments } = parseApiName(text);
    const isWholeType = /^[A-Z]/.test(segments.at(-1) ?? '');
    const written = (isWholeType ? segments : segments.slice(0, -1)).join('/');
    const type = platformType(written) ?? platformType(HADOOP_PREFIX + written);
    return type ? [{ rule, type: type.name, member: isWholeType ? '*' : (segments.at(-1) ?? '') }] : [];
  });
}

/** A simple name is sought beside the covered types, which is where `Field` and `LocalFileSystem` are. */
function typesNamed(segments: readonly string[], all: readonly Covered[]): string[] {
  const beside = [...new Set(all.map(({ type }) => packageOf(type)))].map((name) => `${name}/${segments.at(-1)}`);
  return [...new Set([segments.join('/'), ...beside])].filter(
    (type) => endsWith(type.split('/'), segments) && platformType(type),
  );
}

function onType(type: string, all: readonly Covered[]): Covered[] {
  const supertypes = allSupertypes(type);
  return all.filter((covered) => supertypes.includes(covered.type));
}

function onMember(segments: readonly string[], all: readonly Covered[]): Covered[] {
  const name = segments.at(-1) ?? '';
  if (segments.length === 1) return all.filter(({ member }) => member === name);
  const qualifier = [...segments.slice(0, -2), typeOfVariable(segments.at(-2) ?? '')];
  return typesNamed(qualifier, all)
    .filter((type) => mayHave(type, name))
    .flatMap((type) => onType(type, all))
    .filter(({ member }) => (member.endsWith('*') ? name.startsWith(member.slice(0, -1)) : member === name));
}

/** The index holds the members of only some of Java's classes, and none of their constructors. */
function mayHave(type: string, name: string): boolean {
  if (name === '<init>' || declaredMembers(type).length === 0) return true;
  return visibleMembers(type).some((member) => member.name === name);
}
