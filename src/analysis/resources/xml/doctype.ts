// saxes passes a DOCTYPE on as text. Its general entities are all that can change what Hadoop reads.
import type { FileLine } from '../settings.js';
import { decodeXml } from './encoding.js';
import { notInJar, type Reading } from './reading.js';

export interface PlacedText {
  readonly text: string;
  /** Where a line of the text is reported. */
  readonly placeOf: (line: number) => FileLine;
}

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
  /** Each gives its replacement text for a use at some place, unless that is in a file which we cannot read. */
  readonly entities = new Map<string, (place: FileLine) => PlacedText | undefined>();
  /** False where declarations went unread, so that an entity unknown to us may be sound. */
  isComplete = true;

  constructor(private readonly reading: Reading) {}

  read(text: string, place: FileLine): void {
    this.declare(text);
    const reference = new RegExp(EXTERNAL_SUBSET).exec(text)?.[1];
    const subset = reference === undefined ? { text: '' } : this.open(place, reference);
    if (subset) this.declare(subset.text);
    else this.isComplete = false;
  }

  private open(place: FileLine, quoted: string): PlacedText | undefined {
    const reference = quoted.slice(1, -1);
    const entry = this.reading.resolve(place, reference);
    if (entry === 'missing') this.reading.fail(place, notInJar(reference));
    if (typeof entry === 'string') return undefined;
    return {
      text: decodeXml(entry, this.reading).replace(/^<\?xml\s.*?\?>/, ''),
      placeOf: (line) => ({ entry, line }),
    };
  }

  private declare(declarations: string): void {
    for (const [, isParameter, name, literal, reference] of declarations.matchAll(new RegExp(DECLARATION, 'gs'))) {
      if (isParameter) this.isComplete = false;
      // The first declaration of a name is the one that counts.
      if (isParameter || name === undefined || this.entities.has(name)) continue;
      const text = withCharacters(literal?.slice(1, -1) ?? '');
      this.entities.set(name, (place) => (reference ? this.open(place, reference) : { text, placeOf: () => place }));
    }
  }
}
