import { once } from 'node:events';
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
  return async (path = '', { prepare, keep, ...options } = {}) => {
    const context = await browser.newContext({ reducedMotion: 'reduce', ...options });
    const page = await context.newPage();
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));
    context.on(
      'request',
      (request) => request.url().includes(new URL(server.url).origin) || problems.push(request.url()),
    );
    if (!keep) onTestFinished(() => context.close());
    await prepare?.(page);
    await page.goto(server.url + path);
    // The page's code arrives after the load event, and begins with a progress bar or a notice.
    await page.waitForSelector('progress, #notice > *', { state: 'attached' });
    return page;
  };
}

/** Brings a figure into view, and waits for its work. */
export async function settled(page, selector) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  await page.waitForSelector(`${selector}[aria-busy=false]`, { timeout: 120_000 });
  return page.locator(selector);
}

/** How many pixels high something is drawn. */
export const drawnHeight = (locator) => locator.evaluate((element) => element.getBBox().height);
