import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { type BuildOptions, build, type Plugin, type TransformOptions, transform } from 'esbuild';
import { withLazyFunctions } from '../toolchain/lazy-functions.js';
import { PROJECT_ROOT } from '../toolchain/paths.js';

export const LAUNCHER = 'cli.cjs';

const COMMAND = './src/cli/start/command.ts';

/** Node overlooks bytebuffer's deprecated `new Buffer()` under node_modules, but warns of it in a bundle. */
const withoutBufferConstructor: Plugin = {
  name: 'without-buffer-constructor',
  setup: (bundler) =>
    bundler.onLoad({ filter: /bytebuffer-node\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8').replaceAll('new Buffer(', 'makeBuffer(')}
        function makeBuffer(from, encoding) {
          return typeof from === 'number' ? Buffer.alloc(from) : Buffer.from(from, encoding);
        }`,
    })),
};

/** Node has its own streams, which jszip's copy of them only repeats, and no use for bytebuffer's search for `memcpy`. */
const withoutPolyfills: Plugin = {
  name: 'without-polyfills',
  setup(bundler): void {
    bundler.onResolve({ filter: /^readable-stream$/ }, () => ({ path: 'node:stream', external: true }));
    bundler.onResolve({ filter: /^memcpy$/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = null;' }));
  },
};

/** Beside the parser, `yargs/helpers` sets up all that yargs's help screens need. Unused, that may be left out. */
const withoutYargsShim: Plugin = {
  name: 'without-yargs-shim',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/platform-shims\/esm\.mjs$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    })),
};

/**
 * Each `import()` starts a chunk, which a plain check does not parse. esbuild would also cut up the rest by which chunks
 * share it, and calls between chunks are slow. So each is made to import all of the rest, which then stays in one piece.
 */
const withWholeCore: Plugin = {
  name: 'with-whole-core',
  setup(bundler): void {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { path: relative(PROJECT_ROOT, join(resolveDir, path)), namespace: 'late' } : null,
    );
    bundler.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `import '${COMMAND}'; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: PROJECT_ROOT,
    }));
  },
};

/** esbuild splits only ES modules. Node starts faster without its loader of those, so each then becomes CommonJS. */
const BUNDLING = {
  absWorkingDir: PROJECT_ROOT,
  bundle: true,
  platform: 'node',
  format: 'esm',
  splitting: true,
  // A name with a hash in it keeps a command that is starting from loading part of a later build.
  entryNames: '[name]-[hash]',
  outExtension: { '.js': '.cjs' },
  plugins: [withWholeCore, withoutBufferConstructor, withoutPolyfills, withoutYargsShim],
  metafile: true,
  write: false,
} satisfies BuildOptions;

const TO_COMMONJS = {
  platform: 'node',
  target: 'node20.0',
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: `'use strict';const importMetaUrl=require('node:url').pathToFileURL(__filename).href;`,
  minifyWhitespace: true,
  minifySyntax: true,
  minifyIdentifiers: true,
  lineLimit: 200,
  legalComments: 'none',
} satisfies TransformOptions;

/** Writes the launcher and the chunks that it loads. Gives the files that went into them. */
export async function bundleCommand(dist: string): Promise<string[]> {
  const inputs: string[] = [];
  /** Gives the entry point's path from its neighbours, as a literal. */
  const bundle = async (entry: string, options: BuildOptions = {}): Promise<string> => {
    const built = await build({ ...BUNDLING, entryPoints: [entry], outdir: dist, ...options });
    inputs.push(...Object.keys(built.metafile?.inputs ?? {}));
    for (const { path, text } of built.outputFiles ?? []) {
      writeFileSync(path, withLazyFunctions((await transform(text, TO_COMMONJS)).code));
    }
    const outputs = Object.entries(built.metafile?.outputs ?? {});
    const [path = ''] = outputs.find(([, { entryPoint }]) => `./${entryPoint}` === entry) ?? [];
    return JSON.stringify(`./${basename(path)}`);
  };
  mkdirSync(dist, { recursive: true });
  const define = { COMMAND_BUNDLE: await bundle(COMMAND), WORKER_BUNDLE: await bundle('./src/cli/start/worker.ts') };
  await bundle('./src/cli/start/main.ts', { define, entryNames: basename(LAUNCHER, '.cjs') });
  return inputs;
}
