import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { PlatformType } from './platform-type.js';

// The index is one line of JSON that gives each block's place, followed by the blocks, each deflated on its own so
// that a run inflates only what it needs. A package is a block with a line for each type. Keys have a block too.

export const KEYS_BLOCK = '#keys';

export function encodeType(type: PlatformType): string {
  const { name, origin, access, superName, interfaces, releases, members } = type;
  const header = [name, origin, access, superName ?? '', interfaces.join(' '), releases.first, releases.last ?? ''];
  return [...header, ...[...members].map(([key, flags]) => `${flags} ${key}`)].join('\t');
}

const HEADER_FIELDS = 7;

/** Most types are wanted only for their supertypes, so members are decoded on first use. */
export function decodeType(line: string): PlatformType {
  const [name = '', origin, access, superName, interfaces, first, last] = line.split('\t', HEADER_FIELDS);
  let members: Map<string, number> | undefined;
  const decodeMembers = (): Map<string, number> => {
    const decoded = new Map<string, number>();
    for (const member of line.split('\t').slice(HEADER_FIELDS)) {
      decoded.set(member.slice(member.indexOf(' ') + 1), Number.parseInt(member, 10));
    }
    return decoded;
  };
  return {
    name,
    origin: origin as PlatformType['origin'],
    access: Number(access),
    superName: superName || null,
    interfaces: interfaces ? interfaces.split(' ') : [],
    releases: { first: Number(first), last: last ? Number(last) : null },
    get members(): ReadonlyMap<string, number> {
      members ??= decodeMembers();
      return members;
    },
  };
}

export function packBlocks(blocks: ReadonlyMap<string, readonly string[]>): Buffer {
  const places: Record<string, [number, number]> = {};
  let offset = 0;
  const bodies = [...blocks].map(([name, lines]) => {
    const body = deflateRawSync(lines.join('\n'), { level: 9 });
    places[name] = [offset, offset + body.length];
    offset += body.length;
    return body;
  });
  return Buffer.concat([Buffer.from(`${JSON.stringify(places)}\n`), ...bodies]);
}

export class BlockFile {
  private readonly places: Readonly<Record<string, [number, number]>>;
  private readonly bodies: Buffer;

  constructor(bytes: Buffer) {
    const headerEnd = bytes.indexOf('\n');
    this.places = JSON.parse(bytes.toString('utf8', 0, headerEnd));
    this.bodies = bytes.subarray(headerEnd + 1);
  }

  names(): string[] {
    return Object.keys(this.places);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.places, name);
  }

  text(name: string): string {
    const [start, end] = this.places[name] as [number, number];
    // With room for the whole block, zlib has no pieces to join.
    return inflateRawSync(this.bodies.subarray(start, end), { chunkSize: 1024 + (end - start) * 12 }).toString();
  }

  lines(name: string): string[] {
    return this.has(name) ? this.text(name).split('\n') : [];
  }
}
