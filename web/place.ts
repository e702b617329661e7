// Keeps the reader's place while the layout changes. One element on the screen is the anchor, and when
// something above it grows or shrinks, the page scrolls by as much. The style sheet switches the browser's own
// scroll anchoring off, since not every browser has it, and it does not know which control was just used.
import { least } from 'd3-array';

const LANDMARKS = 'main :is([id], h2, h3)';
/** These stick to the window, so they say nothing about a place on the page. */
const STICKY = '.stepper, .words, .message, thead';

let place: { anchor: Element; pageTop: number; scrollY: number } | undefined;

const topOf = (element: Element): number => element.getBoundingClientRect().top;
const headerHeight = (): number => document.querySelector('header')?.offsetHeight ?? 0;
const canAnchor = (element: Element): boolean =>
  element.getClientRects().length > 0 && !element.closest(STICKY);

function nearestTo(y: number, selector: string): Element | undefined {
  const candidates = [...document.querySelectorAll(selector)].filter(canAnchor);
  return least(candidates, (element) => Math.abs(topOf(element) - y));
}

/** At the top of the page nothing is above the reader, so no anchor is needed. */
function anchorTo(anchor = scrollY > 0 ? nearestTo(headerHeight(), LANDMARKS) : undefined): void {
  place = anchor && { anchor, pageTop: topOf(anchor) + scrollY, scrollY };
}

/** Undoes any shift of the anchor. If the reader has scrolled meanwhile, it then takes a new one. */
function followAnchor(): void {
  // After a jump, the old anchor has nothing to do with what is on the screen.
  if (!place || !canAnchor(place.anchor) || Math.abs(scrollY - place.scrollY) > innerHeight) {
    anchorTo();
    return;
  }
  const scrolled = scrollY - place.scrollY;
  const shift = topOf(place.anchor) + scrollY - place.pageTop;
  // While the page loads, the browser itself follows the anchor of the URL, give or take a few pixels.
  const isUndone = Math.abs(shift - scrolled) < Math.max(1, Math.abs(shift) / 10);
  if (shift !== 0 && !isUndone && scrollY > 0) scrollBy(0, shift);
  anchorTo(scrolled === 0 || isUndone ? place.anchor : undefined);
}

/** Scrolls to an element, which then stays where it is. */
export function reveal(element: Element, block: ScrollLogicalPosition = 'nearest'): void {
  followAnchor();
  element.scrollIntoView({ block });
  anchorTo(canAnchor(element) ? element : undefined);
}

/** Whether some of an element is in the window, below the header. */
export function isInView(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > headerHeight() && top < innerHeight;
}

/** The id in a URL's hash, which a link may have percent-encoded. */
export const idIn = (hash: string): string =>
  new URLSearchParams(`id=${hash.slice(1).replaceAll('+', '%2B')}`).get('id') ?? '';

/** The browser remembers only a distance from the top, which is wrong once a panel above has opened or closed. */
interface Bookmark {
  id: string;
  top: number;
}

function bookmark(): Bookmark | null {
  const landmark = scrollY > 0 && nearestTo(headerHeight(), 'main [id]');
  return landmark ? { id: landmark.id, top: topOf(landmark) } : null;
}

function returnTo(saved: Bookmark | null): void {
  const landmark = saved && document.getElementById(saved.id);
  if (!landmark || !canAnchor(landmark)) return;
  scrollBy(0, topOf(landmark) - saved.top);
  anchorTo(landmark);
}

/** Notes the place in the history's current entry, for the Back button. */
export const savePlace = (): void => history.replaceState(bookmark(), '');

/** A link leads to its anchor, and a reload to the place that was left. */
function arrive(): void {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const target = document.getElementById(idIn(location.hash));
  if (target && visit?.type === 'navigate') reveal(target, 'start');
  try {
    const storage = sessionStorage;
    addEventListener('pagehide', () => storage.setItem(location.href, JSON.stringify(bookmark())));
    if (visit?.type === 'navigate') return;
    const saved = JSON.parse(storage.getItem(location.href) ?? 'null');
    returnTo(saved);
    // Until the page has loaded, the browser goes back to its own guess.
    addEventListener('load', () => requestAnimationFrame(() => returnTo(saved)));
  } catch {
    // The reader has blocked storage, so the browser's own guess stands.
  }
}

/** Call it once the page has its content. */
export function keepPlace(): void {
  arrive();
  new ResizeObserver(followAnchor).observe(document.body);
  addEventListener('scroll', followAnchor);
  addEventListener('hashchange', () => anchorTo());
  addEventListener('popstate', ({ state }) => {
    // A bookmark is used once, since the reader will move on from it. The browser's own scroll comes first.
    history.replaceState(null, '');
    requestAnimationFrame(() => returnTo(state));
  });
  const holdControl = ({ target }: Event): void => {
    if (!(target instanceof Element)) return;
    followAnchor();
    if (target.closest('a')) savePlace();
    else if (target.closest('main') && canAnchor(target) && isInView(target)) anchorTo(target);
  };
  for (const type of ['click', 'input']) addEventListener(type, holdControl, true);
}
