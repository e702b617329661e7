import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../dist/index.js';
import { range } from './inspection.js';

/** With this much room, runs of adds are queued. */
const large = (keys, options) => new RobinHoodSet(keys, { capacity: 200_000, ...options });

test('queued adds show in every other use', () => {
  const uses = {
    size: (set) => set.size,
    has: (set, key) => set.has(key),
    delete: (set, key) => set.delete(key),
    text: (set, key) => set.add(`${key}`).size,
    clear: (set) => set.clear() ?? set.reserve?.(200_000).size ?? 0,
  };
  const steps = fc.array(fc.tuple(fc.nat(3000), fc.nat(600), fc.constantFrom(...Object.keys(uses))));
  const property = fc.property(steps, (list) => {
    const trace = (set) => [
      list.map(([from, length, use]) => {
        for (const key of range(length, from)) set.add(key);
        return uses[use](set, from + length - 1);
      }),
      [...set]
        .map((key) => JSON.stringify(key))
        .sort()
        .join(),
    ];
    expect(trace(large())).toEqual(trace(new Set()));
  });
  fc.assert(property, { numRuns: 40 });
});

test('an iterator that is yet to start sees them, and one under way throws', () => {
  const set = large([-1]);
  const [waiting, started] = [set.keys(), set.keys()];
  started.next();
  for (const key of range(100)) set.add(key);
  expect(() => started.next()).toThrow('changed during iteration');
  expect([...waiting]).toHaveLength(101);
});

test('they leave the layout that single adds do, across a resize', () => {
  const options = { seed: new Uint8Array(16) };
  const single = large(null, options);
  for (const key of range(240_000)) single.add(key).has(key);
  expect([...large(range(240_000), options)].join()).toBe([...single].join());
});

test("a Map's queued writes keep their order, among values that cannot be queued", () => {
  const [map, model] = [new RobinHoodMap(null, { capacity: 200_000 }), new Map()];
  for (const i of range(3000)) {
    for (const table of [map, model]) table.set(i % 3 ? i : i - 1, i % 99 ? i / (i > 2000 ? 2 : 1) : `${i}`);
  }
  expect(new Map(map)).toEqual(model);
});
