import { fileSystems, touchesFiles } from '../../checks/platform/file-system.js';
import { javaType, packageOf, parameterTypes } from '../../classfile/descriptor.js';
import { hadoopLineage, hadoopTypeNames } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { registryEntries, ruleForClassLiteral, ruleForSupertype, unlistedRule } from '../../registry/index.js';
import { type ApiName, endsWith, lastName, typeOfVariable } from './api-name.js';
import { declaredMembers, isPublicType, listedTypes, type Member, ruleOnReceiver, visibleMembers } from './members.js';

interface Use {
  readonly receiver: string;
  readonly member: Member;
}

let allTypes: readonly string[] | undefined;
let ruledTypes: readonly string[] | undefined;

function hadoopTypes(): readonly string[] {
  allTypes ??= hadoopTypeNames();
  return allTypes;
}

function typesInRules(): readonly string[] {
  ruledTypes ??= [...listedTypes(registryEntries)];
  return ruledTypes;
}

/** The rules for a Hadoop type, member or package. Empty if Hadoop has no such thing. */
export function rulesForHadoopApi(name: ApiName): Rule[] {
  const types = typesNamed(name.segments);
  if (types.length > 0) return types.flatMap((type) => rulesForType(type, name));
  const members = rulesForMember(name);
  return members.length > 0 ? members : rulesForPackage(name.segments);
}

/** A simple name means the type that the table means: `Job` is not `mapred.jobcontrol.Job`. */
function typesNamed(segments: readonly string[]): string[] {
  const last = segments.at(-1) ?? '';
  const isNamed = (type: string): boolean => type.endsWith(last) && endsWith(type.split(/[/$]/), segments);
  const meant = typesInRules().filter(isNamed);
  return meant.length > 0 ? meant : hadoopTypes().filter(isNamed);
}

function rulesForType(type: string, { use, parameters }: ApiName): Rule[] {
  if (use === 'class-literal') return [ruleForClassLiteral(type) ?? unlistedRule];
  const whole = ruleForClassLiteral(type) ?? ruleForSupertype(hadoopLineage(type)).rule;
  if (use === 'subtype') return [ruleForSupertype([type, ...hadoopLineage(type)]).rule];
  if (parameters) return rulesForUses(usesOf([type], '<init>'), parameters);
  return [whole, ...visibleMembers(type).map((member) => ruleOnReceiver(type, member))];
}

function rulesForMember({ segments, parameters }: ApiName): Rule[] {
  const name = segments.at(-1) ?? '';
  const qualifier = segments.slice(0, -1);
  const types = typesNamed(qualifier);
  if (types.length > 0) return onTypes(types, name, parameters);
  const [variable = '', ...more] = qualifier;
  if (more.length > 0 || /^[A-Z]/.test(variable)) return [];
  // No type is named: `setJar`, or a variable, as in `job.setJar` and `conf.setJar`.
  const hinted = onTypes(typesNamed([typeOfVariable(variable)]), name, parameters);
  return hinted.length > 0 ? hinted : rulesForBareName(name, parameters);
}

function onTypes(types: readonly string[], name: string, parameters: ApiName['parameters']): Rule[] {
  const rules = rulesForUses(usesOf(types, name), parameters);
  // `IsolationRunner` has a row, but no members in Hadoop 2.
  const known = types.some((type) => declaredMembers(type).length > 0);
  return known ? rules : types.flatMap((type) => [...rules, ruleForClassLiteral(type) ?? []].flat());
}

function rulesForBareName(name: string, parameters: ApiName['parameters']): Rule[] {
  const listed = usesOf(typesInRules(), name);
  if (listed.length > 0) return rulesForUses(listed, parameters);
  const anywhere = hadoopTypes()
    .filter(isPublicType)
    .flatMap((receiver) => declaredMembers(receiver).map((member) => ({ receiver, member })));
  return rulesForUses(
    anywhere.filter(({ member }) => member.name === name),
    parameters,
  );
}

function usesOf(types: readonly string[], name: string): Use[] {
  return types.flatMap((receiver) =>
    visibleMembers(receiver)
      .filter((member) => member.name === name)
      .map((member) => ({ receiver, member })),
  );
}

/** Takes the overloads with these parameter types, or else with as many parameters, or else all of them. */
function rulesForUses(uses: readonly Use[], parameters: ApiName['parameters']): Rule[] {
  const typesOf = ({ member }: Use): string[] =>
    member.descriptor.startsWith('(') ? parameterTypes(member.descriptor).map((type) => javaType(type, lastName)) : [];
  const sameCount = uses.filter((use) => typesOf(use).length === parameters?.length);
  const exact = sameCount.filter((use) => typesOf(use).every((type, index) => type === parameters?.[index]));
  const chosen = [exact, sameCount].find((some) => some.length > 0) ?? uses;
  return chosen.flatMap(({ receiver, member }) => [
    ruleOnReceiver(receiver, member),
    ...(member.descriptor.startsWith('(') && touchesFiles(member.declaringType, member.name) ? fileSystems.rules : []),
  ]);
}

function rulesForPackage(segments: readonly string[]): Rule[] {
  return [...new Set(hadoopTypes().map(packageOf))]
    .filter((name) => endsWith(name.split('/'), segments))
    .map((name) => ruleForClassLiteral(`${name}/`) ?? unlistedRule);
}
