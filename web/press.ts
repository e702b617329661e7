// A click is lost if its control moves between the press and the release. So other changes of the layout,
// such as from a result or from a field that loses the focus, wait until the press is over.

const CONTROLS = 'a, button, input, label, summary, textarea';
/** These act during the press, and need no click. */
const ACT_ON_PRESS = 'select, [type=range]';
/** A click follows its release at once, if at all. */
const CLICK_MS = 100;

let waiting: (() => void)[] | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function begin({ target, button }: MouseEvent): void {
  if (
    button !== 0 ||
    !(target instanceof Element) ||
    !target.closest(CONTROLS) ||
    target.matches(ACT_ON_PRESS)
  )
    return;
  clearTimeout(timer);
  waiting ??= [];
}

function end(): void {
  const acts = waiting ?? [];
  waiting = undefined;
  for (const act of acts) act();
}

function endSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(end, CLICK_MS);
}

// A tap moves the focus only with the mouse events that follow its `pointerup`.
for (const type of ['pointerdown', 'mousedown'] as const) addEventListener(type, begin, true);
for (const type of ['pointerup', 'mouseup', 'pointercancel', 'contextmenu'])
  addEventListener(type, endSoon, true);
addEventListener('blur', endSoon);
// By now the click has its target, so the waiting changes can run before its handler.
addEventListener('click', end, true);

/** Calls `act` now, or when the press that is under way has ended. It must not throw. */
export function afterPress(act: () => void): void {
  if (waiting) waiting.push(act);
  else act();
}
