import { sep } from 'node:path';
import type { CallStep, Location } from '../../model/inspection.js';
import type { ArtifactReport, Finding } from '../../model/report.js';
import { packagePath, pathFrameOf } from '../digest/places.js';
import { sanitize } from '../terminal/sanitize.js';
import { plainMessage } from './message.js';

/** The `github` dialect is for GitHub's code scanning. */
export type Dialect = 'standard' | 'github';

type InClass = Pick<Location, 'class' | 'sourceFile'>;

/** GitHub requires a line of every location, so one that has none stands at the start of its file. */
const START = { startLine: 1 };
const WINDOWS_ROOT = /^[A-Za-z]:[\\/]/;

/** `encodeURIComponent` throws on a lone surrogate, which a name in a class file may hold. */
function encodePath(path: string): string {
  return Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
}

/** An input as the user named it. */
export function inputLocation(path: string): { uri: string } {
  if (WINDOWS_ROOT.test(path)) {
    return { uri: `file:///${path.slice(0, 2)}${encodePath(path.slice(2).replaceAll('\\', '/'))}` };
  }
  const uri = encodePath(path.replaceAll(sep, '/'));
  return { uri: uri.startsWith('/') ? `file://${uri}` : uri };
}

function staysBelowRoot(path: string): boolean {
  return path.split(/[\\/]/).every((part) => part !== '' && part !== '..');
}

/** A package and a language, whose files lie in one folder. */
function folderKey({ class: name, sourceFile }: InClass): string {
  return `${name?.slice(0, name.lastIndexOf('.') + 1)} ${sourceFile?.slice(sourceFile.lastIndexOf('.'))}`;
}

/** Places the findings of one artifact on their source lines, or else on the artifact itself. */
export class Locator {
  readonly #artifact: ArtifactReport;
  readonly #index: number;
  readonly #dialect: Dialect;
  /** Call paths come with no source look-up, so their steps borrow the folder of a finding in the same package. */
  readonly #folders = new Map<string, string>();

  constructor(artifact: ArtifactReport, index: number, dialect: Dialect) {
    this.#dialect = dialect;
    this.#artifact = artifact;
    this.#index = index;
    for (const { source, location } of artifact.findings) {
      if (source) this.#folders.set(folderKey(location), source.path.slice(0, source.path.lastIndexOf('/') + 1));
    }
  }

  get input(): object {
    return { ...inputLocation(this.#artifact.path), index: this.#index };
  }

  ofProblem(): object {
    return { physicalLocation: this.#physical(null, null) };
  }

  ofFinding(finding: Finding): object {
    const { source, location } = finding;
    const { class: name, method, line } = location;
    const file = source?.path ?? this.#unfoundFile(finding);
    const member = method === null ? { kind: 'type', name } : { kind: 'member', name: `${name}.${method}` };
    return {
      physicalLocation: this.#physical(file, line, source?.text),
      logicalLocations:
        name === null ? undefined : [{ fullyQualifiedName: sanitize(member.name ?? ''), kind: member.kind }],
    };
  }

  ofStep(step: CallStep): object {
    return {
      physicalLocation: this.#physical(this.#guessedFile(step), step.line),
      message: plainMessage(pathFrameOf(step)),
    };
  }

  #unfoundFile({ location, library }: Finding): string | null {
    if (this.#dialect === 'standard') return library === null ? this.#guessedFile(location) : null;
    // The path is part of an alert's identity, and a jar's name changes with its version.
    const entry = location.entry?.replace(/^.*!\//s, '') ?? '';
    return this.#guessedFile(location) ?? (staysBelowRoot(entry) ? entry : null);
  }

  #guessedFile(place: InClass): string | null {
    const path = packagePath(place);
    if (path === null || !staysBelowRoot(path)) return null;
    const folder = this.#folders.get(folderKey(place));
    return folder === undefined ? path : folder + place.sourceFile;
  }

  #physical(file: string | null, line: number | null, text?: string | null): object {
    if (file === null) return { artifactLocation: this.input, region: START };
    return {
      artifactLocation: { uri: encodePath(file), uriBaseId: '%SRCROOT%' },
      // A class file may give line 0, which SARIF forbids.
      region: line ? { startLine: line, snippet: text ? { text } : undefined } : START,
    };
  }
}
