// Builds dist/: the library with its declarations in lib/, the bundled command, and the licence notices.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { bundleCommand, LAUNCHER } from './build/command.js';
import { thirdPartyNotices } from './build/notices.js';
import { cacheFolder, filesBelow, PROJECT_ROOT } from './toolchain/paths.js';

const DIST = join(PROJECT_ROOT, 'dist');
const GRACE_MS = 10_000;

/** Only emits. `npm run typecheck` is what checks types. */
async function emitLibrary(stage: string): Promise<void> {
  const project = join(stage, 'tsconfig.json');
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    rootDir: join(PROJECT_ROOT, 'src'),
    outDir: join(stage, 'dist/lib'),
  };
  const sources = { include: ['../../src'], exclude: ['../../src/cli'] };
  writeFileSync(project, JSON.stringify({ extends: join(PROJECT_ROOT, 'tsconfig.json'), compilerOptions, ...sources }));
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '--project', project]).catch((error) => {
    throw new Error(`tsc could not emit the library:\n${error.stdout}${error.stderr}`);
  });
}

/** Each file is replaced in one step, and the command last, so that a run during a build finds its bundle. */
function publish(built: string): void {
  const command = join(DIST, LAUNCHER);
  // A command that is starting may yet load the bundle of a recent build. A package holds only this one.
  const isPacking = /^(?:pack|publish)$/.test(process.env.npm_command ?? '');
  const keepSince = isPacking || !existsSync(command) ? Number.POSITIVE_INFINITY : statSync(command).mtimeMs - GRACE_MS;
  const files = filesBelow(built);
  for (const file of [...files.filter((it) => it !== LAUNCHER), LAUNCHER]) {
    mkdirSync(dirname(join(DIST, file)), { recursive: true });
    renameSync(join(built, file), join(DIST, file));
  }
  for (const file of filesBelow(DIST).filter((it) => !files.includes(it))) {
    const stats = statSync(join(DIST, file), { throwIfNoEntry: false });
    if (stats && stats.mtimeMs < keepSince) rmSync(join(DIST, file), { force: true });
  }
}

const stage = mkdtempSync(join(cacheFolder(), 'build-'));
try {
  const [bundled] = await Promise.all([bundleCommand(join(stage, 'dist')), emitLibrary(stage)]);
  writeFileSync(join(stage, 'dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(bundled));
  publish(join(stage, 'dist'));
} finally {
  rmSync(stage, { recursive: true, force: true });
}
