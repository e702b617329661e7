// What the clock of a timed run takes in, on clocks that count work.
import { afterEach, expect, test, vi } from 'vitest';
import { readConfig } from '../../lab/experiment/config.js';
import { experiment } from '../../lab/experiment/rounds.js';
import { Slots } from '../../src/table/slots/slots.js';

const { markAt } = Slots.prototype;
afterEach(() => {
  Slots.prototype.markAt = markAt;
  vi.unstubAllGlobals();
});

/** The time of a run on a clock that moves only when a slot is read, by what `costOf` the nth read is. */
function timeOf(config, costOf = () => 1) {
  let [now, reads] = [0, 0];
  Slots.prototype.markAt = function (slot) {
    now += costOf(reads++);
    return markAt.call(this, slot);
  };
  vi.stubGlobal('performance', { now: () => now });
  const task = experiment(readConfig({ keys: 2500, ...config }));
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

test.each(['robin-hood', 'linear'])(
  'a timed run of %s does every probe, so the hump is in its time',
  (table) => {
    const [bug, cure] = ['global', 'per-table'].map((seed) => timeOf({ table, seed }));
    expect(bug.ms).toBeGreaterThanOrEqual(bug.probes);
    expect(bug.ms / cure.ms).toBeGreaterThan(5);
  },
);

test('code that is slow until it has been compiled is warm before the clock starts', () => {
  const onlyWhileCold = (reads) => (reads < 200_000 ? 1 : 0);
  expect(timeOf({}, onlyWhileCold).ms).toBe(0);
});
