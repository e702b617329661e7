// An experiment and its designs as the docs state them, on plain tables, with no code from lab/.
import { sipHash13 } from '../../dist/hash.js';
import { DEFAULT_LIMITS, PlainTable } from '../schemes/plain-table.js';

const from = (first, length) => Array.from({ length }, (_, i) => first + i);

export function plainRun({
  keys,
  table,
  design,
  index,
  sipKey,
  presize,
  workload,
  maxLoad = DEFAULT_LIMITS[table],
}) {
  const sip = (key, step = 0) => {
    const bytes = Buffer.from(sipKey, 'hex');
    bytes.writeBigUInt64LE(BigInt.asUintN(64, bytes.readBigUInt64LE() + BigInt(step)));
    return BigInt.asUintN(32, sipHash13(bytes, new Uint8Array(Int32Array.of(key).buffer)));
  };
  const isHigh = index === 'high' || design === 'high-bits';
  function seeded(isTarget, key, slots) {
    if (design === 'per-capacity-seed') return sip(key, slots);
    const hash = sip(key, isTarget && design === 'per-table-seed' ? 1 : 0);
    return design === 'weak-seed' ? BigInt.asUintN(32, hash + sip(isTarget ? -2 : -1)) : hash;
  }
  function hashOf(isTarget, key, slots) {
    const hash = seeded(isTarget, key, slots);
    return isHigh ? BigInt.asUintN(32, (((hash << 32n) + hash) * BigInt(slots)) >> 32n) : hash;
  }
  const limit = { 'load-50': 0.5, 'load-75': 0.75 }[design] ?? maxLoad;
  const [source, target] = [false, true].map(
    (isTarget) => new PlainTable(table, limit, (key, slots) => hashOf(isTarget, key, slots)),
  );
  source.rehashes = isHigh || ['per-capacity-seed', 'weak-seed'].includes(design);
  function add(into, key) {
    if (into.farthest >= 128 && into.size >= into.limit / 2) into.grow();
    into.add(key);
    if (into.slots !== into.measured) Object.assign(into, { measured: into.slots, farthest: 0 });
    if (design === 'grow-early') into.farthest = Math.max(into.farthest, into.landed);
  }

  for (const key of from(1, keys)) add(source, key);
  const sourceSlots = source.slots.length;
  const random = Number(sip(0));
  const stride = 29 + 2 * (random >>> 29);
  const slotAt = {
    'reverse-order': (i) => sourceSlots - 1 - i,
    'random-start': (i) => random + i,
    stride: (i) => random + i * (stride === sourceSlots ? stride + 2 : stride),
  }[design];
  const walked = from(0, sourceSlots).flatMap((i) => source.slots[(slotAt?.(i) ?? i) % sourceSlots]);
  const order = design === 'insertion-order' ? from(1, keys) : walked.map(({ key }) => key);

  const held = workload === 'merge' ? keys : 0;
  const reserved =
    { reserve: held + keys, 'reserve-half': held ? held + Math.ceil(keys / 2) : keys }[design] ?? 0;
  while (target.limit < (presize === 'full' ? held + keys : reserved)) target.grow();
  while (presize === 'half' && target.slots.length < sourceSlots / 3) target.grow();
  for (const key of from(keys + 1, held)) add(target, key);
  const before = target.probes;
  const resizes = [];
  for (const [inserted, key] of order.entries()) {
    const { slots } = target;
    add(target, key);
    if (target.slots !== slots) resizes.push(inserted);
  }
  return { probes: target.probes - before, sourceSlots, targetSlots: target.slots.length, resizes };
}
