import type { ArtifactReport, Finding } from '../../model/report.js';
import type { Wording } from '../wording/index.js';
import { frameOf } from './places.js';

/** Makes `in g:a:1, reached from com.acme.Job.main(Job.java:31)`: in a library, the line to change is the caller's. */
export function originPhraser({ findings, jobs }: ArtifactReport, words: Wording): (finding: Finding) => string {
  let ownClasses: ReadonlySet<string | null> | undefined;
  const isOwn = (name: string): boolean => {
    // A step does not say whose code it is in, but own code that leads to Hadoop nearly always has a finding itself.
    ownClasses ??= new Set([
      ...jobs.map((job) => job.main),
      ...findings.filter((finding) => finding.library === null).map((finding) => finding.location.class),
    ]);
    return ownClasses.has(name);
  };
  return ({ library, callPath }) => {
    if (library === null) return '';
    const caller = callPath?.slice(0, -1).findLast((step) => isOwn(step.class));
    return words.inLibrary(library) + (caller ? words.comma + words.reachedFrom(frameOf(caller)) : '');
  };
}
