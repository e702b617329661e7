import { find, whenSeen } from './dom.js';
import { startCures } from './sections/cures.js';
import { startHashes } from './sections/hashes.js';
import { startHump } from './sections/hump.js';
import { startSpread } from './sections/spread.js';
import { startSteps } from './sections/steps.js';
import { startSweep, startZeek } from './sections/sweep.js';
import { startWhy } from './sections/why.js';

const LATER = {
  '#why': startWhy,
  '#one-insert': startSteps,
  '#spread': startSpread,
  '#sweep': startSweep,
  '#zeek': startZeek,
  '#matrix': startCures,
};

// In a task of its own, apart from the loading of the modules.
setTimeout(() => {
  startHump();
  startHashes(find('#your-table'));
  for (const [selector, start] of Object.entries(LATER)) {
    const element = find(selector);
    whenSeen(element, () => setTimeout(start, 0, element));
  }
});
