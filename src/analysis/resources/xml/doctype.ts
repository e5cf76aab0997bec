// saxes passes a DOCTYPE on as text. Its general entities are all that can change what Hadoop reads.
import type { FileLine } from '../settings.js';
import { decodeXml } from './encoding.js';
import { notInJar, type Reading } from './reading.js';

/** An entity's replacement text, or the file that holds it. */
export type Entity = { readonly text: string } | { readonly reference: string };

const QUOTED = `(?:"[^"]*"|'[^']*')`;
const EXTERNAL_ID = `(?:SYSTEM|PUBLIC\\s+${QUOTED})\\s+(${QUOTED})`;
const EXTERNAL_SUBSET = `^\\s*[^\\s[]+\\s+${EXTERNAL_ID}`;
const DECLARATION = `<!--.*?(?:-->|$)|<!ENTITY\\s+(%\\s+)?([^\\s<]+)\\s+(?:(${QUOTED})|${EXTERNAL_ID})`;

function withCharacters(literal: string): string {
  return literal.replace(/&#(x[\da-fA-F]+|\d+);/g, (whole, digits) => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

export class Doctype {
  readonly entities = new Map<string, Entity>();
  /** False where declarations went unread, so that an entity unknown to us may be sound. */
  isComplete = true;

  read(text: string, place: FileLine, reading: Reading): void {
    this.declare(text);
    const reference = new RegExp(EXTERNAL_SUBSET).exec(text)?.[1]?.slice(1, -1);
    if (reference === undefined) return;
    const subset = reading.resolve(place, reference);
    if (subset === 'missing') reading.fail(place, notInJar(reference));
    else if (subset === 'outside') this.isComplete = false;
    else this.declare(decodeXml(subset, reading));
  }

  private declare(text: string): void {
    for (const [, isParameter, name, literal, reference = ''] of text.matchAll(new RegExp(DECLARATION, 'gs'))) {
      if (isParameter) this.isComplete = false;
      // The first declaration of a name is the one that counts.
      if (isParameter || name === undefined || this.entities.has(name)) continue;
      const entity = literal ? { text: withCharacters(literal.slice(1, -1)) } : { reference: reference.slice(1, -1) };
      this.entities.set(name, entity);
    }
  }
}
