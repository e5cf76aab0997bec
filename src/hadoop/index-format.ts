import { closeSync, openSync, readSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { PlatformType, Releases } from './platform-type.js';

// The index starts with the length of its directory, in four bytes. The directory is JSON that gives each block's
// place. The blocks follow, each deflated on its own, so that a run reads and inflates only those that it needs.
// A package is a block with a line for each type. The configuration keys have a block too.

export const KEYS_BLOCK = '#keys';

const LENGTH_BYTES = 4;
const HEADER_FIELDS = 6;

function encodeReleases({ first, last }: Releases): string {
  return `${first}-${last ?? ''}`;
}

function decodeReleases(text: string): Releases {
  const [first, last] = text.split('-');
  return { first: Number(first), last: last ? Number(last) : null };
}

/** Tabs part the fields. A member is `flags key`, or `flags@releases key`. */
export function encodeType(type: PlatformType): string {
  const { name, origin, access, superName, interfaces, releases, members, memberReleases } = type;
  const header = [name, origin, access, superName ?? '', interfaces.join(' '), encodeReleases(releases)];
  const encodeMember = ([key, flags]: [string, number]): string => {
    const own = memberReleases.get(key);
    return `${flags}${own ? `@${encodeReleases(own)}` : ''} ${key}`;
  };
  return [...header, ...[...members].map(encodeMember)].join('\t');
}

type Members = Pick<PlatformType, 'members' | 'memberReleases'>;

function decodeMembers(line: string): Members {
  const members = new Map<string, number>();
  const memberReleases = new Map<string, Releases>();
  for (const member of line.split('\t').slice(HEADER_FIELDS)) {
    const [at, space] = [member.indexOf('@'), member.indexOf(' ')];
    const key = member.slice(space + 1);
    members.set(key, Number.parseInt(member, 10));
    if (at > 0) memberReleases.set(key, decodeReleases(member.slice(at + 1, space)));
  }
  return { members, memberReleases };
}

/** Most types are wanted only for their supertypes, so members are decoded on first use. */
export function decodeType(line: string): PlatformType {
  const [name = '', origin, access, superName, interfaces, releases = ''] = line.split('\t', HEADER_FIELDS);
  let decoded: Members | undefined;
  return {
    name,
    origin: origin as PlatformType['origin'],
    access: Number(access),
    superName: superName || null,
    interfaces: interfaces ? interfaces.split(' ') : [],
    releases: decodeReleases(releases),
    get members(): Members['members'] {
      decoded ??= decodeMembers(line);
      return decoded.members;
    },
    get memberReleases(): Members['memberReleases'] {
      decoded ??= decodeMembers(line);
      return decoded.memberReleases;
    },
  };
}

export function packBlocks(blocks: ReadonlyMap<string, readonly string[]>): Buffer {
  const places: Record<string, [number, number]> = {};
  let offset = 0;
  const bodies = [...blocks].map(([name, lines]) => {
    const body = deflateRawSync(lines.join('\n'), { level: 9 });
    places[name] = [offset, body.length];
    offset += body.length;
    return body;
  });
  const directory = Buffer.from(JSON.stringify(places));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(directory.length);
  return Buffer.concat([length, directory, ...bodies]);
}

export class BlockFile {
  private readonly path: string;
  private readonly places: Readonly<Record<string, [offset: number, length: number]>>;
  private readonly firstBlock: number;

  constructor(path: string) {
    this.path = path;
    const length = this.read(0, LENGTH_BYTES).readUInt32BE();
    this.places = JSON.parse(this.read(LENGTH_BYTES, length).toString());
    this.firstBlock = LENGTH_BYTES + length;
  }

  names(): string[] {
    return Object.keys(this.places);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.places, name);
  }

  text(name: string): string {
    const [offset, length] = this.places[name] as [number, number];
    // With room for the whole block, zlib has no pieces to join.
    return inflateRawSync(this.read(this.firstBlock + offset, length), { chunkSize: 1024 + length * 12 }).toString();
  }

  lines(name: string): string[] {
    return this.has(name) ? this.text(name).split('\n') : [];
  }

  /** The file is opened for each read, so that a program that uses the library is left with no open file. */
  private read(position: number, length: number): Buffer {
    const file = openSync(this.path, 'r');
    try {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, position));
    } finally {
      closeSync(file);
    }
  }
}
