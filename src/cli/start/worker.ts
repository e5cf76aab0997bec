// The entry point of the worker thread that the memory guard starts.
import { createRequire } from 'node:module';
import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import type { Host, OutputStream } from '../host.js';
import type * as Command from './command.js';
import { enableCompileCache } from './compile-cache.js';
import type { Request, StreamName, WorkerStart, Written } from './messages.js';

const start: WorkerStart = workerData;

function send(request: Request): void {
  parentPort?.postMessage(request);
}

/** A worker's own streams never learn that a write has failed. */
function forwarded(name: StreamName): OutputStream {
  let finish: ((error?: Error) => void) | undefined;
  parentPort?.on('message', ({ stream, error }: Written) => {
    if (stream === name) finish?.(error && Object.assign(new Error(), error));
  });
  const writable = new Writable({
    decodeStrings: false,
    write(text, _encoding, done) {
      finish = done;
      send({ kind: 'write', stream: name, text });
    },
  });
  return Object.assign(writable, start[name]);
}

const host: Host = {
  env: process.env,
  platform: process.platform,
  nameEncoding: start.nameEncoding,
  get stdin(): Host['stdin'] {
    if (!start.stdin.isTTY) send({ kind: 'read' });
    return Object.assign(process.stdin, start.stdin);
  },
  stdout: forwarded('stdout'),
  stderr: forwarded('stderr'),
};

enableCompileCache();
const { runToEnd }: typeof Command = createRequire(start.bundle)(start.bundle);
runToEnd(start.argv, host).then((code) => {
  // Nothing waits for the lines on standard error, so some may still be queued.
  host.stderr.end(() => send({ kind: 'exit', code }));
});
