import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import JSZip from 'jszip';
import { packJar } from '../../scripts/toolchain/jar.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures', import.meta.url));

export const fixturePath = (path) => join(FIXTURES, path);

/** The paths below a folder of `fixtures/`, relative to that folder. */
export function fixtureFiles(folder, pattern) {
  return readdirSync(fixturePath(folder), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => pattern.test(path))
    .sort();
}

/** The entries of a fixture jar whose names match, by name. */
export async function entriesOf(jar, pattern = /^(?!META-INF\/MANIFEST)/) {
  const zip = await JSZip.loadAsync(readFileSync(fixturePath(jar)));
  return Object.fromEntries(
    await Promise.all(zip.file(pattern).map(async (entry) => [entry.name, await entry.async('nodebuffer')])),
  );
}

/** An input for `inspect` that holds these entries, each given as text or bytes. */
export async function jarOf(entries, manifest = {}) {
  const contents = new Map(Object.entries(entries).map(([name, content]) => [name, Buffer.from(content)]));
  return { name: 'job.jar', bytes: await packJar(contents, manifest) };
}
