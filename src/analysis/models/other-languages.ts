// What Scala's and Kotlin's compilers put between a driver and its values.

import { NOTHING, UNSET } from '../flow/atoms.js';
import type { Call } from '../flow/machine.js';
import { has } from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { isInJar } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { elementsIn } from './arrays.js';
import { collectionOf } from './collections.js';
import { newMap } from './maps.js';
import { type Models, on, parameter, type Run, taking } from './model.js';
import { newObject, onlyObject, shaped, Tracked, unescaped } from './tracked.js';

/** The methods of Scala's `App` are static, and take the object first. */
const appIn = (call: Call): Tracked | undefined => unescaped('plain', Tracked)(call, parameter(call, 0));

/** `App` keeps its state through accessors that the compiler puts into the object's class, so those run too. */
const initialiseApp: Run<Tracked> = ({ machine, object: { type } }) => {
  for (const member of type ? [...withAncestors(type)].filter(isInJar).flatMap(({ members }) => members) : [])
    if (hasBody(member) && member.name.startsWith('scala$App$')) machine.addRoot(machine.graph.method(member));
  return NOTHING;
};

const main: Run<Tracked> = (app, _, args) => {
  if (has(app.stored('body'), UNSET[0])) return undefined;
  app.write('arguments', args);
  return app.machine.callBack('scala/Function0', 'apply', '()Ljava/lang/Object;', app.stored('body'));
};

/** A `KClass` stands as its `Class`. */
const sameClass = taking(1, (_, classes) => (classes.every(({ kind }) => kind === 'class') ? classes : undefined));

const mapOf: Run = (call, array) => {
  const given = onlyObject(array, 'array') ? elementsIn(call.machine, array) : call.parameters;
  const pairs = given?.map((pair) => shaped('map-entry')(call, pair));
  if (!pairs?.every((pair) => pair !== undefined)) return undefined;
  const map = newMap(call);
  for (const pair of pairs) map.put(pair.read('key'), pair.read('value'));
  return map.value;
};

export const otherLanguageModels = (): Models => ({
  'scala/App': on(appIn, {
    $init$: initialiseApp,
    // An object whose superclass has a body too is left to rapid type analysis.
    delayedInit$: (app, _, body) => (app.stored('body') === UNSET ? app.write('body', body) : undefined),
    main$: main,
    args$: (app) => (has(app.stored('arguments'), UNSET[0]) ? undefined : app.stored('arguments')),
  }),
  'scala/Product': { $init$: () => NOTHING },
  'scala/runtime/AbstractFunction0': on(shaped('plain'), { '<init>': () => NOTHING }),
  'kotlin/jvm/internal/Reflection': { getOrCreateKotlinClass: sameClass },
  'kotlin/jvm/JvmClassMappingKt': { getJavaClass: sameClass },
  'kotlin/TuplesKt': { to: ({ machine }, key, value) => newObject(machine, 'map-entry', { key, value }) },
  // A call names the facade. Where the library is at hand, it resolves to one of the parts.
  'kotlin/collections/CollectionsKt CollectionsKt__CollectionsKt CollectionsKt__CollectionsJVMKt': {
    'listOf mutableListOf arrayListOf emptyList': collectionOf('list'),
  },
  'kotlin/collections/MapsKt MapsKt__MapsKt MapsKt__MapsJVMKt': { 'mapOf mutableMapOf emptyMap': mapOf },
});
