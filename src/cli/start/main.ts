// The launcher. It is bundled apart from the command, so that it can choose a thread for it before that is compiled.
import { createRequire } from 'node:module';
import { EXIT_CODES } from '../host.js';
import type * as Command from './command.js';
import { enableCompileCache, optimiseLater } from './engine.js';
import { mayRunOutOfMemory, runInWorker } from './memory-guard.js';
import { commandLine, processHost } from './process-host.js';

/** The path of the command's bundle from this one. The build fills it in. */
declare const COMMAND_BUNDLE: string;

// Until there is a verdict: a run that stalls must not read as a pass.
process.exitCode = EXIT_CODES.incomplete;

const require = createRequire(import.meta.url);
const bundle = require.resolve(COMMAND_BUNDLE);
const { argv, nameEncoding } = commandLine();
const host = processHost(nameEncoding);

function runHere(): Promise<number> {
  enableCompileCache();
  const { runToEnd }: typeof Command = require(bundle);
  optimiseLater();
  return runToEnd(argv, host);
}

(mayRunOutOfMemory(argv) ? runInWorker(bundle, argv, host) : runHere()).then((code) => {
  process.exitCode = code;
});
