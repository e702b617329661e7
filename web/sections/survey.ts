import { sort } from 'd3-array';
import {
  DELETE_ADVICE,
  describeBulk,
  describeResult,
  isAfflicted,
  SURVEY,
  type SurveyedTable,
  type SurveyResult,
} from '../../lab/survey/survey.js';
import { button, create, find, marked } from '../dom.js';
import { update } from '../failure.js';
import { thumbnail } from '../fingerprint-picture.js';
import { idIn, isInView, reveal } from '../place.js';
import { anchorOf, titleOf } from './survey-names.js';

const ALL = 'All';
/** A smaller slowdown may be noise. */
const LEAST_SLOWDOWN = 2;

function cellOf(result: SurveyResult): HTMLElement {
  const [verdict, figures = ''] = describeResult(result).split(', ');
  return create('td', { className: verdict }, create('b', {}, verdict), ' ', create('small', {}, figures));
}

/** A slow bulk operation gets the colour of the loop's verdict. */
function bulkCellOf(table: SurveyedTable): HTMLElement {
  const { slowdown = 0, workload = 'copy' } = table.bulk ?? {};
  const isSlow = isAfflicted(table) && slowdown >= LEAST_SLOWDOWN;
  const parts = describeBulk(table).split(': ');
  return create(
    'td',
    { className: isSlow ? table.results[workload].verdict : '' },
    ...parts.map((part) => create('small', {}, ...marked(`${part} `, 'code'))),
  );
}

const openerOf = (table: SurveyedTable, ...children: (Node | string)[]): HTMLElement =>
  create(
    'button',
    { type: 'button', className: 'opener', ariaExpanded: 'false' },
    create('b', {}, titleOf(table)),
    ...children,
  );

function rowOf(table: SurveyedTable): HTMLElement {
  const { version, scheme, fingerprint, results } = table;
  const about = create('div', {}, openerOf(table, ` ${version}`), create('small', {}, scheme));
  return create(
    'tr',
    {},
    create('th', { scope: 'row' }, create('div', {}, thumbnail(fingerprint.points), about)),
    cellOf(results.copy),
    cellOf(results.merge),
    bulkCellOf(table),
  );
}

const deletionRowOf = (table: SurveyedTable): HTMLElement =>
  create(
    'tr',
    {},
    create('th', { scope: 'row' }, titleOf(table)),
    cellOf(table.results.drain),
    cellOf(table.results.evict),
  );

/** A table's row, which also holds its panel while that is open. A healthy table needs only its name. */
const entryOf = (table: SurveyedTable): HTMLElement =>
  isAfflicted(table)
    ? create('tbody', { id: anchorOf(table) }, rowOf(table))
    : create(
        'li',
        { id: anchorOf(table) },
        create('div', {}, thumbnail(table.fingerprint.points), openerOf(table)),
      );

export function showSurvey(root: HTMLElement): void {
  const { tables, machine } = SURVEY;
  const entries = tables.map(entryOf);
  const deletionRows = tables.map(deletionRowOf);
  let chosen: HTMLElement | undefined;

  const filter = (language: string): void => {
    for (const [i, table] of tables.entries())
      entries[i].hidden = deletionRows[i].hidden = language !== ALL && table.language !== language;
    for (const choice of choices) choice.ariaPressed = String(choice.textContent === language);
  };

  const choose = async (entry: HTMLElement | undefined): Promise<void> => {
    chosen = entry;
    for (const other of entries) find('.opener', other).ariaExpanded = String(other === entry);
    const { panelOf } = await import('./survey-panel.js');
    update(root, () => {
      if (chosen !== entry) return;
      root.querySelector('.opened')?.remove();
      if (!entry) return;
      const panel = panelOf(tables[entries.indexOf(entry)]);
      const opened = entry.matches('li') ? panel : create('tr', {}, create('td', { colSpan: 4 }, panel));
      opened.classList.add('opened');
      entry.append(opened);
      // The row stays where it was chosen, unless its panel would begin below the window.
      if (isInView(entry.children[0])) reveal(panel.children[0]);
    });
  };

  const follow = (hash: string): void => {
    const entry = entries.find(({ id }) => id === idIn(hash));
    if (!entry) return;
    if (entry.hidden) {
      filter(ALL);
      reveal(entry, 'start');
    }
    if (entry !== chosen) update(root, () => choose(entry));
  };

  const languages = [...new Set(tables.map(({ language }) => language))].sort();
  const choices = [ALL, ...languages].map((language) => button(language, () => filter(language)));
  const healthy = entries.filter((_, i) => !isAfflicted(tables[i]));
  find('fieldset', root).append(...choices);
  find('#copies').append(...entries.filter((entry) => !healthy.includes(entry)));
  find('#healthy').append(...sort(healthy, ({ textContent }) => textContent.toLowerCase()));
  find('#deletions tbody').append(...deletionRows);
  find('.machine', root).textContent = machine;
  find('#delete-advice').textContent = DELETE_ADVICE;
  filter(ALL);

  for (const entry of entries)
    find(':scope > *', entry).onclick = () => {
      const next = entry === chosen ? undefined : entry;
      history.replaceState(null, '', `#${(next ?? root).id}`);
      update(root, () => choose(next));
    };
  // A link to the anchor that the URL has already fires no `hashchange`.
  addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.hash === location.hash) follow(target.hash);
  });
  addEventListener('hashchange', () => follow(location.hash));
  follow(location.hash);
}
