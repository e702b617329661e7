import type { HashesFinding } from '../../lab/hash-file/check-hashes.js';
import { hashesWords } from '../../lab/hash-file/hashes-report.js';
import type { HashesVerdict } from '../../lab/hash-file/verdict.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import { create } from '../dom.js';

const MEANINGS: Record<HashesVerdict, string> = {
  fine: 'These hashes are quick to insert',
  'bad-order': 'This order makes inserts slow',
  'bad-hash': 'These hashes make inserts slow',
};

/** The verdict, the scheme that it assumes, and what to do. */
export function verdictView(finding: HashesFinding): HTMLElement[] {
  const { costs, causes, warnings, cures, assumed } = hashesWords(finding);
  const { verdict } = finding;
  const isQualified = verdict === 'fine' && warnings.length > 0;
  return [
    create(
      'h4',
      { className: isQualified ? 'warning' : '' },
      create('code', {}, verdict),
      ` ${MEANINGS[verdict]}${isQualified ? ', with a warning' : ''}`,
    ),
    create('p', {}, assumed),
    create(
      'p',
      {},
      `${[costs, ...causes].join(' ')} `,
      ...warnings.map((text) => create('b', { className: 'warning' }, `${text} `)),
      create('b', {}, cures.join(' ')),
    ),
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
