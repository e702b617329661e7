/** @module-tag slow */
// The reader keeps their place whatever opens, closes or arrives, and sees a notice where they are.
import { expect } from 'vitest';
import { LANGUAGES } from '../../lab/lessons/languages.js';
import { isAfflicted, SURVEY } from '../../lab/survey/survey.js';
import { browserTest, isOnScreen, PHONE, QUICK, settled, useSite } from './browser.js';

const visit = useSite();

/** On a phone whose browser has no scroll anchoring, whatever the page's style sheet asks for. */
const open = (path, prepareMore) =>
  visit(path, {
    viewport: PHONE,
    async prepare(page) {
      await page.addInitScript(() => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync('* { overflow-anchor: none !important }');
        document.adoptedStyleSheets = [sheet];
      });
      await prepareMore?.(page);
    },
  });

/** How far below the header something begins, once the next frames have been drawn. */
const topOf = (locator) =>
  locator.evaluate(async (element) => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    // The page undoes a shift in its resize observer, which runs after the frame callbacks and before the paint.
    await new Promise((resolve) => new ResizeObserver(resolve).observe(document.body));
    return element.getBoundingClientRect().top - document.querySelector('header').offsetHeight;
  });

const expectAt = async (locator, top) => expect(Math.abs((await topOf(locator)) - top)).toBeLessThan(4);
const rowOf = (page, { id }) => page.locator(`[id="survey-${id}"]`);

browserTest('a chosen row stays in place while the panel above it closes', async () => {
  const page = await open(QUICK);
  const [first, second] = SURVEY.tables;
  for (const table of [first, second, SURVEY.tables.find((one) => !isAfflicted(one)), first]) {
    const opener = rowOf(page, table).locator('.opener');
    await opener.evaluate((button) => button.scrollIntoView({ block: 'center' }));
    const top = await topOf(opener);
    await opener.click();
    await rowOf(page, table).locator('.plot > svg').first().waitFor();
    expect(Math.abs((await topOf(opener)) - top)).toBeLessThan(15);
  }
});

browserTest(
  'Back, Forward and a reload return to the place, though a panel has opened above it',
  async () => {
    const page = await open(`${QUICK}#survey-zig`);
    await page.getByRole('button', { name: LANGUAGES.nim.recorded, exact: true }).click();
    const link = page.locator('#answer').getByRole('link', { name: 'the survey' });
    await link.scrollIntoViewIfNeeded();
    const top = await topOf(link);
    await link.click();
    await page.waitForSelector('#survey-nim .plot > svg');
    expect(await isOnScreen(page.locator('#survey-nim .opener'))).toBe(true);
    await page.goBack();
    await expectAt(link, top);
    await page.goForward();
    await topOf(link);
    expect(await isOnScreen(page.locator('#survey-nim .opener'))).toBe(true);

    await page.click('header [href="#cures"]');
    await page.locator('#when').evaluate((section) => section.scrollIntoView());
    await page.reload();
    await settled(page, '#sweep', { scroll: false });
    await expectAt(page.locator('#when'), 0);
  },
);

browserTest.for([
  ['?keys=5M#why', '#why', '#hump .message button'],
  ['?keys=2000#your-table', '#your-table', '#hump[aria-busy=false]'],
  ['gallery.html#chrome-sse', '#chrome-sse', '#gallery[aria-busy=false] article:last-child svg'],
])('%s stays at its anchor as results arrive above it', async ([path, anchor, result]) => {
  const page = await open(path);
  await page.waitForSelector(result, { state: 'attached', timeout: 120_000 });
  await expectAt(page.locator(anchor), 0);
  expect(await page.locator(anchor).evaluate((one) => getComputedStyle(one).outlineStyle)).toBe('none');
});

browserTest('a percent-encoded anchor opens its row, and a bad setting’s notice is seen there', async () => {
  const page = await open(`${QUICK}&scale=bad#survey-libstdc%2B%2B`);
  const row = rowOf(page, { id: 'libstdc++' });
  await row.locator('.plot > svg').waitFor();
  await expectAt(row, 0);
  expect(await isOnScreen(page.locator('#notice p'))).toBe(true);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  expect(await page.textContent('#notice')).toBe('');
  await expectAt(row, 0);
});

browserTest('a failure of the gallery is seen at any case', async () => {
  const body = 'self.onmessage = () => postMessage({ failure: "no memory" })';
  const page = await open('gallery.html#chrome-sse', (fresh) =>
    fresh.route('**/worker-*', (route) => route.fulfill({ contentType: 'text/javascript', body })),
  );
  await page.getByRole('button', { name: 'Try again' }).waitFor();
  await expectAt(page.locator('#chrome-sse'), 0);
  expect(await isOnScreen(page.locator('#gallery > .message'))).toBe(true);
});

browserTest('a shift that the browser has undone already is not undone twice', async () => {
  const page = await open(`${QUICK}#install`);
  await settled(page, '#hump', { scroll: false });
  await topOf(page.locator('#install'));
  await page.evaluate(() => {
    document.querySelector('#why').style.paddingTop = '200px';
    document.querySelector('#install').scrollIntoView();
  });
  await expectAt(page.locator('#install'), 0);
});

browserTest('the browser’s own scroll anchoring does not interfere', async () => {
  const page = await visit(`${QUICK}#real-humps`, { viewport: { width: 320, height: 1100 } });
  await settled(page, '#hump', { scroll: false });
  await page.waitForSelector('#slow-call code');
  await expectAt(page.locator('#real-humps'), 0);
});
