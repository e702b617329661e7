import type { HashesFinding } from '../../lab/hash-file/check-hashes.js';
import { hashesWords } from '../../lab/hash-file/hashes-report.js';
import type { HashesVerdict } from '../../lab/hash-file/verdict.js';
import { capitalize } from '../../lab/report/format.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import { create } from '../dom.js';

const MEANINGS: Record<HashesVerdict, string> = {
  fine: 'These hashes are quick to insert',
  'bad-order': 'This order makes inserts slow',
  'bad-hash': 'These hashes make inserts slow',
};

/** The verdict, the scheme that it assumes, and what to do. */
export function verdictView(finding: HashesFinding): HTMLElement[] {
  const { headline, costs, advice, assumed } = hashesWords(finding);
  const { verdict } = finding;
  const [label] = headline.split(':');
  const last = advice.length - 1;
  const sentences = advice.map((text, i) =>
    text.startsWith('Warning')
      ? create('b', { className: 'warning' }, `${text} `)
      : create(i === last ? 'b' : 'span', {}, `${text} `),
  );
  return [
    create(
      'h4',
      { className: label === verdict ? '' : 'warning' },
      create('code', {}, verdict),
      ` ${MEANINGS[verdict]}${label.slice(verdict.length)}`,
    ),
    create('p', {}, assumed),
    create('p', {}, `${capitalize(costs.slice(costs.indexOf(': ') + 2))} `, ...sentences),
  ];
}

/** A line for each scheme that was not assumed. */
export function othersView(finding: HashesFinding): HTMLElement[] {
  const lines = hashesWords(finding).others.map(({ table, verdict, label, cost }) =>
    create(
      'li',
      { className: verdict },
      create('b', {}, label),
      create(
        'span',
        {},
        ` with ${SCHEMES[table].label} `,
        create('small', {}, `(like ${SCHEMES[table].like}): ${cost}`),
      ),
    ),
  );
  return [create('h4', {}, 'If your table has another scheme'), create('ul', {}, ...lines)];
}
