import { Access } from '../classfile/access.js';
import { packageOf } from '../classfile/descriptor.js';
import { hadoopLineage, isHadoopType, memberKey, platformType } from '../hadoop/index.js';
import type { Rule } from '../model/rule.js';
import { listings } from './listings.js';
import { signature } from './names.js';
import type { Match, MemberQuery } from './query.js';
import { unlisted } from './rules/unlisted.js';

const UNLISTED: Match = { rule: unlisted, level: 'unlisted' };
const lineages = new Map<string, readonly string[]>();

/** The most specific listing wins: the member, then the nearest listed type, then the package. */
export function ruleForMember(query: MemberQuery): Match {
  if (query.name === '<init>') return forConstructor(query);
  return byMember(query) ?? byType(query) ?? UNLISTED;
}

/** For a class that extends or implements `lineage[0]`. */
export function ruleForSupertype(lineage: readonly string[]): Match {
  return nearestListed(lineage) ?? listings().supertypes.get(lineage[0] ?? '') ?? UNLISTED;
}

/** A class literal runs nothing, so it inherits nothing: the type or its package must itself be listed. */
export function ruleForClassLiteral(internalName: string): Rule | null {
  return ownListing(internalName)?.rule ?? null;
}

/** Constructors are not inherited, but each one runs those of its supertypes. */
function forConstructor({ lineage, declaringType, name, descriptor }: MemberQuery): Match {
  const member = listings().members.get(declaringType)?.get(signature(name, descriptor));
  return member ?? nearestListed(lineage) ?? UNLISTED;
}

function byMember({ lineage, declaringType, name, descriptor }: MemberQuery): Match | undefined {
  const wanted = signature(name, descriptor);
  for (const owner of lineage) {
    const match = listings().members.get(owner)?.get(wanted);
    if (!match) continue;
    // `ChainMapper.run` is the chain package's code, whatever the table says of `Mapper.run`.
    const replaced = owner !== declaringType && isSubtype(declaringType, owner);
    return (replaced ? ownListing(declaringType) : undefined) ?? match;
  }
  return undefined;
}

function byType(query: MemberQuery): Match | undefined {
  const { use, lineage, declaringType } = query;
  const above = lineageOf(declaringType);
  const below = lineage.filter((type) => isSubtype(type, declaringType));
  // An override goes with its class, so that `extends TextInputFormat` is judged once.
  if (use === 'override') return nearestListed([...below, ...above]);
  if (isStatic(query)) return ownListing(declaringType) ?? staticOfSubclass(above);
  const own = ownListing(declaringType);
  if (own?.rule.basis === 'inferred') return own;
  return nearestListed(above) ?? nearestListed(below);
}

/** `FileOutputFormat.getOutputPath` needs no `OutputFormat`, so a static method inherits a row only where a ruling says so. */
function staticOfSubclass(lineage: readonly string[]): Match | undefined {
  return lineage.map((type) => listings().types.get(type)).find((listing) => listing?.subclassStatics)?.match;
}

/** Types before packages, and what the vendor lists before what we infer. */
function nearestListed(lineage: readonly string[]): Match | undefined {
  const matches = [...lineage.map(typeListing), ...lineage.map(packageListing)].filter((match) => match !== undefined);
  return matches.find(({ rule }) => rule.basis !== 'inferred') ?? matches[0];
}

function ownListing(type: string): Match | undefined {
  return typeListing(type) ?? packageListing(type);
}

function typeListing(type: string): Match | undefined {
  return listings().types.get(type)?.match;
}

const packageMatches = new Map<string, Match | undefined>();

function packageListing(type: string): Match | undefined {
  const name = `${packageOf(type)}/`;
  if (!packageMatches.has(name)) {
    packageMatches.set(name, [...listings().packages].find(([prefix]) => name.startsWith(prefix))?.[1]);
  }
  return packageMatches.get(name);
}

/** A type that Hadoop 2.7.2 lacks, such as `IsolationRunner`, is known by its name alone. */
function lineageOf(type: string): readonly string[] {
  if (!isHadoopType(type)) return [type];
  const lineage = lineages.get(type) ?? hadoopLineage(type);
  lineages.set(type, lineage);
  return lineage;
}

function isSubtype(type: string, of: string): boolean {
  return lineageOf(type).includes(of);
}

function isStatic({ declaringType, name, descriptor }: MemberQuery): boolean {
  return ((platformType(declaringType)?.members.get(memberKey(name, descriptor)) ?? 0) & Access.STATIC) !== 0;
}
