import { expect, test } from 'vitest';
import { runExperiment } from '../../dist/lab.js';
import { readConfig } from '../../lab/experiment/config.js';
import { rulesOf } from '../../lab/experiment/plan.js';
import { countFrom, GrowingTable } from '../../lab/schemes/growing-table.js';
import rust from '../data/rust-1.95.json';

const settings = { table: 'swiss', sipKey: '0'.repeat(32), count: true };

function tableOf(keys) {
  const table = new GrowingTable(rulesOf(readConfig(settings), 'source'), 'read');
  while (table.size < keys.length) table.step(keys, keys.length);
  const order = new Int32Array(keys.length);
  table.read(order, 0, table.slots);
  return { table, order, checksum: order.reduce((sum, key) => (sum * 31 + key) % 2 ** 32, 0) };
}

test.each(rust.cases)('$keys keys lie as in the HashSet of Rust 1.95', async (expected) => {
  const { keys } = expected;
  const { table, order, checksum } = tableOf(countFrom(1, new Int32Array(keys)));
  const merged = countFrom(keys + 1, new Int32Array(2 * keys));
  merged.set(order, keys);
  expect({
    keys,
    slots: table.slots,
    capacity: table.limit,
    first20: [...order.subarray(0, 20)],
    checksum,
    copyChecksum: tableOf(order).checksum,
    mergeChecksum: tableOf(merged).checksum,
    fillProbes: table.probes,
    copyProbes: (await runExperiment({ ...settings, keys })).probes,
  }).toEqual(expected);
});
