/** @module-tag slow */
// Playwright drives only its own build of Firefox. Puppeteer drives any, over WebDriver BiDi.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { firefoxPath } from '../../scripts/find-browser.js';
import { serve } from './browser.js';

test.skipIf(!firefoxPath && process.env.CI !== 'true')(
  'Firefox draws the first chart, fades it at the switch, and reads a paste',
  async () => {
    expect(firefoxPath, 'Put Firefox on PATH, or name it in FIREFOX_PATH').toBeDefined();
    const { launch } = await import('puppeteer-core');
    const { url, child } = await serve();
    onTestFinished(() => child.kill());
    const browser = await launch({ browser: 'firefox', executablePath: firefoxPath, timeout: 120_000 });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    await page.goto(url);

    await page.waitForSelector('#hump[aria-busy=false]', { timeout: 120_000 });
    expect(await page.$eval('#hump .summary', (summary) => summary.textContent)).toMatch(/\d times/);
    await page.select('[name=measure]', 'probes');
    const [cure, bug] = await page.$$eval('#hump [data-seed]', (lines) =>
      lines.map((line) => line.getBBox().height),
    );
    expect(bug).toBeGreaterThan(50 * cure);

    await page.click('#the-hump [value=per-table]');
    await expect
      .poll(() => page.$eval('#hump [data-area=global]', (area) => getComputedStyle(area).opacity))
      .toBe('0');

    await page.click('#orders');
    await page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      readFileSync('lab/lessons/recordings/nim.txt', 'utf8'),
    );
    await page.keyboard.down(process.platform === 'darwin' ? 'Meta' : 'Control');
    await page.keyboard.press('v');
    await page.waitForSelector('#fingerprint [data-kind=shared] circle');
    expect(problems).toEqual([]);
  },
);
