// Every section takes its final shape at once, so that the browser can find an anchor or a reader's old place.
// Only the work behind a figure waits until it is seen.
import { growthUnderOneSeed } from '../lab/lessons/moral.js';
import { find } from './dom.js';
import { update } from './failure.js';
import { followSections } from './header.js';
import { startCures } from './sections/cures.js';
import { startFingerprint } from './sections/fingerprint.js';
import { startHashes } from './sections/hashes.js';
import { startHump } from './sections/hump.js';
import { startInstall } from './sections/install.js';
import { startRealHumps } from './sections/real-humps.js';
import { startSpread } from './sections/spread.js';
import { startSteps } from './sections/steps.js';
import { showSurvey } from './sections/survey.js';
import { startSweep, startZeek } from './sections/sweep.js';
import { startToday } from './sections/today.js';
import { startWhy } from './sections/why.js';
import { settings, watch } from './settings.js';

const SECTIONS = {
  '#the-hump': startHump,
  '#why': startWhy,
  '#real-humps': startRealHumps,
  '#survey': showSurvey,
  '#schemes': startToday,
  '#cures': startCures,
  '#sweep': startSweep,
  '#zeek': startZeek,
  '#fingerprint': startFingerprint,
  '#hash-checker': startHashes,
  '#one-insert': startSteps,
  '#spread': startSpread,
  '#install': startInstall,
};

find('#not-started').remove();
// The style sheet gives the chosen scheme's pictures the colour that it has among the others.
watch(document.body, ['table'], () => {
  document.body.dataset.growth = growthUnderOneSeed(settings.table);
});
for (const [selector, start] of Object.entries(SECTIONS)) {
  const part = find(selector);
  update(part, () => start(part));
}
followSections();
