/** @module-tag slow */
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { mix } from '../../lab/schemes/bits.js';
import { command } from '../command.js';
import { browserTest, PHONE, paste, QUICK, settled, useSite, violations } from './browser.js';

const open = useSite();
const BOX = '#hash-checker textarea';
const hashes = (count, from = 1) => Array.from({ length: count }, (_, i) => mix(from + i) >>> 0);
const choose = (page, name, text) =>
  page.setInputFiles('[type=file]', { name, mimeType: 'text/plain', buffer: Buffer.from(text) });

browserTest('the verdict comes first, for an example, a file and another scheme', async () => {
  const page = await open(QUICK);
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
  await page.evaluate(() =>
    document.querySelector('#hash-checker textarea').scrollIntoView({ block: 'end' }),
  );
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
  await page.fill(BOX, '11\n12\n1.2E+18\n');
  await page.getByRole('button', { name: 'Check', exact: true }).click();
  await expect.poll(() => page.textContent('#hashes .message')).toMatch(/^Line 3/);
});

browserTest('a long list is edited as any text is, and a verdict goes with its input', async () => {
  const page = await open(QUICK);
  const verdict = () => page.textContent('#verdict');
  const check = () => page.getByRole('button', { name: 'Check', exact: true }).click();
  await page.focus(BOX);
  await paste(page, hashes(1000).join('\n'));
  await expect.poll(verdict).toContain('the 1,000 hashes');
  await paste(page, hashes(1500, 5000).join('\n'));
  await expect.poll(verdict).toContain('the 1,500 hashes');
  await page.keyboard.press('Enter');
  expect(await verdict()).toContain('the 1,500 hashes');
  await page.keyboard.type('77');
  expect(await verdict()).toBe('');
  await check();
  await expect.poll(verdict).toContain('the 1,501 hashes');

  await page.press(BOX, 'ControlOrMeta+A');
  await paste(page, hashes(900).join('\n'));
  await expect.poll(verdict).toContain('the 900 hashes');
  await page.fill(BOX, (await page.inputValue(BOX)).slice(0, 9));
  await check();
  expect(await page.textContent('#hashes .message')).toContain('has been changed');
  await page.fill(BOX, '');
  expect([await verdict(), await page.textContent('#hashes .message')]).toEqual(['', '']);
});

browserTest('a warning heads a fine verdict, the column is named, and a long name fits a phone', async () => {
  const page = await open(QUICK, { viewport: PHONE });
  await choose(
    page,
    `${'dump_'.repeat(30)}.csv`,
    `hash,name\n${hashes(20_000)
      .map((_, id) => `${id},x`)
      .join('\n')}`,
  );
  await expect.poll(() => page.textContent('#verdict')).toMatch(/^fine .*with a warning.*column "hash"/);
  expect(await page.textContent('#verdict b.warning')).toMatch(/^Warning/);
  expect(await violations(page)).toEqual([]);
});

browserTest('past two million hashes, the other schemes are as the command has them', async () => {
  const page = await open(QUICK);
  const input = hashes(2_100_000).join('\n');
  await choose(page, 'many.txt', input);
  const { stdout } = await command('check --hashes -', { input });
  const lines = await (await settled(page, '#hashes')).locator('#other-schemes li').allTextContents();
  const said = stdout.replace(/\s+/g, ' ').replace(/ with --table \S+/g, '');
  expect(lines).toHaveLength(5);
  for (const line of lines) expect(said).toContain(line.replace(/ with [^(]+/, ' '));
});
