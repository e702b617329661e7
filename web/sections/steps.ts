import {
  displacementOf,
  FIRST_SLOTS,
  firstName,
  homeOf,
  namesWithHomes,
  type Step,
  Walkthrough,
} from '../../lab/lessons/walkthrough.js';
import { formatPercent } from '../../lab/report/format.js';
import { create, find } from '../dom.js';

const STRATEGIES = ['linear', 'robin-hood'] as const;
const MOST_SLOTS = 64;
const LONGEST_LARGE_KEY = 3;
const WORKED_EXAMPLE = [0, 0, 2, 1, 1];
/** A few clusters, and last a key that causes swaps. */
const OPENING = [1, 1, 2, 4, 3, 10, 11, 11, 18, 21, 21, 22, 27, 1];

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
      create('b', { className: resident.key.length > LONGEST_LARGE_KEY ? 'long' : '' }, resident.key),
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
  let tables: Walkthrough[] = [];
  /** Every step since the tables were empty, as one for each table. */
  let timeline: { steps: Step[]; label: string }[] = [];
  let position = 0;

  const goTo = (wanted: number): void => {
    position = Math.min(Math.max(wanted, 0), timeline.length - 1);
    for (const [i, panel] of panels.entries()) drawStep(panel, timeline[position].steps[i]);
    find('#step-count').textContent = timeline[position].label;
    // Not `disabled`, which would throw the keyboard's focus away.
    find('#step-back').ariaDisabled = String(position === 0);
    for (const id of ['#step-next', '#step-end'])
      find(id).ariaDisabled = String(position === timeline.length - 1);
  };

  const append = (stepsOf: (table: Walkthrough) => Step[]): void => {
    const lists = tables.map(stepsOf);
    const start = timeline.length;
    const length = Math.max(...lists.map((list) => list.length));
    for (let i = 0; i < length; i++) {
      // The table that finishes first waits at its last step.
      const steps = lists.map((list) => list[Math.min(i, list.length - 1)]);
      timeline.push({ steps, label: `Step ${i + 1} of ${length}` });
    }
    complaint.textContent = '';
    goTo(start);
  };

  const operate = (operation: 'insert' | 'find' | 'delete', key: string): void => {
    const [walkthrough] = tables;
    if (key.trim() === '') complaint.textContent = 'Type a key first.';
    else if (
      operation === 'insert' &&
      walkthrough.table.slots === MOST_SLOTS &&
      walkthrough.size === walkthrough.limit &&
      walkthrough.seek(key) < 0
    ) {
      complaint.textContent = `These tables stop at ${walkthrough.limit} keys. Delete one, or start over.`;
    } else append((table) => table[operation](key));
  };

  const load = (homes: number[]): void => {
    const keys = namesWithHomes(homes, FIRST_SLOTS);
    const last = keys.pop();
    tables = STRATEGIES.map((strategy) => new Walkthrough(strategy));
    for (const key of keys) for (const table of tables) table.put(key);
    timeline = [];
    input.value = last ?? '';
    if (last) operate('insert', last);
    else append((table) => [table.pause('The table is empty.')]);
  };

  const newKey = (isWanted: (name: string) => boolean): string =>
    firstName((name) => tables[0].seek(name) < 0 && isWanted(name));

  const fillTo = (size: number): void => {
    while (tables[0].size < size) {
      const key = newKey(() => true);
      for (const table of tables) table.put(key);
    }
  };

  const actions: Record<string, () => void> = {
    'step-back': () => goTo(position - 1),
    'step-next': () => goTo(position + 1),
    'step-end': () => goTo(Infinity),
    'key-find': () => operate('find', input.value),
    'key-delete': () => operate('delete', input.value),
    'worked-example': () => load(WORKED_EXAMPLE),
    'start-over': () => load([]),
    'key-collide'() {
      fillTo(1);
      const board = tables[0].board();
      input.value = newKey((name) => board[homeOf(name, board.length)] !== undefined);
      operate('insert', input.value);
    },
    'force-resize'() {
      if (tables[0].table.slots === MOST_SLOTS) {
        complaint.textContent = `These tables stop at ${MOST_SLOTS} slots. Empty them to see another resize.`;
        return;
      }
      fillTo(tables[0].limit);
      input.value = newKey(() => true);
      operate('insert', input.value);
    },
  };
  for (const [id, action] of Object.entries(actions)) find(`#${id}`).onclick = action;
  find('form', section).onsubmit = (event) => {
    event.preventDefault();
    operate('insert', input.value);
  };
  load(OPENING);
}
