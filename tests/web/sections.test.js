import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { browserTest, drawnHeight, settled, useSite } from './browser.js';

const open = useSite();
const QUICK = '?keys=2000&count=true';

let visit;
/** One visit serves all the sections, since each costs seconds to compute. */
function lab() {
  const allowReads = () => {
    // Without this hint, Chromium warns when a test reads the canvas.
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind) {
      return getContext.call(this, kind, { willReadFrequently: true });
    };
  };
  visit ??= open(QUICK, { prepare: (page) => page.addInitScript(allowReads), keep: true });
  return visit;
}

async function violations(page) {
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

/** The longest stretch of the target's strip with no empty slot, in pixels. */
const longestCluster = (page) =>
  page.locator('canvas').evaluate((canvas) => {
    const pen = canvas.getContext('2d');
    const pixels = new Uint32Array(pen.getImageData(0, 130, canvas.width, 1).data.buffer);
    const isFull = (pixel) => pixel !== 0 && (pixel & 0xff) < 0xe0;
    return Math.max(
      ...Array.from(pixels, (pixel) => (isFull(pixel) ? 'x' : ' '))
        .join('')
        .split(' ')
        .map(({ length }) => length),
    );
  });

browserTest('why: the cluster grows until the resize, and per-table seeds have none', async () => {
  const page = await lab();
  expect(await page.locator('#why svg').count()).toBe(0);
  await settled(page, '#why figure');
  const scrubTo = async (key) => {
    await page.fill('#scrubber', String(key));
    const { x } = await page.locator('.marker').boundingBox();
    return { x, cluster: await longestCluster(page), caption: await page.textContent('#caption') };
  };
  const [sweep, hump, after] = [await scrubTo(200), await scrubTo(430), await scrubTo(630)];
  expect([sweep.caption, hump.caption, after.caption]).toEqual(
    [/Key 200 .*First sweep/, /\d\d probes.*cluster runs ahead/, /doubled/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  expect(hump.cluster).toBeGreaterThan(3 * Math.max(sweep.cluster, after.cluster));
  expect(sweep.x < hump.x && hump.x < after.x).toBe(true);
  await page.locator('#why .plot').click({ position: { x: 1, y: 100 } });
  expect(await page.textContent('#caption')).toContain('No key inserted yet');

  await page.locator('#why').getByLabel('A seed per table').check();
  expect((await scrubTo(430)).cluster).toBeLessThan(hump.cluster / 2);
  await page.click('#play');
  await expect.poll(async () => Number(await page.inputValue('#scrubber'))).toBeGreaterThan(432);
});

browserTest('one insert at a time: the worked example, a delete, a resize and typed keys', async () => {
  const page = await lab();
  await page.locator('#one-insert').scrollIntoViewIfNeeded();
  await page.waitForSelector('.slots li');
  const homes = async (panel) =>
    (await page.locator('.panel').nth(panel).locator('.place').allTextContents())
      .map((text) => text[0])
      .join('');
  const words = () => page.locator('.words').last().textContent();
  await page.click('#worked-example');
  expect([await homes(0), await homes(1)]).toEqual(['0021', '0012']);
  await page.click('#step-end');
  expect([await homes(0), await homes(1)]).toEqual(['00211', '00112']);
  await page.click('#step-back');
  expect(await words()).toMatch(/^Swap/);

  await page.fill('#own-key', await page.locator('.slots b').first().textContent());
  await page.click('#key-delete');
  await page.click('#step-next', { clickCount: 3 });
  expect(await words()).toMatch(/^Backward shift/);

  await page.fill('#own-key', '<i>x</i>');
  await page.press('#own-key', 'Enter');
  await page.click('#key-find');
  await page.click('#step-end');
  expect(await words()).toContain('“<i>x</i>”: found');

  await page.click('#force-resize');
  expect(await page.textContent('#step-count')).toMatch(/^Step 1 of/);
  await page.click('#step-end');
  await page.click('#force-resize');
  expect(await page.textContent('#one-insert .complaint')).toContain('stop at 64 slots');
  expect(await page.locator('.load').allTextContents()).toEqual(Array(2).fill('29 of 64 slots, load 45%'));

  for (const id of ['#start-over', '#key-collide', '#step-next']) await page.click(id);
  expect(await words()).toMatch(/^Slot \d+ is full/);

  const spread = await (await settled(page, '#spread')).locator('.summary').textContent();
  const [[, linearMean, linearMax], [, mean, max]] = spread.matchAll(/is ([\d.]+) and the largest (\d+)/g);
  expect(mean).toBe(linearMean);
  expect(Number(linearMax)).toBeGreaterThan(10 * max);
  expect(await page.locator('#spread rect').count()).toBeGreaterThan(15);
});

browserTest('when it bites: the danger vanishes at one half', async () => {
  const page = await lab();
  const points = (await settled(page, '#sweep')).locator('[data-counts=global]');
  const atNinety = await drawnHeight(points);
  expect(await points.locator('circle').count()).toBe(49);
  await page.fill('#sweep-load', '0.5');
  await settled(page, '#sweep');
  expect(await drawnHeight(points)).toBeLessThan(atNinety / 5);
  expect(page.url()).toContain('sweep-load=0.5');

  await page.locator('#zeek').scrollIntoViewIfNeeded();
  await expect.poll(() => page.locator('#zeek circle').count()).toBe(12);
  expect(await page.textContent('#zeek .summary')).toContain('correlation of 0.99');
});

browserTest('what cures it: a cell loads into the first chart, and the whole page passes axe', async () => {
  const page = await lab();
  for (const figure of ['#why figure', '#spread', '#sweep', '#matrix']) await settled(page, figure);
  await page.click('#hashes-example');
  expect(await page.locator('button.verdict').count()).toBe(26);
  await page.getByRole('button', { name: /per-capacity-seed, merge: quadratic/ }).click();
  await settled(page, '#hump');
  expect(await page.textContent('#hump code')).toMatch(/--workload merge --design per-capacity-seed/);
  expect(await page.locator('#hump [data-seed=per-capacity] path').count()).toBe(1);
  expect(await violations(page)).toEqual([]);
});

browserTest('your table: an example, a file, and a damaged line', async () => {
  const page = await lab();
  await page.click('#hashes-example');
  expect(await (await settled(page, '#hashes')).locator('.summary').textContent()).toMatch(/^bad-order/);
  expect(await page.locator('#hashes svg path').count()).toBeGreaterThanOrEqual(3);

  const buffer = Buffer.from(`\ufeffkey,hash\r\n${'a,7\r\n'.repeat(500)}`, 'utf16le');
  await page.setInputFiles('[type=file]', { name: 'my dump.csv', mimeType: 'text/csv', buffer });
  await expect.poll(() => page.textContent('#hashes .summary')).toMatch(/^bad-hash/);
  expect(await page.textContent('#hashes code')).toBe("robin-hood-lab check --hashes 'my dump.csv'");

  await page.fill('textarea', '11\n12\n1.2E+18\n');
  await page.getByRole('button', { name: 'Check' }).click();
  await expect.poll(() => page.textContent('#hashes .message')).toMatch(/^Line 3/);
});

browserTest('the gallery draws nine originals above their fixes, and passes axe', async () => {
  const page = await open('gallery.html');
  await settled(page, '#gallery');
  const charts = await page.locator('article svg').all();
  expect(charts).toHaveLength(9);
  for (const chart of charts) {
    const height = (version) => drawnHeight(chart.locator(`[data-version=${version}]`));
    expect(await height('original')).toBeGreaterThan(1.7 * (await height('fixed')));
  }
  expect(await violations(page)).toEqual([]);
});

test('the site has at most 200 kB of gzipped script', () => {
  const scripts = readdirSync('dist/web/assets').filter((name) => name.endsWith('.js'));
  const sizes = scripts.map((name) => gzipSync(readFileSync(`dist/web/assets/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});
