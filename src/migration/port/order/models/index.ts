import { classOf } from '../objects.js';
import type { Call, Model } from '../run.js';
import { constant, isTerm } from '../terms.js';
import { NULL, UNKNOWN, type Value } from '../values.js';
import { builders, combinators } from './chains.js';
import { functions, stringBuilders } from './functions.js';
import { comparators, streams } from './hadoop.js';
import { natural } from './natural.js';

/** These print or format what they are given, and leave it as it is. */
const PRINTERS =
  /^(?:java\/io\/PrintStream|java\/util\/logging\/Logger|org\/(?:slf4j|apache\/(?:log4j|commons\/logging))\/.*)$/;

const language: Model = ({ owner, name, values: [first = UNKNOWN], run }) => {
  if (PRINTERS.test(owner) || (owner === 'java/lang/String' && name === 'format')) return UNKNOWN;
  if (/^(?:toString|hashCode)$/.test(name) && !run.hierarchy.type(owner).loaded) return UNKNOWN;
  if (name === 'desiredAssertionStatus') return constant(0);
  if (name === '<init>' && !run.hierarchy.type(owner).loaded && first.kind === 'instance') {
    const isInert = owner === 'java/lang/Object' || first.type.inherits('java/lang/Throwable');
    return isInert ? NULL : undefined;
  }
  if (owner !== 'java/lang/Object') return undefined;
  const type = classOf(first, run.hierarchy);
  if (name === 'getClass' && type && (!isTerm(first) || first.isExact)) return { kind: 'class', type };
  return UNKNOWN;
};

const MODELS = [natural, functions, stringBuilders, comparators, streams, combinators, builders, language];

/** Undefined for a method that no model knows. */
export function modelled(call: Call): Value | undefined {
  for (const model of MODELS) {
    const result = model(call);
    if (result) return result;
  }
  return undefined;
}
