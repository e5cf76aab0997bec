import type { JavaType } from '../../analysis/types/java-type.js';
import type { TypeUse } from '../../analysis/uses/use.js';
import { HADOOP_PREFIX, hadoopLineage } from '../../hadoop/index.js';
import type { Rule } from '../../model/rule.js';
import { fitted, type Match, ruleForClassLiteral, ruleForSupertype } from '../../registry/index.js';
import type { Check, Diagnostic } from '../shared/diagnostic.js';
import { subtypeSubject, typeSubject } from '../shared/subjects.js';

const matches = new WeakMap<JavaType, Match>();

/** The Hadoop types that a type is or inherits from, nearest first. */
export function lineageOf({ hadoopParents }: JavaType): string[] {
  return [...new Set(hadoopParents.flatMap(({ name }) => hadoopLineage(name)))];
}

function matchOfParent(parent: JavaType): Match {
  let match = matches.get(parent);
  if (!match) {
    match = ruleForSupertype(parent.origin === 'hadoop' ? hadoopLineage(parent.name) : [parent.name]);
    matches.set(parent, match);
  }
  return match;
}

/** A type that the table lists although Hadoop 2.7.2 lacks it. */
export function isListedByName(type: JavaType): boolean {
  return type.origin === 'missing' && type.name.startsWith(HADOOP_PREFIX) && matchOfParent(type).level === 'type';
}

/** A listing follows a class through the jar's own supertypes; what is unlisted is counted only where it is written. */
export function supertypeRules(type: JavaType): { parent: JavaType; rule: Rule }[] {
  const found: { parent: JavaType; rule: Rule }[] = [];
  for (const parent of [...type.hadoopParents, ...type.parents.filter(isListedByName)]) {
    const { rule, level } = matchOfParent(parent);
    const isNew = level === 'unlisted' ? type.parents.includes(parent) : !found.some((each) => each.rule === rule);
    if (isNew) found.push({ parent, rule });
  }
  return found;
}

function judgeTypeUse(use: TypeUse): Diagnostic[] {
  const { how, type } = use;
  if (how === 'lambda') {
    return type.hadoopParents.map((parent) => ({
      rule: matchOfParent(parent).rule,
      subject: subtypeSubject(null, parent),
      site: use,
    }));
  }
  const rule = how === 'literal' && !type.loaded ? ruleForClassLiteral(type.name) : null;
  if (!rule) return [];
  const forLine = fitted(rule, { kind: 'type', within: lineageOf(use.method.owner) });
  return [{ rule: forLine, subject: typeSubject('class-literal', type), site: use }];
}

/** Subtypes, lambdas and class literals, against the table. */
export const tableTypes: Check = {
  rules: [],
  run: ({ hierarchy, uses }) => [
    ...hierarchy.jarClasses.flatMap((declared) =>
      supertypeRules(declared).map(
        ({ parent, rule }): Diagnostic => ({
          rule: fitted(rule, { kind: 'type', within: lineageOf(declared) }),
          subject: subtypeSubject(declared, parent),
          site: { declared, mattersWhen: 'subtypeAllocated' },
        }),
      ),
    ),
    ...uses.types.concat(uses.absentTypes.filter(({ type }) => isListedByName(type))).flatMap(judgeTypeUse),
  ],
};
