/** @module-tag slow */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { RobinHoodSet } from '../../dist/index.js';
import { describeResult, SURVEY } from '../../lab/check/survey.js';
import { DESIGN_NAMES } from '../../lab/experiment/designs.js';
import { CASE_NAMES } from '../../lab/gallery/gallery.js';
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

/** How many pixels of the target's strip have the colour of the bug. */
const clusterPixels = (page, section) =>
  page.locator(`${section} canvas`).evaluate((canvas) => {
    const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 140, canvas.width, 1).data.buffer);
    return pixels.filter((pixel) => (pixel & 0xff) > ((pixel >> 16) & 0xff) + 60).length;
  });

browserTest('why: four stops lead to a cluster, and per-table seeds have none', async () => {
  const page = await lab();
  await settled(page, '#why figure');
  const stops = [];
  for (let i = 0; i < 4; i++) {
    stops.push({
      name: await page.textContent('.stops [aria-current]'),
      terms: await page.locator('#caption dfn').allTextContents(),
      hasCluster: (await clusterPixels(page, '#why')) > 100,
      x: await page.locator('.marker').evaluate((marker) => marker.offsetLeft),
    });
    await page.click('#next-stop');
  }
  expect(stops).toMatchObject([
    { name: 'Homes', terms: ['slots', 'home'], hasCluster: false },
    { name: 'First sweep', terms: [], hasCluster: false },
    { name: 'Second sweep', terms: ['cluster', 'probes'], hasCluster: true },
    { name: 'Resize', terms: ['load'], hasCluster: false },
  ]);
  expect(stops.slice(1).map(({ x }, i) => x > stops[i].x)).toEqual([true, true, true]);
  expect(await page.inputValue('#scrubber')).toBe('0');
  await page.locator('#why .plot').click();
  expect(await page.textContent('#caption')).toContain('left to right');

  await page.fill('#scrubber', '430');
  await page.locator('#why').getByLabel('A seed per table').check();
  await expect.poll(() => page.textContent('#caption')).toContain('nothing piles up');
  expect(await clusterPixels(page, '#why')).toBe(0);
  await page.click('#play');
  await expect.poll(async () => Number(await page.inputValue('#scrubber'))).toBeGreaterThan(432);
  await page.fill('#scrubber', '430');
});

browserTest('one insert at a time: typed keys, steps, a resize, and both tables on a phone', async () => {
  const page = await lab();
  await page.locator('#one-insert').scrollIntoViewIfNeeded();
  await page.waitForSelector('.slots li');
  const keys = () =>
    page
      .locator('.slots')
      .evaluateAll((all) =>
        all.map((list) => [...list.querySelectorAll('b')].map((key) => key.textContent).join(' ')),
      );
  const words = () => page.locator('.words').last().textContent();
  const insert = async (text) => {
    await page.fill('#own-key', text);
    await page.press('#own-key', 'Enter');
  };
  await page.click('#start-over');
  await insert('1-2, 33');
  expect(await keys()).toEqual(['1 2 33', '1 33 2']);
  await page.click('#step-back');
  expect(await words()).toMatch(/^Swap/);
  await page.fill('#own-key', '1');
  await page.click('#key-delete');
  await page.click('#step-next', { clickCount: 3 });
  expect(await words()).toMatch(/^Backward shift/);
  await insert('<i>x</i>');
  await page.click('#key-find');
  await page.click('#step-end');
  expect(await words()).toContain('“<i>x</i>”: found');
  await insert('101-157');
  expect(await page.textContent('#one-insert .complaint')).toContain('stop at 57 keys');

  await page.setViewportSize({ width: 360, height: 640 });
  const height = () => page.locator('.panels').evaluate((panels) => panels.offsetHeight);
  const room = 640 - (await page.locator('header').boundingBox()).height;
  expect(await height()).toBeLessThan(room);
  for (const id of ['#force-resize', '#step-end']) await page.click(id);
  expect(await page.locator('.load').allTextContents()).toEqual(Array(2).fill('29 of 64 slots, load 45%'));
  expect((await height()) - (await page.locator('.stepper').boundingBox()).height).toBeLessThan(room);
  await page.setViewportSize({ width: 1280, height: 720 });

  await page.selectOption('[name=homes]', 'hashed');
  expect([await words(), page.url()]).toEqual([
    expect.stringContaining('is hashed'),
    expect.stringContaining('homes=hashed'),
  ]);
  expect(await (await settled(page, '#spread')).locator('rect').count()).toBeGreaterThan(15);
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
});

browserTest('your table: the verdict comes first, for an example, a file and another scheme', async () => {
  const page = await lab();
  await page.click('#hashes-example');
  await settled(page, '#hashes');
  expect(await page.textContent('#verdict')).toMatch(/^bad-order.*assumes linear probing.*its own seed/);
  expect(await page.textContent('#other-schemes')).toMatch(
    /bad-order with SwissTable.*fine with chaining \(like Java/,
  );
  // The example is clean, and is in no file that a command could name.
  expect(await page.textContent('#hashes figcaption')).not.toMatch(/repeats|robin-hood-lab/);
  expect(await page.locator('#hashes svg path').count()).toBeGreaterThanOrEqual(3);
  await page.selectOption('#your-table [name=table]', 'chained-prime');
  await expect.poll(() => page.textContent('#verdict')).toMatch(/^fine.*assumes chaining by primes, 75%/);

  const buffer = gzipSync(Buffer.from(`\ufeffkey,hash\r\n${'a,7\r\n'.repeat(500)}`, 'utf16le'));
  await page.evaluate(() => document.querySelector('textarea').scrollIntoView({ block: 'end' }));
  await page.setInputFiles('[type=file]', { name: 'my dump.gz', mimeType: 'application/gzip', buffer });
  await expect.poll(() => page.textContent('#verdict')).toMatch(/^bad-hash/);
  const { y, height } = await page.locator('#verdict').boundingBox();
  expect(y + height).toBeLessThanOrEqual(page.viewportSize().height);
  expect(await page.textContent('#hashes .takeaways code')).toBe(
    "robin-hood-lab check --hashes 'my dump.gz' --table chained-prime",
  );

  await page.selectOption('[name=index]', 'high');
  await expect.poll(() => page.textContent('#hashes .message')).toMatch(/^Home from must be left out/);
  await page.selectOption('[name=index]', '');
  await page.fill('textarea', '11\n12\n1.2E+18\n');
  await page.getByRole('button', { name: 'Check' }).click();
  await expect.poll(() => page.textContent('#hashes .message')).toMatch(/^Line 3/);
  await page.click('#hashes-example');
});

browserTest('today: three slopes, and a chosen scheme goes to the strips and the first chart', async () => {
  const page = await lab();
  await settled(page, '#slopes');
  expect(
    await page.locator('.schemes b').evaluateAll((all) => all.map(({ className }) => className)),
  ).toEqual(['quadratic', 'quadratic', 'superlinear', 'superlinear', 'linear', 'linear', 'linear']);
  expect(await page.locator('#slopes [data-table=swiss] circle').count()).toBe(5);
  expect(await clusterPixels(page, '#today')).toBeGreaterThan(100);
  await page
    .locator('.schemes')
    .getByRole('button', { name: /^Double hashing/ })
    .click();
  await expect.poll(() => clusterPixels(page, '#today')).toBe(0);
  await settled(page, '#why figure');
  await page.locator('.stops').getByRole('button', { name: 'Second sweep' }).click();
  await expect.poll(() => page.textContent('#caption')).toContain('with double hashing they do not pile up');
  await page
    .locator('.schemes')
    .getByRole('button', { name: /^SwissTable/ })
    .click();
  expect(await page.textContent('.headline')).toMatch(/^Copying 640,000 keys, SwissTable.*Timing/);
  expect(await page.getAttribute('#slopes .chosen', 'data-table')).toBe('swiss');
  const colourOf = (selector) => page.locator(selector).evaluate((mark) => getComputedStyle(mark).stroke);
  const colour = await colourOf('#slopes .chosen >> nth=0');
  await expect.poll(() => colourOf('#why [data-seed=global]')).toBe(colour);
  await page.click('#run');
});

browserTest('the survey shows every recorded table with its version, the worst copy first', async () => {
  const page = await lab();
  await page.waitForSelector('#survey td');
  const rows = await page.locator('#survey tbody tr').allTextContents();
  expect(rows.toSorted()).toEqual(
    SURVEY.tables
      .map(({ name, version, scheme, results }) => {
        const cells = SURVEY.workloads.map((workload) =>
          describeResult(results[workload]).replace(', ', ' '),
        );
        return `${name} ${version} · ${scheme}${cells.join('')}`;
      })
      .sort(),
  );
  expect(await page.getAttribute('#survey td', 'class')).toBe('quadratic');
  expect(await page.textContent('#survey')).toContain(SURVEY.machine);
});

browserTest('what cures it: by scheme, a cell loads into the first chart, and all passes axe', async () => {
  const page = await lab();
  await page.locator('#matrix').scrollIntoViewIfNeeded();
  await page.selectOption('[name=cures-table]', 'chained-prime');
  await expect.poll(() => page.textContent('.immune')).toContain('needs no cure');
  await page.selectOption('[name=cures-table]', 'swiss');
  await expect.poll(() => page.textContent('.immune')).toBe('');
  await settled(page, '#matrix');
  expect(await page.locator('button.verdict').count()).toBe(2 * (DESIGN_NAMES.length - 1));
  expect(await page.textContent('#matrix figcaption')).toMatch(
    /grow-early is left out.*matrix --table swiss/s,
  );
  await page.getByRole('button', { name: /per-capacity-seed, merge: superlinear/ }).click();
  await page.check('[name=count]');
  await settled(page, '#hump');
  expect(await page.textContent('#hump code')).toMatch(
    /--table swiss --workload merge --design per-capacity-seed/,
  );
  expect(await page.locator('#hump [data-seed=per-capacity] path').count()).toBe(1);
  expect(await violations(page)).toEqual([]);
});

browserTest('the gallery shows each original beside its fix, and passes axe', async () => {
  const page = await open('gallery.html');
  await settled(page, '#gallery');
  const cases = await page.locator('article').evaluateAll((all) =>
    all.map((article) => {
      const height = (version) => article.querySelector(`[data-version=${version}]`).getBBox().height;
      const [original, fixed] = [...article.querySelectorAll('pre')].map(({ offsetTop }) => offsetTop);
      return [
        article.id,
        [...article.querySelectorAll('mark')].map((mark) => mark.textContent.match(/Costly|Cheap/)).join(' '),
        original === fixed,
        height('original') > 1.7 * height('fixed'),
      ];
    }),
  );
  expect(cases).toEqual(CASE_NAMES.map((name) => [name, 'Costly  Cheap ', true, true]));
  expect(await violations(page)).toEqual([]);
});

test('the page’s example of the library gives what it says', () => {
  const { document } = parseHTML(readFileSync('web/index.html', 'utf8'));
  const code = document.getElementById('library-example').textContent;
  const asserting = code.replace(/^import .*/, '').replace(/^(.+); \/\/ => (.+)$/gm, 'expect($1).toBe($2);');
  expect.hasAssertions();
  new Function('RobinHoodSet', 'expect', asserting)(RobinHoodSet, expect);
});

test('the site has at most 200 kB of gzipped script', () => {
  const scripts = readdirSync('dist/web/assets').filter((name) => name.endsWith('.js'));
  const sizes = scripts.map((name) => gzipSync(readFileSync(`dist/web/assets/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});
