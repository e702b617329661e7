/** @module-tag slow */
import { expect } from 'vitest';
import { LANGUAGES } from '../../lab/lessons/languages.js';
import { formatDuration } from '../../lab/report/format.js';
import { curesOf } from '../../lab/survey/cures.js';
import { FUNCTIONS, STRIKING } from '../../lab/survey/functions.js';
import { HUMPS, PROFILES, SWEEPS } from '../../lab/survey/profiles.js';
import { SURVEY } from '../../lab/survey/survey.js';
import {
  browserTest,
  drawnHeight,
  isOnScreen,
  QUICK,
  readClipboard,
  settled,
  useSite,
  violations,
} from './browser.js';

const open = useSite();
const rowOf = (page, id) => page.locator(`[id="survey-${id}"]`);

/** The drawn height of the line for iteration order, over that for random order. */
async function drawnSlowdown(chart) {
  const heightOf = (arm) => drawnHeight(chart.locator(`[data-seed=${arm}] path`));
  return (await heightOf('iterated')) / (await heightOf('plain'));
}

const recordedSlowdown = ({ points }) => points.at(-1).ms / points.at(-1).controlMs;

browserTest(
  'the real humps load only when they are seen, move nothing, and are the recorded ones',
  async () => {
    const page = await open(QUICK);
    const lateFiles = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .flatMap(({ name }) => name.match(/profiles|functions|survey-[ap]/) ?? []),
      );
    const height = () => page.locator('#real-humps').evaluate(({ offsetHeight }) => offsetHeight);
    await settled(page, '#hump');
    expect(await lateFiles()).toEqual([]);
    const before = await height();

    const charts = (await settled(page, '#real-humps > figure')).locator('.humps > div');
    expect(await charts.locator('a').allTextContents()).toEqual(HUMPS.map(({ title }) => title));
    for (const [i, profile] of HUMPS.entries())
      expect((await drawnSlowdown(charts.nth(i))) / recordedSlowdown(profile)).toBeCloseTo(1, 1);
    const [{ call, ms }] = STRIKING;
    await expect.poll(() => page.textContent('#slow-call')).toContain(`${call} took ${formatDuration(ms)}`);
    expect([new Set(await lateFiles()), await height()]).toEqual([
      new Set(['profiles', 'functions']),
      before,
    ]);
  },
);

browserTest('each row opens its charts, its slow calls and its cures, and has a link', async () => {
  const page = await open(`${QUICK}#survey-libstdc++`);
  await rowOf(page, 'libstdc++').locator('.plot > svg').waitFor();
  expect(await isOnScreen(rowOf(page, 'libstdc++').locator('.opener'))).toBe(true);

  for (const { id, fingerprint } of SURVEY.tables) {
    const row = rowOf(page, id);
    await row.locator('.opener').press('Enter');
    await row.locator('[data-seed=plain]').waitFor();
    const slowdowns = SWEEPS[id]?.sweep.map(({ ms, controlMs }) => ms / controlMs) ?? [];
    const bars = () =>
      row
        .locator('.plot > svg > :not(.legend) > rect')
        .evaluateAll((all) => all.map((bar) => bar.getBBox().height));
    await expect.poll(bars).toHaveLength(slowdowns.length);
    const shares = (values) => values.map((value) => value / Math.max(...values));
    expect(shares(await bars())).toEqual(shares(slowdowns).map((share) => expect.closeTo(share, 1)));
    expect((await drawnSlowdown(row)) / recordedSlowdown(PROFILES[id])).toBeCloseTo(1, 1);
    expect(await row.locator('[data-fingerprint] circle').count()).toBe(fingerprint.points.length);
    expect(await page.locator('#survey pre code').allTextContents()).toEqual(
      curesOf(id).map(({ code }) => code),
    );
    expect(await row.locator('.calls code').allTextContents()).toEqual(
      FUNCTIONS[id]?.slow.flatMap(({ call, instead }) => [call, instead]) ?? [],
    );
    expect(await page.evaluate(() => location.hash)).toBe(`#survey-${id}`);
  }

  // The second time, the URL has the link's anchor already.
  await page.getByRole('button', { name: LANGUAGES.zig.recorded, exact: true }).click();
  for (let i = 0; i < 2; i++) {
    await page.locator('#survey').getByRole('button', { name: 'Rust', exact: true }).click();
    await page.locator('#answer').getByRole('link', { name: 'the survey' }).click();
    await expect.poll(() => isOnScreen(rowOf(page, 'zig').locator('.plot').first())).toBe(true);
  }
  await page.locator('#survey').getByRole('button', { name: 'Copy the cure' }).click();
  await expect.poll(() => readClipboard(page)).toBe(curesOf('zig')[0].code);
  expect(await violations(page)).toEqual([]);
  await rowOf(page, 'zig').locator('.opener').click();
  await expect.poll(() => page.locator('.opened').count()).toBe(0);
});
