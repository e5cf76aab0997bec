import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { LEFT } from '../../src/migration/fix/reasons.js';
import { fix } from '../../src/pipeline/fix.js';
import { fixturePath } from '../support/fixtures.js';

export const fixFixture = (jar, options = {}) => fix(fixturePath(`fix/${jar}`), options);
export const fixtureBytes = (jar) => readFileSync(fixturePath(`fix/${jar}`));

/** The name under which `LEFT` holds a decision's reason. */
export function reasonOf({ reason }) {
  const fits = (text) =>
    (typeof text === 'function' ? text('\0', '\0') : text).en.split('\0').every((part) => reason.includes(part));
  return Object.keys(LEFT).find((name) => fits(LEFT[name]));
}

/** Every entry of a jar by name, folders too, in the jar's order. */
export async function contentsOf(bytes) {
  const entries = Object.values((await JSZip.loadAsync(bytes, { checkCRC32: true })).files);
  return Object.fromEntries(await Promise.all(entries.map(async (it) => [it.name, await it.async('nodebuffer')])));
}
