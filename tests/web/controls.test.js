/** @module-tag slow */
// A control acts on what is shown.
import { expect } from 'vitest';
import { browserTest, isOnScreen, QUICK, settled, useSite } from './browser.js';

const open = useSite();
const query = (page) => page.evaluate(() => location.search);

browserTest('a size that hides the bug links to one that shows it', async () => {
  const page = await open('?keys=1M&count=true');
  await (await settled(page, '#hump')).getByRole('link', { name: /^Try [\d,]+ keys$/ }).click();
  await expect.poll(() => page.textContent('#hump .summary')).toMatch(/\d,\d{3} times the probes/);
  expect([await query(page), await page.locator('#hump a').count()]).toEqual([
    expect.stringMatching(/^\?keys=6\d0000&count=true$/),
    0,
  ]);
});

browserTest('a design’s own load limit replaces a refused one', async () => {
  const page = await open(QUICK);
  await page.fill('[name=max-load]', '7');
  await page.keyboard.press('Enter');
  expect(await page.textContent('#max-load-complaint')).not.toBe('');
  await page.selectOption('[name=design]', 'load-50');
  expect([await page.inputValue('[name=max-load]'), await page.textContent('#max-load-complaint')]).toEqual([
    '0.5',
    '',
  ]);
});

browserTest('Back undoes one drag of the slider, also after a drag that changed nothing', async () => {
  const page = await open(`${QUICK}#when`);
  await settled(page, '#sweep');
  const drag = async (...shares) => {
    await page.locator('#sweep-load').scrollIntoViewIfNeeded();
    const { x, y, width, height } = await page.locator('#sweep-load').boundingBox();
    await page.mouse.move(x + 0.9 * width, y + height / 2);
    await page.mouse.down();
    for (const share of shares) await page.mouse.move(x + share * width, y + height / 2);
    await page.mouse.up();
  };
  await drag(0.3, 0.9);
  await page.locator('#why').getByLabel('A seed per table').check();
  await drag(0.6, 0.3);
  expect(await query(page)).toContain('sweep-load=0.5');
  await page.goBack();
  expect([await query(page), await page.inputValue('#sweep-load')]).toEqual([
    `${QUICK}&seed=per-table`,
    '0.9',
  ]);
});

browserTest('one insert: a new key replaces the last, and a step back takes the tables back', async () => {
  const page = await open(`${QUICK}#one-insert`, { viewport: { width: 320, height: 568 } });
  const keys = () => page.locator('.panel:last-child .slots b').allTextContents();
  await page.click('#start-over');
  await page.focus('#own-key');
  await page.keyboard.type('1\n33\n');
  await page.click('#step-end');
  await page.click('#own-key');
  await page.keyboard.type('65\n');
  await page.click('#step-end');
  expect(await keys()).toEqual(['1', '33', '65']);

  await page.click('#step-back');
  await page.click('#key-find');
  await page.click('#step-end');
  expect([await keys(), await page.locator('.words').last().textContent()]).toEqual([
    ['1', '33'],
    expect.stringContaining('“65” is not in the table'),
  ]);

  await page.click('#force-resize');
  await page.click('#step-end');
  await page.locator('.stepper').evaluate((stepper) => stepper.parentElement.scrollIntoView());
  expect(await page.locator('.load').last().textContent()).toContain('64 slots');
  for (const words of await page.locator('.words').all()) expect(await isOnScreen(words)).toBe(true);
});
