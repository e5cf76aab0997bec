// A signal that ended the process in the middle of a write would leave temporary files, or half a set. So it waits.
import { createRequire } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import type { Reply, Request } from './messages.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type Release = () => Promise<void> | void;

/** Only the main thread hears signals. One that comes before the release ends the process then. */
export function holdSignals(): Release {
  let caught: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => {
    caught ??= signal;
  };
  for (const signal of SIGNALS) process.on(signal, note);
  return async () => {
    // The event loop is sure to have polled for signals only after two turns.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of SIGNALS) process.off(signal, note);
    // To die of the signal itself tells a shell to stop its script too. Windows cannot send SIGHUP.
    if (caught) process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : caught);
  };
}

function holdThrough(mainThread: MessagePort): Promise<Release> {
  const send = (request: Request): void => mainThread.postMessage(request);
  return new Promise((resolve) => {
    const listener = ({ kind }: Reply): void => {
      if (kind !== 'held') return;
      mainThread.off('message', listener);
      resolve(() => send({ kind: 'release' }));
    };
    mainThread.on('message', listener);
    send({ kind: 'hold' });
  });
}

/** Runs a synchronous write to its end, in either thread. A signal that comes meanwhile takes effect afterwards. */
export async function uninterrupted(write: () => void): Promise<void> {
  const { parentPort }: typeof import('node:worker_threads') = createRequire(import.meta.url)('node:worker_threads');
  const release = parentPort ? await holdThrough(parentPort) : holdSignals();
  try {
    write();
  } finally {
    await release();
  }
}
