// Tables of many makes. Each calls `spend` with the slots that it visits, which can drive a clock.

export function mix(key) {
  let hash =
    typeof key === 'string' ? [...key].reduce((sum, c) => Math.imul(sum, 31) + c.charCodeAt(0), 0) : key;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const lowBits = (hash, slots) => hash % slots;
export const highBits = (hash, slots) => Math.floor((hash * slots) / 2 ** 32);

export function primeAfter(number) {
  for (let divisor = 2; divisor * divisor <= number; divisor++) {
    if (number % divisor === 0) return primeAfter(number + 1);
  }
  return number;
}

/** A set of positive int32 with linear probing, and with nothing but `add` and an iterator. */
export function openSet({
  slots = 16,
  maxLoad = 0.9,
  grow = (slots) => 2 * slots,
  hash = mix,
  home = lowBits,
  spend = () => {},
} = {}) {
  let cells = new Int32Array(slots);
  let size = 0;
  function place(key) {
    let slot = home(hash(key, cells.length), cells.length);
    let probes = 1;
    for (; cells[slot] !== 0 && cells[slot] !== key; probes++) {
      if (++slot === cells.length) slot = 0;
    }
    if (cells[slot] === 0) size++;
    cells[slot] = key;
    spend(probes);
  }
  return {
    add(key) {
      if (size + 1 > maxLoad * cells.length) {
        const old = cells;
        [cells, size] = [new Int32Array(grow(old.length)), 0];
        for (const held of old) if (held !== 0) place(held);
      }
      place(key);
    },
    [Symbol.iterator]: () => cells.filter((key) => key !== 0).values(),
  };
}

/** A map with chaining that iterates from its first bucket, lazily. */
export function chainedMap({ hash = mix, spend = () => {}, fixedBuckets } = {}) {
  let buckets = Array(fixedBuckets ?? 16).fill(null);
  let size = 0;
  const bucketOf = (key) => hash(key) % buckets.length;
  function* nodes(heads) {
    for (const head of heads) {
      spend(1);
      for (let node = head; node; node = node.next) yield node;
    }
  }
  function link(key, value) {
    buckets[bucketOf(key)] = { key, value, next: buckets[bucketOf(key)] };
  }
  function unlink(key) {
    spend(1);
    const bucket = bucketOf(key);
    for (let node = buckets[bucket], before; node; before = node, node = node.next) {
      spend(1);
      if (node.key !== key) continue;
      if (before) before.next = node.next;
      else buckets[bucket] = node.next;
      size--;
      return;
    }
  }
  return {
    set(key, value) {
      unlink(key);
      if (++size > buckets.length && !fixedBuckets) {
        const old = buckets;
        buckets = Array(2 * old.length).fill(null);
        for (const node of nodes(old)) link(node.key, node.value);
      }
      link(key, value);
    },
    delete: unlink,
    entries: () => nodes(buckets),
  };
}

/** Linear probing whose deletes leave tombstones, which later keys reuse. It iterates in insertion order. */
export function tombstoneSet({ sweeps, spend, sweepLoad = 0.75, maxLoad = 0.5, givesUp }) {
  const [EMPTY, TOMBSTONE] = [0, -1];
  let [cells, used, order, deleted] = [new Int32Array(16), 0, [], 0];
  function place(key) {
    let [free, probes] = [-1, 0];
    for (let slot = mix(key); probes++ < cells.length; slot++) {
      const cell = cells[slot & (cells.length - 1)];
      if (cell <= EMPTY && free < 0) free = slot & (cells.length - 1);
      if (cell === EMPTY) break;
    }
    spend(probes);
    if (givesUp && probes > cells.length) return false;
    if (cells[free] === EMPTY) used++;
    cells[free] = key;
    return true;
  }
  return {
    add(key) {
      const isFull = order.length - deleted >= maxLoad * cells.length;
      if (isFull || (sweeps && used >= sweepLoad * cells.length)) {
        [cells, used] = [new Int32Array(isFull ? 2 * cells.length : cells.length), 0];
        for (const held of order.slice(deleted)) place(held);
      }
      if (place(key)) order.push(key);
    },
    /** Only the oldest key, which is the one that both arms of `evict` delete. */
    delete(key) {
      if (key !== order[deleted]) return;
      let slot = mix(key) & (cells.length - 1);
      while (cells[slot] !== key) slot = (slot + 1) & (cells.length - 1);
      cells[slot] = TOMBSTONE;
      deleted++;
      spend(1);
    },
    *keys() {
      for (let i = deleted; i < order.length; i++) yield order[i];
    },
  };
}
