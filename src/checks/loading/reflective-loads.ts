// Classes that load though no instruction names them.

import type { Facts } from '../../analysis/facts.js';
import { CLASS_NOT_FOUND, isCaught } from '../../analysis/ir/guards.js';
import type { Site } from '../../analysis/ir/method.js';
import { isInJar, isMethod, type JarClass, type JavaMember, type JavaType } from '../../analysis/types/java-type.js';
import { mainOf } from '../../analysis/types/roles.js';
import { callsIn } from '../../analysis/uses/calls-in.js';
import { Access } from '../../classfile/access.js';
import { groupBy } from '../../model/group-by.js';
import { memoised } from '../../model/memoised.js';
import { argumentOf, onlyTexts } from '../shared/calls.js';
import { allOf, reachedMethods } from '../shared/jobs.js';
import type { JobClass } from './job-classes.js';

const BINARY_NAME = /^[^\s./;[]+(?:\.[^\s./;[]+)*$/;

export interface LoadByName {
  readonly type: JavaType;
  readonly site: Site;
}

/** The user's reached calls of `Class.forName` with a constant. One that survives a failure only probes for the class. */
export const loadsByName = memoised((facts: Facts): readonly LoadByName[] => {
  const { graph, hierarchy, libraries, linker } = facts;
  const own = reachedMethods(facts).filter(({ owner }) => !libraries.of(owner));
  const calls = callsIn(
    own,
    linker,
    ({ name }) => name === 'java/lang/Class',
    ({ name, descriptor }) => name === 'forName' && descriptor.startsWith('(Ljava/lang/String;)'),
  );
  return calls
    .filter((site) => graph.reachOfSite(site).has('any') && !isCaught(site, CLASS_NOT_FOUND))
    .flatMap((site) =>
      (onlyTexts(argumentOf(site, 0, facts), 'string') ?? [])
        .filter((name) => BINARY_NAME.test(name))
        .map((name) => ({ type: hierarchy.type(name.replaceAll('.', '/')), site })),
    );
});

/** A class in the signature of a member of `holder`. */
export interface LoadBySignature {
  readonly type: JavaType;
  readonly holder: JarClass;
  readonly main: string;
  readonly isInDriver: boolean;
}

/**
 * Reflection loads the classes in the signatures of all the members that it searches. Java's launcher searches the
 * public methods for `main`, and Hadoop searches the constructors of a class that it creates.
 */
export function loadsBySignature(classes: readonly JobClass[], { jobs, hierarchy }: Facts): LoadBySignature[] {
  const loads = (
    holder: JavaType,
    members: readonly JavaMember[],
    main: string,
    isInDriver: boolean,
  ): LoadBySignature[] => {
    const names = new Set(members.flatMap(({ descriptor }) => descriptor.match(/L[^;]+/g) ?? []));
    if (!isInJar(holder)) return [];
    return Array.from(names, (name) => ({ type: hierarchy.type(name.slice(1)), holder, main, isInDriver }));
  };
  const isSearched = (member: JavaMember): boolean =>
    (member.access & Access.PUBLIC) !== 0 && isMethod(member) && member.name !== '<init>';
  const created = classes.filter((use) => isInJar(use.type) && use.created !== 'never');
  return [
    ...jobs.flatMap(({ main }) => {
      const type = hierarchy.type(main.replaceAll('.', '/'));
      const searched = new Set([type, mainOf(type)?.owner ?? type]);
      return [...searched].flatMap((holder) => loads(holder, holder.members.filter(isSearched), main, true));
    }),
    ...[...groupBy(created, ({ type }) => type)].flatMap(([type, uses]) => {
      const inConstructors = loads(type, type.named('<init>'), '', false);
      const mains = inConstructors.length > 0 ? allOf(uses.map((use) => use.jobs)) : [];
      return mains.flatMap((main) => inConstructors.map((load) => ({ ...load, main })));
    }),
  ];
}
