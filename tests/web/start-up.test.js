import { expect } from 'vitest';
import { browserTest, settled, useSite } from './browser.js';

const open = useSite();
const QUICK = '?keys=2000&count=true';
const topOf = (page, selector) =>
  page
    .locator(selector)
    .evaluate((element) =>
      Math.abs(element.getBoundingClientRect().top - document.querySelector('header').offsetHeight),
    );

browserTest('a link to a section leads there, and a reload keeps the place', { tags: 'slow' }, async () => {
  const page = await open(`${QUICK}#one-insert`);
  await page.waitForSelector('.slots li');
  expect(await topOf(page, '#one-insert')).toBeLessThan(10);

  const links = await page.locator('header a[href^="#"]').evaluateAll((all) => all.map(({ hash }) => hash));
  expect(links).toEqual(await page.locator('section').evaluateAll((all) => all.map(({ id }) => `#${id}`)));
  await page.click('header [href="#why"]');
  await page.waitForSelector('header [href="#why"][aria-current]');
  await page.reload();
  await page.waitForSelector('#why figure[aria-busy=false]');
  expect(await topOf(page, '#why')).toBeLessThan(10);

  await page.locator('#why').getByLabel('One global seed').press('Enter');
  await page.keyboard.press('ArrowRight');
  await expect.poll(() => page.url()).toContain('keys=2000&count=true&seed=per-table');
});

browserTest('code that fails to load shows a message and a retry', { tags: 'slow' }, async () => {
  const broken = { contentType: 'text/javascript', body: 'throw new Error("cut short")' };
  const prepare = (page) => page.route('**/essay-*', (route) => route.fulfill(broken), { times: 1 });
  const page = await open(QUICK, { prepare });
  await expect.poll(() => page.textContent('#notice')).toMatch(/could not be loaded: cut short/);
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.waitForSelector('#hump svg');
  expect(await (await settled(page, '#hump')).locator('[data-seed]').count()).toBe(2);
});
