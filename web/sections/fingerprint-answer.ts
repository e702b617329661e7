// What pasted orders show, and what their reader should do next.

import { isImmune } from '../../lab/fingerprint/fingerprint.js';
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { LANGUAGE_NAMES, LANGUAGES, type LanguageName, stepsToCheck } from '../../lab/lessons/languages.js';
import type { PastedOrders } from '../../lab/lessons/pasted-orders.js';
import { formatCount, formatCounted } from '../../lab/report/format.js';
import {
  describeResult,
  isAfflicted,
  SURVEY,
  type SurveyedTable,
  type SurveyResult,
} from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { create, paragraph } from '../dom.js';
import { update } from '../failure.js';
import { fingerprintPicture } from '../fingerprint-picture.js';
import { anchorOf, titleOf } from './survey-names.js';

const VERDICTS = {
  immune: {
    heading: 'Immune, as far as this sample shows',
    meaning: 'No table’s order can crowd the keys of another, so a copy or a merge does not have this bug.',
    limits:
      'They cannot show that the seeds are few and repeat, or that a table behaves differently when it is large. The command looks for both.',
  },
  leaks: {
    heading: 'The order leaks, and only timing can tell whether that hurts',
    meaning:
      'Some such tables are quadratic, and others are healthy. Until you know, copy or merge by listing the keys, shuffling them, and then adding them.',
    limits: 'They cannot show how slow a large copy is: only timing can.',
  },
  ambiguous: {
    heading: 'Immune, unless a number is its own hash',
    meaning:
      'These keys are in ascending order, so a table that uses a number as its own hash would print the same lines, and its order does leak. Use scattered keys, as the snippet does.',
    limits: 'They cannot show what a table does when it is large.',
  },
};

interface KnownTable {
  row: SurveyedTable;
  language: LanguageName;
  /** Whether the orders are exactly those of this table's recording, and not merely of their kind. */
  isCertain: boolean;
}

/** The table whose recording has these orders, or else the chosen snippet's, if it could have printed them. */
function recognise({ fingerprint, orderHash }: PastedOrders, chosen: LanguageName): KnownTable | undefined {
  const recorded = LANGUAGE_NAMES.find((name) => LANGUAGES[name].orderHash === orderHash);
  const language = recorded ?? chosen;
  const row = SURVEY.tables.find(({ id }) => id === LANGUAGES[language].surveyId);
  return row?.fingerprint.kind === fingerprint.kind
    ? { row, language, isCertain: recorded !== undefined }
    : undefined;
}

/** What the survey found for a known table, and what to write instead. */
function findingOf({ row, isCertain }: KnownTable): HTMLElement[] {
  const { version, results } = row;
  const claim = isAfflicted(row) ? 'has the bug' : 'does not have the bug';
  const cost = (result: SurveyResult): HTMLElement =>
    create('b', { className: result.verdict }, describeResult(result));
  const lead = create(
    'div',
    { className: 'lead' },
    create('h3', {}, isCertain ? `${titleOf(row)} ${claim}` : `If this is ${titleOf(row)}, it ${claim}`),
    create(
      'p',
      { className: 'surveyed' },
      isCertain ? 'These are exactly that table’s orders. In ' : 'In ',
      create('a', { href: `#${anchorOf(row)}` }, 'the survey'),
      ` of version ${version}, a copy is `,
      cost(results.copy),
      isAfflicted(row) ? ' keys, and a merge is ' : ', and a merge is ',
      cost(results.merge),
      isAfflicted(row) ? ' keys, against the same keys in random order.' : '.',
    ),
  );
  if (!isAfflicted(row)) return [lead];
  const advice = create('div', { className: 'advice' });
  update(advice, async () => advice.append(...(await import('./survey-advice.js')).briefAdvice(row)));
  return [lead, advice];
}

function nextSteps(language: LanguageName, open: boolean): HTMLElement {
  const steps = stepsToCheck(language).flatMap(({ words, commands }) => [
    create('p', {}, words),
    listing(commands, 'the command'),
  ]);
  return create(
    'details',
    { open },
    create('summary', {}, `Time it in ${LANGUAGES[language].label}, with the command`),
    create('p', {}, 'First ', create('a', { href: '#install' }, 'install robin-hood-lab'), '.'),
    ...steps,
  );
}

export function answerView(orders: PastedOrders, chosen: LanguageName): HTMLElement {
  const { fingerprint, skipped, isAmbiguous } = orders;
  const verdict = isAmbiguous ? 'ambiguous' : isImmune(fingerprint.kind) ? 'immune' : 'leaks';
  const { heading, meaning, limits } = VERDICTS[verdict];
  const known = isAmbiguous ? undefined : recognise(orders, chosen);
  const isSettled = known?.isCertain === true;
  const skips = skipped > 0 ? ` Skipped ${formatCounted(skipped, 'short line')}.` : '';
  const sample = create(
    'div',
    { className: known ? 'seen' : 'seen lead' },
    known
      ? create('h4', {}, isSettled ? 'Its fingerprint' : `Whichever table it is: ${heading.toLowerCase()}`)
      : create('h3', {}, heading),
    fingerprintPicture(fingerprint),
    create(
      'div',
      {},
      paragraph(describeFingerprint(fingerprint)),
      isSettled ? '' : paragraph(meaning),
      paragraph(
        `These are three tables of up to ${formatCount(fingerprint.keys)} keys. ${limits}${skips}`,
        'note',
      ),
    ),
  );
  const view = create(
    'div',
    { className: known ? (isAfflicted(known.row) ? 'afflicted' : 'healthy') : verdict },
    ...(known ? findingOf(known) : []),
    sample,
    nextSteps(known?.language ?? chosen, verdict === 'leaks' && !isSettled),
  );
  view.dataset.kind = fingerprint.kind;
  return view;
}
