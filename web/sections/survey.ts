import { describeResult, SURVEY, type SurveyedTable, type SurveyResult } from '../../lab/check/survey.js';
import { capitalize } from '../../lab/report/format.js';
import { create, find } from '../dom.js';

const WORST_FIRST = ['quadratic', 'superlinear', 'inconclusive', 'linear'];

const rankOf = ({ results }: SurveyedTable): number => WORST_FIRST.indexOf(results.copy.verdict);

function cellOf(result: SurveyResult): HTMLElement {
  const [verdict, ...figures] = describeResult(result).split(/,(?= )|(?= at )/);
  return create(
    'td',
    { className: verdict },
    create('b', {}, verdict),
    ...figures.map((figure) => create('small', {}, figure)),
  );
}

const rowOf = ({ name, version, scheme, results }: SurveyedTable): HTMLElement =>
  create(
    'tr',
    {},
    create('th', { scope: 'row' }, create('b', {}, name), create('small', {}, ` ${version} · ${scheme}`)),
    ...SURVEY.workloads.map((workload) => cellOf(results[workload])),
  );

export function showSurvey(root: HTMLElement): void {
  const tables = SURVEY.tables.toSorted((a, b) => rankOf(a) - rankOf(b));
  const headings = SURVEY.workloads.map((name) => create('th', { scope: 'col' }, capitalize(name)));
  find('thead tr', root).append(...headings);
  find('tbody', root).append(...tables.map(rowOf));
  find('.machine', root).textContent = SURVEY.machine;
  for (const { name, advice } of tables)
    if (advice) find('dl', root).append(create('dt', {}, name), create('dd', {}, advice.text));
}
