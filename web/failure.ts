// An error stops only the part of the page in which it arose, and shows there.
import { afterPress } from './press.js';

const PARTS = 'figure, article, section, section > div[id], #survey';

function showFailure(place: Element, error: unknown): void {
  const part = place.closest(PARTS) ?? document.body;
  const notice = part.querySelector(':scope > .failure') ?? document.createElement('p');
  Object.assign(notice, { className: 'message failure', role: 'alert' });
  notice.textContent = `This part of the page has failed, and may be out of date until you reload it. ${error}`;
  const heading = part.querySelector(':scope > :is(h1, h2, h3)');
  if (heading) heading.after(notice);
  else part.prepend(notice);
  for (const busy of [part, ...part.querySelectorAll('figure')]) busy.ariaBusy &&= 'false';
}

/** Does some work on `place`, as soon as no control is being pressed. If it fails, `place` says so. */
export function update(place: Element, work: () => unknown): void {
  afterPress(async () => {
    try {
      await work();
    } catch (error) {
      console.error(error);
      showFailure(place, error);
    }
  });
}

// An error outside `update` is shown at the control that the reader used last.
let touched: Element | undefined;
for (const type of ['click', 'input', 'change', 'submit', 'paste', 'drop', 'keydown'])
  addEventListener(type, ({ target }) => (touched = target as Element), true);
addEventListener('error', ({ error }) => error && touched && showFailure(touched, error));
addEventListener('unhandledrejection', ({ reason }) => touched && showFailure(touched, reason));
