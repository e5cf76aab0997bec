// When the main thread's heap is full, V8 prints a dump and aborts. A worker thread that fills its heap is only stopped,
// so a run that may need much memory goes there. Starting one takes too long to do it for every run.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { getHeapStatistics } from 'node:v8';
import { statOf } from '../../files/sources/folders.js';
import { errorCode } from '../../model/file-errors.js';
import { LANGUAGES, type Text } from '../../model/language.js';
import { ERASE_LINE, EXIT_CODES, type Host, isTerminal, languageOfLocale, type OutputStream } from '../host.js';
import type { Reply, Request, Terminal, WorkerStart } from './messages.js';
import { holdSignals, type Release } from './signals.js';

/** The path of the worker's bundle from the launcher's. The build fills it in. */
declare const WORKER_BUNDLE: string;

const MIB = 2 ** 20;
/** Real jars need about ten times their size, and this leaves room for those that are far denser. */
const HEAP_BYTES_PER_INPUT_BYTE = 1000;
const HEAP_BYTES_TO_START = 128 * MIB;

/** Standard input, a glob, and the flags that bring jars which no argument names alone. */
const HIDES_INPUT = /^-$|[*?[{]|^--(?:classpath|config|script)(?:=|$)/;
const DEFAULT_CONFIG = 'mrcompat.config.json';

/** An upper bound on the bytes of input behind one argument. */
function inputBytes(word: string): number {
  const stats = statOf(word);
  if (stats) return stats.isFile() && !HIDES_INPUT.test(word) ? stats.size : Number.POSITIVE_INFINITY;
  return HIDES_INPUT.test(word) ? Number.POSITIVE_INFINITY : 0;
}

function configListsClasspath(): boolean {
  try {
    return statOf(DEFAULT_CONFIG)?.isFile() === true && readFileSync(DEFAULT_CONFIG).includes('"classpath"');
  } catch {
    // The command will say why the config cannot be read.
    return false;
  }
}

/** An upper bound on the bytes that a run will read. */
function mostInputBytes(argv: readonly string[]): number {
  return configListsClasspath() ? Number.POSITIVE_INFINITY : argv.reduce((sum, word) => sum + inputBytes(word), 0);
}

export function mayRunOutOfMemory(argv: readonly string[]): boolean {
  return HEAP_BYTES_TO_START + mostInputBytes(argv) * HEAP_BYTES_PER_INPUT_BYTE > getHeapStatistics().heap_size_limit;
}

function whyStopped(error: Error): Text {
  if (errorCode(error) !== 'ERR_WORKER_OUT_OF_MEMORY') {
    return {
      en: `Internal error, so there is no verdict: ${error.message}`,
      zh: `内部错误，未能得出结论：${error.message}`,
    };
  }
  const mebibytes = Math.max(2048, Math.ceil((2 * getHeapStatistics().heap_size_limit) / (1024 * MIB)) * 1024);
  const setting = `NODE_OPTIONS=--max-old-space-size=${mebibytes}`;
  return {
    en: `Out of memory, so there is no verdict. Raise Node's limit, in MiB, with ${setting}.`,
    zh: `内存不足，未能得出结论。请设置 ${setting} 以调高 Node 的内存上限（单位为 MiB）。`,
  };
}

function reportStop(error: Error, argv: readonly string[], host: Host): void {
  const named = /(?:^| )--lang[ =](\w+)/.exec(argv.join(' '))?.[1];
  const lang = LANGUAGES.find((it) => it === named) ?? languageOfLocale(host);
  const start = isTerminal(host.stderr, host) ? ERASE_LINE : '';
  host.stderr.write(`${start}mrcompat: ${whyStopped(error)[lang]}\n`);
}

function terminalOf({ isTTY, columns }: OutputStream): Terminal {
  return { isTTY, columns };
}

/** Runs the command in a worker thread, and gives its exit code. */
export function runInWorker(bundle: string, argv: readonly string[], host: Host): Promise<number> {
  const require = createRequire(bundle);
  const { Worker }: typeof import('node:worker_threads') = require('node:worker_threads');
  const { isatty }: typeof import('node:tty') = require('node:tty');
  const terminals = { stdin: { isTTY: isatty(0) }, stdout: terminalOf(host.stdout), stderr: terminalOf(host.stderr) };
  const workerData: WorkerStart = { bundle, argv, nameEncoding: host.nameEncoding, ...terminals };
  const worker = new Worker(require.resolve(WORKER_BUNDLE), { workerData, stdin: true });
  // A failed write is reported to the worker. Its event would end the process if nobody heard it.
  for (const stream of [host.stdout, host.stderr]) stream.on('error', () => {});
  let exitCode: number = EXIT_CODES.incomplete;
  let input: Host['stdin'] | undefined;
  let release: Release | undefined;
  const reply = (message: Reply): void => worker.postMessage(message);
  worker.on('message', (request: Request) => {
    if (request.kind === 'write') {
      const { stream, text } = request;
      host[stream].write(text, (failure) => {
        const error = failure ? { code: errorCode(failure), message: failure.message } : undefined;
        reply({ kind: 'written', stream, error });
      });
    } else if (request.kind === 'hold') {
      release = holdSignals();
      reply({ kind: 'held' });
    } else if (request.kind === 'release') {
      release?.();
    } else if (request.kind === 'exit') {
      exitCode = request.code;
      worker.terminate();
    } else if (!input && worker.stdin) {
      input = host.stdin.on('error', () => worker.stdin?.end());
      input.pipe(worker.stdin);
    }
  });
  worker.on('error', (error) => reportStop(error, argv, host));
  return new Promise((resolve) => {
    worker.on('exit', () => {
      input?.destroy();
      resolve(exitCode);
    });
  });
}
