// Builds dist/: the library with its declarations in lib/, the bundled command, and the licence notices.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build, type Plugin } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const COMMAND = 'cli.js';
const GRACE_MS = 5 * 60_000;

const DATA_CREDITS = `Apache Hadoop 2.7.2

The type index (src/hadoop/type-index.bin) lists names and signatures from Apache Hadoop and the
libraries it depends on. It holds none of their code.
Apache Hadoop is copyright The Apache Software Foundation, under the Apache License, Version 2.0
(https://www.apache.org/licenses/LICENSE-2.0).
This product includes software developed by The Apache Software Foundation (https://www.apache.org/).

The statuses of the rules come from "Compatibility with Hadoop MapReduce", in Alibaba Cloud's
MaxCompute documentation.`;

const ISC_TERMS = `Permission to use, copy, modify, and/or distribute this software for any purpose with or without
fee is hereby granted, provided that the above copyright notice and this permission notice appear
in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS
SOFTWARE INCLUDING ALL IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE
AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT, INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES
WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN ACTION OF CONTRACT,
NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE
OF THIS SOFTWARE.`;

/** Packages that are published without the licence file of their repository. */
const UNPUBLISHED_NOTICES: Readonly<Record<string, string>> = {
  saxes: `Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors\n\n${ISC_TERMS}`,
};

/** Only emits. `npm run typecheck` is what checks types. */
async function emitLibrary(stage: string): Promise<void> {
  const project = join(stage, 'tsconfig.json');
  const compilerOptions = { noEmit: false, noCheck: true, rootDir: join(ROOT, 'src'), outDir: join(stage, 'dist/lib') };
  const sources = { include: ['../../src'], exclude: ['../../src/cli'] };
  writeFileSync(project, JSON.stringify({ extends: join(ROOT, 'tsconfig.json'), compilerOptions, ...sources }));
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '--project', project]).catch((error) => {
    throw new Error(`tsc could not emit the library:\n${error.stdout}${error.stderr}`);
  });
}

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

/** Gives the files that went into the bundle. */
async function bundleCommand(stage: string): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: 'src/cli/main.ts' },
    outdir: join(stage, 'dist'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.0',
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    // Bundled CommonJS packages require Node's own modules.
    banner: { js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);" },
    plugins: [withoutBufferConstructor],
    metafile: true,
  });
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
  const files = readdirSync(join(ROOT, folder));
  const read = (file: string): string => readFileSync(join(ROOT, folder, file), 'utf8').trim();
  const texts = files.filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file)).map(read);
  // A few packages keep their licence at the end of their README.
  const inReadme = files
    .filter((file) => /^readme/i.test(file))
    .flatMap((file) => /^#+ licen[cs]e.*/ims.exec(read(file)) ?? []);
  const notice = (texts.length > 0 ? texts : inReadme).join('\n\n') || UNPUBLISHED_NOTICES[name];
  if (!notice) throw new Error(`${name} is bundled, but no licence text was found in ${folder}.`);
  return `${name} ${version} (${license})\n\n${notice}`;
}

function thirdPartyNotices(bundled: readonly string[]): string {
  const folders = new Set(bundled.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const heading = 'The mrcompat command includes the following work of others.';
  return `${[heading, DATA_CREDITS, ...[...folders].sort().map(noticeOf)].join(`\n\n${'='.repeat(100)}\n`)}\n`;
}

function filesUnder(folder: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((child) =>
    child.isDirectory() ? filesUnder(folder, join(prefix, child.name)) : join(prefix, child.name),
  );
}

/** Each file is replaced in one step, and the command last, so that a run during a build finds every chunk it needs. */
function publish(built: string): void {
  const command = join(DIST, COMMAND);
  // A running command may yet load a chunk of a recent build. A package holds only this one.
  const isPacking = /^(?:pack|publish)$/.test(process.env.npm_command ?? '');
  const keepSince = isPacking || !existsSync(command) ? Number.POSITIVE_INFINITY : statSync(command).mtimeMs - GRACE_MS;
  const files = filesUnder(built);
  for (const file of [...files.filter((it) => it !== COMMAND), COMMAND]) {
    mkdirSync(dirname(join(DIST, file)), { recursive: true });
    renameSync(join(built, file), join(DIST, file));
  }
  for (const file of filesUnder(DIST).filter((it) => !files.includes(it))) {
    const stats = statSync(join(DIST, file), { throwIfNoEntry: false });
    if (stats && stats.mtimeMs < keepSince) rmSync(join(DIST, file), { force: true });
  }
}

mkdirSync(join(ROOT, '.cache'), { recursive: true });
const stage = mkdtempSync(join(ROOT, '.cache', 'build-'));
try {
  const [bundled] = await Promise.all([bundleCommand(stage), emitLibrary(stage)]);
  writeFileSync(join(stage, 'dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(bundled));
  publish(join(stage, 'dist'));
} finally {
  rmSync(stage, { recursive: true, force: true });
}
