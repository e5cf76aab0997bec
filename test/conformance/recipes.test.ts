import { chmodSync, cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { jdkHome } from '../../scripts/toolchain/jdk.js';
import { run } from '../../scripts/toolchain/run.js';
import { fixturePath } from '../support/fixtures.js';
import { LAUNCHER } from './support/command.js';
import { documentedCode } from './support/manual.js';
import { workspace } from './support/workspace.js';

const WORD_COUNT = 'com.acme.wordcount.WordCount';

const recipe = (heading) => documentedCode('ci.md', heading);
const commandIn = (service) => /mrcompat target[^'\n]*/.exec(recipe(service))[0];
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
  const script = recipe('Before odpscmd');

  /** Whether the job is submitted, with the mapping that `prepare` writes for these arguments. */
  function submits(folder, main, args) {
    shell(folder, `mrcompat prepare target/job.jar --main ${main} --args "${args}" --out-dir .`);
    writeFileSync(join(folder, 'submit.sql'), script.replace(WORD_COUNT, main));
    return shell(folder, recipe('The gate')).stdout.includes('given -f submit.sql');
  }

  it('submits a clean job, but not a bad one, a missing one, or one whose paths are not mapped', () => {
    expect([
      submits(builtJob('wordcount'), WORD_COUNT, '/foo /bar'),
      submits(builtJob('orders'), 'com.acme.orders.JoinDriver', '/foo /bar'),
      submits(workspace(), WORD_COUNT, '/foo /bar'),
      submits(builtJob('wordcount'), WORD_COUNT, '/in /out'),
    ]).toEqual([true, false, false, false]);
  });
});

describe('the GitHub Actions recipe', () => {
  it('uploads no result that the baseline accepts', () => {
    const folder = builtJob('orders');
    const resultCount = () => {
      shell(folder, commandIn('GitHub Actions'));
      return JSON.parse(readFileSync(join(folder, 'mrcompat.sarif'), 'utf8')).runs[0].results.length;
    };
    const before = resultCount();
    shell(folder, 'mrcompat target/job.jar --write-baseline accepted.json');
    writeFileSync(join(folder, 'mrcompat.config.json'), '{ "version": 1, "baseline": "accepted.json" }');
    expect([before, resultCount()]).toEqual([3, 0]);
  });
});

describe('the GitLab CI recipe', () => {
  it('runs in a stage that it declares, between two others', () => {
    const stages = /^stages: \[(.*)\]$/m.exec(recipe('GitLab CI'))?.[1].split(', ');
    expect(stages?.slice(1, -1)).toEqual([/^ {2}stage: (.*)$/m.exec(recipe('GitLab CI'))?.[1]]);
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
    expect(shell(folder, commandIn(service)).status).toBe(exitCode);
    expect(reports.filter((report) => existsSync(join(folder, report)))).toEqual(reports);
  });
});
