import { nextTask } from '../lab/task.js';
import { find, whenSeen } from './dom.js';
import { followSections } from './header.js';
import { rehearseCharts } from './rehearsal.js';
import { colourByScheme } from './scheme-colour.js';
import { startCures } from './sections/cures.js';
import { startHashes } from './sections/hashes.js';
import { startHump } from './sections/hump.js';
import { startSpread } from './sections/spread.js';
import { startSteps } from './sections/steps.js';
import { showSurvey } from './sections/survey.js';
import { startSweep, startZeek } from './sections/sweep.js';
import { startToday } from './sections/today.js';
import { startWhy } from './sections/why.js';

const LATER = {
  '#why': startWhy,
  '#today': startToday,
  '#one-insert': startSteps,
  '#spread': startSpread,
  '#sweep': startSweep,
  '#zeek': startZeek,
  '#cures': startCures,
};

/** Each step has a task to itself, since code runs slowly the first time. */
export async function startPage(): Promise<void> {
  colourByScheme();
  startHump();
  await nextTask();
  startHashes(find('#your-table'));
  followSections();
  await nextTask();
  showSurvey(find('#survey'));
  await rehearseCharts();
  for (const [selector, start] of Object.entries(LATER)) {
    const element = find(selector);
    whenSeen(element, () => setTimeout(start, 0, element));
  }
}
