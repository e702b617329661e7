// Usage: npm run bench [-- SUITE…]. Run it on an otherwise idle machine.
import { cpus } from 'node:os';

const SUITES = ['tables', 'bulk', 'limits', 'sizes', 'counting', 'check', 'hashes', 'page'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`The suites are ${SUITES.join(', ')}; got "${unknown}"`);
  process.exit(2);
}

console.log(`Measured on Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) await import(`./${name}.js`);
