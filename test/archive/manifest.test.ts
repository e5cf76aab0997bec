import { expect, test } from 'vitest';
import { ORDERS } from './support/job.js';
import { MANIFESTS } from './support/manifests.js';
import { read } from './support/read.js';
import { manifest, zip } from './support/zip.js';

const NAME = 'META-INF/MANIFEST.MF';

test.each(MANIFESTS)('a manifest with %s', async (_, bytes, main) => {
  const { mainClasses, faults, isWhole } = await read(zip([{ name: NAME, bytes }, ...ORDERS]));
  expect({ mainClasses, faults, isWhole }).toEqual({
    mainClasses: main ? [main] : [],
    faults: main === null ? [`bad-manifest ${NAME}`] : [],
    isWhole: true,
  });
});

test('the main classes and the class path come from the last manifest, in any case', async () => {
  const last = manifest('Main-Class: p/Launcher ', 'Start-Class: p.Job', 'Class-Path: lib/a.jar  lib/', ' b.jar');
  const jar = zip([manifest('Main-Class: p.First'), ...ORDERS, { ...last, name: NAME.toLowerCase() }]);
  expect(await read(jar)).toMatchObject({
    mainClasses: ['p.Launcher', 'p.Job'],
    manifestClassPath: ['lib/a.jar', 'lib/b.jar'],
  });
});
