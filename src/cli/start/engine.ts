// How the command sets up V8. None of it changes a report.
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** From version 22.8, Node can keep compiled code between runs, and checks it before use. */
export function enableCompileCache(): void {
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}

/**
 * On a small jar, Node 20 optimises much that will not run long enough to repay it. Later versions lack the flag.
 * Call this once the code is loaded, since V8 refuses code that was cached under other flags.
 */
export function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=600000');
}
