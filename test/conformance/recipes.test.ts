import { chmodSync, cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { jdkHome } from '../../scripts/toolchain/jdk.js';
import { run } from '../../scripts/toolchain/run.js';
import { fixturePath } from '../support/fixtures.js';
import { LAUNCHER } from './support/command.js';
import { documentedCode } from './support/manual.js';
import { workspace } from './support/workspace.js';

const recipe = (heading) => documentedCode('ci.md', heading);
const builtJob = (name) => workspace({ 'target/job.jar': readFileSync(fixturePath(`${name}/${name}.jar`)) });

/** Runs a shell command with mrcompat on the path, beside an odpscmd that only says what it was asked. */
function shell(cwd, command) {
  const bin = workspace({ odpscmd: '#!/bin/sh\necho "odpscmd was given $*"\n' });
  chmodSync(join(bin, 'odpscmd'), 0o755);
  symlinkSync(LAUNCHER, join(bin, 'mrcompat'));
  const env = { PATH: bin + delimiter + process.env.PATH, JAVA_HOME: jdkHome(), GITHUB_STEP_SUMMARY: 'summary.md' };
  return run('sh', ['-c', command], { cwd, env });
}

describe('the Maven recipe', () => {
  function verify(fixture) {
    const pom = readFileSync(fixturePath('events/pom.xml'), 'utf8');
    const project = workspace({
      'pom.xml': pom.replace('</pluginManagement>', () => `</pluginManagement><plugins>${recipe('Maven')}</plugins>`),
    });
    cpSync(fixturePath(`${fixture}/src`), join(project, 'src/main/java'), { recursive: true });
    return shell(project, 'mvn --batch-mode verify');
  }

  it('fails the build of a bad job, and shows the line', () => {
    const { status, stdout } = verify('orders');
    expect(status, stdout).toBe(1);
    expect(stdout).toContain('job.setOutputFormatClass(TextOutputFormat.class);');
    expect(stdout).toMatch(/Failed to execute goal .*exec \(mrcompat\)/);
  });

  it('passes the build of a clean job', () => {
    const { status, stdout } = verify('wordcount');
    expect(status, stdout).toBe(0);
    expect(stdout).toMatch(/^PASS/m);
  });
});

describe('the odpscmd recipe', () => {
  it('uploads a clean job, and neither a bad nor a missing one', () => {
    const uploads = (folder) => shell(folder, recipe('Before odpscmd')).stdout.includes('given -e add jar');
    expect([builtJob('wordcount'), builtJob('orders'), workspace()].map(uploads)).toEqual([true, false, false]);
  });
});

describe.each([
  ['GitHub Actions', ['mrcompat.sarif', 'summary.md']],
  ['GitLab CI', ['mrcompat.xml', 'mrcompat.html']],
  ['Jenkins', ['mrcompat.xml', 'mrcompat.html']],
])('the command in the %s recipe', (service, reports) => {
  it.each([
    ['wordcount', 0],
    ['orders', 1],
  ])('leaves its reports for %s, and exits %i', (job, exitCode) => {
    const folder = builtJob(job);
    expect(shell(folder, /mrcompat target[^'\n]*/.exec(recipe(service))[0]).status).toBe(exitCode);
    expect(reports.filter((report) => existsSync(join(folder, report)))).toEqual(reports);
  });
});
