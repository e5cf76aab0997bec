import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { cacheFolder, PROJECT_ROOT } from '../../scripts/toolchain/paths.js';
import { mustRun, run } from '../../scripts/toolchain/run.js';
import { fixturePath } from '../support/fixtures.js';
import { documentedCode } from './support/manual.js';
import { workspace } from './support/workspace.js';

const { name, version, devDependencies } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
const EMPTY_PROJECT = { 'package.json': '{ "private": true, "type": "module" }' };
const tarball = join(cacheFolder('packed'), `${name}-${version}.tgz`);

const install = (cwd, ...args) =>
  mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], { cwd });

/** A clean jar, a failing jar and a file that is no jar get their verdicts and exit codes. */
function expectToGate(cwd, program, ...args) {
  const [clean, bad, unreadable] = ['wordcount/wordcount.jar', 'orders/orders.jar', 'events/pom.xml'].map((input) =>
    run(program, [...args, fixturePath(input)], { cwd }),
  );
  expect(clean).toMatchObject({ status: 0, stdout: expect.stringMatching(/^PASS/m), stderr: '' });
  expect(bad).toMatchObject({ status: 1, stdout: expect.stringContaining('JoinDriver.java:21'), stderr: '' });
  expect(unreadable.status).toBe(2);
}

beforeAll(() => {
  mustRun('npm', ['pack', '--pack-destination', cacheFolder('packed')], { cwd: PROJECT_ROOT });
});

describe('the command, installed outside the checkout', () => {
  it('works from the packed tarball', () => {
    const project = workspace(EMPTY_PROJECT);
    install(project, tarball);
    expectToGate(project, join(project, 'node_modules/.bin/mrcompat'));
  });

  it('works from the packed tarball, installed globally', () => {
    const prefix = workspace();
    install(prefix, '--global', '--prefix', prefix, tarball);
    expectToGate(workspace(), join(prefix, 'bin/mrcompat'));
  });

  it('works from a git URL, which builds the last commit', () => {
    const project = workspace(EMPTY_PROJECT);
    install(project, `git+${pathToFileURL(PROJECT_ROOT)}`);
    expectToGate(project, join(project, 'node_modules/.bin/mrcompat'));
  });

  it('is the tarball that the CI recipes name', () => {
    const named = readFileSync(join(PROJECT_ROOT, 'docs/ci.md'), 'utf8').match(/mrcompat-[\d.]+\.tgz/g);
    expect([...new Set(named)]).toEqual([`${name}-${version}.tgz`]);
  });
});

describe('the packed library', () => {
  it('type-checks in a strict TypeScript project, and gates with the documented example, bundled too', () => {
    const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', types: ['node'] };
    const project = workspace({
      ...EMPTY_PROJECT,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'gate.ts': documentedCode('library.md', 'The library'),
      'accept.ts': documentedCode('library.md', 'Config and baseline'),
      // If the types were missing or `any`, the directive would be unused, which is an error.
      'typed.ts': "import { check } from 'mrcompat';\n// @ts-expect-error\ncheck('a.jar', { failOn: 'sometimes' });",
      'mrcompat.config.json': '{ "version": 1 }',
      'target/job.jar': readFileSync(fixturePath('orders/orders.jar')),
    });
    install(project, tarball, ...['typescript', '@types/node'].map((tool) => `${tool}@${devDependencies[tool]}`));
    mustRun(join(project, 'node_modules/.bin/tsc'), [], { cwd: project });
    expectToGate(project, process.execPath, 'gate.js');
    const [bundler, ...flags] = documentedCode('library.md', 'Bundling').trim().split(' ');
    mustRun(join(PROJECT_ROOT, 'node_modules/.bin', bundler), flags, { cwd: project });
    expectToGate(project, process.execPath, 'bundle.js');
    mustRun(process.execPath, ['accept.js'], { cwd: project });
    expect(existsSync(join(project, 'mrcompat.baseline.json'))).toBe(true);
  });
});
