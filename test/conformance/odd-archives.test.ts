import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jdkTool } from '../../scripts/toolchain/jdk.js';
import { PROJECT_ROOT } from '../../scripts/toolchain/paths.js';
import { mustRun } from '../../scripts/toolchain/run.js';
import { ODD_ARCHIVES } from '../archive/support/strict.js';
import { workspace } from './support/workspace.js';

const LISTER = join(PROJECT_ROOT, 'test/archive/support/ListJars.java');

test('JDK 17 or 25 refuses exactly the archives that get a warning', () => {
  const jars = ODD_ARCHIVES.map((_, index) => `${index}.jar`);
  const cwd = workspace(Object.fromEntries(ODD_ARCHIVES.map(([, bytes], index) => [jars[index], bytes])));
  const listings = [17, 25]
    .map((release) => mustRun(jdkTool('java', release), [LISTER, '8', ...jars], { cwd }))
    .join('');
  const refusals = ODD_ARCHIVES.map(([name], index) => [name, listings.includes(`\t${jars[index]}\nrefused`)]);
  expect(refusals).toEqual(ODD_ARCHIVES.map(([name, , isRefused]) => [name, isRefused]));
});
