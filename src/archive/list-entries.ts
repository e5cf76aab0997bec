// The first pass: lists an input with all its nested archives, so that one past a limit is refused before any class is
// held in memory.
import { type Chosen, choose, manifestAmong } from './choose-entries.js';
import { type Container, charge, entryOf, type ListedFile, type Scope } from './container.js';
import { MIB } from './limits.js';
import { LARGEST_MANIFEST, type Manifest, NO_MANIFEST, parseManifest } from './manifest.js';
import { byName } from './names.js';
import { Unreadable } from './problems.js';
import { type Signer, signersOf } from './signatures.js';
import type { Source } from './source.js';
import { zipContainer } from './zip/container.js';
import { listZip } from './zip/listing.js';

/** What there is to read in one container. */
export interface Part {
  readonly scope: Scope;
  readonly manifest: Manifest;
  readonly signers: readonly Signer[];
  readonly files: readonly ListedFile[];
  /** The classes and resources among the files. */
  readonly chosen: readonly Chosen[];
  /** Sorted by name. */
  readonly nested: readonly NestedPart[];
}

export interface NestedPart extends Part {
  readonly file: ListedFile;
  /** The inflated archive, if there was room to keep it for the second pass. */
  readonly kept: Source | undefined;
}

/** How many nested archives enclose the current one, and how many inflated bytes they keep in memory. */
interface Depth {
  readonly archives: number;
  readonly bytes: number;
}

const MOST_KEPT_BYTES = 64 * MIB;
const HUGE_MANIFEST = { en: 'The manifest is larger than Java accepts.', zh: '清单文件过大，Java 不会接受。' };

function readManifest(container: Container, file: ListedFile, scope: Scope): Promise<Buffer | undefined> {
  charge(file, scope);
  return scope.log.attempt(entryOf(scope, file.name), async () => {
    if (file.size > LARGEST_MANIFEST) throw new Unreadable({ code: 'unsupported-entry', text: HUGE_MANIFEST });
    return container.read(file);
  });
}

async function manifestOf(
  container: Container,
  files: readonly ListedFile[],
  scope: Scope,
): Promise<Pick<Part, 'manifest' | 'signers'>> {
  const file = manifestAmong(files);
  const bytes = file && (await readManifest(container, file, scope));
  if (!file || !bytes) return { manifest: NO_MANIFEST, signers: [] };
  const manifest = parseManifest(bytes);
  if (manifest.fault) scope.log.add({ code: 'bad-manifest', text: manifest.fault.text }, entryOf(scope, file.name));
  return { manifest, signers: container.isArchive ? await signersOf(container, files, bytes, scope) : [] };
}

export function listEntries(root: Container, listing: readonly ListedFile[], top: Scope, java: number): Promise<Part> {
  let keptBytes = 0;

  async function listNested(parent: Container, file: ListedFile, scope: Scope, around: Depth): Promise<NestedPart> {
    scope.budget.check('nesting', around.archives + 1, scope.container);
    // The inflated archives around this one stay in memory with it.
    if (around.bytes > 0) scope.budget.check('entryBytes', around.bytes + file.size, scope.container);
    const source = await parent.open(file);
    try {
      const keeps = source.inMemory && keptBytes + source.size <= MOST_KEPT_BYTES;
      if (keeps) keptBytes += source.size;
      const depth = { archives: around.archives + 1, bytes: around.bytes + (source.inMemory ? source.size : 0) };
      const part = await listPart(zipContainer(source, scope), listZip(source, scope), scope, depth);
      return { ...part, file, kept: keeps ? source : undefined };
    } finally {
      source.close();
    }
  }

  async function listPart(
    container: Container,
    files: readonly ListedFile[],
    scope: Scope,
    depth: Depth,
  ): Promise<Part> {
    const { manifest, signers } = await manifestOf(container, files, scope);
    const all = choose(files, manifest.isMultiRelease ? java : undefined, scope);
    for (const { file, role } of all) if (role === 'class') charge(file, scope);
    const archives = all.filter(({ role }) => role === 'archive').map(({ file }) => file);
    scope.budget.addArchives(archives.length);
    for (const file of archives) scope.budget.addBytes(Math.max(file.size, file.packedSize));
    const nested: NestedPart[] = [];
    for (const file of archives.sort(byName)) {
      const inner = { ...scope, container: entryOf(scope, file.name) };
      const part = await scope.log.attempt(inner.container, () => listNested(container, file, inner, depth));
      if (part) nested.push(part);
    }
    return { scope, manifest, signers, files, chosen: all.filter(({ role }) => role !== 'archive'), nested };
  }

  return listPart(root, listing, top, { archives: 0, bytes: 0 });
}

export function partsOf(part: Part): Part[] {
  return [part, ...part.nested.flatMap(partsOf)];
}
