import { afterEach, expect, test, vi } from 'vitest';
import { growthExponent } from '../../lab/growth-fit.js';
import { Rope } from '../../src/rope/index.js';

const meter = vi.hoisted(() => ({ steps: 0, hidesHeight: false }));

// The real nodes, with every look at a left child counted: no walk or join passes a node without one.
vi.mock('../../src/rope/nodes.js', async (importOriginal) => {
  const { Branch, Concatenation } = await importOriginal();
  const counted = (Node) =>
    class extends Node {
      constructor(...parts) {
        super(...parts);
        if (meter.hidesHeight) this.height = 1;
      }
      get left() {
        meter.steps++;
        return this.child;
      }
      set left(child) {
        this.child = child;
      }
    };
  return { Branch: counted(Branch), Concatenation: counted(Concatenation) };
});

afterEach(() => {
  meter.hidesHeight = false;
});

/** Too long to merge with its like, so that each one is a leaf. */
const LEAF = 'x'.repeat(100);
const scattered = (i, rope) => Math.floor(((i * 0.6180339887) % 1) * rope.length);

function versions(count, next) {
  const all = [Rope.from(LEAF)];
  for (let i = 1; i < count; i++) all.push(next(all[i - 1], i));
  return all;
}

const readAt = (rope, index) => rope.at(index) && rope;
const append = (rope) => rope.concat(LEAF);
const prepend = (rope) => Rope.from(LEAF).concat(rope);

const USES = {
  'appends, then reads': (n) => versions(n, append).map((_, i, all) => all[n - 1].at(100 * i)),
  'prepends, then reads': (n) => versions(n, prepend).map((_, i, all) => all[n - 1].at(100 * i)),
  'an append and a read in turn': (n) => versions(n, (rope) => readAt(append(rope), 0)),
  'a read of every version, newest first': (n) =>
    versions(n, append).reduceRight((_, rope) => rope.at(0), ''),
  'inserts at scattered places': (n) => versions(n, (rope, i) => rope.insert(scattered(i, rope), LEAF)),
  'inserts in the middle': (n) => versions(n, (rope) => rope.insert(rope.length >> 1, LEAF)),
  'removals from an old version': (n) => {
    const rope = versions(n, append)[n - 1];
    for (let i = 0; i < n; i++) rope.remove(scattered(i, rope), rope.length - 1).at(0);
  },
};

function stepsOf(work) {
  meter.steps = 0;
  work();
  return meter.steps;
}

/** The growth of all the steps over log n, which is 1 when each operation is logarithmic. */
function exponentOf(use, smallest) {
  const sizes = [1, 2, 4, 8].map((times) => times * smallest);
  return growthExponent(sizes.map((n) => [n, stepsOf(() => use(n)) / Math.log2(n)]));
}

test.each(Object.keys(USES))('%s: each takes logarithmic work', (name) => {
  expect(exponentOf(USES[name], 500)).toBeLessThan(1.1);
});

test('the same fit exposes a rope that does not balance', () => {
  meter.hidesHeight = true;
  expect(exponentOf(USES['an append and a read in turn'], 100)).toBeGreaterThan(1.7);
});

test('no concatenation takes more than a few steps, however large or deep its operands', () => {
  let rope = Rope.from(LEAF);
  let most = 0;
  for (let i = 0; i < 20000; i++) {
    const next = i % 1000 === 999 ? (same) => same.concat(same) : i % 500 < 250 ? append : prepend;
    const steps = stepsOf(() => {
      rope = next(rope);
    });
    most = Math.max(most, steps);
    if (i === 10000) rope.rebalance();
  }
  expect(most).toBeLessThanOrEqual(10);
});

test('rebalance does the work that the next read would do', () => {
  const [lazy, ready] = [0, 1].map(() => versions(2000, append)[1999]);
  ready.rebalance();
  expect(stepsOf(() => ready.at(0))).toBeLessThan(20);
  expect(stepsOf(() => lazy.at(0))).toBeGreaterThan(200);
});

test('typing does not cost a leaf for each key', () => {
  const typed = versions(5000, (rope, i) => rope.insert(50 + i - 1, 'k'))[4999];
  expect([...typed.leaves()].length).toBeLessThan(100);
});
