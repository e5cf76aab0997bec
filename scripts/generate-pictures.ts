// Draws the README's pictures of the HTML overview, from Apache's examples and our own fixtures.
// It needs Maven, Chromium and pngquant.
import { basename, join } from 'node:path';
import { check, renderReport } from '../src/index.js';
import { launchChromium } from './toolchain/chromium.js';
import { FIXTURES_FOLDER } from './toolchain/fixture.js';
import { resolveJar } from './toolchain/maven.js';
import { PROJECT_ROOT } from './toolchain/paths.js';
import { mustRun } from './toolchain/run.js';

const PICTURES = [
  ['en', 'overview.png'],
  ['zh', 'overview.zh.png'],
] as const;
const FIXTURES = ['fix/mended/mended.jar', 'orders/orders.jar', 'risks/risks.jar', 'wordcount/wordcount.jar'];
const WIDTH = 1300;
const MARGIN = 12;

const jars = [
  resolveJar('org.apache.hadoop:hadoop-mapreduce-examples:2.7.2'),
  ...FIXTURES.map((jar) => join(FIXTURES_FOLDER, jar)),
];
const browser = await launchChromium();
try {
  for (const [lang, name] of PICTURES) {
    const report = await check(jars, { lang, sourceRoots: [] });
    if (report.artifacts.some(({ jobs }) => jobs.length === 0)) throw new Error('One of the jars has no job.');
    const artifacts = report.artifacts.map((artifact) => ({ ...artifact, path: basename(artifact.path) }));
    const page = await browser.newPage({ offline: true, viewport: { width: WIDTH, height: WIDTH } });
    await page.setContent([...renderReport({ ...report, artifacts }, 'html')].join(''));
    const box = await page.locator('.overview').boundingBox();
    if (!box) throw new Error('The report has no overview.');
    const clip = { x: 0, y: 0, width: WIDTH, height: box.y + box.height + MARGIN };
    const path = join(PROJECT_ROOT, 'docs', name);
    await page.screenshot({ path, clip });
    // The package carries the docs, and a palette takes a third of the room.
    mustRun('pngquant', ['--force', '--strip', '--nofs', '--output', path, '128', path]);
  }
} finally {
  await browser.close();
}
