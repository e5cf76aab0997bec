import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { withLazyFunctions } from '../toolchain/lazy-functions.js';
import { PROJECT_ROOT } from '../toolchain/paths.js';

export const LAUNCHER = 'cli.cjs';

/** Large libraries that many runs never use. Each gets a bundle of its own, so that those runs do not parse it. */
const SEPARATE_LIBRARIES = ['@humanwhocodes/momoa', 'ajv', 'java-class-tools', 'jszip', 're2js', 'saxes', 'tinyglobby'];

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

const OPTIONS = {
  absWorkingDir: PROJECT_ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20.0',
  // Node starts faster without its loader of ES modules.
  format: 'cjs',
  supported: { 'dynamic-import': false },
  banner: { js: `'use strict';const importMetaUrl=require('node:url').pathToFileURL(__filename).href;` },
  minifyWhitespace: true,
  minifySyntax: true,
  minifyIdentifiers: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  write: false,
} satisfies BuildOptions;

function loadingFrom(bundles: ReadonlyMap<string, string>): Plugin {
  return {
    name: 'separate-libraries',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => {
        const bundle = bundles.get(path);
        return bundle === undefined ? undefined : { path: bundle, external: true };
      }),
  };
}

/** Writes the launcher and the bundles that it loads. Gives the files that went into them. */
export async function bundleCommand(dist: string): Promise<string[]> {
  const inputs: string[] = [];
  const bundle = async (entry: string, options: Pick<BuildOptions, 'plugins' | 'define'>): Promise<string> => {
    const define = { 'import.meta.url': 'importMetaUrl', ...options.define };
    const { metafile, outputFiles } = await build({ ...OPTIONS, ...options, entryPoints: [entry], define });
    inputs.push(...Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)));
    return withLazyFunctions(outputFiles.map((file) => file.text).join(''));
  };
  // A name with a hash in it keeps a command that is starting from loading part of a later build.
  const writeHashed = async (entry: string, plugins: Plugin[]): Promise<string> => {
    const text = await bundle(entry, { plugins });
    const name = `${basename(entry, '.ts')}-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.cjs`;
    writeFileSync(join(dist, name), text);
    return `./${name}`;
  };
  mkdirSync(dist, { recursive: true });
  const libraries = new Map<string, string>();
  for (const name of SEPARATE_LIBRARIES)
    libraries.set(name, await writeHashed(name, [withoutBufferConstructor, withoutPolyfills]));
  const define = {
    COMMAND_BUNDLE: JSON.stringify(
      await writeHashed('./src/cli/start/command.ts', [loadingFrom(libraries), withoutYargsShim]),
    ),
    WORKER_BUNDLE: JSON.stringify(await writeHashed('./src/cli/start/worker.ts', [])),
  };
  writeFileSync(join(dist, LAUNCHER), await bundle('./src/cli/start/main.ts', { define }));
  return inputs;
}
