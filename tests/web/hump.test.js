import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { expect } from 'vitest';
import { runExperiment } from '../../dist/lab.js';
import { command } from '../command.js';
import { svgTexts } from '../svg-texts.js';
import { browserTest, drawnHeight, isOnScreen, PHONE, settled, useSite } from './browser.js';

const open = useSite();
const line = (page, seed) => page.locator(`#hump [data-seed=${seed}] path`);
const summary = (page) => page.locator('#hump .summary').textContent();

async function downloaded(page, type) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.locator('#hump').getByLabel(`Download as ${type}`).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

/** Makes the worker's clock so many times as fast, and lets `edit` change the runs of its result. */
const rigWorker =
  (speed, edit = () => {}) =>
  (page) =>
    page.route('**/worker-*', async (route) => {
      const response = await route.fetch();
      const rig = `{
      const [now, post] = [performance.now.bind(performance), postMessage];
      performance.now = () => now() * ${speed};
      postMessage = (reply) => { reply.result?.runs?.forEach(${edit}); post(reply); };
    }`;
      await route.fulfill({ response, body: rig + (await response.text()) });
    });

/** Every round fits in the page's allowance, however busy the machine is, and both runs take 5 ms. */
const evenTimes = rigWorker(1 / 100, (run) => Object.assign(run, { ms: 5, msLow: 5, msHigh: 5 }));

browserTest('on load it draws the hump, which is gone under per-table seeds', async () => {
  const page = await open();
  await page.waitForSelector('#hump[aria-busy=false]');
  expect(await page.textContent('#hump')).toMatch(
    /^((?!\d times).)*\d times (slower|as long)[^.]*\(measured/s,
  );
  expect(
    await page.locator('#hump [data-seed]').evaluateAll((all) => all.map(({ dataset }) => dataset.seed)),
  ).toEqual(['per-table', 'global']);
  expect(await page.locator('#hump [data-resizes=global] circle').count()).toBe(10);
  const { y, height } = await page.locator('#hump svg').boundingBox();
  expect(y + height).toBeLessThan(page.viewportSize().height);

  const opacity = (selector) =>
    page.locator(selector).evaluate((element) => getComputedStyle(element).opacity);
  // Probes, since a busy machine can distort times.
  await page.selectOption('[name=measure]', 'probes');
  expect(await summary(page)).toMatch(/100 times the probes.*\(counted\)/);
  expect(await page.evaluate(() => location.search)).toBe('?measure=probes');
  expect(await drawnHeight(line(page, 'global'))).toBeGreaterThan(
    50 * (await drawnHeight(line(page, 'per-table'))),
  );

  const chart = await page.$('#hump svg');
  await page.locator('#the-hump').getByLabel('A seed per table').check();
  // A chart that was drawn again could not fade.
  expect(await chart.isVisible()).toBe(true);
  expect([await opacity('#hump [data-area=global]'), await opacity('#hump [data-seed=per-table]')]).toEqual([
    '0',
    '1',
  ]);
  expect(await summary(page)).toMatch(/^With a seed per table, the order does no harm.*100 times the probes/);
});

browserTest(
  'reload and back restore the settings, and the shown command repeats the run',
  { tags: 'slow' },
  async () => {
    const page = await open('?keys=5k&count=true');
    await page.selectOption('[name=workload]', 'merge');
    await page.fill('[name=max-load]', '75%');
    await page.press('[name=max-load]', 'Enter');
    await page.reload();
    await page.waitForSelector('#hump svg');
    await settled(page, '#hump');
    expect(await page.inputValue('[name=max-load]')).toBe('0.75');

    const words = (await page.textContent('#hump code')).split(' ').slice(1);
    const { runs } = JSON.parse((await command([...words, '--json'])).stdout);
    const probes = runs.flatMap(({ samples }) => samples.map((sample) => String(sample.probes)));
    expect(csvParse(await downloaded(page, 'CSV')).map((row) => row.probes)).toEqual(probes);
    const svg = await downloaded(page, 'SVG');
    expect(svgTexts(svg)[0]).toContain('Merging 5,000 keys, 75% load limit');
    expect(svg).not.toContain('var(');

    await page.goBack();
    await expect
      .poll(() => page.textContent('#hump code'))
      .toBe('robin-hood-lab run --keys 5000 --workload merge --count');
  },
);

browserTest('a bad value in the link or a field gets a notice, as text', { tags: 'slow' }, async () => {
  const page = await open(
    `?keys=1e12&table=${encodeURIComponent('<img src=x>')}&presize=half&count=true&sweep-load=1`,
  );
  expect(await page.textContent('#notice')).toMatch(
    /keys must be.*10,000,000.*table must be.*<img src=x>.*default.*sweep-load must be from 0.3 to 0.95/,
  );
  await expect.poll(() => page.inputValue('[name=keys]')).toBe('20,000');
  expect(await page.inputValue('[name=presize]')).toBe('half');
  await page.fill('[name=keys]', 'many');
  await page.press('[name=keys]', 'Enter');
  await page.selectOption('#the-hump [name=table]', 'linear');
  expect(await page.textContent('#keys-complaint')).toContain('Keys must be a whole number');
  // The preset's number of keys is the one in force already.
  await page.getByRole('button', { name: 'From empty' }).click();
  expect([await page.textContent('#keys-complaint'), await page.inputValue('[name=keys]')]).toEqual([
    '',
    '20,000',
  ]);
});

browserTest(
  'a scheme brings its load limit and its designs, and a timing leads with its slowdown',
  { tags: 'slow' },
  async () => {
    const page = await open('?keys=9000&table=chained&design=grow-early', { prepare: evenTimes });
    expect(await page.textContent('#notice')).toMatch(/grow-early needs linear probing.*default/);
    await settled(page, '#hump');
    expect(await summary(page)).toMatch(
      /^The run with one global seed took [\d.]+ times as long.*measured over 15 rounds.*little difference/,
    );
    expect(await page.locator('#hump [data-band] path').count()).toBe(2);
    expect(await page.locator('#the-hump.harmless').count()).toBe(1);
    expect(await page.inputValue('[name=max-load]')).toBe('0.75');
    expect(await page.locator('[name=design] :disabled').allTextContents()).toEqual(['grow-early']);

    await page.selectOption('#the-hump [name=table]', 'linear');
    await page.selectOption('[name=design]', 'grow-early');
    await page.selectOption('#the-hump [name=table]', 'swiss');
    expect(new URL(page.url()).search).toBe('?keys=9000&table=swiss');
    await settled(page, '#hump');
    expect(await page.locator('#the-hump.harmless').count()).toBe(0);
    expect(await page.textContent('#setup')).toBe('Copying 9,000 keys, SwissTable, 87.5% load limit');
    expect(await page.textContent('#hump code')).toBe('robin-hood-lab run --keys 9000 --table swiss');
  },
);

browserTest('a run that would take too long offers the count', { tags: 'slow' }, async () => {
  const page = await open('?keys=2000', { viewport: { width: 360, height: 600 } });
  await page.fill('[name=keys]', '1.2M');
  await page.locator('#settings .note').scrollIntoViewIfNeeded();
  await page.keyboard.press('Enter');
  const offer = page.getByRole('button', { name: 'Count it' });
  expect((await offer.boundingBox()).y).toBeGreaterThan(0);
  await offer.click();
  await settled(page, '#hump');
  const { probes } = await runExperiment({ keys: 1.2e6, count: true });
  expect(await page.textContent('#the-hump .total')).toBe(`${probes.toLocaleString('en-US')} probes`);
  expect(await summary(page)).toContain('(counted)');
  await page.getByRole('button', { name: 'Five million keys (counted)' }).click();
  await expect.poll(() => page.textContent('#hump code')).toContain('--keys 4999999 --max-load rust --count');
});

browserTest(
  'a timed run holds other work back; stop and a change of settings end it',
  { tags: 'slow' },
  async () => {
    const page = await open('?keys=1.2M');
    await page.getByRole('button', { name: 'Time it anyway' }).click();
    await line(page, 'global').waitFor({ state: 'attached' });
    await page.locator('#spread').scrollIntoViewIfNeeded();
    await page.waitForSelector('#spread[aria-busy=true]');
    expect(page.workers()).toHaveLength(1);
    await page.locator('#sweep').scrollIntoViewIfNeeded();
    await expect.poll(() => page.textContent('#sweep')).toMatch(/^Waiting for(?!.*Counting)/);
    expect(await page.isVisible('#sweep svg')).toBe(false);
    await page.click('#stop');
    expect(await page.textContent('#sweep')).not.toContain('Waiting');
    expect(await summary(page)).toMatch(/^Partial/);
    expect(await page.textContent('#the-hump .total')).toBe('stopped');

    await page.click('#run');
    await page.getByRole('button', { name: 'Half-size target' }).click();
    await expect.poll(() => page.locator('#hump [data-resizes=global] circle').count()).toBe(1);
  },
);

browserTest('the formula, the log axis, and values by keyboard and by touch', async () => {
  const page = await open('?keys=20000&count=true&formula=true&scale=log', { hasTouch: true });
  await settled(page, '#hump');
  expect(await page.locator('#hump [data-formula] path').count()).toBe(2);
  expect(await drawnHeight(line(page, 'per-table'))).toBeGreaterThan(
    (await drawnHeight(line(page, 'global'))) / 2,
  );
  await page.focus('#hump .plot');
  expect(await page.textContent('#hump .tip')).toContain('After 20,000 keysglobal seed: 14,881,631 probes');
  await page.keyboard.press('ArrowLeft');
  expect(await page.textContent('#hump .tip')).toContain('After 19,600 keys');
  await page.tap('#hump .plot');
  expect(await page.textContent('#hump .tip')).toMatch(/After 9,\d+ keys/);
});

browserTest("a worker's failure shows a message and a retry", async () => {
  const prepare = (page) =>
    page.route(
      '**/worker-*',
      (route) =>
        route.fulfill({
          contentType: 'text/javascript',
          body: 'self.onmessage = () => postMessage({ failure: "no memory" })',
        }),
      { times: 1 },
    );
  const page = await open('?keys=2000&count=true', { prepare });
  await expect.poll(() => page.textContent('#hump .message')).toContain('no memory');
  await page.getByRole('button', { name: 'Try again' }).click();
  await settled(page, '#hump');
  expect(await line(page, 'global').count()).toBe(1);
});

const slow = { tags: 'slow' };

browserTest('a click on “Run again” straight from a field gives the chart', slow, async () => {
  const page = await open('?keys=2000');
  await settled(page, '#hump');
  await page.fill('[name=keys]', '40000');
  // Leaving the field starts a run, which is under way when the click arrives.
  await page.locator('#run').evaluate((run) => {
    run.focus();
    run.click();
  });
  await settled(page, '#hump');
  expect([await summary(page), await page.textContent('#setup')]).toEqual([
    expect.stringMatching(/\d times/),
    expect.stringContaining('40,000 keys'),
  ]);
  await page.evaluate(() => ['#run', '#stop'].map((id) => document.querySelector(id).click()));
  expect(await page.textContent('#hump .message')).toMatch(/^Stopped/);
});

browserTest(
  'a mild hump that the time hides is explained, and the switch fades all of it',
  slow,
  async () => {
    const page = await open('?keys=40000&table=swiss&formula=true', { prepare: evenTimes });
    await settled(page, '#hump');
    expect(await summary(page)).toMatch(
      /^The run with one global seed took 1\.00 times as long as the run with per-table seeds.*times the probes.*a probe is cheap/,
    );
    expect(await summary(page)).not.toContain('rough');
    await page.locator('#the-hump').getByLabel('A seed per table').check();
    const opacities = await page
      .locator('#hump :is([data-band=global], [data-formula=global])')
      .evaluateAll((all) => all.map((mark) => getComputedStyle(mark).opacity));
    expect(opacities).toEqual(['0', '0']);
    await page.getByRole('button', { name: 'Show the probes' }).click();
    expect(await page.textContent('#hump svg')).toContain('Cumulative probes');
  },
);

browserTest('where only one round fits, the figure is called rough', slow, async () => {
  const page = await open('?keys=5000', { prepare: rigWorker(1e4) });
  await settled(page, '#hump');
  expect(await summary(page)).toContain('rough: with only 1 round');
});

browserTest('a run that needs much memory asks first', slow, async () => {
  const page = await open('?keys=10M&count=true&max-load=0.1&workload=merge');
  expect(await page.textContent('#hump .message')).toMatch(/about 1\.\d GB of memory/);
  expect([page.workers().length, await page.getAttribute('#hump', 'aria-busy')]).toEqual([0, 'false']);
});

browserTest('on a phone, a message stands by its cause', slow, async () => {
  const page = await open('?keys=2000&count=true&scale=bad#when', { viewport: PHONE });
  await expect.poll(() => isOnScreen(page.locator('#notice'))).toBe(true);
  await page.fill('[name=keys]', 'many');
  await page.evaluate(() => document.activeElement.scrollIntoView({ block: 'end' }));
  await page.keyboard.press('Enter');
  for (const part of ['[name=keys]', '#keys-complaint'])
    expect(await isOnScreen(page.locator(part))).toBe(true);
});

browserTest('odd settings read well', slow, async () => {
  const stoppedClock = rigWorker(0);
  const page = await open('?keys=10&scale=log&design=per-table-seed&max-load=2/3', { prepare: stoppedClock });
  await settled(page, '#hump');
  expect(await summary(page)).toContain('too quick for the browser’s clock');
  expect(await drawnHeight(line(page, 'global'))).toBeGreaterThan(50);
  expect(await page.inputValue('[name=design]')).toBe('global-seed');
  expect(await page.isChecked('#the-hump [value=per-table]')).toBe(true);

  await page.fill('[name=keys]', '1');
  await page.selectOption('[name=presize]', 'half');
  await page.press('[name=keys]', 'Enter');
  await expect.poll(() => page.textContent('#the-hump .total')).toBe('1 probe');
  await page.selectOption('[name=workload]', 'merge');
  await settled(page, '#hump');
  expect(await page.textContent('#setup')).toBe('Merging 1 key, 66.7% load limit');
  expect(await page.textContent('[name=presize] :checked')).toContain('no effect');
  for (const text of [
    page.url(),
    await page.inputValue('[name=max-load]'),
    await page.textContent('#hump code'),
  ])
    expect(text).toContain('2/3');
});
