import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';

const MINUTE = 60_000;
const SOURCES = join(import.meta.dirname, 'src');
const LIBRARY = join(import.meta.dirname, 'dist', 'lib');

/** The command is built only as a bundle, and tests spy on the pipeline and the submission code. */
const NOT_FROM_BUILD = /^(?:\.\.|cli\b|index\.|pipeline\b|migration.submission\b)/;

/** Vitest's loader puts a getter behind each import, which slows the analysis severalfold. Node loads the build instead. */
const builtLibrary: Plugin = {
  name: 'built-library',
  enforce: 'pre',
  resolveId(source, importer) {
    const path = importer && source.startsWith('.') ? relative(SOURCES, resolve(dirname(importer), source)) : '..';
    return NOT_FROM_BUILD.test(path) ? null : join(LIBRARY, path);
  },
};

export default defineConfig({
  plugins: [builtLibrary],
  test: {
    globalSetup: 'test/support/build.ts',
    server: { deps: { external: [/[\\/]dist[\\/]lib[\\/]/] } },
    testTimeout: MINUTE,
    hookTimeout: MINUTE,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/conformance/**', 'test/browser/**'],
          // Files that share a process load the analysis once, and find it optimised.
          isolate: false,
          maxWorkers: '100%',
        },
      },
      { extends: true, test: { name: 'browser', include: ['test/browser/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'conformance',
          include: ['test/conformance/**/*.test.ts'],
          testTimeout: 15 * MINUTE,
          hookTimeout: 15 * MINUTE,
          // The files share one Maven repository and one cache folder.
          fileParallelism: false,
        },
      },
    ],
  },
});
