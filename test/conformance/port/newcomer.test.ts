import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { PROJECT_ROOT } from '../../../scripts/toolchain/paths.js';
import { mustRun, run } from '../../../scripts/toolchain/run.js';
import { fixturePath } from '../../support/fixtures.js';
import { LAUNCHER } from '../support/command.js';
import { documentedCode } from '../support/manual.js';
import { workspace } from '../support/workspace.js';
import { JAVAS, QUICK } from './harness.js';

const mavenOn = (release) => ({
  JAVA_HOME: JAVAS[release](),
  MAVEN_OPTS: `${QUICK.join(' ')} ${process.env.MAVEN_OPTS ?? ''}`,
});

it('gets from a failing jar to a passed trial with the two commands of the manual, from the tarball', () => {
  const cwd = workspace({
    'package.json': '{ "private": true }',
    'job.jar': readFileSync(fixturePath('ports/ports.jar')),
    'sample/in/sales': '杭州\t2016\t5\nChengdu\t2016\t7\n杭州\t2015\t30\n杭州\t2016\t1\n',
  });
  const tarball = mustRun('npm', ['pack', '--silent', '--pack-destination', cwd], { cwd: PROJECT_ROOT }).trim();
  mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`], { cwd });
  const env = { ...mavenOn(8), PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };
  expect(run('mrcompat', ['job.jar', '--main', 'ports.CompositeKeys'], { cwd, env }).status).toBe(1);

  const commands = documentedCode('porting.md', 'Porting a job');
  expect(documentedCode('porting.zh.md', '移植作业')).toBe(commands);
  expect(commands.trim().split('\n')).toHaveLength(2);
  const printed = mustRun('sh', ['-ec', commands.replace(/com\.acme\.\w+/, 'ports.CompositeKeys')], { cwd, env });
  expect(printed).toContain("TRIAL PASSED: equal on the vendor's local runner; not run on the service.");

  const project = join(cwd, 'job-port');
  for (const side of ['hadoop', 'native']) {
    const rows = readFileSync(join(project, 'target/trial', side, 'out/part-r-00000'), 'utf8');
    expect(rows).toBe('Chengdu\t2016\t7\n杭州\t2015\t30\n杭州\t2016\t6\n');
  }
  const [, submitted] = /-classpath (\S+)/.exec(readFileSync(join(project, 'submit.sql'), 'utf8'));
  expect(existsSync(join(project, submitted))).toBe(true);
  expect(readdirSync(join(cwd, 'sample'))).toEqual(['in']);
});

it("fails the build on a user's wrong sort columns, and passes it on the right ones", () => {
  const cwd = workspace({ 'sample/in/words': 'area by cat by\n' });
  const job = [fixturePath('bridge/bridge.jar'), '--main', 'kinds.OwnOrder', '--args', '/in /out'];
  mustRun(process.execPath, [LAUNCHER, 'port', ...job, '--out-dir', 'my port', '--own-order'], { cwd });
  const source = join(cwd, 'my port/src/main/java/mrcompat/bridge/JobOrders.java');
  const stub = readFileSync(source, 'utf8');
  const verifyWith = (columns) => {
    writeFileSync(source, stub.replace(/throw new IOException.*/, columns));
    const args = ['--batch-mode', '--quiet', 'verify', '-Dsample=../sample', `-Dtrial.jvm=${QUICK.join(' ')}`];
    return run('mvn', args, { cwd: join(cwd, 'my port'), env: mavenOn(17) });
  };

  const wrong = verifyWith('ascending(key.toString());');
  expect(wrong.stdout).toMatch(/TRIAL FAILED. The port fails where the original runs.*sort columns/s);
  expect(wrong.status).toBe(1);
  expect(verifyWith('ascending(kinds.OwnOrder.vowels(key)); ascending(key.toString());').status).toBe(0);
  const rows = readFileSync(join(cwd, 'my port/target/trial/native/out/part-r-00000'), 'utf8');
  expect(rows).toBe('by\t2\ncat\t1\narea\t1\n');
});
