// Runs the bridge's own tests, which are in java/.
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { port } from '../../../src/pipeline/port.js';
import { fixturePath } from '../../support/fixtures.js';
import { workspace } from '../support/workspace.js';
import { JAVAS, java, offline, PackedJobs, QUICK, sdkClasspath, withBridgeTests, withIdlePort } from './harness.js';

const JAR = fixturePath('bridge/bridge.jar');

let jobs: PackedJobs;
beforeAll(() => {
  jobs = new PackedJobs([JAR], withBridgeTests());
});
afterAll(() => jobs.remove());

it.each([
  ['StoreTest', 17, 5],
  ['ServiceTest', 8, 6],
] as const)('passes %s on Java %i', async (name, release, count) => {
  const { files } = await port(JAR, { main: ['kinds.Consuming'], args: ["/输入 (it's)", '/Out.d'] });
  const folder = workspace({ 'tables.sql': files['tables.sql'] });
  const folders = [`-Dodps.runner.warehouseDir=${join(folder, 'warehouse')}`, `-Djava.io.tmpdir=${folder}`];
  const classpath = [...sdkClasspath(), jobs.jar, jobs.classes, ...withBridgeTests().classpath].join(delimiter);
  const main = ['-cp', classpath, 'org.junit.runner.JUnitCore', `mrcompat.tests.${name}`];
  const { stdout, stderr } = await withIdlePort((endPoint) =>
    java(JAVAS[release](), [...QUICK, ...offline(endPoint), ...folders, ...main], folder),
  );
  expect(stdout, stderr).toContain(`OK (${count} tests)`);
});
