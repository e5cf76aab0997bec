import { createRequire } from 'node:module';

/** Goes through `imports` and `exports`, which lead to the same file from the source, the library and the bundle. */
function packageFile<T>(specifier: string): T {
  return createRequire(import.meta.url)(specifier);
}

export function packageVersion(): string {
  return packageFile<{ version: string }>('#package').version;
}

export function shippedSchema(name: 'config' | 'baseline'): object {
  return packageFile(`mrcompat/schemas/${name}.schema.json`);
}
