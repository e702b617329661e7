// The parts of the docs that come from functions.json and upstream.json.
import { readFileSync } from 'node:fs';
import { extent, group, max } from 'd3-array';
import { slowdownOf } from '../../lab/check/timing/statistics.js';
import { formatDuration, formatList, formatShort, formatTimes } from '../../lab/report/format.js';
import { FUNCTIONS, STRIKING } from '../../lab/survey/functions.js';
import { UPSTREAM } from '../../lab/survey/upstream.js';
import { CHANGES } from './upstream/changes.js';

const code = (text: string): string => `\`${text}\``;
const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text}\`\`\`\n`;
const timeOf = (ms: number): string => formatDuration(Number(ms.toPrecision(2)));
const sizeOf = (keys: number): string => formatShort(Number(keys.toPrecision(2)));

const markdown = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`)
    .join('');

const headlineMarkdown = (): string =>
  'You need not write that loop yourself, since [standard functions have the bug too](docs/functions.md) (measured):\n\n' +
  markdown(
    ['Language', 'Call', 'Keys', 'Time', 'Instead', 'Time'],
    STRIKING.map(({ language, type, call, keys, ms, instead, insteadMs }) => [
      ...[`**${language}** ${type}`, code(call), sizeOf(keys), `**${timeOf(ms)}**`],
      ...[code(instead), timeOf(insteadMs)],
    ]),
  );

function functionsMarkdown(id: string): string {
  const { operands, slow, healthy } = FUNCTIONS[id];
  return [
    `${operands}\n`,
    markdown(
      ['Type', 'Slow', 'Keys', 'Time', 'Slowdown', 'Instead', 'Time'],
      slow.map((each) => [
        ...[each.type, code(each.call), sizeOf(each.keys), timeOf(each.ms), formatTimes(slowdownOf(each))],
        ...[code(each.instead), timeOf(each.insteadMs)],
      ]),
    ),
    markdown(
      ['Type', 'Healthy', 'Slowdown at most'],
      [...group(healthy, ({ type }) => type)].map(([type, calls]) => [
        type,
        calls.map(({ call }) => code(call)).join(', '),
        formatTimes(max(calls, slowdownOf) ?? 0),
      ]),
    ),
  ].join('\n');
}

function exampleMarkdown(id: keyof typeof CHANGES): string {
  const { code: source, command } = CHANGES[id].example;
  const { version, example } = UPSTREAM[id];
  const times = example.map(({ keys, ms }) => `${timeOf(ms)} for ${formatShort(keys)} keys`);
  return `${fenced(id, source)}\nWith version ${version}, ${code(command)} measures ${formatList(times)}.\n`;
}

function changeMarkdown(id: keyof typeof CHANGES): string {
  const { example, verdicts, calls, costs } = UPSTREAM[id];
  const { slow } = FUNCTIONS[id];
  const changed = calls.filter(({ worstSlowdown }) => worstSlowdown !== undefined);
  const rangeOf = (timed: { ms: number }[]): string =>
    [...new Set(extent(timed, ({ ms }) => ms).map((ms) => timeOf(ms ?? 0)))].join(' to ');
  const subject =
    slow.length > 1
      ? `The ${slow.length} slow calls that we found take`
      : `The same loop over ${sizeOf(slow[0].keys)} keys takes`;
  return [
    fenced(CHANGES[id].language, CHANGES[id].code),
    `With this change, the example measures ${formatList(example.map(({ changedMs }) => timeOf(changedMs)))}. ` +
      `${subject} ${rangeOf(changed)} with the change, and ${rangeOf(slow)} without it. ` +
      `${code('robin-hood-lab check')} finds that a copy is ${verdicts.copy} and a merge is ${verdicts.merge}. ` +
      'This is the cost for tables that are filled in random order, against the unchanged library:\n',
    markdown(
      ['Type', 'Keys', 'Slots (counted)', 'Time of inserts'],
      costs.map(({ type, fromKeys, toKeys, memory, inserts }) => [
        ...[type, `${sizeOf(fromKeys)} to ${sizeOf(toKeys)}`],
        ...[memory, inserts].map((ratio) => `${ratio.toFixed(2)}×`),
      ]),
    ),
  ].join('\n');
}

/** Puts each text between the marker that has its name and the next end marker. */
function fill(text: string, blocks: [string, string][]): string {
  return blocks.reduce((before, [name, block]) => {
    const place = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, 's');
    if (!place.test(before)) throw new Error(`The marker <!-- ${name} --> is missing`);
    return before.replace(place, () => block);
  }, text);
}

/** Paths from the top of the checkout, each with the text that it should have. */
export function functionsFiles(): [string, string][] {
  const blocks: Record<string, [string, string][]> = {
    'README.md': [['functions', headlineMarkdown()]],
    'docs/functions.md': Object.keys(FUNCTIONS).map((id) => [id, functionsMarkdown(id)]),
    'docs/upstream.md': (Object.keys(CHANGES) as (keyof typeof CHANGES)[]).flatMap((id) => [
      [`${id} example`, exampleMarkdown(id)],
      [`${id} change`, changeMarkdown(id)],
    ]),
  };
  return Object.entries(blocks).map(([path, named]) => [path, fill(readFileSync(path, 'utf8'), named)]);
}
