import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { RobinHoodSet } from '../../dist/index.js';
import { runExperiment } from '../../dist/lab.js';
import rust from '../data/rust-1.12.json';
import { range } from './inspection.js';

function fill(keys, options) {
  const set = new RobinHoodSet(null, { maxLoad: 'rust', ...options });
  const resizedAt = [];
  for (const key of keys) {
    const { slots, size } = set;
    if (set.add(key).slots > slots) resizedAt.push(size);
  }
  const order = [...set];
  const figures = {
    slots: set.slots,
    resizedAt,
    displacementSum: set
      .stats()
      .displacement.histogram.reduce((sum, count, displacement) => sum + count * displacement, 0),
    orderSha256: createHash('sha256')
      .update(`${order.join('\n')}\n`)
      .digest('hex'),
  };
  return { order, figures };
}

test.each(rust.cases)(
  '$keys keys under $sipKey lie slot for slot as in Rust 1.12',
  ({ keys, sipKey, ...expected }) => {
    const seed = Buffer.from(sipKey, 'hex');
    const next = Buffer.from(seed);
    next.writeBigUInt64LE(BigInt.asUintN(64, seed.readBigUInt64LE() + 1n));
    const { order, figures: source } = fill(range(keys, 1), { seed });
    expect({
      source,
      copy: fill(order, { seed }).figures,
      copyPresizedHalf: fill(order, { seed, capacity: Math.floor(source.slots * 0.45) }).figures,
      copyReseeded: fill(order, { seed: next }).figures,
    }).toEqual(
      Object.fromEntries(Object.entries(expected).map(([name, { probes, ...rest }]) => [name, rest])),
    );
  },
);

test.each(rust.cases)(
  "the lab's copies take the probes that Rust 1.12 took with $keys keys",
  async ({ keys, sipKey, ...expected }) => {
    const settings = { copy: {}, copyPresizedHalf: { presize: 'half' }, copyReseeded: { seed: 'per-table' } };
    for (const [name, setting] of Object.entries(settings)) {
      // The test above has made the real inserts of the largest case, which take seconds.
      const run = await runExperiment({ keys, sipKey, maxLoad: 'rust', count: keys > 20_000, ...setting });
      expect([run.probes, run.resizes.map(({ inserted }) => inserted)]).toEqual([
        expected[name].probes,
        expected[name].resizedAt,
      ]);
    }
  },
);
