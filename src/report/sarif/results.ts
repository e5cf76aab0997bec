import type { Finding, ProblemReport, Suppression } from '../../model/report.js';
import { basisPhrase, problemPhrase, suppressionPhrase } from '../digest/phrases.js';
import { placeOf } from '../digest/places.js';
import { sanitize } from '../terminal/sanitize.js';
import type { Wording } from '../wording/index.js';
import type { Locator } from './locations.js';
import { plainMessage } from './message.js';

/** Either every result of a run has this list or none does (3.27.23). */
function suppressions(suppressed: Suppression | null, words: Wording): object[] {
  if (suppressed === null) return [];
  return [{ kind: 'external', justification: sanitize(suppressionPhrase(suppressed, words)) }];
}

export function findingResult(finding: Finding, locator: Locator, jobs: string, words: Wording): object {
  const { label, status, basis, rows, message, remedy, library, callPath } = finding;
  const verdict = words.aside(words.status[status], basisPhrase(basis, rows, words));
  // Such a result lands on the jar, so only its message can say where in the jar it is.
  const where = library === null ? '' : words.aside(placeOf(finding), library);
  const sentences = [
    label + words.colon + verdict + words.stop,
    message,
    remedy === null ? '' : words.remedy + words.colon + remedy,
    ...[where, jobs].map((text) => text && words.aside('', text).trim()),
  ];
  const steps = callPath?.map((step) => ({ location: locator.ofStep(step) }));
  return {
    ruleId: finding.rule,
    level: finding.severity,
    message: plainMessage(words.sentences(sentences.filter(Boolean))),
    analysisTarget: locator.input,
    locations: [locator.ofFinding(finding)],
    partialFingerprints: { 'mrcompat/v1': finding.fingerprint },
    codeFlows: steps?.length ? [{ threadFlows: [{ locations: steps }] }] : undefined,
    suppressions: suppressions(finding.suppressed, words),
    properties: { status, basis, rows, api: sanitize(finding.api), blocking: finding.blocking },
  };
}

export function problemResult(problem: ProblemReport, locator: Locator, words: Wording): object {
  return {
    ruleId: problem.code,
    level: problem.severity,
    message: plainMessage(problemPhrase(problem, words)),
    locations: [{ physicalLocation: { artifactLocation: locator.input } }],
    suppressions: suppressions(problem.suppressed, words),
    properties: { blocking: problem.blocking },
  };
}
