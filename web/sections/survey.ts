import { KIND_LABELS } from '../../lab/fingerprint/words.js';
import {
  DELETE_ADVICE,
  describeAdvice,
  describeBulk,
  describeMap,
  describeResult,
  isAfflicted,
  SURVEY,
  type SurveyedTable,
  type SurveyResult,
} from '../../lab/survey/survey.js';
import { button, create, find, marked } from '../dom.js';
import { thumbnail } from '../fingerprint-picture.js';

const ALL = 'All';
/** Less is noise. */
const LEAST_SLOWDOWN = 2;

export const titleOf = ({ language, name }: SurveyedTable): string => `${language} ${name}`;

function cellOf(result: SurveyResult): HTMLElement {
  const [verdict, figures = ''] = describeResult(result).split(', ');
  const className = verdict;
  return create('td', { className }, create('b', {}, verdict), ' ', create('small', {}, figures));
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
    create('b', {}, titleOf(table)),
    ` ${version}`,
    create('small', {}, ...marked(facts, 'code')),
    create('span', { className: 'advice' }, ...marked(describeAdvice(table), 'code')),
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
  const show = (language: string): void => {
    const chosen = tables.filter((table) => language === ALL || table.language === language);
    find('#copies tbody').replaceChildren(...chosen.map(rowOf));
    find('#deletions tbody').replaceChildren(...chosen.map(deletionRowOf));
    for (const choose of choices) choose.ariaPressed = String(choose.textContent === language);
  };
  const languages = [...new Set(tables.map(({ language }) => language))].sort();
  const choices = [ALL, ...languages].map((language) => button(language, () => show(language)));
  find('fieldset', root).append(...choices);
  find('.machine', root).textContent = machine;
  find('#delete-advice').textContent = DELETE_ADVICE;
  show(ALL);

  const worst = tables.filter(({ results }) => results.copy.verdict === 'quadratic');
  find('#quadratic-tables').textContent = new Intl.ListFormat('en-GB').format(
    worst.map((table) => `${titleOf(table).split(',')[0]} ${table.version}`),
  );
}
