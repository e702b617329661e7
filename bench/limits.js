// Tables past the built-ins' 2²⁴ entries, on a small heap.
import { inOwnProcess } from './measure.js';

const CASES = ['map of 50M, 53-bit keys to doubles', 'set of 100M'];

console.log('\nLimits: filled one key at a time, then every key looked up, on a heap of 256 MB.');
const { NODE_OPTIONS = '' } = process.env;
process.env.NODE_OPTIONS = `${NODE_OPTIONS} --max-old-space-size=256`;
console.table(Object.fromEntries(CASES.map((name) => [name, inOwnProcess('large-case.js', name)])));
process.env.NODE_OPTIONS = NODE_OPTIONS;
