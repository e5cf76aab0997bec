import type { Observation } from '../model/inspection.js';
import { stablePlace } from './baseline/stable-names.js';

/** Two 32-bit lanes. A `node:crypto` hash for each finding would cost more than the rest of the gate together. */
interface Hash {
  readonly high: number;
  readonly low: number;
}

function hashOf(text: string): Hash {
  let high = 0x811c9dc5 | 0;
  let low = 0x2545f491;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul((low ^ code) + (high >>> 15), 0x5bd1e995);
  }
  return { high, low };
}

/** MurmurHash3's finaliser, over the sum of a multiple of one word and the other. */
function mix(first: number, second: number): number {
  let word = (Math.imul(first, 0x9e3779b1) + second) | 0;
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Gives the findings of one artifact their fingerprints: a hash of the rule, API and place, and a count of repeats. */
export class Fingerprints {
  private readonly hashes = new Map<string, Hash>();
  private readonly repeats = new Map<string, number>();
  private readonly digest = Buffer.alloc(8);
  private lastPlace = '';
  private placeHash = hashOf('');

  next({ rule, api, location }: Observation): string {
    const place = stablePlace(location);
    if (place !== this.lastPlace) {
      this.lastPlace = place;
      this.placeHash = hashOf(place);
    }
    const ruleHash = this.hashOfCommon(rule);
    const apiHash = this.hashOfCommon(api);
    this.digest.writeInt32BE(mix(mix(ruleHash.high, apiHash.high), this.placeHash.high), 0);
    this.digest.writeInt32BE(mix(mix(ruleHash.low, apiHash.low), this.placeHash.low), 4);
    const hex = this.digest.toString('hex');
    const repeat = (this.repeats.get(hex) ?? 0) + 1;
    this.repeats.set(hex, repeat);
    return `${hex}-${repeat}`;
  }

  private hashOfCommon(text: string): Hash {
    let hash = this.hashes.get(text);
    if (!hash) {
      hash = hashOf(text);
      this.hashes.set(text, hash);
    }
    return hash;
  }
}
