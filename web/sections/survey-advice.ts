// What the user of a surveyed table should change. The page loads this file, and its data, only when it is needed.
import { harmfulSizes, peakSlowdown } from '../../lab/check/harmful-sizes.js';
import { describeRange, formatRange } from '../../lab/check/report/sweep.js';
import { formatDuration, formatTimes } from '../../lab/report/format.js';
import { type Cure, curesOf } from '../../lab/survey/cures.js';
import { FUNCTIONS, type SlowFunction } from '../../lab/survey/functions.js';
import { type RowSweep, SWEEPS } from '../../lab/survey/profiles.js';
import { formatSize, type SurveyedTable } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { create, paragraph } from '../dom.js';

/** The example of a later harmful range lies near this size, where the bug costs seconds. */
const EXAMPLE_KEYS = 1e6;

export function describeSizes({ workload, sweep, growth }: RowSweep): string {
  const [range] = describeRange(sweep);
  const measured = `Harmful sizes of a ${workload}: ${range} keys (measured).`;
  const harmful = harmfulSizes(sweep);
  if (!harmful)
    return `${measured} The worst took ${formatTimes(peakSlowdown(sweep))} as long as in random order. One part of the loop does get slower with the size, so far larger tables may suffer.`;
  if (harmful.isEverySize) return `${measured} All larger sizes are harmful too (predicted).`;
  const scale = growth ** Math.max(1, Math.round(Math.log(EXAMPLE_KEYS / harmful.from) / Math.log(growth)));
  return `${measured} They return each time the table ${growth === 2 ? 'doubles' : `grows ${growth}-fold`}, such as ${formatRange(scale * harmful.from, scale * harmful.to)} (predicted).`;
}

export const folded = (title: string, children: HTMLElement[]): HTMLElement =>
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
    timedCall(call, formatDuration(ms), `for ${formatSize(keys)} keys (${type})`, 'quadratic'),
    timedCall(instead, formatDuration(insteadMs), 'instead', 'linear'),
  );

/** The standard functions that have the bug, each with its replacement, and those that do not. */
export function functionsView({ id }: SurveyedTable): HTMLElement[] {
  if (!FUNCTIONS[id]) return [];
  const { operands, slow, healthy } = FUNCTIONS[id];
  const healthyCalls = [...new Set(healthy.map(({ call }) => `\`${call}\``))];
  return [
    create('h4', {}, 'Slow calls, and what to write instead (measured)'),
    paragraph(operands, 'note'),
    create('ul', { className: 'calls' }, ...slow.map(callView)),
    paragraph(`These calls are healthy: ${healthyCalls.join(' · ')}`, 'note'),
  ];
}

/** For the answer to a paste, which has no room for charts. */
export const briefAdvice = (table: SurveyedTable): HTMLElement[] => [
  ...curesView(table),
  ...(SWEEPS[table.id] ? [paragraph(describeSizes(SWEEPS[table.id]))] : []),
  ...functionsView(table),
];
