const size = 100000;
const isMerge = false;
const keyFor = (number) => number;
const newTable = () => new Set();
const add = (table, key) => table.add(key);
const keyOf = (item) => item;
const itemsOf = (table) => [...table];

let number = 1;
function nextKey() {
  number = ((number * 48271) % 2147483647) | 0;
  return keyFor(number);
}
function fill(table, keys) {
  for (const key of keys) add(table, key);
  return table;
}

const [source, ...targets] = [newTable(), newTable(), newTable()];
const keys = Array.from({ length: size }, nextKey);
const held = Array.from({ length: isMerge ? size : 0 }, nextKey);
const given = new Set([...keys, ...held]);
const order = itemsOf(fill(source, keys)).map(keyOf);
console.log(size, 'keys in the source, which yields', order.length);

function time(name, arrivals) {
  const target = fill(targets.pop(), held);
  console.time(name);
  fill(target, arrivals);
  console.timeEnd(name);
  const got = itemsOf(target).map(keyOf);
  const right = new Set(got.filter((key) => given.has(key))).size;
  console.log({ given: given.size, yielded: got.length, right });
}
const drawn = order.map((key) => [Math.random(), key]);
const shuffled = drawn.sort(([a], [b]) => a - b).map(([, key]) => key);
time('random order', shuffled);
time('iteration order', order);
