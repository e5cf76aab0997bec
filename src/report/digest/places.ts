import type { CallStep, Location } from '../../model/inspection.js';
import type { Finding } from '../../model/report.js';

/** `com/acme/Join.java`: where the compiler found the source, below some source root. */
export function packagePath({ class: name, sourceFile }: Pick<Location, 'class' | 'sourceFile'>): string | null {
  if (name === null || sourceFile === null) return null;
  return name.slice(0, name.lastIndexOf('.') + 1).replaceAll('.', '/') + sourceFile;
}

/** The best name there is for a finding's file. Null for a finding about the whole artifact. */
export function fileOf({ source, location }: Finding): string | null {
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

/** As in a Java stack trace, which IDEs turn into a link. */
export function frameOf({ class: name, method, sourceFile, line }: CallStep): string {
  if (sourceFile === null) return `${name}.${method}`;
  return `${name}.${method}(${sourceFile}${line === null ? '' : `:${line}`})`;
}
