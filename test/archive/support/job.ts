import { readFileSync } from 'node:fs';
import JSZip from 'jszip';

export const fixtureJar = (path: string) => readFileSync(new URL(`../../../fixtures/${path}`, import.meta.url));

/** The classes of a jar, unpacked by jszip alone. */
export async function classesOf(jar: Buffer) {
  const files = (await JSZip.loadAsync(jar)).file(/\.class$/);
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: await file.async('nodebuffer') })));
}

/** Two jobs, of which one fails. */
export const ORDERS_JAR = fixtureJar('orders/orders.jar');
export const ORDERS = await classesOf(ORDERS_JAR);
/** A job that passes. */
export const WORD_COUNT = await classesOf(fixtureJar('wordcount/wordcount.jar'));
