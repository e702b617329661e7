import { once } from 'node:events';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { browserPath, launch } from '../../scripts/find-browser.js';
import { command } from '../command.js';

const HOW_TO_GET_ONE =
  'The browser tests need Chromium or Chrome. Install one (on Debian: apt-get install chromium), ' +
  'and put it on PATH or name it in CHROME_PATH.';

if (!browserPath && process.env.CI === 'true') throw new Error(HOW_TO_GET_ONE);
if (!browserPath) process.stderr.write(`${HOW_TO_GET_ONE} Skipping them.\n`);

export const browserTest = test.skipIf(!browserPath);

/** Starts `serve`, and resolves to its URL and its process. */
export async function serve(options) {
  const { child } = command('serve --port 0', options);
  const [text] = await once(child.stdout, 'data');
  return { url: text.match(/http\S+/)[0], child };
}

/**
 * Serves the page for one test file, and returns a function that opens it. When a test ends, its console
 * must be empty, and no request may have left the origin. The page is then closed, unless `keep` is set.
 */
export function useSite() {
  let browser;
  let server;
  const problems = [];
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  beforeAll(async () => {
    if (browserPath) [browser, server] = await Promise.all([launch(), serve()]);
  });
  afterAll(async () => {
    server?.child.kill();
    await browser?.close();
  });
  return async (path = '', { prepare, keep, waitUntil, ...options } = {}) => {
    const context = await browser.newContext({
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    const page = await context.newPage();
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));
    context.on(
      'request',
      (request) => request.url().includes(new URL(server.url).origin) || problems.push(request.url()),
    );
    if (!keep) onTestFinished(() => context.close());
    await prepare?.(page);
    await page.goto(server.url + path, { waitUntil });
    return page;
  };
}

/** Brings a figure into view, and waits for its work. */
export async function settled(page, selector, { scroll = true } = {}) {
  if (scroll) await page.locator(selector).scrollIntoViewIfNeeded();
  await page.waitForSelector(`${selector}[aria-busy=false]`, { timeout: 120_000 });
  return page.locator(selector);
}

/** How many pixels high something is drawn. */
export const drawnHeight = (locator) => locator.evaluate((element) => element.getBBox().height);

/** The settings of a first chart that is soon done. */
export const QUICK = '?keys=2000&count=true';
export const PHONE = { width: 360, height: 640 };

/** Whether all of something is in the window, and clear of the header. */
export const isOnScreen = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return (
      bottom > top && top >= document.querySelector('header').offsetHeight - 1 && bottom <= innerHeight + 1
    );
  });

export const readClipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Pastes into the focused field, through the real clipboard. */
export async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
}

/** What axe finds on a dark phone and on a light desktop, and whether the page is too wide for either. */
export async function violations(page) {
  const found = [];
  await page.evaluate(axe.source);
  for (const [width, colorScheme] of [
    [360, 'dark'],
    [1280, 'light'],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    found.push(...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`));
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      found.push(`wider than ${width}`);
  }
  return found;
}
