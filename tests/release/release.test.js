// A program written against the last release keeps working: a later build may add, and never take away.
/** @module-tag slow */

import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../command.js';
import released from '../data/released.json';
import { browserTest, settled, useSite } from '../web/browser.js';
import { offerOf } from './offer.js';

const offer = offerOf(resolve('dist'), scratchFolder());

/** Lists may grow. New CSV columns come last, since a program may count them. */
function atLeast(part, name) {
  if (name === 'columns') return expect.toSatisfy((now) => part.every((column, i) => now[i] === column));
  if (Array.isArray(part)) return expect.arrayContaining(part);
  if (typeof part !== 'object') return part;
  return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, atLeast(inner, key)]));
}

test.each(Object.keys(released))('the released %s hold', async (part) => {
  expect(await offer[part]()).toMatchObject(atLeast(released[part]));
});

const open = useSite();

browserTest('a released link sets every setting', async () => {
  const settings = {
    keys: '3,000',
    table: 'linear',
    presize: 'half',
    'max-load': '0.8',
    workload: 'merge',
    design: 'stride',
    measure: 'probes',
    scale: 'log',
  };
  const page = await open(
    `?${new URLSearchParams(settings)}&count=true&formula=1&seed=per-table&sweep-load=0.6&cures-table=swiss&language=go&homes=hashed`,
  );
  await settled(page, '#hump');
  expect(await page.textContent('#notice')).toBe('');
  for (const [name, value] of Object.entries(settings))
    expect(await page.inputValue(`#the-hump [name=${name}]`)).toBe(value);
  for (const control of ['[name=count]', '[name=formula]', '[value=per-table]'])
    expect(await page.isChecked(`#the-hump ${control}`)).toBe(true);
  await settled(page, '#sweep');
  expect(await page.inputValue('#sweep-load')).toBe('0.6');
  expect(await page.inputValue('[name=cures-table]')).toBe('swiss');
  expect(await page.inputValue('[name=homes]')).toBe('hashed');
  expect(await page.isChecked('[name=language][value=go]')).toBe(true);
  for (const id of [
    'today',
    'survey',
    'install',
    'the-hump',
    'why',
    'one-insert',
    'when',
    'cures',
    'your-table',
  ])
    expect(await page.locator(`#${id}`).count()).toBe(1);
});
