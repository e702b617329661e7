// What the user of a surveyed table should change. The page loads this file, and its data, only when it is needed.
import { CURE_CODE } from '../../lab/survey/cures.js';
import { describeAdvice, describeCosts, type SurveyedTable } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { paragraph } from '../dom.js';

export function adviceOf(table: SurveyedTable): HTMLElement[] {
  const { cure } = table;
  if (!cure) return [paragraph(describeAdvice(table) || 'It needs no cure.', 'cure')];
  return [
    paragraph(`${cure.text} ${cure.onCopy ?? ''}`, 'cure'),
    listing(CURE_CODE[table.id].code, 'the cure'),
    paragraph(describeCosts(cure), 'note'),
  ];
}
