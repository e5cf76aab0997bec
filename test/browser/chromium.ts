import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { render } from '../report/reports.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find((path) => existsSync(path));
  if (!found) throw new Error('Chromium was not found. Install it, or set CHROMIUM_PATH to its executable.');
  return found;
}

/**
 * Gives a function that opens a report from a file, as a user does. A test fails if its page asked for anything else,
 * logged anything, threw, or opened a dialog.
 */
export function useChromium() {
  let browser: Browser;
  let folder = '';
  const disturbances = [];

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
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
