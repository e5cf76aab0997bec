import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { filesBelow } from '../../scripts/toolchain/paths.js';
import { portedPaths, tableOf } from '../../src/migration/port/scripts.js';
import { fixturePath } from '../support/fixtures.js';
import { mrcompat, useJars } from './command.js';

useJars();
beforeEach(() => {
  copyFileSync(fixturePath('ports/ports.jar'), 'ports.jar');
  copyFileSync(fixturePath('bridge/bridge.jar'), 'bridge.jar');
});

const port = (jar, main, args, ...flags) =>
  mrcompat(['port', jar, '--main', main, '--args', args, '--out-dir', 'p', ...flags]);
const text = (name) => readFileSync(`p/${name}`, 'utf8');

describe('mrcompat port', () => {
  it('writes a project for a job that fails the check, and says what to run next', async () => {
    expect((await mrcompat('ports.jar --main ports.CompositeKeys')).code).toBe(1);
    const { code, stdout, stderr } = await port('ports.jar', 'ports.CompositeKeys', '"/my in" --out');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toContain('  mvn -q -f p verify -Dsample=FOLDER\n');
    expect(filesBelow('p').filter((name) => !name.startsWith('src/'))).toEqual([
      '.gitignore',
      'README.md',
      'job/classpath.txt',
      'job/command.txt',
      'job/job.jar',
      'pom.xml',
      'submit.sql',
      'tables.sql',
    ]);
    expect(readFileSync('p/job/job.jar').equals(readFileSync('ports.jar'))).toBe(true);
    expect(text('job/command.txt')).toBe('ports.CompositeKeys\n/my in\n--out\n');
    expect(text('src/main/java/mrcompat/bridge/JobOrders.java')).toContain('ports.CompositeKeys$CityYear');
    const jar = `${/<artifactId>(port_\w+)/.exec(text('pom.xml'))[1]}.jar`;
    expect(text('submit.sql').split('\n').slice(1)).toEqual([
      `add jar target/${jar} -f;`,
      `jar -resources ${jar} -classpath target/${jar} mrcompat.Port ports.CompositeKeys "/my in" "--out";`,
      '',
    ]);
  });

  it('finds the only job, and copies the class path in its order', async () => {
    mkdirSync('other');
    copyFileSync('bridge.jar', 'other/ports.jar');
    const flags = ['--args', '/in /out', '--out-dir', 'p', '--classpath', 'ports.jar,other/ports.jar'];
    expect((await mrcompat(['port', 'good.jar', ...flags])).code).toBe(0);
    expect(text('job/classpath.txt')).toBe('job.jar\nlib/1-ports.jar\nlib/2-ports.jar\n');
    expect(readFileSync('p/job/lib/2-ports.jar').equals(readFileSync('bridge.jar'))).toBe(true);
  });

  it('refuses by line and writes nothing, unless the user will supply the order', async () => {
    const refused = await port('bridge.jar', 'kinds.OwnOrder', '/in /out');
    expect(refused.code).toBe(1);
    expect(refused.stdout).toMatch(/OwnOrder\.java:\d+ .*--own-order.*\n +void add\(Object key/s);
    expect(existsSync('p')).toBe(false);

    expect((await port('bridge.jar', 'kinds.OwnOrder', '/in /out', '--own-order')).code).toBe(0);
    expect(text('pom.xml')).toContain('/job/job.jar</systemPath>');
  });

  it("keeps a user's changes unless it is forced", async () => {
    await port('ports.jar', 'ports.FileName', '/in /out');
    writeFileSync('p/pom.xml', 'mine');
    const again = await port('ports.jar', 'ports.FileName', '/in /out');
    expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
    expect(again.stderr.length).toBeLessThan(300);
    expect(text('pom.xml')).toBe('mine');
    expect((await port('ports.jar', 'ports.FileName', '/in /out', '--force')).code).toBe(0);
    expect(text('pom.xml')).toContain('<project');
  });

  it('speaks Chinese, in the project too', async () => {
    const { stdout } = await port('ports.jar', 'ports.FileName', '/in /out', '--lang', 'zh');
    for (const said of [stdout, text('README.md'), text('tables.sql'), text('submit.sql')])
      expect(said).toMatch(/运行/);
  });

  it.each([
    ['port ports.jar --main ports.FileName', /a folder for the project/],
    ['port ports.jar --out-dir p', /has 7 jobs/],
    ['port ports.jar --main ports.FileName --out-dir p', /not known without its arguments/],
    ['port good.jar --classpath . --out-dir p', /is not one. Pack it first/],
    ['port broken.jar --out-dir p', /broken\.jar.*Nothing was written/s],
  ])('exits 2 for "%s"', async (line, message) => {
    writeFileSync('broken.jar', 'not a jar');
    expect(await mrcompat(line)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(existsSync('p')).toBe(false);
  });
});

describe('the tables of a port', () => {
  it('are never shared by two paths, and have names that MaxCompute takes', () => {
    const long = `/${'x'.repeat(300)}`;
    const names = ['/', '/a/b', '/a_b', '/A/b', '/a b', '/中', '/文', `/1${long}`, `/2${long}`].map(tableOf);
    expect(new Set(names).size).toBe(names.length);
    for (const name of names) expect(name).toMatch(/^[a-z][a-z0-9_]{0,127}$/);
  });

  it('tell what the user loads from what a step writes', () => {
    const paths = (...values) => [{ values }];
    const steps = [
      { inputs: paths('hdfs://nn:9000/in/', 'logs/a.txt', '/days/*', null), outputs: paths('/tmp') },
      { inputs: paths('/tmp/part-r-00000', '/in'), outputs: paths('/out.d') },
    ];
    expect(portedPaths(steps)).toEqual([
      { path: '/in', role: 'input', table: tableOf('/in') },
      { path: '/logs/a.txt', role: 'input', table: tableOf('/logs') },
      { path: '/days/*', role: 'input', table: null },
      { path: '/tmp', role: 'output', table: tableOf('/tmp') },
      { path: '/out.d', role: 'output', table: tableOf('/out.d') },
    ]);
  });
});
