// Every section takes its final shape at once, so that the browser can find an anchor or a reader's old place.
// Only the work behind a figure waits until it is seen.
import { growthUnderOneSeed } from '../lab/lessons/moral.js';
import { find } from './dom.js';
import { update } from './failure.js';
import { keepPlace } from './place.js';
import { startCures } from './sections/cures.js';
import { startFingerprint } from './sections/fingerprint.js';
import { startHashes } from './sections/hashes.js';
import { startHump } from './sections/hump.js';
import { startInstall } from './sections/install.js';
import { startRealHumps } from './sections/real-humps.js';
import { startSchemes } from './sections/schemes.js';
import { startSpread, startSteps } from './sections/steps.js';
import { showSurvey } from './sections/survey.js';
import { startSweep, startZeek } from './sections/sweep.js';
import { startWhy } from './sections/why.js';
import { settings, watch } from './settings.js';

const SECTIONS = {
  '#the-hump': startHump,
  '#why': startWhy,
  '#real-humps': startRealHumps,
  '#survey': showSurvey,
  '#schemes': startSchemes,
  '#cures': startCures,
  '#sweep': startSweep,
  '#zeek': startZeek,
  '#fingerprint': startFingerprint,
  '#hash-checker': startHashes,
  '#one-insert': startSteps,
  '#spread': startSpread,
  '#install': startInstall,
};

/** Marks the header's link to the section that the reader is in. */
function followSections(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('header a[href^="#"]')];
  const observer = new IntersectionObserver(
    (entries) => {
      // One batch may report both that a section entered and that it left.
      const latest = new Map(entries.map(({ target, isIntersecting }) => [target.id, isIntersecting]));
      const [id] = [...latest].findLast(([, isIntersecting]) => isIntersecting) ?? [];
      if (!id) return;
      for (const link of links) link.ariaCurrent = link.hash === `#${id}` ? 'location' : null;
      // On a phone the links scroll sideways.
      const current = links.find(({ ariaCurrent }) => ariaCurrent);
      const nav = document.querySelector('header nav');
      if (current) nav?.scrollTo({ left: current.offsetLeft - (nav.clientWidth - current.offsetWidth) / 2 });
    },
    { rootMargin: '-30% 0px -69% 0px' },
  );
  for (const section of document.querySelectorAll('main > section')) observer.observe(section);
}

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
keepPlace();
