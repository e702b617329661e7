// What pasted orders show, and what their reader should do next.

import { isImmune, type Kind } from '../../lab/fingerprint/fingerprint.js';
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { LANGUAGES, type LanguageName, stepsToCheck } from '../../lab/lessons/languages.js';
import type { PastedOrders } from '../../lab/lessons/pasted-orders.js';
import { formatCount, formatCounted } from '../../lab/report/format.js';
import { describeAdvice, describeResult, SURVEY } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { create } from '../dom.js';
import { fingerprintPicture } from '../fingerprint-picture.js';
import { anchorOf, titleOf } from './survey-panel.js';

const VERDICTS = {
  immune: {
    heading: 'Immune, as far as this sample shows',
    follows: 'No table’s order can crowd the keys of another, so a copy or a merge does not have this bug.',
    limits:
      'They cannot show that seeds are few and repeat, or that a table changes its ways when it is large. The command looks for both.',
  },
  leaks: {
    heading: 'The order leaks, and the command will tell whether it hurts',
    follows:
      'Some such tables are quadratic, and others are healthy. Until you know, reserve room for all the keys, once, before you copy or merge.',
    limits: 'They cannot show how slow a large copy is: that takes a clock.',
  },
  ambiguous: {
    heading: 'Immune, unless a number is its own hash',
    follows:
      'These keys ascend, so such a table would give the same lines even if its order leaks. Use scattered keys, as the snippet does.',
    limits: 'They cannot show what a table does when it is large.',
  },
};

/** What the survey found for the snippet's own table, if the reader's could be that one. */
function comparison(language: LanguageName, kind: Kind): HTMLElement[] {
  const row = SURVEY.tables.find(({ id }) => id === LANGUAGES[language].surveyId);
  if (row?.fingerprint.kind !== kind) return [];
  const { version, results, cure } = row;
  return [
    create(
      'p',
      { className: `surveyed ${results.copy.verdict}` },
      `If this is ${titleOf(row)}, `,
      create('a', { href: `#${anchorOf(row)}` }, 'the survey'),
      ` has timed it already. In version ${version} a copy is `,
      create('b', {}, describeResult(results.copy)),
      cure
        ? ' keys, against the same keys in random order. Its row there has the cure.'
        : `. ${describeAdvice(row)}`,
    ),
  ];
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

/** @param isOfLanguage whether the orders may be those of the language's own table */
export function answerView(
  { fingerprint, skipped, isAmbiguous }: PastedOrders,
  language: LanguageName,
  isOfLanguage: boolean,
): HTMLElement {
  const { kind, keys } = fingerprint;
  const verdict = isAmbiguous ? 'ambiguous' : isImmune(kind) ? 'immune' : 'leaks';
  const { heading, follows, limits } = VERDICTS[verdict];
  const passed = skipped > 0 ? ` Skipped ${formatCounted(skipped, 'short line')}.` : '';
  const view = create(
    'div',
    { className: verdict },
    create(
      'div',
      { className: 'seen' },
      create('h3', {}, heading),
      fingerprintPicture(fingerprint),
      create(
        'div',
        {},
        create('p', {}, describeFingerprint(fingerprint)),
        create('p', {}, follows),
        ...(isOfLanguage ? comparison(language, kind) : []),
        create(
          'p',
          { className: 'note' },
          `These are three tables of up to ${formatCount(keys)} keys. ${limits}${passed}`,
        ),
      ),
    ),
    nextSteps(language, verdict === 'leaks'),
  );
  view.dataset.kind = kind;
  return view;
}
