import { max } from 'd3-array';
import { InputError } from '../../lab/input.js';
import { displacementFigure } from '../../lab/lessons/spreads-figure.js';
import { MOST_KEYS, MOST_SLOTS, type Operation, Timeline } from '../../lab/lessons/timeline.js';
import { readKeys } from '../../lab/lessons/typed-keys.js';
import { displacementOf, type Step } from '../../lab/lessons/walkthrough.js';
import { formatPercent } from '../../lab/report/format.js';
import { bindControls } from '../controls.js';
import { create, find, onSubmit, whenSeen } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { replaceOnPaste } from '../incoming.js';
import { reveal } from '../place.js';
import { Runner } from '../runner.js';
import { settings, watch } from '../settings.js';

const WORKED_EXAMPLE = [0, 0, 2, 1, 1];
/** Two clusters, and last a key that causes swaps. The first slots stay free for the reader's keys. */
const OPENING = [16, 16, 17, 19, 18, 26, 27, 27, 16];

function drawStep(panel: HTMLElement, { board, slot: active, text }: Step): void {
  const cells = board.map((resident, slot) => {
    const cell = create(
      'li',
      { className: resident ? 'full' : '' },
      create('small', { className: 'index' }, String(slot)),
    );
    if (slot === active) cell.ariaCurrent = 'step';
    if (!resident) return cell;
    const displacement = displacementOf(resident.home, slot, board.length - 1);
    cell.style.setProperty('--displacement', String(Math.min(displacement, 5)));
    cell.title = `${resident.key}: home ${resident.home}, displacement ${displacement}`;
    cell.append(
      create('b', {}, resident.key),
      create('small', { className: 'place' }, `${resident.home}+${displacement}`),
    );
    return cell;
  });
  const keys = board.filter(Boolean).length;
  find('.slots', panel).replaceChildren(...cells);
  find('.load', panel).textContent =
    `${keys} of ${board.length} slots, load ${formatPercent(keys / board.length)}`;
  find('.words', panel).textContent = text;
}

export function startSteps(section: HTMLElement): void {
  const panels = [...section.querySelectorAll<HTMLElement>('.panel')];
  const input = find<HTMLInputElement>('#own-key');
  const complaint = find('.complaint', section);
  let timeline = new Timeline(settings.homes);
  let position = 0;
  /** The latest moment that the reader has seen. */
  let furthest = 0;
  /** The text of the last operation, whether it was done or refused. */
  let lastText = '';

  const complain = (text: string): void => {
    complaint.textContent = text;
    reveal(complaint);
  };

  /** An operation under way is finished first, unless the reader has stepped back from it. */
  const shownTimeline = (): Timeline =>
    timeline.until(position < furthest ? position : timeline.moments.length - 1);

  const goTo = (wanted: number): void => {
    const { moments } = timeline;
    position = Math.min(Math.max(wanted, 0), moments.length - 1);
    furthest = Math.max(furthest, position);
    const { steps } = moments[position];
    for (const [i, panel] of panels.entries()) drawStep(panel, steps[i]);
    const residents = steps.flatMap(({ board }) => board);
    section.style.setProperty(
      '--longest-key',
      String(max(residents, (resident) => resident?.key.length) ?? 0),
    );
    complaint.textContent = '';
    find('#step-count').textContent = moments[position].label;
    // Not `disabled`, which would throw the keyboard's focus away.
    find('#step-back').ariaDisabled = String(position === 0);
    for (const id of ['#step-next', '#step-end'])
      find(id).ariaDisabled = String(position === moments.length - 1);
  };

  const show = (next: Timeline, moment = 0): void => {
    [timeline, furthest] = [next, 0];
    goTo(moment);
  };

  /** Selects a key that has been used, so that the next one replaces it. */
  const selectUsedText = (): void => {
    if (input.value === lastText && !complaint.textContent) input.setSelectionRange(0, lastText.length);
  };

  /** `textFor` gives the keys, and may prepare the tables for them. It gives nothing if it has complained. */
  const operate = (
    operation: Operation,
    textFor = (_: Timeline): string | undefined => input.value,
  ): void => {
    const next = shownTimeline();
    const start = next.moments.length;
    const text = textFor(next);
    if (text === undefined) return;
    input.value = lastText = text;
    try {
      const keys = readKeys(text, MOST_KEYS);
      if (operation === 'insert' && !next.hasRoomFor(keys)) {
        complain(`These tables stop at ${MOST_KEYS} keys. Delete some, or empty the tables.`);
        return;
      }
      next.operate(operation, keys);
      // A list of keys skips to its outcome.
      show(next, keys.length > 1 ? Infinity : start);
      selectUsedText();
      reveal(find('.words', section));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(text.trim() ? `${error.message}.` : 'Type a key first.');
    }
  };

  const open = (homes: number[]): void => {
    const next = new Timeline(settings.homes);
    next.open(homes);
    show(next);
  };

  const actions: Record<string, () => void> = {
    'step-back': () => goTo(position - 1),
    'step-next': () => goTo(position + 1),
    'step-end': () => goTo(Infinity),
    'key-find': () => operate('find'),
    'key-delete': () => operate('delete'),
    'worked-example': () => open(WORKED_EXAMPLE),
    'start-over': () => open([]),
    'key-collide': () => operate('insert', (next) => next.collidingKey()),
    'force-resize': () =>
      operate('insert', (next) => {
        const key = next.resizingKey();
        if (!key) complain(`These tables stop at ${MOST_SLOTS} slots. Empty them to see another resize.`);
        return key;
      }),
  };
  for (const [id, action] of Object.entries(actions)) find(`#${id}`).onclick = action;
  input.oninput = () => complaint.replaceChildren();
  replaceOnPaste(input, () => input.value === lastText);
  input.onfocus = selectUsedText;
  bindControls(find('.quiet', section));
  watch(section, ['homes'], () => {
    if (timeline.moments.length === 0) return open(OPENING);
    show(shownTimeline().under(settings.homes));
  });
  onSubmit(find('form', section), () => operate('insert'));
}

export function startSpread(root: HTMLElement): void {
  const view = new FigureView(root, 'displacements');
  whenSeen(root, () =>
    new Runner(root).start({
      name: 'spreads',
      input: null,
      onResult(spreads) {
        const figure = displacementFigure(spreads);
        view.show({ ...figure, summary: `${figure.title}. ${figure.summary}` });
      },
    }),
  );
}
