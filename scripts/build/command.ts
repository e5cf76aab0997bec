import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { PROJECT_ROOT } from '../toolchain/paths.js';

export const LAUNCHER = 'cli.js';

const FOR_NODE: BuildOptions = { absWorkingDir: PROJECT_ROOT, bundle: true, platform: 'node', target: 'node20.0' };

/** V8 saves bytecode only for the functions that have run, so these runs go down the usual paths. */
const WARM_UPS = [
  ['fixtures/orders/orders.jar'],
  [
    '--shortcuts',
    'on',
    'fixtures/checks/job/job.jar',
    'fixtures/checks/sandbox/sandbox.jar',
    'fixtures/call-graph/guesses/guesses.jar',
  ],
];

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

function saveBytecode(launcher: string): void {
  const program = `
    import { writeFileSync } from 'node:fs';
    import v8 from 'node:v8';
    // The launcher loads bytecode before the command changes V8's flags, so it must be made under the default ones.
    v8.setFlagsFromString = () => {};
    const { script, bytecodeFile } = await import(${JSON.stringify(pathToFileURL(launcher))});
    process.on('exit', () => writeFileSync(bytecodeFile, script.createCachedData()));`;
  for (const args of WARM_UPS) {
    const command = [
      '--input-type=module',
      '--eval',
      program,
      '--',
      'mrcompat',
      '--no-config',
      '--fail-on',
      'never',
      ...args,
    ];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: PROJECT_ROOT, encoding: 'utf8' });
    if (status !== 0) throw new Error(`The built command exited with ${status}:\n${stderr}`);
  }
}

/** Writes the bundle, its launcher and its bytecode. Gives the files that went into the bundle. */
export async function bundleCommand(dist: string): Promise<string[]> {
  const { metafile, outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    // The launcher runs it as a script, which has neither `import` nor `import.meta`.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: '(function(require,importMetaUrl){' },
    footer: { js: '})' },
    plugins: [withoutBufferConstructor],
    metafile: true,
    write: false,
  });
  const text = outputFiles.map((file) => file.text).join('');
  const name = `command-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.js`;
  mkdirSync(dist, { recursive: true });
  writeFileSync(join(dist, name), text);
  const outfile = join(dist, LAUNCHER);
  await build({
    ...FOR_NODE,
    entryPoints: ['src/cli/launch.ts'],
    format: 'esm',
    define: { BUNDLE: `"${name}"` },
    outfile,
  });
  saveBytecode(outfile);
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}
