/** @module-tag slow */
// What holds throughout the page, whatever a reader does.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { LANGUAGES } from '../../lab/lessons/languages.js';
import { mix } from '../../lab/schemes/bits.js';
import { SURVEY } from '../../lab/survey/survey.js';
import { browserTest, paste, QUICK, settled, useSite } from './browser.js';

const open = useSite();
const recording = (language) => readFileSync(`lab/lessons/recordings/${language}.txt`, 'utf8');
const goodHashes = (count) => Array.from({ length: count }, (_, i) => mix(i + 1) >>> 0).join('\n');
const HASHES = '#hash-checker textarea';

let visit;
/** One visit on the narrowest phone serves the tests that need no link of their own. */
const phone = () =>
  (visit ??= open(QUICK, { viewport: { width: 320, height: 640 }, hasTouch: true, keep: true }));

async function pasteAtEnd(page, field, text) {
  await page.press(field, 'ControlOrMeta+End');
  await paste(page, text);
}

browserTest('settings that allow no run get a notice in place of the chart', async () => {
  const page = await open('?keys=10M&max-load=0.1&workload=merge&table=chained-prime');
  const notice = () => page.textContent('#hump .message');
  await expect.poll(notice).toMatch(/keys must be a whole number from 1 to [\d,]+/);
  expect(await page.locator('#not-started').count()).toBe(0);
  await page.waitForSelector('.slots li');

  for (const keys of ['100', '10M']) {
    await page.fill('[name=keys]', keys);
    await page.keyboard.press('Enter');
    await settled(page, '#hump');
    const hasChart = keys === '100';
    expect([await page.isVisible('#hump svg'), (await notice()) === '']).toEqual([hasChart, hasChart]);
  }
});

browserTest('an error shows where it arose, and stops no other section', async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      console.error = () => {};
      addEventListener('error', (event) => event.preventDefault());
      const { querySelector } = Document.prototype;
      window.broken = ['#relation'];
      Document.prototype.querySelector = function (selector) {
        return window.broken.includes(selector) ? null : querySelector.call(this, selector);
      };
    });
  const page = await open(QUICK, { prepare });
  const failed = () =>
    page.locator('.failure').evaluateAll((all) => all.map(({ parentElement }) => parentElement.id));
  await settled(page, '#hump');
  expect(await failed()).toEqual(['why']);
  expect(await page.textContent('.failure')).toContain('The page has no #relation');

  // One arises from a setting that several sections follow, and one from a click.
  await page.evaluate(() => window.broken.push('#setup', '#step-count'));
  await page.selectOption('#the-hump [name=table]', 'swiss');
  expect(await page.textContent('#today .about')).toMatch(/^SwissTable/);
  await page.click('#step-next');
  expect(await failed()).toEqual(['hump', 'why', 'one-insert']);
});

browserTest('no control moves between press and release', async () => {
  const page = await phone();
  const pressAfterTyping = async (field, text, control) => {
    await page.fill(field, text);
    await control.hover();
    const before = await control.boundingBox();
    await page.mouse.down();
    await page.waitForTimeout(200);
    expect(await control.boundingBox()).toEqual(before);
    await page.mouse.up();
  };
  // Asked of the page, since `page.url()` can lag behind two changes in one click.
  const query = () => page.evaluate(() => location.search);
  await settled(page, '#hump');
  await pressAfterTyping('[name=keys]', 'many', page.getByLabel('The formula'));
  expect([await query(), await page.textContent('#keys-complaint')]).toEqual([
    `${QUICK}&formula=true`,
    expect.stringContaining('whole number'),
  ]);
  await pressAfterTyping('[name=keys]', '3000', page.getByRole('button', { name: 'Half-size target' }));
  expect(await query()).toBe('?presize=half&formula=true');
  await settled(page, '#hump');
  await page.fill('[name=max-load]', 'full');
  await page.getByLabel('Count only').tap();
  await expect.poll(query).toBe('?presize=half&count=true&formula=true');

  // Nor does a result that arrives during a press move anything.
  await settled(page, '#hump');
  await page.locator('#run').evaluate((run) => {
    run.click();
    run.dispatchEvent(new PointerEvent('pointerdown'));
  });
  await page.waitForTimeout(1000);
  expect(await page.getAttribute('#hump', 'aria-busy')).toBe('true');
  await page.dispatchEvent('#run', 'pointercancel');
  await settled(page, '#hump');
});

browserTest('a paste replaces an example or a refused text, and an answer belongs to its input', async () => {
  const page = await phone();
  const answer = () => page.textContent('#answer');
  await pasteAtEnd(page, '#orders', 'error: no such file\n');
  await expect.poll(() => page.textContent('#orders-complaint')).toContain('not the program’s output');
  await pasteAtEnd(page, '#orders', recording('rust'));
  await expect.poll(answer).toMatch(/immune/i);
  expect(await page.inputValue('#orders')).toBe(recording('rust'));

  await page.getByRole('button', { name: LANGUAGES.zig.recorded, exact: true }).click();
  await expect.poll(answer).toMatch(/^Zig.* has the bug/);
  await page.getByRole('radio', { name: 'Python' }).check();
  expect([await page.inputValue('#orders'), await answer()]).toEqual(['', '']);
  await page.getByRole('radio', { name: 'Zig' }).check();
  for (const line of recording('zig').split(/(?<=\n)/)) await pasteAtEnd(page, '#orders', line);
  await expect.poll(answer).toMatch(/^Zig.* has the bug/);
  await page.getByRole('radio', { name: 'Python' }).check();
  expect(await answer()).toMatch(/^Zig.* has the bug/);

  const verdict = () => page.textContent('#verdict');
  await page.click('#hashes-example');
  await expect.poll(verdict).toMatch(/^bad-order/);
  await pasteAtEnd(page, HASHES, goodHashes(1000));
  await expect.poll(verdict).toMatch(/^fine.*the 1,000 hashes/);
  await page.fill('[name=maxLoad]', '0.5');
  expect(await verdict()).toBe('');
  await page.fill(HASHES, 'no hashes');
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  await pasteAtEnd(page, HASHES, goodHashes(100));
  await expect.poll(() => page.inputValue(HASHES)).toBe(goodHashes(100));

  await page.click('#key-collide');
  await pasteAtEnd(page, '#own-key', '7 8');
  await expect.poll(() => page.inputValue('#own-key')).toBe('7 8');
});

browserTest('nothing that is typed or pasted is cut without a message', async () => {
  const page = await phone();
  const keys = Array.from({ length: 58 }, (_, i) => String(1_000_000 + 137 * i));
  const insert = async (list) => {
    await page.click('#start-over');
    await page.fill('#own-key', '');
    await paste(page, list.join(',\n'));
    await page.keyboard.press('Enter');
  };
  await insert(keys);
  expect(await page.textContent('#one-insert .complaint')).toContain('at most 57');
  const fitting = [...keys.slice(0, 49), 'x'.repeat(24)];
  await insert(fitting);
  expect((await page.locator('.panel:last-child .slots b').allTextContents()).sort()).toEqual(fitting);
  const isWhole = (all) => all.every((one) => one.clientWidth > 0 && one.scrollWidth <= one.clientWidth);
  expect(await page.locator('.slots :is(b, .place)').evaluateAll(isWhole)).toBe(true);
  expect(await page.locator('[maxlength]').count()).toBe(0);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    for (const name of ['a.txt', 'b.txt']) transfer.items.add(new File(['1'], name));
    return transfer;
  });
  await page.dispatchEvent(HASHES, 'drop', { dataTransfer });
  expect(await page.textContent('#hashes .message')).toBe('Drop one file at a time.');
});

/** The elements and words that reach past an edge of the screen. The header's links scroll sideways. */
const overhangs = (page, among = 'main *:not(.unseen), footer *') =>
  page.locator(among).evaluateAll((all) => {
    const isOut = ({ left, right, width }) => width > 0 && (left < -0.5 || right > innerWidth + 0.5);
    const range = document.createRange();
    return all
      .filter((element) => {
        range.selectNodeContents(element);
        return (
          isOut(element.getBoundingClientRect()) ||
          (element.matches('p, code') && isOut(range.getBoundingClientRect()))
        );
      })
      .map((element) => element.outerHTML.slice(0, 100));
  });

/** The charts in which a word of the legend lies on a line or a dot, or above the chart. */
const coveredCharts = (page) =>
  page.locator('.plot > svg:has(.legend text)').evaluateAll((charts) =>
    charts.flatMap((chart) => {
      const words = [...chart.querySelectorAll('.legend text')].map((text) => text.getBoundingClientRect());
      const points = [...chart.querySelectorAll(':is(path, circle):not(.legend *)')].flatMap((mark) =>
        Array.from({ length: 50 }, (_, i) =>
          mark.getPointAtLength((i * mark.getTotalLength()) / 49).matrixTransform(mark.getScreenCTM()),
        ),
      );
      const covers = ({ left, right, top, bottom }) =>
        points.some(({ x, y }) => x > left && x < right && y > top && y < bottom);
      const isAstray = ({ top }) => top < chart.getBoundingClientRect().top;
      return words.some((word) => covers(word) || isAstray(word)) ? chart.closest('[id]').id : [];
    }),
  );

browserTest('nothing is wider than a screen of 320 px, and no legend covers a line', async () => {
  const page = await phone();
  const long = 'x'.repeat(200);
  await page.getByRole('button', { name: 'Five million keys (counted)' }).click();
  await page.selectOption('[name=scale]', 'log');
  await page.getByLabel('The formula').check();
  for (const figure of ['#hump', '#why figure', '#slopes', '#matrix', '#sweep', '#spread'])
    await settled(page, figure);
  await page.locator('#zeek').scrollIntoViewIfNeeded();
  await page.waitForSelector('#zeek svg');
  for (const field of ['[name=keys]', '#own-key', '[name=column]']) {
    await page.fill(field, long);
    await page.keyboard.press('Enter');
  }
  await page.fill('[name=column]', '');
  await page.click('#hashes-example');
  await page.waitForSelector('#hashes svg');
  const openAll = () => page.locator('details').evaluateAll((all) => all.map((one) => (one.open = true)));
  for (const { recorded } of Object.values(LANGUAGES)) {
    await page.getByRole('button', { name: recorded, exact: true }).click();
    await page.waitForSelector('#answer [data-kind]');
    await openAll();
    expect(await overhangs(page)).toEqual([]);
  }
  expect(await coveredCharts(page)).toEqual([]);
  await settled(page, '#real-humps > figure');
  for (const { id } of SURVEY.tables) {
    await page.click(`[id="survey-${id}"] .opener`);
    await page.waitForSelector(`[id="survey-${id}"] .plot > svg`);
    expect(await overhangs(page, '#real-humps *')).toEqual([]);
  }

  const gallery = await open('gallery.html', { viewport: page.viewportSize() });
  await gallery.waitForSelector('article:last-child svg');
  expect([await overhangs(gallery), await coveredCharts(gallery)]).toEqual([[], []]);
});

browserTest('the keyboard keeps its place when a button goes away', async () => {
  const page = await open('?keys=1.2M');
  const isNearby = async () => {
    await page.evaluate(() => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume))));
    return page.evaluate(() => document.querySelector('#the-hump').contains(document.activeElement));
  };
  await page.getByRole('button', { name: 'Time it anyway' }).press('Enter');
  expect(await isNearby()).toBe(true);
  await page.press('#stop', 'Enter');
  expect(await isNearby()).toBe(true);
  await page.press('#run', 'Enter');
  await page.getByRole('button', { name: 'Count it' }).press('Enter');
  expect(await isNearby()).toBe(true);
  await page.focus('#stop');
  await settled(page, '#hump');
  expect(await isNearby()).toBe(true);
});
