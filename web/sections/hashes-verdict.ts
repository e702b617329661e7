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
  const { costs, advice, assumed } = hashesWords(finding);
  const { verdict } = finding;
  return [
    create('h3', {}, create('code', {}, verdict), ` ${MEANINGS[verdict]}`),
    create('p', {}, assumed),
    create(
      'p',
      {},
      ...advice.slice(0, -1).map((text) => `${text} `),
      create('b', {}, advice[advice.length - 1]),
    ),
    create('p', { className: 'note' }, capitalize(costs.slice(`${verdict}: `.length))),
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
  return [create('h3', {}, 'If your table has another scheme'), create('ul', {}, ...lines)];
}
