// The one table of what Hadoop's, the JDK's and a few libraries' methods do with values.

import { HADOOP_PREFIX } from '../../hadoop/index.js';
import { memoised } from '../../model/memoised.js';
import type { Role } from '../callgraph/method-roles.js';
import type { Shape } from '../flow/heap-object.js';
import type { Call } from '../flow/machine.js';
import { hasBody } from '../ir/method.js';
import { OBJECT } from '../types/hierarchy.js';
import type { JavaType } from '../types/java-type.js';
import type { Reference } from '../types/linker.js';
import { arrayModels } from './arrays.js';
import { collectionModels } from './collections.js';
import { commandLineModels } from './command-line.js';
import { configurationModels } from './configuration.js';
import { fileModels } from './files.js';
import { functionModels } from './functions.js';
import { jobModels } from './jobs.js';
import { languageModels } from './language.js';
import { launcherModels } from './launchers.js';
import { mapModels } from './maps.js';
import { ANNOTATION, ANY_ELEMENT, metadataModels } from './metadata.js';
import { asModel, type Methods, type Model, type Models, type Outcome, parameter } from './model.js';
import { optionalModels } from './optionals.js';
import { otherLanguageModels } from './other-languages.js';
import { pathModels } from './paths.js';
import { LOGGER, printingModels } from './printing.js';
import { reflectionModels } from './reflection.js';
import { streamModels } from './streams.js';
import { stringModels } from './strings.js';
import { taskModels } from './tasks.js';
import { threadModels } from './threads.js';

const LANGUAGE = [languageModels, stringModels, printingModels, reflectionModels, metadataModels, threadModels];
const CONTAINERS = [arrayModels, collectionModels, mapModels, functionModels, optionalModels, streamModels];
const HADOOP = [configurationModels, jobModels, launcherModels, taskModels, pathModels, fileModels];
const LIBRARIES = [commandLineModels, otherLanguageModels];

/** The tables of methods, by the full name of each type that has them. */
export function byType(sections: readonly Models[]): Map<string, Methods[]> {
  const tables = new Map<string, Methods[]>();
  for (const section of sections) {
    for (const types in section) {
      let folder = '';
      for (const type of types.replaceAll('hadoop/', HADOOP_PREFIX).split(' ')) {
        const start = type.lastIndexOf('/') + 1;
        if (start > 0) folder = type.slice(0, start);
        const name = folder + type.slice(start);
        tables.set(name, (tables.get(name) ?? []).concat(section[types] as Methods));
      }
    }
  }
  return tables;
}

let methods: Map<string, Methods[]> | undefined;

/** Guava and the logging libraries are known under any package, since shading renames them. */
const modelsOf = memoised(({ name }: JavaType): ReadonlyMap<string, Model> | undefined => {
  methods ??= byType([...LANGUAGE, ...CONTAINERS, ...HADOOP, ...LIBRARIES].map((section) => section()));
  const unshaded = LOGGER.test(name) ? 'logger' : name.slice(Math.max(0, name.indexOf('com/google/common/')));
  const tables = methods.get(unshaded);
  if (!tables) return undefined;
  const models = new Map<string, Model>();
  for (const table of tables)
    for (const names in table) for (const each of names.split(' ')) models.set(each, asModel(table[names] as Model));
  return models;
});

function declarerOf({ owner, target, name }: Reference): JavaType | undefined {
  // `Configuration` has a `getClass` of its own, which is another method.
  if (hasBody(target) || (name === 'getClass' && target?.owner.name === OBJECT)) return target?.owner;
  if (name === '<init>' || modelsOf(owner)?.has(name)) return owner;
  // What `Object` does tells nothing of an override, so its models hold only where it declares the method.
  return owner.outsideAncestors.find(
    (type) => (type.superType || type.isInterface || target?.owner === type) && modelsOf(type)?.has(name),
  );
}

export const modelOf = memoised((reference: Reference) => {
  const { owner, target, name } = reference;
  const isAbstract = target?.owner.origin === 'jar' && !hasBody(target);
  const annotation = isAbstract ? owner.interfaces.find((type) => type.name === ANNOTATION) : undefined;
  const declarer = annotation ?? declarerOf(reference);
  const model = declarer && modelsOf(declarer)?.get(annotation ? ANY_ELEMENT : name);
  if (!model) return undefined;
  const known = model.fits?.(reference, declarer) === false ? undefined : model.run;
  const run = (call: Call): Outcome => known?.(call, parameter(call, 0), parameter(call, 1), parameter(call, 2));
  return { ...model, run };
});

/** The roles of all the methods that may be called on a type. */
export function rolesOn(owner: JavaType): Role[] {
  const roles: Role[] = [];
  for (const type of owner.outsideAncestors)
    for (const { role } of modelsOf(type)?.values() ?? []) if (role) roles.push(role);
  return roles;
}

/** The models that know the instances of a class. A class of the jar has its superclass's. */
export const shapeOf = memoised((type: JavaType): Shape | undefined => {
  let outside: JavaType | null = type;
  while (outside?.origin === 'jar') outside = outside.superType;
  return outside ? modelsOf(outside)?.get('<init>')?.shape : undefined;
});
