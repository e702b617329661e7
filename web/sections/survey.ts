import { KIND_LABELS } from '../../lab/fingerprint/words.js';
import {
  DELETE_ADVICE,
  describeBulk,
  describeMap,
  describeResult,
  isAfflicted,
  SURVEY,
  type SurveyedTable,
  type SurveyResult,
} from '../../lab/survey/survey.js';
import { button, create, find, marked } from '../dom.js';
import { update } from '../failure.js';
import { thumbnail } from '../fingerprint-picture.js';
import { anchorOf, panelOf, titleOf } from './survey-panel.js';

const ALL = 'All';
/** Less is noise. */
const LEAST_SLOWDOWN = 2;

function cellOf(result: SurveyResult): HTMLElement {
  const [verdict, figures = ''] = describeResult(result).split(', ');
  return create('td', { className: verdict }, create('b', {}, verdict), ' ', create('small', {}, figures));
}

/** It takes the loop's colour if it is slow too. */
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

function rowOf(table: SurveyedTable): HTMLElement {
  const { version, scheme, fingerprint, results } = table;
  const facts = [scheme, KIND_LABELS[fingerprint.kind], describeMap(table)].filter(Boolean).join(' · ');
  const about = create(
    'div',
    {},
    create(
      'button',
      { type: 'button', ariaExpanded: 'false' },
      create('b', {}, titleOf(table)),
      ` ${version}`,
    ),
    create('small', {}, ...marked(facts, 'code')),
  );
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

export function showSurvey(root: HTMLElement): void {
  const { tables, machine } = SURVEY;
  /** Each has a table's row and, while that is chosen, its panel. */
  const groups: HTMLElement[] = tables.map((table) => create('tbody', { id: anchorOf(table) }, rowOf(table)));
  const deletionRows = tables.map(deletionRowOf);
  let chosen: HTMLElement | undefined;

  const filter = (language: string): void => {
    for (const [i, table] of tables.entries())
      groups[i].hidden = deletionRows[i].hidden = language !== ALL && table.language !== language;
    for (const choice of choices) choice.ariaPressed = String(choice.textContent === language);
  };

  const choose = async (group: HTMLElement | undefined, block?: ScrollLogicalPosition): Promise<void> => {
    chosen = group;
    for (const other of groups) find('th button', other).ariaExpanded = String(other === group);
    const panel = group && (await panelOf(tables[groups.indexOf(group)]));
    update(root, () => {
      if (chosen !== group) return;
      root.querySelector('.opened')?.remove();
      if (!panel) return;
      group.append(create('tr', { className: 'opened' }, panel));
      group.scrollIntoView({ block });
    });
  };

  const follow = (hash: string): void => {
    const group = groups.find(({ id }) => hash === `#${id}`);
    if (!group) return;
    if (group.hidden) filter(ALL);
    update(root, () => choose(group, 'start'));
  };

  const languages = [...new Set(tables.map(({ language }) => language))].sort();
  const choices = [ALL, ...languages].map((language) => button(language, () => filter(language)));
  find('fieldset', root).append(...choices);
  find('#copies').append(...groups);
  find('#deletions tbody').append(...deletionRows);
  find('.machine', root).textContent = machine;
  find('#delete-advice').textContent = DELETE_ADVICE;
  filter(ALL);

  for (const group of groups)
    find('tr', group).onclick = () => {
      const next = group === chosen ? undefined : group;
      history.replaceState(null, '', `#${(next ?? root).id}`);
      update(root, () => choose(next, 'nearest'));
    };
  // A link to the anchor that the URL has already brings no `hashchange`.
  addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.hash === location.hash) follow(target.hash);
  });
  addEventListener('hashchange', () => follow(location.hash));
  follow(location.hash);
}
