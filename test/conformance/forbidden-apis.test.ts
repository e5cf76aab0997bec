import { describe, expect, it } from 'vitest';
import { checkJar, memberOf } from './support/command.js';
import { forbiddenApisReports } from './support/forbidden-apis.js';
import { APACHE_JARS, APACHE_LIBRARIES, apacheJar } from './support/published-jars.js';
import { classNamesIn, referencesIn } from './support/references.js';
import { tally } from './support/tally.js';

/** forbidden-apis gives a method's verdict to every override of it, but these subtypes have rows of their own. */
const NEARER_LISTINGS = { 'type.input-split': 'type.file-split', 'type.file-input-format': 'type.text-input-format' };

describe.each(APACHE_JARS)('%s', (artifact) => {
  it('has each report of forbidden-apis as an error, unless a ruling explains it', async ({ annotate }) => {
    const jar = apacheJar(artifact);
    const { findings } = checkJar(jar);
    const errors = findings.filter(({ severity }) => severity === 'error');
    const references = await referencesIn(jar, APACHE_LIBRARIES);
    const ownClasses = await classNamesIn(jar);

    const isReportedSubtype = (name) =>
      errors.some(({ kind, location }) => kind === 'subtype' && location.class === name);
    const isOwnSubtype = (name) => ownClasses.has(name) && isReportedSubtype(name.replaceAll('/', '.'));

    function accountFor(report) {
      const isHere = (place) => place.class === report.class && place.line === report.line;
      const name = /#([^(]+)/.exec(report.api)?.[1];
      const calls = references.filter((reference) => isHere(reference) && reference.name === name);
      const inClass = findings.filter(({ location }) => location.class === report.class);
      const ours = inClass.filter(({ kind, location }) =>
        report.declaration === 'class' ? kind === 'subtype' : isHere(location),
      );
      if (ours.some(({ rule, severity }) => rule === report.rule && severity === 'error')) return 'reported';
      const sameCall = ours.filter((finding) => name && memberOf(finding) === report.api.split('#')[1]);
      if (sameCall.some(({ rule }) => NEARER_LISTINGS[report.rule] === rule)) return 'a nearer listed type';
      if (report.declaration === 'method' || report.declaration === 'field') return 'a type in a descriptor';
      if (calls.some(({ isSuperCall }) => isSuperCall) && isReportedSubtype(report.class)) {
        return 'super() of a reported subtype';
      }
      // forbidden-apis also reports each mention of the jar's own subtype, and each call of its overrides.
      const namesOwnSubtype = name
        ? calls.some(({ declaredIn }) => isOwnSubtype(declaredIn))
        : errors.some(({ kind, api }) => kind === 'subtype' && api === report.api);
      return namesOwnSubtype ? 'a use of a reported subtype' : null;
    }

    const reports = forbiddenApisReports(jar);
    await annotate(`${reports.length} reports: ${tally(reports.map(accountFor))}`);
    expect(reports.length).toBeGreaterThan(0);
    expect(reports.filter((report) => !accountFor(report))).toEqual([]);
  });
});
