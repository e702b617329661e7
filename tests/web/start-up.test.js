/** @module-tag slow */
import { expect } from 'vitest';
import { browserTest, QUICK, useSite } from './browser.js';

const open = useSite();
const topOf = (page, selector) =>
  page
    .locator(selector)
    .evaluate((element) =>
      Math.abs(element.getBoundingClientRect().top - document.querySelector('header').offsetHeight),
    );

browserTest('a link to a section leads there, and a reload keeps the place', async () => {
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

browserTest('a link to a case of the gallery leads there, and a reload keeps the place', async () => {
  const page = await open('gallery.html#mercurial');
  await page.waitForSelector('#go-template svg');
  expect(await topOf(page, '#mercurial')).toBeLessThan(10);
  await page.locator('#chrome-sse').evaluate((article) => article.scrollIntoView());
  await page.reload();
  await page.waitForSelector('#go-template svg');
  expect(await topOf(page, '#chrome-sse')).toBeLessThan(10);
});

browserTest('until the code has come, a message says so, and a form waits for it', async () => {
  let arrive;
  const arrival = new Promise((resolve) => {
    arrive = resolve;
  });
  const prepare = (page) => page.route('**/index-*.js', (route) => arrival.then(() => route.continue()));
  const page = await open(QUICK, { prepare, waitUntil: 'commit' });
  await page.locator('#not-started').waitFor();
  await page.fill('#own-key', '7 8');
  await page.press('#own-key', 'Enter');
  arrive();
  await expect.poll(() => page.locator('.words').last().textContent()).toMatch(/^Inserted: 7, 8/);
  expect([new URL(page.url()).search, await page.locator('#not-started').count()]).toEqual([QUICK, 0]);
});
