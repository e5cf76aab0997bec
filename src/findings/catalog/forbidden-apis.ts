import { binaryName, javaType, parameterTypes } from '../../classfile/descriptor.js';
import { HADOOP_VERSION, hadoopLineage, hadoopTypeNames, platformType } from '../../hadoop/index.js';
import { defaultSeverity, type Rule } from '../../model/rule.js';
import { HADOOP_PACKAGE, internalName, registryEntries, signature } from '../../registry/index.js';
import { declaredMembers, isPublicType, listedTypes, type Member, ruleOnReceiver, visibleMembers } from './members.js';

const HEADER = `# The APIs that fail on MaxCompute, as signatures for forbidden-apis with Hadoop ${HADOOP_VERSION} on its class path.
# Written by mrcompat from Alibaba Cloud's compatibility table.
# The format cannot express configuration keys, overrides, or an exception for one subclass. So a listed type is given
# member by member, and a member that a listed type only inherits is forbidden where it is declared.
@ignoreMissingClasses`;

/** The registry's rules that are errors by default, in the signature format of forbidden-apis. */
export function forbiddenApisSignatures(): string {
  const byRule = memberSignatures();
  const sections = registryEntries
    .filter(({ rule }) => blocks(rule))
    .flatMap(({ rule, targets: { packages = [], types = [] } }) => {
      const signatures = [
        ...packages.map((name) => `${HADOOP_PACKAGE}${name}.**`),
        // A glob needs no class to resolve against, and Hadoop 2 has no IsolationRunner.
        ...types.filter((type) => !platformType(internalName(type))).map((type) => `${HADOOP_PACKAGE}${type}*`),
        ...(packages.length > 0 ? [] : [...(byRule.get(rule) ?? [])].sort()),
      ];
      return signatures.length > 0 ? [`@defaultMessage ${message(rule)}\n${signatures.join('\n')}`] : [];
    });
  return `${[HEADER, ...sections].join('\n\n')}\n`;
}

function blocks(rule: Rule): boolean {
  return defaultSeverity(rule) === 'error';
}

function message({ id, message, remedy }: Rule): string {
  return [`${id}:`, message.en, remedy?.en].join(' ');
}

/** Asks the look-up itself about every member, so that the rulings' exceptions stay allowed. */
function memberSignatures(): Map<Rule, Set<string>> {
  const byRule = new Map<Rule, Set<string>>();
  const add = (type: string, member: Member): void => {
    const rule = ruleOnReceiver(type, member);
    if (blocks(rule)) byRule.set(rule, (byRule.get(rule) ?? new Set<string>()).add(format(member)));
  };
  for (const type of typesBelowBlockingRules()) {
    for (const member of declaredMembers(type)) if (!isForbiddenAbove(member)) add(type, member);
  }
  for (const listed of registryEntries.flatMap(({ targets }) => targets.members ?? [])) {
    const [owner = '', wanted] = listed.split('#');
    for (const member of visibleMembers(internalName(owner))) {
      if (signature(member.name, member.descriptor) === wanted) add(internalName(owner), member);
    }
  }
  return byRule;
}

/** No other type can have a member that blocks, outside the packages that are forbidden whole. */
function typesBelowBlockingRules(): string[] {
  const listed = listedTypes(registryEntries.filter(({ rule }) => blocks(rule)));
  return hadoopTypeNames().filter((type) => isPublicType(type) && hadoopLineage(type).some((each) => listed.has(each)));
}

/** forbidden-apis applies a method's signature to its overrides by itself. */
function isForbiddenAbove({ declaringType, name, descriptor }: Member): boolean {
  const overridden = (type: string): boolean => platformType(type)?.members.has(name + descriptor) ?? false;
  return (
    name !== '<init>' &&
    hadoopLineage(declaringType)
      .slice(1)
      .some((type) => overridden(type) && blocks(ruleOnReceiver(type, { declaringType: type, name, descriptor })))
  );
}

function format({ declaringType, name, descriptor }: Member): string {
  const parameters = parameterTypes(descriptor).map((type) => javaType(type));
  return `${binaryName(declaringType)}#${name}${descriptor.startsWith('(') ? `(${parameters.join(',')})` : ''}`;
}
