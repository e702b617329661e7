// What the user of a surveyed table should change. The page loads this file, and its data, only when it is needed.
import { formatDuration, formatShort } from '../../lab/report/format.js';
import { type Cure, curesOf } from '../../lab/survey/cures.js';
import { FUNCTIONS, type SlowFunction } from '../../lab/survey/functions.js';
import type { SurveyedTable } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { create, paragraph } from '../dom.js';

const folded = (title: string, children: HTMLElement[]): HTMLElement =>
  create('details', {}, create('summary', {}, title), ...children);

const cureView = ({ text, code, costs }: Cure): HTMLElement[] => [
  paragraph(text, 'cure'),
  listing(code, 'the cure'),
  paragraph(costs, 'note'),
];

/** The shortest cure, and any others folded away. */
export function curesView({ id }: SurveyedTable): HTMLElement[] {
  const [first, ...others] = curesOf(id);
  if (!first) return [];
  return [
    create('h4', {}, `The cure: ${first.title.toLowerCase()}`),
    ...cureView(first),
    ...others.map((cure) => folded(`Or ${cure.title.toLowerCase()}`, cureView(cure))),
  ];
}

const timedCall = (code: string, time: string, note: string, className: string): HTMLElement =>
  create(
    'div',
    { className },
    create('code', {}, code),
    create('small', {}, create('b', {}, time), ` ${note}`),
  );

const callView = ({ type, call, keys, ms, instead, insteadMs }: SlowFunction): HTMLElement =>
  create(
    'li',
    {},
    timedCall(
      call,
      formatDuration(ms),
      `for ${formatShort(Number(keys.toPrecision(2)))} keys (${type})`,
      'quadratic',
    ),
    timedCall(instead, formatDuration(insteadMs), 'instead', 'linear'),
  );

/** The standard functions that have the bug, each with its replacement, and those that do not. */
export function functionsView({ id }: SurveyedTable, isOpen: boolean): HTMLElement[] {
  if (!FUNCTIONS[id]) return [];
  const { operands, slow, healthy } = FUNCTIONS[id];
  const healthyCalls = [...new Set(healthy.map(({ call }) => `\`${call}\``))];
  const view = folded('Slow calls, and what to write instead (measured)', [
    paragraph(operands, 'note'),
    create('ul', { className: 'calls' }, ...slow.map(callView)),
    paragraph(`These calls are healthy: ${healthyCalls.join(' · ')}`, 'note'),
  ]);
  return [Object.assign(view, { open: isOpen })];
}
