import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { PROJECT_ROOT } from '../toolchain/paths.js';

export const LAUNCHER = 'cli.cjs';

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
  lineLimit: 200,
  legalComments: 'none',
  plugins: [withoutBufferConstructor],
  metafile: true,
  write: false,
} satisfies BuildOptions;

/** Writes the launcher and the bundles that it loads. Gives the files that went into them. */
export async function bundleCommand(dist: string): Promise<string[]> {
  const inputs: string[] = [];
  const bundle = async (entry: string, constants: Record<string, string> = {}): Promise<string> => {
    const { metafile, outputFiles } = await build({
      ...OPTIONS,
      entryPoints: [`src/cli/start/${entry}.ts`],
      define: { 'import.meta.url': 'importMetaUrl', ...constants },
    });
    inputs.push(...Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)));
    return outputFiles.map((file) => file.text).join('');
  };
  // A name with a hash in it keeps a launcher that is starting from loading part of a later build.
  const writeHashed = async (entry: string): Promise<string> => {
    const text = await bundle(entry);
    const name = `${entry}-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.cjs`;
    writeFileSync(join(dist, name), text);
    return JSON.stringify(`./${name}`);
  };
  mkdirSync(dist, { recursive: true });
  const constants = { COMMAND_BUNDLE: await writeHashed('command'), WORKER_BUNDLE: await writeHashed('worker') };
  writeFileSync(join(dist, LAUNCHER), await bundle('main', constants));
  return inputs;
}
