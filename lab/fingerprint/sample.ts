// The fingerprint from the four lines of keys that the page's snippets print.
import { formatCount, formatCounted } from '../report/format.js';
import { BadOrder, type Fingerprint, judge } from './fingerprint.js';
import { placesAsAdded, quote, readOrder } from './read-order.js';

/** With fewer, chance could explain any picture. */
export const MIN_SAMPLE_KEYS = 100;

type PrintedKeys = readonly string[];

/**
 * Takes the keys as they were added, the orders of two tables of them all, and that of a table of their
 * first quarter. Three tables cannot show that seeds are few, nor what larger tables do.
 */
export function fingerprintOfSample(
  added: PrintedKeys,
  first: PrintedKeys,
  second: PrintedKeys,
  quarter: PrintedKeys,
): Fingerprint {
  const { length } = added;
  if (length < MIN_SAMPLE_KEYS) {
    throw new BadOrder(`Line 1 has ${formatCounted(length, 'key')}. It takes at least ${MIN_SAMPLE_KEYS}.`);
  }
  const places = placesAsAdded(added);
  const repeated = added.find((key, place) => places.get(key) !== place);
  if (repeated !== undefined) throw new BadOrder(`Line 1 has ${quote(repeated)} twice.`);
  const source = readOrder('Line 2', first, places, length);
  const twin = readOrder('Line 3', second, places, length);
  if (quarter.length < Math.max(length / 8, MIN_SAMPLE_KEYS / 4) || quarter.length > length / 2) {
    const expected = `a quarter of line 1 is ${formatCount(Math.floor(length / 4))}`;
    throw new BadOrder(`Line 4 has ${formatCounted(quarter.length, 'key')}, and ${expected}.`);
  }
  const smaller = readOrder('Line 4', quarter, places, quarter.length);
  return judge([{ source, target: twin }], [{ source, target: smaller }]);
}
