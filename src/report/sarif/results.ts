import { createHash } from 'node:crypto';
import { stableEntry } from '../../gate/baseline/stable-names.js';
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

/**
 * GitHub knows a result by `primaryLocationLineHash` alone. Its upload action works that out from the line of source,
 * and warns if another is given, so a result has one only where there is no such line.
 */
function fingerprintsOf({ fingerprint, source }: Finding): object {
  const hasLine = typeof source?.text === 'string';
  return { 'mrcompat/v1': fingerprint, primaryLocationLineHash: hasLine ? undefined : fingerprint.replace('-', ':') };
}

export function findingResult(finding: Finding, locator: Locator, jobs: string, words: Wording): object {
  const { label, status, basis, rows, message, remedy, library, callPath } = finding;
  const verdict = words.aside(words.status[status], basisPhrase(basis, rows, words));
  // Such a result has no file in the repository, so its message says where in the jar it is.
  const where = library === null ? '' : words.aside(placeOf(finding), library);
  const sentences = [
    label + words.colon + verdict + words.stop,
    message,
    finding.risk ? words.isRisk : '',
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
    partialFingerprints: fingerprintsOf(finding),
    codeFlows: steps?.length ? [{ threadFlows: [{ locations: steps }] }] : undefined,
    suppressions: suppressions(finding.suppressed, words),
    properties: {
      status,
      basis,
      rows,
      api: sanitize(finding.api),
      blocking: finding.blocking,
      risk: finding.risk,
      fixable: finding.fixable,
    },
  };
}

export function problemResult(problem: ProblemReport, locator: Locator, words: Wording): object {
  const hash = createHash('sha256')
    .update(`${problem.code} ${stableEntry(problem.entry)}`)
    .digest('hex');
  return {
    ruleId: problem.code,
    level: problem.severity,
    message: plainMessage(words.sentences([problemPhrase(problem, words), ...(problem.risk ? [words.isRisk] : [])])),
    locations: [locator.ofProblem()],
    partialFingerprints: { primaryLocationLineHash: `${hash.slice(0, 16)}:1` },
    suppressions: suppressions(problem.suppressed, words),
    properties: { blocking: problem.blocking, risk: problem.risk },
  };
}
