import { expect, test } from 'vitest';
import { moralOf } from '../../lab/lessons/moral.js';
import { replayCopy } from '../../lab/lessons/replay.js';
import { clusterAt, restAt, stopAt, stopEnds, stopTexts } from '../../lab/lessons/stops.js';
import { SCHEME_NAMES } from '../../lab/schemes/schemes.js';
import { perform } from '../../lab/task.js';

const replayOf = (table, seed = 'global') => perform(replayCopy({ table, seed }));
const PILING = ['robin-hood', 'linear', 'swiss', 'quadratic'];

test.each(SCHEME_NAMES)('the replay of %s is the counted run, and its words fit it', async (table) => {
  const replay = await replayOf(table);
  const { run, frames, origins, depth, pair } = replay;
  const inserts = frames.slice(1).map(({ insert }) => insert);
  expect(inserts.reduce((sum, { probes }) => sum + probes, 0)).toBe(run.probes);
  expect(origins).toEqual(origins.toSorted());
  expect(depth > 1).toBe(table.startsWith('chained'));
  expect(pair[1].from - pair[0].from).toBe(frames[0].slots);
  for (const [i, { home, filled, probes }] of inserts.entries()) {
    const { places, slots } = frames[i + 1];
    if (table === 'robin-hood') expect(filled).toBe((home + probes - 1) % slots);
    else expect(filled).toBe(places[i]);
  }

  const [, firstEnd, secondEnd] = stopEnds(replay);
  expect([origins[firstEnd - 1] < frames[0].slots, origins[firstEnd] < frames[0].slots]).toEqual([
    true,
    false,
  ]);
  expect(secondEnd).toBe(run.resizes[0].inserted);
  const positions = [0, 1, firstEnd, firstEnd + 1, secondEnd, secondEnd + 1, origins.length];
  expect(positions.map((position) => stopAt(replay, position))).toEqual([0, 1, 1, 2, 2, 3, 3]);
  expect(clusterAt(replay, secondEnd) !== undefined).toBe(PILING.includes(table));
  const texts = stopTexts(replay);
  expect(texts[2].includes('*cluster*')).toBe(PILING.includes(table));
  expect(texts[0]).toContain(table === 'chained-prime' ? 'another prime' : 'both turn into');

  const cure = await replayOf(table, 'per-table');
  const { cost, growth } = moralOf(run, cure.run);
  expect(growth.includes('has no *hump*')).toBe(!PILING.includes(table));
  expect(Number(/would need ([\d.]+)/.exec(cost.replaceAll(',', ''))?.[1] ?? 0) > 3).toBe(
    PILING.includes(table),
  );
  expect(cure.frames[restAt(cure, 2)].insert.probes).toBeLessThan(15);
});

test('the cluster is the run of full slots that the insert crosses, and only in the second pass', async () => {
  const replay = await replayOf('robin-hood');
  const [, firstEnd, secondEnd] = stopEnds(replay);
  const { first, length } = clusterAt(replay, secondEnd);
  const { places, slots, insert } = replay.frames[secondEnd];
  const isFull = (slot) => places.includes((slot + slots) % slots);
  expect([first - 1, first, first + length - 1, first + length].map(isFull)).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(length).toBeGreaterThanOrEqual(insert.probes);
  expect([firstEnd, firstEnd + 1, secondEnd + 1].map((at) => clusterAt(replay, at))).toEqual(Array(3).fill());

  const { samples, probes } = replay.run;
  const mean = Number(/whole pass, its \d+ inserts average ([\d.]+)/.exec(stopTexts(replay)[2])[1]);
  const share = Number(/cost (\d+)%/.exec(stopTexts(replay)[3])[1]) / 100;
  const [from, to] = [firstEnd, secondEnd].map((at) => samples.find(({ inserted }) => inserted >= at).probes);
  expect(mean / ((to - from) / (secondEnd - firstEnd))).toBeCloseTo(1, 1);
  expect(share).toBeCloseTo((to - from) / probes, 1);
});

test('each stop has two sentences at most, and no term comes before its stop', async () => {
  for (const seed of ['global', 'per-table']) {
    const replay = await replayOf('robin-hood', seed);
    const texts = stopTexts(replay);
    expect(texts.map((text) => text.match(/\.( |$)/g).length)).toEqual([2, 2, 2, 2]);
    const firstUse = (term) => texts.findIndex((text) => text.includes(term));
    const hasBug = seed === 'global';
    expect(['slot', 'home', 'probe', 'cluster', 'load'].map(firstUse)).toEqual([0, 0, 2, hasBug ? 2 : -1, 3]);
    expect(texts[0].includes('a seed of its own')).toBe(!hasBug);
    expect(clusterAt(replay, stopEnds(replay)[2]) !== undefined).toBe(hasBug);
  }
});
