const size = 100000;
const steps = 100000;
const refills = false;
const smallerSize = undefined;
const keyFor = (number) => number;
const newTable = () => new Set();
const add = (table, key) => table.add(key);
const remove = (table, key) => table.delete(key);
const keyOf = (item) => item;
const itemsOf = (table) => [...table];
const firstItem = (table) => table.keys().next().value;

let number = 1;
const keys = Array.from({ length: size + steps }, () => {
  number = ((number * 48271) % 2147483647) | 0;
  return keyFor(number);
});

function time(name, held, pick) {
  const table = newTable();
  for (const key of keys.slice(0, held)) add(table, key);
  // A table that decays takes longer in each round.
  for (let from = 0; from < steps; from += size) {
    console.time(name);
    for (let i = from; i < from + size; i++) {
      remove(table, pick(table, i));
      if (refills) add(table, keys[held + i]);
    }
    console.timeEnd(name);
  }
  const yielded = itemsOf(table).length;
  console.log({ expected: refills ? held : 0, yielded });
}
const knownKey = (_table, i) => keys[i];
if (smallerSize) time('known keys, with room', smallerSize, knownKey);
time('known keys', size, knownKey);
if (!smallerSize) time('first key', size, (t) => keyOf(firstItem(t)));
