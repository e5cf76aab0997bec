import { describe, expect, it } from 'vitest';
import { checkJar, memberOf } from './support/command.js';
import { APACHE_JARS, APACHE_LIBRARIES, apacheJar } from './support/published-jars.js';
import { hadoopClassNames, referencesIn } from './support/references.js';
import { tally } from './support/tally.js';

const PRIMITIVES = { B: 'byte', C: 'char', D: 'double', F: 'float', I: 'int', J: 'long', S: 'short', Z: 'boolean' };

/** `set(java.lang.String,int[])`, or a field's name. */
function signatureOf({ name, descriptor }) {
  if (!descriptor.startsWith('(')) return name;
  const parameters = [...descriptor.split(')')[0].matchAll(/(\[*)(?:L([^;]+);|([A-Z]))/g)].map(
    ([, brackets, type, code]) => (type?.replaceAll('/', '.') ?? PRIMITIVES[code]) + '[]'.repeat(brackets.length),
  );
  return `${name}(${parameters})`;
}

const placeOf = ({ class: owner, line }, signature) => `${owner}:${line} ${signature}`;
const shownPlace = (reference) => placeOf(reference, signatureOf(reference));
const typeOf = (api) => api.split('#')[0].replaceAll('.', '/');

describe.each(APACHE_JARS)('%s', (artifact) => {
  it('has a finding for each Hadoop call and field that javap shows, and for no other', async ({ annotate }) => {
    const jar = apacheJar(artifact);
    const { findings } = checkJar(jar);
    const hadoop = await hadoopClassNames();
    const all = await referencesIn(jar, APACHE_LIBRARIES);
    expect(all.filter(({ fault }) => fault)).toEqual([]);
    const shown = all.filter(({ declaredIn }) => hadoop.has(declaredIn));
    const uses = findings.filter(({ kind, api }) => ['call', 'field'].includes(kind) && hadoop.has(typeOf(api)));
    const reportedPlace = (use) => placeOf(use.location, memberOf(use));
    const reported = new Set(uses.map(reportedPlace));
    const subtypes = new Set(findings.filter(({ kind }) => kind === 'subtype').map(({ location }) => location.class));

    const accountFor = (reference) => {
      if (reported.has(shownPlace(reference))) return 'reported';
      return reference.isSuperCall && subtypes.has(reference.class) ? 'super() of a reported subtype' : null;
    };

    await annotate(`${shown.length} shown: ${tally(shown.map(accountFor))}`);
    expect(shown.length).toBeGreaterThan(100);
    expect(shown.filter((reference) => !accountFor(reference)).map(shownPlace)).toEqual([]);

    // A member that a Hadoop type inherits from the JDK, such as Object.toString, may have a row too.
    const possible = new Set(all.map(shownPlace));
    const isHiddenCall = (place) => place.endsWith(' toString()');
    // A finding about a class that is passed to a setter stands where the class is named, which may be another method.
    const atCalls = uses.filter(({ rule }) => !rule.startsWith('own.')).map(reportedPlace);
    expect(atCalls.filter((place) => !possible.has(place) && !isHiddenCall(place))).toEqual([]);
  });
});
