// What the user of a surveyed table should change. The page loads this file, and its data, only when it is needed.
import { curesOf } from '../../lab/survey/cures.js';
import { describeAdvice, type SurveyedTable } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { paragraph } from '../dom.js';

export function adviceOf(table: SurveyedTable): HTMLElement[] {
  const [cure] = curesOf(table.id);
  if (!cure) return [paragraph(describeAdvice(table) || 'It needs no cure.', 'cure')];
  return [paragraph(cure.text, 'cure'), listing(cure.code, 'the cure'), paragraph(cure.costs, 'note')];
}
