/** @module-tag slow */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { RobinHoodSet } from '../../dist/index.js';
import { DESIGN_NAMES } from '../../lab/experiment/designs.js';
import { CASE_NAMES, CASES } from '../../lab/gallery/gallery.js';
import { describeResult, isAfflicted, SURVEY } from '../../lab/survey/survey.js';
import { gitHubAddress } from '../../scripts/find-repository.js';
import { browserTest, drawnHeight, QUICK, readClipboard, settled, useSite, violations } from './browser.js';

const open = useSite();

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
    { name: 'First pass', terms: [], hasCluster: false },
    { name: 'Second pass', terms: ['cluster', 'probes'], hasCluster: true },
    { name: 'Resize', terms: ['load'], hasCluster: false },
  ]);
  expect(stops.slice(1).map(({ x }, i) => x > stops[i].x)).toEqual([true, true, true]);
  expect(await page.inputValue('#scrubber')).toBe('0');
  await page.locator('#why .plot').click();
  expect(await page.textContent('#caption')).toContain('left to right');

  const probesShown = async () =>
    Number((await page.getAttribute('#scrubber', 'aria-valuetext')).match(/(\d+) probe/)[1]);
  /** How often the fingerprint's next dot is far from the last. */
  const jumps = async () => {
    const heights = (await page.getAttribute('#relation path', 'd')).match(/\d+(?=h)/g);
    return heights.filter((height, i) => Math.abs(height - heights[i - 1]) > 10).length;
  };
  await page.locator('.stops').getByRole('button', { name: 'Second pass' }).click();
  expect(await probesShown()).toBeGreaterThan(100);
  expect(await jumps()).toBeLessThan(10);
  await page.locator('#why').getByLabel('A seed per table').check();
  await expect.poll(() => page.textContent('#caption')).toContain('chance alone');
  expect(await page.textContent('#remedy')).toMatch(/^Now that each table has its own/);
  expect(await probesShown()).toBeLessThan(15);
  expect([await clusterPixels(page, '#why'), await page.textContent('#relation b')]).toEqual([
    0,
    'Noise: nothing leaks.',
  ]);
  expect(await jumps()).toBeGreaterThan(400);
  await page.fill('#scrubber', '430');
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
  await page.click('#worked-example');
  const example = (await keys())[0].split(' ');
  await page.selectOption('[name=homes]', 'hashed');
  expect((await keys())[0].split(' ')).toEqual(expect.arrayContaining(example));
  await page.selectOption('[name=homes]', 'modulo');
  await page.click('#start-over');
  await insert('1-2, 33');
  expect(await keys()).toEqual(['1 2 33', '1 33 2']);
  await page.click('#step-back', { clickCount: 2 });
  expect(await words()).toMatch(/^Swap/);
  await page.fill('#own-key', '[1, 99, 33]');
  await page.click('#key-find');
  expect(await words()).toMatch(/^Found: 1, 33\. Not in the table: 99\./);
  await page.fill('#own-key', '1');
  await page.click('#key-delete');
  await page.click('#step-next', { clickCount: 3 });
  expect(await words()).toMatch(/^Backward shift/);
  await insert('<i>x</i>');
  await page.click('#key-find');
  await page.click('#step-end');
  expect(await words()).toContain('“<i>x</i>”: found');
  await insert('cat dog 100000');
  const kept = (await keys())[0].split(' ').sort();
  expect(kept).toEqual(['100000', '2', '33', '<i>x</i>', 'cat', 'dog']);
  await page.selectOption('[name=homes]', 'hashed');
  expect([(await keys())[1].split(' ').sort(), page.url()]).toEqual([
    kept,
    expect.stringContaining('homes=hashed'),
  ]);
  await insert('101-157');
  expect(await page.textContent('#one-insert .complaint')).toContain('stop at 57 keys');

  await page.setViewportSize({ width: 360, height: 640 });
  const height = () => page.locator('.panels').evaluate((panels) => panels.offsetHeight);
  const room = 640 - (await page.locator('header').boundingBox()).height;
  await page.fill('#own-key', '100000 <i>x</i>');
  await page.click('#key-delete');
  expect(await height()).toBeLessThan(room);
  await page.click('#force-resize');
  expect(await words()).toMatch(/^A resize needs a table at its limit, so this adds 24 keys first/);
  await page.click('#step-end');
  expect(await page.locator('.load').allTextContents()).toEqual(Array(2).fill('29 of 64 slots, load 45%'));
  const [stepper, caption] = [
    await page.locator('.stepper').boundingBox(),
    await page.locator('.words').last().boundingBox(),
  ];
  expect(caption.y - stepper.y).toBeGreaterThan(stepper.height);
  // Without its tail, a j reads as an i.
  const isWhole = (key) => key.offsetHeight >= Number.parseFloat(getComputedStyle(key).fontSize);
  expect(await page.locator('.slots b', { hasText: 'dog' }).first().evaluate(isWhole)).toBe(true);

  const spread = await settled(page, '#spread');
  expect(await spread.locator('rect').count()).toBeGreaterThan(15);
  const [svg, csv] = await spread
    .locator('.save')
    .evaluateAll((all) => all.map(({ offsetTop }) => offsetTop));
  expect(csv).toBe(svg);
  await page.setViewportSize({ width: 1280, height: 720 });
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
  expect(await page.textContent('#when h2')).toContain('Robin Hood');

  await page.locator('#zeek').scrollIntoViewIfNeeded();
  await expect.poll(() => page.locator('#zeek circle').count()).toBe(12);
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
  await page.locator('.stops').getByRole('button', { name: 'Second pass' }).click();
  await expect.poll(() => page.textContent('#caption')).toContain('with double hashing they do not pile up');
  expect(await page.textContent('#moral')).toMatch(/^This scheme has no hump/);
  await page
    .locator('.schemes')
    .getByRole('button', { name: /^SwissTable/ })
    .click();
  expect(await page.textContent('.headline')).toMatch(/^Copying 640,000 keys, SwissTable.*Timing/);
  expect(await page.getAttribute('#slopes .chosen', 'data-table')).toBe('swiss');
  const colourOf = (selector) => page.locator(selector).evaluate((mark) => getComputedStyle(mark).stroke);
  const colour = await colourOf('#slopes .chosen >> nth=0');
  await expect.poll(() => colourOf('#why [data-seed=global]')).toBe(colour);
  expect(await page.textContent('#why figcaption')).toMatch(/1\.\d+ times the probes.*With 655,360 keys/);
  expect(await page.textContent('#why')).not.toContain('no hump');
  await page.click('#stop');
});

browserTest('the survey has a picture in each row, a filter, and its other traps folded', async () => {
  const page = await lab();
  const rows = page.locator('[id^=survey-]:visible');
  for (const table of SURVEY.tables) {
    const row = page.locator(`[id="survey-${table.id}"]`);
    const figures = isAfflicted(table) ? describeResult(table.results.merge).split(', ') : [];
    const text = await row.textContent();
    for (const part of [`${table.language} ${table.name}`, ...figures]) expect(text).toContain(part);
    expect((await row.locator('path').getAttribute('d')).match(/M/g)).toHaveLength(
      table.fingerprint.points.length,
    );
  }
  // The healthy tables together take the room of a few rows.
  const heightOf = (selector) => page.locator(selector).evaluate(({ offsetHeight }) => offsetHeight);
  expect(await heightOf('#healthy')).toBeLessThan(5 * (await heightOf('#survey-zig')));
  expect(await page.textContent('#survey')).toContain(SURVEY.machine);
  expect(await page.isVisible('#deletions')).toBe(false);

  await page.locator('#survey').getByRole('button', { name: 'Rust', exact: true }).click();
  expect(await rows.count()).toBe(SURVEY.tables.filter(({ language }) => language === 'Rust').length);
  await page.locator('#survey').getByRole('button', { name: 'All', exact: true }).click();
  await page.click('#survey summary');
  const colours = (table) =>
    page
      .locator(`${table} td.quadratic`)
      .evaluateAll((all) => all.map((cell) => getComputedStyle(cell).color));
  expect(await colours('#deletions')).not.toContain((await colours('#copies'))[0]);
});

browserTest('the keyboard copies a listing, and the command under a chart', async () => {
  const page = await lab();
  await page.getByRole('button', { name: 'Copy the example' }).press('Enter');
  await expect.poll(() => readClipboard(page)).toBe(await page.textContent('#library-example'));
  await page.locator('#why .copy').press('Enter');
  await expect
    .poll(() => readClipboard(page))
    .toMatch(/^robin-hood-lab run --count --keys 640 --presize half/);
});

test.each([
  ['git@github.com:a-b/c.d.git', 'https://github.com/a-b/c.d'],
  ['git+https://name:word@github.com/a/c\n', 'https://github.com/a/c'],
  ['github:undefined', ''],
  ['/home/a/github.com', ''],
])('the page links the remote %j as "%s"', (remote, address) => {
  expect(gitHubAddress(remote)).toBe(address);
});

browserTest('what cures it: by scheme, a cell loads into the first chart, and all passes axe', async () => {
  const page = await lab();
  await page.locator('#matrix').scrollIntoViewIfNeeded();
  await page.selectOption('[name=cures-table]', 'chained-prime');
  await expect.poll(() => page.textContent('.immune')).toContain('needs no cure');
  await page.selectOption('[name=cures-table]', 'swiss');
  await expect.poll(() => page.textContent('.immune')).toBe('');
  await settled(page, '#matrix');
  expect(new URL(page.url()).hash).toBe('#cures');
  expect(await page.locator('button.verdict').count()).toBe(2 * (DESIGN_NAMES.length - 1));
  expect(await page.textContent('#matrix figcaption')).toMatch(
    /grow-early is left out.*matrix --table swiss/s,
  );
  await page.getByRole('button', { name: /per-capacity-seed, merge: superlinear/ }).click();
  expect(new URL(page.url()).hash).toBe('');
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
  expect(await page.locator('cite').allTextContents()).toEqual(CASES.map(({ story }) => story.post));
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

test('the first chart needs at most 200 kB of gzipped script', () => {
  const html = readFileSync('dist/web/index.html', 'utf8');
  const scripts = readdirSync('dist/web/assets').filter(
    (name) => name.endsWith('.js') && (html.includes(name) || name.startsWith('worker-')),
  );
  const sizes = scripts.map((name) => gzipSync(readFileSync(`dist/web/assets/${name}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});
