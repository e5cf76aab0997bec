// How the command sets up V8. None of it changes a report.
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** Below this, a run ends before optimised code has paid for its compiling. */
const LEAST_BYTES_TO_OPTIMISE = 512 * 1024;

/** From version 22.8, Node can keep compiled code between runs, and checks it before use. */
export function enableCompileCache(): void {
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}

/** Call it once the code is loaded: V8 refuses code that was cached under other flags. */
export function optimiseFor(inputBytes: number): void {
  if (inputBytes < LEAST_BYTES_TO_OPTIMISE) setFlagsFromString('--no-opt');
}
