// Compares a signed jar's digests with its contents, as Java's `SignatureFileVerifier` does. Certificates are not
// checked, because a class loader does not check them either.
import { createHash } from 'node:crypto';
import type { Signature } from './artifact.js';
import { type Container, charge, entryOf, type ListedFile, type Scope } from './container.js';
import { attributesOf, LARGEST_MANIFEST, type Section, sectionsOf } from './manifest.js';

const SIGNING_FILE = /^META-INF\/([^/]+)\.(SF|RSA|DSA|EC)$/i;
/** The object identifier of PKCS #7 signed data. Java ignores a block that it cannot parse. */
const SIGNED_DATA = '2a864886f70d010702';
const ALGORITHM = /^(?:md5|sha-?(?:1|224|256|384|512)?)$/;
const WEAK_ALGORITHMS = ['md5', 'sha1'];

type Attributes = ReadonlyMap<string, string>;

interface Digest {
  /** As `node:crypto` names it. */
  readonly algorithm: string;
  readonly value: Buffer;
}

/** The attributes named `<algorithm><suffix>`. */
function digestsIn(attributes: Attributes, suffix: string): Digest[] {
  return [...attributes].flatMap(([key, value]) => {
    const name = key.endsWith(suffix) ? key.slice(0, -suffix.length) : '';
    if (!ALGORITHM.test(name)) return [];
    return { algorithm: name === 'sha' ? 'sha1' : name.replace('-', ''), value: Buffer.from(value, 'base64') };
  });
}

function matches({ algorithm, value }: Digest, content: string | Buffer): boolean {
  const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  return createHash(algorithm).update(bytes).digest().equals(value);
}

/** A manifest or a signature file. Sections of one name count as one. */
class SectionedFile {
  readonly main: Section;
  readonly named = new Map<string, Section>();

  constructor(readonly bytes: Buffer) {
    const [main = { text: '', blankLine: '' }, ...others] = sectionsOf(bytes.toString('latin1'));
    this.main = main;
    for (const { text, blankLine } of others) {
      const name = attributesOf(text).values.get('name');
      if (name === undefined) continue;
      const earlier = this.named.get(name);
      this.named.set(name, { text: earlier ? earlier.text + earlier.blankLine + text : text, blankLine });
    }
  }
}

function isSectionIntact(signed: Section, actual: Section | undefined): boolean {
  if (!actual) return false;
  // Some signers leave the blank line out of the digest, and Java accepts that.
  return digestsIn(attributesOf(signed.text).values, '-digest').every(
    (digest) => matches(digest, actual.text + actual.blankLine) || matches(digest, actual.text),
  );
}

function changeInManifest(header: Attributes, signed: SectionedFile, manifest: SectionedFile): Signature['stale'] {
  if (digestsIn(header, '-digest-manifest').some((digest) => matches(digest, manifest.bytes))) return null;
  const { text, blankLine } = manifest.main;
  if (!digestsIn(header, '-digest-manifest-main-attributes').every((digest) => matches(digest, text + blankLine))) {
    return { part: 'main-attributes', name: null };
  }
  const [name] = [...signed.named].find(([key, section]) => !isSectionIntact(section, manifest.named.get(key))) ?? [];
  return name === undefined ? null : { part: 'section', name: Buffer.from(name, 'latin1').toString() };
}

/** One signer of an archive. */
export class Signer {
  signature: Signature;

  constructor(
    files: Pick<Signature, 'container' | 'file' | 'block'>,
    header: Attributes,
    private readonly signed: SectionedFile,
    private readonly manifest: SectionedFile,
  ) {
    const [first] = signed.named.values();
    const digests = [
      ...digestsIn(header, '-digest-manifest'),
      ...digestsIn(attributesOf(first?.text ?? '').values, '-digest'),
    ];
    const isWeak = digests.every(({ algorithm }) => WEAK_ALGORITHMS.includes(algorithm));
    this.signature = { ...files, isWeak, stale: changeInManifest(header, signed, manifest) };
  }

  /** Notes the first class that was changed after signing. */
  verifyClass(name: string, bytes: Buffer): void {
    if (this.signature.stale) return;
    const key = Buffer.from(name).toString('latin1');
    const section = this.signed.named.has(key) ? this.manifest.named.get(key) : undefined;
    const digests = digestsIn(attributesOf(section?.text ?? '').values, '-digest');
    if (digests.every((digest) => matches(digest, bytes))) return;
    this.signature = { ...this.signature, stale: { part: 'class', name } };
  }
}

/** Each signature file with the block that signs it. Java ignores either one alone. */
function pairsAmong(files: readonly ListedFile[]): [file: ListedFile, block: ListedFile][] {
  const signatureFiles = new Map<string, ListedFile>();
  const blocks = new Map<string, ListedFile>();
  for (const file of files) {
    const [, signer, extension] = SIGNING_FILE.exec(file.name) ?? [];
    if (signer === undefined || file.size > LARGEST_MANIFEST) continue;
    (extension?.toUpperCase() === 'SF' ? signatureFiles : blocks).set(signer.toUpperCase(), file);
  }
  return [...signatureFiles.keys()].sort().flatMap((signer) => {
    const [file, block] = [signatureFiles.get(signer), blocks.get(signer)];
    return file && block ? [[file, block]] : [];
  });
}

export async function signersOf(
  container: Container,
  files: readonly ListedFile[],
  manifestBytes: Buffer,
  scope: Scope,
): Promise<Signer[]> {
  const read = (file: ListedFile): Promise<Buffer | undefined> => {
    charge(file, scope);
    return scope.log.attempt(entryOf(scope, file.name), () => container.read(file));
  };
  const signers: Signer[] = [];
  let manifest: SectionedFile | undefined;
  for (const [file, block] of pairsAmong(files)) {
    const isSignedData = (await read(block))?.toString('hex', 0, 20).includes(SIGNED_DATA);
    const bytes = isSignedData ? await read(file) : undefined;
    if (!bytes) continue;
    const signed = new SectionedFile(bytes);
    const header = attributesOf(signed.main.text).values;
    if (header.get('signature-version') !== '1.0') continue;
    manifest ??= new SectionedFile(manifestBytes);
    const names = { container: scope.container, file: entryOf(scope, file.name), block: entryOf(scope, block.name) };
    signers.push(new Signer(names, header, signed, manifest));
  }
  return signers;
}
