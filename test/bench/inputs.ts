import { createCipheriv } from 'node:crypto';
import { createWriteStream, existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import JSZip from 'jszip';
import { ZipFile } from 'yazl';
import { cacheFolder } from '../../scripts/toolchain/paths.js';
import { examplesJar, mahoutJar } from '../conformance/support/published-jars.js';

const MEBIBYTE = 1024 * 1024;
const DATA_FILES = 8;
const DATA_FILE_MEBIBYTES = 128;

async function cachedJar(name: string, fill: (zip: ZipFile) => Promise<void>) {
  const jar = join(cacheFolder('bench'), name);
  if (existsSync(jar)) return jar;
  const zip = new ZipFile();
  await fill(zip);
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(`${jar}.part`));
  renameSync(`${jar}.part`, jar);
  return jar;
}

async function classesOf(jar: string) {
  const zip = await JSZip.loadAsync(readFileSync(jar));
  return Promise.all(
    zip.file(/\.class$/).map(async (file) => ({ name: file.name, bytes: await file.async('nodebuffer') })),
  );
}

/** A jar's classes, many times over. Each new package name is as long as the old, so no class needs rewriting. */
const renamedCopies = (name: string, jar: () => string, packagePart: RegExp) => (copies: number) =>
  cachedJar(`${name}-x${copies}.jar`, async (zip) => {
    const classes = await classesOf(jar());
    for (let copy = 0; copy < copies; copy++) {
      const renamed = (text: string) =>
        text.replace(packagePart, (part) => `copy${`${copy}`.padStart(part.length - 4, '0')}`);
      for (const { name, bytes } of classes) {
        zip.addBuffer(Buffer.from(renamed(bytes.toString('latin1')), 'latin1'), renamed(name));
      }
    }
  });

export const copiesJar = renamedCopies('examples', examplesJar, /(?<=hadoop[./])examples/g);
export const mahoutCopiesJar = renamedCopies('mahout', mahoutJar, /(?<=apache[./])mahout/g);

/** Bytes that do not compress, and are the same each time. */
function* noise(seed: number) {
  const cipher = createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16));
  const zeros = Buffer.alloc(MEBIBYTE);
  for (let written = 0; written < DATA_FILE_MEBIBYTES; written++) yield cipher.update(zeros);
}

/** Apache's examples beside 1 GiB of data files, half of them deflated and half stored. */
export const dataJar = () =>
  cachedJar('examples-with-data.jar', async (zip) => {
    for (let index = 0; index < DATA_FILES; index++) {
      zip.addReadStream(Readable.from(noise(index)), `data/part-${index}.bin`, { compressionLevel: index % 2 });
    }
    for (const { name, bytes } of await classesOf(examplesJar())) zip.addBuffer(bytes, name);
  });
