import { isUtf8 } from 'node:buffer';
import { fstatSync, readFileSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { type NameEncoding, readablePath } from '../../model/file-names.js';
import type { Host, OutputStream } from '../host.js';

/** Node garbles an argument that is not UTF-8, but Linux still has its bytes. */
export function commandLine(): { argv: string[]; nameEncoding: NameEncoding } {
  const argv = process.argv.slice(2);
  const asGiven = { argv, nameEncoding: 'utf8' as const };
  if (!argv.some((word) => word.includes('\ufffd'))) return asGiven;
  try {
    const words = readFileSync('/proc/self/cmdline', 'latin1').split('\0');
    const raw = words.slice(-1 - argv.length, -1).map((word) => Buffer.from(word, 'latin1'));
    return raw.every((word) => isUtf8(word)) ? asGiven : { argv: raw.map(readablePath), nameEncoding: 'gbk' };
  } catch {
    return asGiven;
  }
}

/** Node's own stream for a redirected file takes a short write for a whole one, and so can lose the end unseen. */
function fileStream(descriptor: number): OutputStream | undefined {
  if (!fstatSync(descriptor).isFile()) return undefined;
  return new Writable({
    write(chunk, _encoding, done) {
      try {
        writeFileSync(descriptor, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}

export function processHost(nameEncoding: NameEncoding): Host {
  return {
    env: process.env,
    platform: process.platform,
    nameEncoding,
    // Opening standard input takes time, and few runs read it.
    get stdin(): Host['stdin'] {
      return process.stdin;
    },
    stdout: fileStream(1) ?? process.stdout,
    stderr: fileStream(2) ?? process.stderr,
  };
}
