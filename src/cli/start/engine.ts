// How the command sets up V8. None of it changes a report.
import Module, { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** From version 22.8, Node can keep compiled code between runs, and checks it before use. */
export function enableCompileCache(): void {
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}

/**
 * On a small jar, Node 20 optimises much that will not run long enough to repay it. Later versions lack the flag.
 * V8 refuses code that was cached under other flags, so the parts of Node that a check needs are loaded first.
 */
export function optimiseLater(): void {
  if (!process.versions.node.startsWith('20.')) return;
  for (const name of ['node:crypto', 'node:zlib']) createRequire(import.meta.url)(name);
  setFlagsFromString('--interrupt-budget=600000');
}
