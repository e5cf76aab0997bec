// What Scala's and Kotlin's compilers put between a driver and its values.

import { NOTHING, NULL, UNSET, type Value } from '../flow/atoms.js';
import type { HeapObject } from '../flow/heap-object.js';
import { elementsOf } from '../flow/objects.js';
import { has, isShaped } from '../flow/value.js';
import { hasBody } from '../ir/method.js';
import { isInJar } from '../types/java-type.js';
import { withAncestors } from '../types/resolve.js';
import { onlyArray } from './arrays.js';
import { collectionOf } from './collections.js';
import { KEY, newCollection, VALUE } from './contents.js';
import { put } from './maps.js';
import { type Call, type Models, parameter, type Run } from './model.js';

const BODY = 'body';
const ARGUMENTS = 'arguments';

/** The methods of Scala's `App` are static, and take the object first. */
function onApp(
  run: (call: Call, read: (field: string) => Value, write: (field: string) => void) => ReturnType<Run>,
): Run {
  return (call) => {
    const { memory } = call.machine;
    const [app, other] = parameter(call, 0);
    if (other || !isShaped(app, 'plain') || memory.hasEscaped(app)) return undefined;
    return run(
      call,
      (field) => memory.stored(app, field),
      (field) => memory.write(app, field, parameter(call, 1)),
    );
  };
}

/** `App` keeps its state through accessors that the compiler puts into the object's class, so those run too. */
const initialiseApp = onApp((call) => {
  const { machine } = call;
  const { type } = parameter(call, 0)[0] as HeapObject;
  for (const member of type ? [...withAncestors(type)].filter(isInJar).flatMap(({ members }) => members) : [])
    if (hasBody(member) && member.name.startsWith('scala$App$')) machine.addRoot(machine.graph.method(member));
  return NOTHING;
});

/** An object whose superclass has a body too is left to rapid type analysis. */
const delayedInit = onApp((_, read, write) => {
  if (read(BODY) !== UNSET) return undefined;
  write(BODY);
  return NOTHING;
});

const main = onApp(({ machine }, read, write) => {
  if (has(read(BODY), UNSET[0])) return undefined;
  write(ARGUMENTS);
  return machine.callBack('scala/Function0', 'apply', '()Ljava/lang/Object;', read(BODY));
});

/** A `KClass` stands as its `Class`. */
const sameClass: Run = (call) =>
  parameter(call, 0).every(({ kind }) => kind === 'class') ? parameter(call, 0) : undefined;

const pairOf: Run = (call) => [
  call.machine.allocate('map-entry', null, [
    [KEY, parameter(call, 0)],
    [VALUE, parameter(call, 1)],
  ]),
];

const mapOf: Run = ({ machine, parameters }) => {
  const { memory } = machine;
  const array = parameters[0] && onlyArray(parameters[0]);
  const given = array ? elementsOf(machine, array, NULL) : parameters;
  const pairs = given?.map(([pair, other]) => (!other && isShaped(pair, 'map-entry') ? pair : null));
  if (!pairs?.every((pair) => pair !== null)) return undefined;
  const map = newCollection(machine, 'map');
  for (const pair of pairs) put(machine, map, memory.read(pair, KEY), memory.read(pair, VALUE));
  return [map];
};

const KOTLIN = 'kotlin/collections/';

export const otherLanguageModels = (): Models => ({
  'scala/App': {
    $init$: initialiseApp,
    delayedInit$: delayedInit,
    main$: main,
    args$: onApp((_, read) => (has(read(ARGUMENTS), UNSET[0]) ? undefined : read(ARGUMENTS))),
  },
  'scala/Product': { $init$: () => NOTHING },
  'scala/runtime/AbstractFunction0': {
    '<init>': ({ receiver }) => (isShaped(receiver, 'plain') ? NOTHING : undefined),
  },
  'kotlin/jvm/internal/Reflection': {
    getOrCreateKotlinClass: (call) => (call.parameters.length === 1 ? sameClass(call) : undefined),
  },
  'kotlin/jvm/JvmClassMappingKt': { getJavaClass: sameClass },
  'kotlin/TuplesKt': { to: pairOf },
  // A call names the facade. Where the library is at hand, it resolves to one of the parts.
  [`${KOTLIN}CollectionsKt ${KOTLIN}CollectionsKt__CollectionsKt ${KOTLIN}CollectionsKt__CollectionsJVMKt`]: {
    'listOf mutableListOf arrayListOf emptyList': collectionOf('list'),
  },
  [`${KOTLIN}MapsKt ${KOTLIN}MapsKt__MapsKt ${KOTLIN}MapsKt__MapsJVMKt`]: { 'mapOf mutableMapOf emptyMap': mapOf },
});
