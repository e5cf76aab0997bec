// The entry point of the worker thread that the memory guard starts.
import { createRequire } from 'node:module';
import { Writable } from 'node:stream';
import { parentPort, workerData } from 'node:worker_threads';
import type { Host, OutputStream } from '../host.js';
import type * as Command from './command.js';
import { enableCompileCache } from './engine.js';
import type { Reply, Request, StreamName, WorkerStart } from './messages.js';

const start: WorkerStart = workerData;

function send(request: Request): void {
  parentPort?.postMessage(request);
}

type Callback = (error?: Error) => void;

/**
 * A worker's own streams never learn that a write has failed. They also queue writes, so the two streams could reach a
 * terminal out of order. This one passes each text on at once.
 */
function forwarded(name: StreamName): OutputStream {
  const waiting: (Callback | undefined)[] = [];
  parentPort?.on('message', (reply: Reply) => {
    if (reply.kind !== 'written' || reply.stream !== name) return;
    waiting.shift()?.(reply.error && Object.assign(new Error(), reply.error));
  });
  const write = (text: string, done?: Callback): boolean => {
    waiting.push(done);
    send({ kind: 'write', stream: name, text });
    return true;
  };
  return Object.assign(new Writable(), start[name], { write });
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
runToEnd(start.argv, host).then((code) => send({ kind: 'exit', code }));
