import { nextTask } from '../lab/task.js';

/** Shows what the style sheet has kept out of the first layout, one part in each task. */
export async function revealDeferred(): Promise<void> {
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // To restore a returning reader's place, the browser needs the whole page before it has loaded.
  const isFirstVisit = visit?.type === 'navigate';
  for (const part of document.querySelectorAll('.deferred')) {
    if (isFirstVisit) await nextTask();
    part.classList.remove('deferred');
    // Measuring forces the layout, which would otherwise gather in the next frame.
    if (isFirstVisit) part.getBoundingClientRect();
  }
  if (isFirstVisit) document.getElementById(location.hash.slice(1))?.scrollIntoView();
}
