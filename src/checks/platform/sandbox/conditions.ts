import type { Facts } from '../../../analysis/facts.js';
import { literalsAt, OTHER } from '../../../analysis/flow/constants.js';
import { definitionsOf, instructionOf } from '../../../analysis/ir/def-use.js';
import type { Method } from '../../../analysis/ir/method.js';
import { isInJar, type JavaMember, type JavaType } from '../../../analysis/types/java-type.js';
import type { Reference } from '../../../analysis/types/linker.js';
import { callsIn } from '../../../analysis/uses/calls-in.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import { Access } from '../../../classfile/access.js';
import { parameterTypes } from '../../../classfile/descriptor.js';
import { groupBy } from '../../../model/group-by.js';
import type { Text } from '../../../model/language.js';
import { argumentOf, isCalledOnResultOf, onlyTexts, textsAmong, typesOfArgument } from '../../shared/calls.js';
import { READABLE_PROPERTY } from './barred.js';
import { CAVEATS } from './details.js';
import type { Condition } from './row.js';
import { typesInTokens } from './type-tokens.js';

/** What the circumstances of a call say. Null is that the sandbox allows it. */
export type Ruling = {
  /** Why the call may be allowed after all. Without it, the call is refused. */
  readonly caveat?: Text | undefined;
  /** The first argument, for the label. */
  readonly shown?: string | undefined;
} | null;

/** Calls elsewhere in the tasks' code that bear on a condition, by the owner's name and by `owner.name(descriptor`. */
const CLUES = {
  makesUrl: [/^java\/(?:net\/UR[LI]|io\/File)$/, /URL\.(?:<init>|of)\(|\.toURL\(/],
  findsResource: [/(?:\/Class|ClassLoader|\/Resources|\/Configuration)$/, /\.get(?:System)?Resources?\(/],
  makesPool: [/\/concurrent\/(?:Executors|\w*ThreadPoolExecutor|ForkJoinPool)$/, /\.(?:new|<init>)/],
  adaptsGson: [/\/GsonBuilder$/, /\.registerType/],
  adaptsJackson: [/\/jackson\/.*(?:Mapper|Builder)$/, /\.(?:disable|configure)\(.*(?:MapperFeature|Config\$Feature);/],
} as const;
type Clue = keyof typeof CLUES;

export function cluesOn({ name }: JavaType): Clue[] {
  return (Object.keys(CLUES) as Clue[]).filter((clue) => CLUES[clue][0].test(name));
}

export function clueOf({ owner, name, descriptor }: Reference): Clue | undefined {
  return cluesOn(owner).find((clue) => CLUES[clue][1].test(`${owner.name}.${name}${descriptor}`));
}

/** The binding libraries read and write strings and their own tree nodes without reflection. */
const BUILT_IN = /^com\/google\/gson\/Json|\/jackson\/.*Node$|^java\/lang\/String$/;

const OBJECT = 'Ljava/lang/Object;';

/** Judges the calls whose row has a condition. */
export class Conditions {
  private readonly facts: Facts;
  private readonly taskMethods: readonly Method[];
  private readonly clues: ReadonlyMap<Clue | undefined, readonly MemberUse[]>;
  private ownCalls: Map<JavaMember | null, MemberUse[]> | undefined;

  /** `calls` hold all the clues in the tasks' methods. */
  constructor(facts: Facts, taskMethods: readonly Method[], calls: readonly MemberUse[]) {
    this.facts = facts;
    this.taskMethods = taskMethods;
    this.clues = groupBy(calls, ({ reference }) => clueOf(reference));
  }

  rule(condition: Condition | undefined, use: MemberUse): Ruling {
    switch (condition) {
      case undefined:
        return {};
      case 'property-key':
        return this.byPropertyKey(use);
      case 'url-origin':
        return this.byUrlOrigin(use);
      case 'address':
        return this.mayBeResource(use) ? { caveat: CAVEATS.ownResource } : {};
      case 'own-thread':
        return isCalledOnResultOf('currentThread', use) ? { caveat: CAVEATS.ownThread } : {};
      case 'thread-pool':
        return this.near('makesPool', use).length > 0 ? {} : { caveat: CAVEATS.noPool };
      case 'bound-class':
        return this.byBoundTypes(use, this.namedTypesOf(use));
      case 'bound-object':
        return this.byBoundTypes(use, this.writtenTypesOf(use));
    }
  }

  /** The task methods that hold a clue, in the user's code or in the library that makes the call. */
  private near(clue: Clue, { method }: MemberUse): Method[] {
    const { libraries } = this.facts;
    const holders = this.clues.get(clue)?.map((call) => call.method) ?? [];
    return holders.filter(({ owner }) => [null, libraries.of(method.owner)].includes(libraries.of(owner)));
  }

  private byPropertyKey(use: MemberUse): Ruling {
    // The driver may read other keys through the same helper.
    const calls = use.hasOperands ? this.facts.values.invocationsAt(use) : [];
    const inTasks = calls.filter(({ task, isFollowed }) => task !== null || !isFollowed);
    const keys = (inTasks.length > 0 ? inTasks : calls).flatMap((call) => call.arguments[0] ?? OTHER);
    const barred = textsAmong(keys, 'string').filter((key) => !READABLE_PROPERTY.test(key));
    if (barred.length > 0) return { shown: barred.map((key) => `"${key}"`).join(' | ') };
    return onlyTexts(keys, 'string') ? null : { caveat: CAVEATS.unknownKey };
  }

  /** A task may read its own jar through a URL, and nothing else. */
  private byUrlOrigin(use: MemberUse): Ruling {
    const [found, made] = [this.near('findsResource', use), this.near('makesUrl', use)];
    if (found.length === 0 || isCalledOnResultOf('toURL', use)) return {};
    if (made.length === 0 || isCalledOnResultOf('getResource', use)) return null;
    return made.includes(use.method) && !found.includes(use.method) ? {} : { caveat: CAVEATS.ownResource };
  }

  private mayBeResource(use: MemberUse): boolean {
    return this.near('findsResource', use).length > 0 && !onlyTexts(argumentOf(use, 0, this.facts), 'string');
  }

  private namedTypesOf(use: MemberUse): string[] | null {
    const index = parameterTypes(use.reference.descriptor).findIndex((type) => /\/(?:Class|Type\w*);$/.test(type));
    if (index < 0) return null;
    return onlyTexts(argumentOf(use, index, this.facts), 'class') ?? typesInTokens(use, index, this.facts);
  }

  private writtenTypesOf(use: MemberUse): string[] | null {
    const index = parameterTypes(use.reference.descriptor).indexOf(OBJECT);
    const isLiteral = use.hasOperands && onlyTexts(literalsAt(use)[index] ?? [], 'string') !== null;
    if (isLiteral) return ['java/lang/String'];
    const passed = this.typesPassedTo(use, index);
    return passed.length > 0 ? passed : typesOfArgument(use, index);
  }

  /** Where the user's helper only hands on one of its parameters, the classes that tasks call it with. */
  private typesPassedTo(use: MemberUse, index: number): string[] {
    const { method } = use;
    const call = use.hasOperands && !this.facts.libraries.of(method.owner) ? instructionOf(use) : undefined;
    const [place, other] = call ? definitionsOf(method, call, index + 1) : [];
    if (typeof place !== 'number' || other !== undefined) return [];
    const parameter = method.access & Access.STATIC ? place : place - 1;
    const calls = parameter < 0 ? [] : this.ownCallsTo(method);
    return calls.flatMap((each) => typesOfArgument(each, parameter) ?? 'java/lang/Object');
  }

  private ownCallsTo(method: Method): MemberUse[] {
    const { graph, libraries, linker } = this.facts;
    const isOwn = (type: JavaType): boolean => isInJar(type) && libraries.of(type) === null;
    const own = (): Method[] => this.taskMethods.filter(({ owner }) => isOwn(owner));
    this.ownCalls ??= groupBy(
      callsIn(own(), linker, isOwn, () => true),
      ({ reference }) => reference.target,
    );
    return (this.ownCalls.get(method) ?? []).filter((call) => graph.reachOfSite(call).has('task'));
  }

  private byBoundTypes(use: MemberUse, types: readonly string[] | null): Ruling {
    if (types?.every((name) => BUILT_IN.test(name))) return null;
    const isBean = (name: string): boolean => {
      const type = this.facts.hierarchy.known(name.replace(/^\[+L|;$/g, ''));
      return type?.origin === 'jar' && !(type.access & Access.ENUM);
    };
    if (!types?.some(isBean)) return { caveat: CAVEATS.unknownBean };
    const adapts = use.reference.owner.name.includes('/gson/') ? 'adaptsGson' : 'adaptsJackson';
    return this.near(adapts, use).length > 0 ? { caveat: CAVEATS.adapted } : {};
  }
}
