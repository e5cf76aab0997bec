import JSZip from 'jszip';

export type JarEntries = ReadonlyMap<string, Uint8Array>;

const FIXED_DATE = new Date('2020-01-01T00:00:00Z');
const MANIFEST_LINE_BYTES = 72;

function manifestLine(name: string, value: string): string {
  const lines = [''];
  for (const character of `${name}: ${value}`) {
    if (Buffer.byteLength(lines.at(-1) + character) > MANIFEST_LINE_BYTES) lines.push(' ');
    lines[lines.length - 1] += character;
  }
  return `${lines.join('\r\n')}\r\n`;
}

/** A jar whose bytes depend on nothing but its entries and its manifest's attributes. */
export function packJar(entries: JarEntries, attributes: Readonly<Record<string, string>> = {}): Promise<Buffer> {
  const manifest = Object.entries({ 'Manifest-Version': '1.0', ...attributes })
    .map(([name, value]) => manifestLine(name, value))
    .join('');
  const zip = new JSZip();
  const options = { date: FIXED_DATE, createFolders: false };
  zip.file('META-INF/MANIFEST.MF', `${manifest}\r\n`, options);
  for (const [name, bytes] of [...entries].sort(([a], [b]) => (a < b ? -1 : 1))) zip.file(name, bytes, options);
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}
