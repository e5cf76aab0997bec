import type { CallStep, Location } from '../../model/inspection.js';
import type { Finding } from '../../model/report.js';
import { compareText } from './tally.js';

const MOST_FOLDERS = 3;

/** `com/acme/Join.java`: where the compiler found the source, below some source root. */
export function packagePath({ class: name, sourceFile }: Pick<Location, 'class' | 'sourceFile'>): string | null {
  if (name === null || sourceFile === null) return null;
  return name.slice(0, name.lastIndexOf('.') + 1).replaceAll('.', '/') + sourceFile;
}

/** The best name there is for a finding's file. Null for a finding about the whole artifact. */
function fileOf({ source, location }: Finding): string | null {
  return source?.path ?? packagePath(location) ?? location.entry;
}

/** `com/acme/Join.java:48`; without debug information, the class and method. */
export function placeOf(finding: Finding): string {
  const { class: name, method, line } = finding.location;
  const file = fileOf(finding);
  if (file !== null && line !== null) return `${file}:${line}`;
  if (name !== null) return method === null ? name : `${name}.${method}`;
  return file ?? '';
}

/** The same without the start of a deep package. A path that was found on disk stays whole, so that it can be opened. */
export function shortPlaceOf(finding: Finding): string {
  const place = placeOf(finding);
  if (finding.source !== null || finding.location.class === null) return place;
  const parts = place.split('/');
  return parts.length > MOST_FOLDERS + 1 ? parts.slice(-2).join('/') : place;
}

export function inFileOrder(findings: readonly Finding[]): Finding[] {
  return findings
    .map((finding) => ({ finding, file: fileOf(finding) ?? '', line: finding.location.line ?? 0 }))
    .sort((left, right) => compareText(left.file, right.file) || left.line - right.line)
    .map(({ finding }) => finding);
}

/** As in a Java stack trace, which IDEs turn into a link. */
export function frameOf({ class: name, method, sourceFile, line }: CallStep): string {
  if (sourceFile === null) return `${name}.${method}`;
  return `${name}.${method}(${sourceFile}${line === null ? '' : `:${line}`})`;
}

/** The same within a call path, where it may follow steps that are left out. */
export function pathFrameOf(step: CallStep): string {
  return step.afterGap ? `... ${frameOf(step)}` : frameOf(step);
}
