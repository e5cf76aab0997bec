import Module from 'node:module';

/** From version 22.8, Node can keep compiled code between runs, and checks it before use. */
export function enableCompileCache(): void {
  (Module as { enableCompileCache?: () => void }).enableCompileCache?.();
}
