// The one table of what Hadoop's, the JDK's and a few libraries' methods do with values.

import { memoised } from '../../model/memoised.js';
import type { Role } from '../callgraph/method-roles.js';
import type { Shape } from '../flow/heap-object.js';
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
import { iteratorModels } from './iterators.js';
import { jobModels } from './jobs.js';
import { languageModels } from './language.js';
import { launcherModels } from './launchers.js';
import { mapModels } from './maps.js';
import { ANNOTATION, ANY_ELEMENT, metadataModels } from './metadata.js';
import type { Model } from './model.js';
import { optionalModels } from './optionals.js';
import { otherLanguageModels } from './other-languages.js';
import { LOGGER, loggerModels, printingModels } from './printing.js';
import { programDriverModels } from './program-driver.js';
import { reflectionModels } from './reflection.js';
import { streamModels } from './streams.js';
import { stringModels } from './strings.js';
import { taskModels } from './tasks.js';
import { threadModels } from './threads.js';

const SHAPES: readonly (readonly [RegExp, Shape])[] = [
  [/^java\/util\/(?:ArrayList|LinkedList|Vector|Stack|ArrayDeque)$/, 'list'],
  [/^java\/util\/(?:Hash|LinkedHash|Tree)Set$/, 'set'],
  [/^java\/util\/(?:(?:Hash|LinkedHash|Tree|Enum|concurrent\/ConcurrentHash)Map|Properties|Hashtable)$/, 'map'],
  [/^java\/util\/concurrent\/atomic\/Atomic(?:Reference|Boolean|Integer)$/, 'cell'],
  [/^java\/util\/AbstractMap\$Simple(?:Immutable)?Entry$/, 'map-entry'],
  [/^java\/lang\/Thread$/, 'cell'],
  [/^java\/lang\/StringBu(?:ilder|ffer)$/, 'string-builder'],
  [/^org\/apache\/commons\/cli\/(?:Options?|(?:Gnu|Posix|Basic|Default)Parser)$/, 'options'],
  [/^(?:org\/apache\/hadoop\/fs\/Path|java\/net\/URI)$/, 'path'],
  [/^org\/apache\/hadoop\/(?:conf\/Configuration|mapred\/JobConf)$/, 'configuration'],
  [/^org\/apache\/hadoop\/(?:mapreduce\/Job|util\/GenericOptionsParser)$/, 'holder'],
  [/^org\/apache\/hadoop\/util\/ProgramDriver$/, 'program-driver'],
];

let table: Map<string, Map<string, Model>> | undefined;

function buildTable(): Map<string, Map<string, Model>> {
  const built = new Map<string, Map<string, Model>>();
  const sections = [
    languageModels,
    stringModels,
    printingModels,
    loggerModels,
    arrayModels,
    collectionModels,
    iteratorModels,
    mapModels,
    functionModels,
    optionalModels,
    streamModels,
    threadModels,
    commandLineModels,
    metadataModels,
    otherLanguageModels,
    reflectionModels,
    configurationModels,
    jobModels,
    launcherModels,
    programDriverModels,
    taskModels,
    fileModels,
  ];
  for (const [owners, models] of sections.flatMap((section) => Object.entries(section()))) {
    for (const owner of owners.split(' ')) {
      const byName = built.get(owner) ?? new Map<string, Model>();
      built.set(owner, byName);
      for (const [names, model] of Object.entries(models)) {
        for (const name of names.split(' ')) byName.set(name, typeof model === 'function' ? { run: model } : model);
      }
    }
  }
  return built;
}

/** Guava and the logging libraries are known under any package, since shading renames them. */
function modelsOf({ name }: JavaType): ReadonlyMap<string, Model> | undefined {
  table ??= buildTable();
  return (
    table.get(name.slice(Math.max(0, name.indexOf('com/google/common/')))) ??
    (LOGGER.test(name) ? table.get('logger') : undefined)
  );
}

export const modelOf = memoised(({ owner, target, name }: Reference): Model | undefined => {
  // `Configuration` has a `getClass` of its own, which is another method.
  if (target?.owner.name === OBJECT && name === 'getClass') return modelsOf(target.owner)?.get(name);
  if (hasBody(target)) return modelsOf(target.owner)?.get(name);
  const annotation = target?.owner.origin === 'jar' && owner.interfaces.find((type) => type.name === ANNOTATION);
  if (annotation) return modelsOf(annotation)?.get(ANY_ELEMENT);
  const own = modelsOf(owner)?.get(name);
  if (own || name === '<init>') return own;
  for (const ancestor of owner.outsideAncestors) {
    // What `Object` does tells nothing of an override, so its models hold only where it declares the method.
    const model =
      ancestor.superType || ancestor.isInterface || target?.owner === ancestor
        ? modelsOf(ancestor)?.get(name)
        : undefined;
    if (model) return model;
  }
  return undefined;
});

/** The roles of all the methods that may be called on a type. */
export function rolesOn(owner: JavaType): Role[] {
  return owner.outsideAncestors.flatMap((type) =>
    [...(modelsOf(type)?.values() ?? [])].flatMap(({ role }) => role ?? []),
  );
}

/** The models that know the instances of a class. A class of the jar has its superclass's. */
export const shapeOf = memoised((type: JavaType): Shape | undefined => {
  let outside: JavaType | null = type;
  while (outside?.origin === 'jar') outside = outside.superType;
  return SHAPES.find(([pattern]) => pattern.test(outside?.name ?? ''))?.[1];
});
