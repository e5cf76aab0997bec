import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../scripts/toolchain/chromium.js';
import { render } from '../report/reports.js';

/**
 * Gives a function that opens a report from a file, as a user does. A test fails if its page asked for anything else,
 * logged anything, threw, or opened a dialog.
 */
export function useChromium() {
  let browser: Browser;
  let folder = '';
  const disturbances = [];

  beforeAll(async () => {
    browser = await launchChromium();
    folder = mkdtempSync(join(tmpdir(), 'mrcompat-'));
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(disturbances.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    if (folder) rmSync(folder, { recursive: true });
  });

  return async (report, options = {}) => {
    const file = join(folder, 'report.html');
    const url = pathToFileURL(file).href;
    writeFileSync(file, render(report, 'html'));
    const page = await browser.newPage({ offline: true, ...options });
    page.on('request', (request) => request.url() === url || disturbances.push(`request: ${request.url()}`));
    page.on('console', (message) => disturbances.push(`console: ${message.text()}`));
    page.on('pageerror', (error) => disturbances.push(`error: ${error.message}`));
    page.on('dialog', (dialog) => disturbances.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    await page.goto(url);
    return page;
  };
}
