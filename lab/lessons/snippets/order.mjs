const keys = Array.from({ length: 800 }, (_, i) => (i + 1) ** 3 % 65537);
console.log(keys.join(' '));
for (const count of [800, 800, 200]) {
  const table = new Set(); // your table
  for (const key of keys.slice(0, count)) table.add(key);
  console.log([...table].join(' '));
}
