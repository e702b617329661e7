/** @module-tag slow */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { LANGUAGES } from '../../lab/lessons/languages.js';
import { browserTest, isOnScreen, paste, QUICK, readClipboard, useSite, violations } from './browser.js';

const open = useSite();
const recording = (language) => readFileSync(`lab/lessons/recordings/${language}.txt`, 'utf8');
const kinds = (page) =>
  page.locator('#fingerprint [data-kind]').evaluateAll((all) => all.map(({ dataset }) => dataset.kind));

browserTest('a Nim programmer copies a snippet, pastes its output, and learns what to do', async () => {
  const page = await open(`${QUICK}#your-table`);
  await page.getByRole('radio', { name: 'Nim' }).check();
  await page.getByRole('button', { name: 'Copy the snippet' }).click();
  await expect.poll(() => readClipboard(page)).toBe(readFileSync('lab/lessons/snippets/order.nim', 'utf8'));

  await page.focus('#orders');
  await paste(page, `$ ${LANGUAGES.nim.run}\n${recording('nim')}`);
  await expect.poll(() => kinds(page)).toEqual(['shared']);
  expect(await isOnScreen(page.locator('#answer h3').first())).toBe(true);
  expect(await page.locator('#answer circle').count()).toBe(200);
  await expect
    .poll(() => page.textContent('#answer'))
    .toMatch(
      /^Nim HashSet has the bug.*same keys in random order.*mergeInto.*Harmful sizes.*a \+ b.*cannot show.*--template nim/s,
    );
  expect(await page.textContent('#answer')).not.toMatch(/reserve room for/i);
  expect(await violations(page)).toEqual([]);

  await paste(page, recording('rust'));
  await expect.poll(() => kinds(page)).toEqual(['unrelated']);
  expect(await page.innerText('#answer')).toMatch(/^Immune(?!.*Nim HashSet).*seeds are few/s);
});

browserTest(
  'a recorded run takes one click, a file one drop, and bad text takes the answer away',
  async () => {
    const page = await open(QUICK);
    const complaint = () => page.textContent('#fingerprint .complaint');
    await page.getByRole('button', { name: LANGUAGES.javascript.recorded, exact: true }).click();
    await expect.poll(() => kinds(page)).toEqual(['insertion']);
    expect([await page.inputValue('#orders'), page.url()]).toEqual([
      recording('javascript'),
      expect.stringMatching(/language=javascript#your-table$/),
    ]);

    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'out.txt'));
        return transfer;
      },
      [...Buffer.from(`\ufeff${recording('c')}`, 'utf16le')],
    );
    await page.dispatchEvent('#orders', 'drop', { dataTransfer });
    await expect.poll(() => kinds(page)).toEqual(['per-size']);

    await page.fill('#orders', recording('go').slice(0, -300));
    expect([await kinds(page), await complaint()]).toEqual([
      [],
      expect.stringMatching(/^Line 4 .* cut short/),
    ]);
    await page.fill('#orders', '');
    expect(await complaint()).toBe('');
    await paste(page, '123 '.repeat(1e6));
    await expect.poll(complaint).toContain('too large');
    expect(await page.inputValue('#orders')).toBe('');
  },
);

browserTest(
  'a known table is named whichever language is chosen, and a likely one once its language is',
  async () => {
    const page = await open(`${QUICK}#your-table`);
    const heading = () => page.locator('#answer h3').first().textContent();
    await page.fill('#orders', recording('python'));
    expect(await heading()).toBe('Python set does not have the bug');
    expect(await page.innerText('#answer')).not.toContain('leaks');
    await page.fill('#orders', recording('python').replace(/\d+/g, 'k$&'));
    expect(await heading()).toMatch(/^The order leaks/);
    await page.getByRole('radio', { name: 'Python' }).check();
    expect(await heading()).toBe('If this is Python set, it does not have the bug');
  },
);
