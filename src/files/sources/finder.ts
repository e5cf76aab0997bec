import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { onDisk, realPathOf } from '../../model/file-names.js';
import type { Location } from '../../model/inspection.js';
import type { SourceLine } from '../../model/report.js';
import { decodeText } from '../decode-text.js';
import { isInside, statOf, subfoldersOf } from './folders.js';
import { looseRoots, namedRoots, nearRoots, projectRoots, type SourceRoot } from './roots.js';

export type FindSource = (location: Location) => SourceLine | null;

interface SourceFile {
  readonly path: string;
  readonly lines: readonly string[];
}

const SOURCE_NAME = /\.(?:java|scala|kt|groovy|xml|properties)$/;
/** A loose `core-site.xml` is seldom the one in the jar. */
const CODE_NAME = /\.(?:java|scala|kt|groovy)$/;
/** Kotlin and Scala sources need not lie in their package's folder, and often leave out its first parts. */
const FREELY_PLACED = /\.(?:scala|kt)$/;
const MOST_FILE_BYTES = 8 * 1024 * 1024;
const MOST_LINE_LENGTH = 1000;

/** The path below a source root that a location points to. */
function pathOf({ entry, class: className, sourceFile }: Location): string | undefined {
  if (className === null) return entry?.replace(/^(?:.*!\/)?(?:(?:BOOT-INF\/|WEB-INF\/)?classes\/)?/s, '');
  const packageEnd = className.lastIndexOf('.') + 1;
  const name = sourceFile ?? `${className.slice(packageEnd).replace(/\$.*/s, '')}.java`;
  return className.slice(0, packageEnd).replaceAll('.', '/') + name;
}

function isPlainName(part: string): boolean {
  return part !== '' && part !== '.' && part !== '..' && !/[\\:\0]/.test(part);
}

function readSource({ folder, base }: SourceRoot, parts: readonly string[]): SourceFile | undefined {
  const candidate = join(folder, parts.join(sep));
  const stats = statOf(candidate);
  const file = stats?.isFile() && stats.size <= MOST_FILE_BYTES ? realPathOf(candidate) : undefined;
  if (file === undefined || !isInside(folder, file)) return undefined;
  try {
    const bytes = readFileSync(onDisk(file));
    const text = decodeText(bytes) ?? bytes.toString('latin1');
    return { path: relative(base, file).replaceAll(sep, '/'), lines: text.split(/\r\n?|\n/) };
  } catch {
    return undefined;
  }
}

/** Scala may spread the name over several clauses. */
function declaredPackage({ lines }: SourceFile): string {
  return lines.flatMap((line) => /^\s*package\s+(?!object\b)([^\s;{]+)/.exec(line)?.[1] ?? []).join('.');
}

/** Some roots, listed only when first asked, and the files found in them. */
class RootSet {
  private readonly list: () => SourceRoot[];
  private roots: { readonly root: SourceRoot; readonly topFolders: ReadonlySet<string> }[] | undefined;

  constructor(list: () => SourceRoot[]) {
    this.list = list;
  }

  find(parts: readonly string[]): SourceFile[] {
    const exact = this.read(parts);
    if (exact.length > 0 || !FREELY_PLACED.test(parts.at(-1) ?? '')) return exact;
    const packageParts = parts.slice(0, -1);
    const elsewhere = packageParts.flatMap((_, index) => this.read(parts.slice(index + 1)));
    return elsewhere.filter((file) => declaredPackage(file) === packageParts.join('.'));
  }

  private read(parts: readonly string[]): SourceFile[] {
    this.roots ??= this.list().map((root) => ({ root, topFolders: new Set(subfoldersOf(root.folder)) }));
    // A fat jar asks for thousands of files that are not there. Its top packages rule them out with no system call.
    const [top = ''] = parts;
    return this.roots.flatMap(({ root, topFolders }) =>
      parts.length === 1 || topFolders.has(top) ? (readSource(root, parts) ?? []) : [],
    );
  }
}

/** Finds the source lines of one artifact. It touches the disk only when asked, and once for each file. */
export function sourceFinder(artifact: string, sourceRoots: readonly string[] | undefined): FindSource {
  const near = new RootSet(() => (sourceRoots ? namedRoots(sourceRoots) : nearRoots(artifact)));
  const far = new RootSet(() => (sourceRoots ? [] : projectRoots(artifact)));
  const loose = new RootSet(() => (sourceRoots ? [] : looseRoots(artifact)));
  const files = new Map<string, SourceFile | undefined>();
  let last: { readonly location: Location; readonly file: SourceFile | undefined } | undefined;

  const search = (path: string): SourceFile | undefined => {
    const parts = path.split('/');
    if (!SOURCE_NAME.test(path) || !parts.every(isPlainName)) return undefined;
    const [nearest] = near.find(parts);
    if (nearest) return nearest;
    // Where several other modules have the file, showing none is better than showing the wrong one.
    const others = far.find(parts);
    if (others.length > 0) return others.length === 1 ? others[0] : undefined;
    return CODE_NAME.test(path) ? loose.find(parts)[0] : undefined;
  };

  const fileOf = (location: Location): SourceFile | undefined => {
    const path = pathOf(location);
    if (path === undefined) return undefined;
    if (!files.has(path)) files.set(path, search(path));
    return files.get(path);
  };

  return (location) => {
    if (last?.location.entry !== location.entry || last.location.class !== location.class) {
      last = { location, file: fileOf(location) };
    }
    if (!last.file) return null;
    const text = location.line === null ? undefined : last.file.lines[location.line - 1];
    return { path: last.file.path, text: text?.slice(0, MOST_LINE_LENGTH) ?? null };
  };
}
