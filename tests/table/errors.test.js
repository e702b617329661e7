import { afterEach, expect, test, vi } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { assertWhole, range } from './inspection.js';

afterEach(() => vi.unstubAllGlobals());

test.each([
  [{ maxLoad: 1 }, RangeError, "maxLoad must be a number from 0.1 to 0.95, or 'rust', got 1"],
  [{ maxLoad: 0.96 }, RangeError, 'got 0.96'],
  [{ maxLoad: 0.09 }, RangeError, 'got 0.09'],
  [{ maxLoad: NaN }, RangeError, 'got NaN'],
  [{ maxLoad: '0.5' }, TypeError, 'got "0.5"'],
  [{ capacity: -1 }, RangeError, 'capacity must be a whole number'],
  [{ capacity: '9' }, TypeError, 'capacity'],
  [{ capacity: 1e12 }, RangeError, 'at most 241591910 keys, got 1000000000000'],
  [{ seed: 'local' }, RangeError, 'got "local"'],
  [{ seed: 7 }, TypeError, 'got 7'],
  [{ seed: new Uint8Array(8) }, RangeError, 'seed.length must be 16, got 8'],
  [{ seed: 'none' }, TypeError, "With seed 'none', hash must be a function"],
  [{ order: 'sorted' }, RangeError, 'order'],
  [{ equals: Object.is }, TypeError, 'With equals, hash must be a function'],
  [{ hash: 1 }, TypeError, 'hash must be a function, got 1'],
  [{ maxload: 0.5 }, TypeError, 'got "maxload"'],
  [5, TypeError, 'options must be an object, got 5'],
])('refuses the options %o', (options, Type, message) => {
  expect(() => new RobinHoodSet(null, options)).toThrow(Type);
  expect(() => new RobinHoodSet(null, options)).toThrow(message);
});

function expectWhole(table, keys) {
  assertWhole(table);
  expect([...table.keys()].sort((a, b) => a - b)).toEqual(keys);
}

test.each(['hash', 'equals'])('a table stays whole when its %s throws', (name) => {
  const options = { hash: (key) => key % 4, equals: (a, b) => a === b };
  const failing = (...keys) =>
    keys.includes(99) ? expect.unreachable('from the user') : options[name](...keys);
  const set = new RobinHoodSet(range(28), { ...options, [name]: failing });
  for (const method of ['add', 'has', 'delete']) expect(() => set[method](99)).toThrow('from the user');
  expectWhole(set, range(28));
});

test('a hash may change its own table, and an equals that does so is told', () => {
  const grow = (key) => key === 500 && set.size < 100 && set.addAll(range(100));
  let set = new RobinHoodSet([0], { hash: (key) => (grow(key) ? key : key) });
  expectWhole(set.add(500), [...range(100), 500]);

  set = new RobinHoodSet([0], { hash: () => 0, equals: (_, key) => grow(key) && false });
  expect(() => set.add(500)).toThrow('equals changed the table');
  expectWhole(set, range(100));
});

test('a table stays whole when an allocation fails, and can still delete', () => {
  const map = new RobinHoodMap(range(460).map((key) => [key, key]));
  vi.stubGlobal('Int32Array', function failToAllocate() {
    throw new RangeError('Array buffer allocation failed');
  });
  for (const work of [() => map.set(-1, 0), () => map.reserve(9999), () => map.clear()]) {
    expect(work).toThrow('allocation failed');
  }
  for (const key of range(450, 10)) map.delete(key);
  expectWhole(map, range(10));
});

test('options in place of the iterable get an error that says where they go', () => {
  expect(() => new RobinHoodMap({ order: 'insertion' })).toThrow(/options go second.*got an object/);
  expect(() => new RobinHoodSet(1000)).toThrow(TypeError);
  expect(() => new RobinHoodSet(1000)).toThrow('got 1000');
});
