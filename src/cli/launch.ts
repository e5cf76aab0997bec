// Starts the bundled command. Compiling it is much of a small jar's run, so the build saves V8's bytecode beside it.
import { createRequire } from 'node:module';

/** The bundle's file name, which holds a hash of its text. The build fills it in. */
declare const BUNDLE: string;

// Importing a built-in module evaluates all of its lazy parts. Requiring it does not.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

const bundle = new URL(BUNDLE, import.meta.url);

/** Bytecode is good only for the Node that made it. Any other compiles the bundle as usual. */
export const bytecodeFile = new URL(`${BUNDLE}.${process.version}-${process.arch}.bytecode`, import.meta.url);

export const script = new Script(readFileSync(bundle, 'utf8'), {
  filename: bundle.href,
  cachedData: existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined,
});

script.runInThisContext()(require, import.meta.url);
