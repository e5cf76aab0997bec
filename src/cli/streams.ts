import { cannotWrite } from '../files/write-file.js';
import { errorCode } from '../model/file-errors.js';
import { sanitize } from '../report/terminal/sanitize.js';
import type { Host, OutputStream } from './host.js';

const BATCH_LENGTH = 64 * 1024;
/** How systems say that the reader has gone, as after `| head`. */
const READER_GONE = new Set(['EPIPE', 'EOF', 'ECONNRESET', 'ERR_STREAM_DESTROYED']);

/** Joins small chunks, so that a large report takes neither a system call for each line nor one huge string. */
export function* batches(chunks: Iterable<string>): Generator<string> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}

export function isReaderGone(error: unknown): boolean {
  return READER_GONE.has(errorCode(error) ?? '');
}

/** A failed write is an event as well, and an event that nobody hears ends the process. */
export function quietened(stream: OutputStream): OutputStream {
  return stream.listenerCount('error') === 0 ? stream.on('error', () => {}) : stream;
}

/** Waits for a slow reader, and stops quietly for one that has gone. */
export async function print(stream: OutputStream, chunks: Iterable<string>): Promise<void> {
  quietened(stream);
  for (const batch of batches(chunks)) {
    const error = await new Promise((resolve) => stream.write(batch, resolve));
    if (isReaderGone(error)) return;
    if (error) throw cannotWrite('<stdout>', error);
  }
}

/** One line on standard error. If that fails, there is nowhere left to say so. */
export function tell(host: Host, message: string): void {
  quietened(host.stderr).write(`mrcompat: ${sanitize(message)}\n`);
}
