import type { CallStep } from '../../model/inspection.js';
import type { Finding } from '../../model/report.js';

/** For a finding in a library, the last line of own code on the way to it: that is the line to change. */
export function ownCallTo({ library, callPath }: Finding): CallStep | undefined {
  return library === null ? undefined : callPath?.slice(0, -1).findLast((step) => step.library === undefined);
}
