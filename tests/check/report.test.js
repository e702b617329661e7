import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { outcomeOf } from '../../lab/check/report/answer.js';
import { remediesFor } from '../../lab/check/report/remedies.js';
import { checkReport } from '../../lab/check/report/report.js';
import { textBlocks } from '../../lab/cli/text-blocks.js';
import { toHtml, toMarkdown, toSvg } from '../../lab/report/report.js';
import { svgTexts } from '../svg-texts.js';

const { document } = parseHTML('<html></html>');
const HIGH = {
  kind: 'shared',
  homes: 'high',
  seeds: null,
  points: Array.from({ length: 100 }, (_, i) => 10 * i),
};
const PEAKS = [1, 2, 4].map((scale) => ({
  keys: 10_000 * scale,
  ms: 10 * scale ** 2,
  controlMs: scale,
  stepMs: scale / 1000,
}));
const PROFILE = Array.from({ length: 100 }, (_, i) => ({
  inserted: 400 * (i + 1),
  ms: i < 50 ? i / 25 : 160,
  controlMs: i / 25,
}));

const linear = (workload, changes) => ({
  ...{ workload, verdict: 'linear', keys: 40_000, slowdown: 1, hasDefect: false, reason: 'As measured.' },
  ...{
    cause: null,
    worstLap: null,
    bulkSlowdown: null,
    remedies: [],
    peaks: [],
    bulkPoints: [],
    points: PEAKS,
    profile: PROFILE,
  },
  reproduction: `repeat(${workload})`,
  ...changes,
});
const slow = (workload, changes) =>
  linear(workload, {
    ...{ verdict: 'quadratic', cause: 'order', slowdown: 40, worstLap: 90, peaks: PEAKS },
    remedies: remediesFor({ workload: workload, cause: 'order' }, { fingerprint: HIGH }),
    ...changes,
  });

const reportOf = (findings, fingerprint = HIGH, name = './check') =>
  checkReport({
    findings,
    fingerprint,
    notes: [],
    name,
    isProgram: true,
    keyType: 'int32',
    machine: 'An abacus.',
  });
const textOf = (...what) => textBlocks(reportOf(...what).brief);

test.each([
  [[slow('copy'), linear('merge')], /^This table has the bug.* Copy is quadratic, and merge is linear\.$/],
  [
    [linear('copy'), linear('merge'), slow('drain')],
    /^This table is slow to drain, which is another fault than the bug\. Copy and merge are linear/,
  ],
  [[linear('drain')], /^This table is not slow to drain\..* Copy and merge were not timed\.$/],
  [[linear('copy')], /^This table does not have the bug in a copy\..* Merge was not timed\.$/],
  [[linear('copy'), linear('merge', { limitedByBudget: true })], /The budget allowed only 40,000 keys\.$/],
  [[linear('copy'), linear('merge', { verdict: 'inconclusive' })], /cannot tell .* merge is inconclusive/],
  [[slow('copy', { cause: 'any-order' })], /^This table is slow in any order/],
  [
    [linear('copy', { verdict: 'inconclusive', hasDefect: true })],
    /^This table is broken: it holds the wrong keys\./,
  ],
  [[linear('copy', { hasDefect: true, defect: 'hang' })], /^This table is broken: it hangs\./],
  [[slow('copy', { verdict: 'inconclusive', hasDefect: true })], /^This table has the bug: it fails/],
])('the text opens with the answer, which the exit code follows, %#', (findings, answer) => {
  const opening = textOf(findings).split('\n\n')[0].replaceAll('\n', ' ');
  expect(opening).toMatch(answer);
  const openings = {
    problem: /^This table (has|is slow|is broken)/,
    unknown: /^This check cannot/,
    clear: /^This table \w+ not/,
  };
  expect(opening).toMatch(openings[outcomeOf(findings, false)]);
});

test('the text has the picture, the cause and three remedies, and then the deletes apart', () => {
  const text = textOf([
    slow('copy', { bulkSlowdown: 33, bulkPoints: PEAKS.slice(0, 2) }),
    slow('merge'),
    slow('drain'),
    slow('evict'),
  ]);
  const [bug, deletes] = text.split('A separate matter');
  expect(bug).toMatch(
    /160 ms┼ +╭─+ iteration order.*copy +quadratic +40,000 +40× +90× +33× at 20k.*│[\u2800-\u28ff]{20}│.*high bits.*at one end/s,
  );
  expect(bug.match(/^\d\. \S+ for the table’s \w+/gm)).toEqual([
    '1. per-table-seed, for the table’s author',
    '2. reserve, for the table’s user',
    '3. insertion-order, for the table’s author',
  ]);
  expect(bug.split('\n\n').slice(1).join()).not.toMatch(/drain|evict/);
  expect(deletes.match(/(?<=^\d\. )[\w-]+/gm)).toEqual(['first-entry', 'one-pass', 'queue']);
  expect(text).not.toMatch(/.{81}/);
});

test('tombstones are not passed off as the slowness that most tables have', () => {
  const rebuilds = slow('evict', {
    cause: 'rebuild',
    slowdown: 20,
    remedies: remediesFor('evict', 'rebuild'),
  });
  const report = reportOf([linear('copy'), slow('drain'), rebuilds]);
  for (const text of [textBlocks(report.brief), toMarkdown(report)]) {
    expect(text.match(/(?<=^\d\. )[\w-]+/gm)).toEqual(['sweep-tombstones', 'shift-back']);
    expect(text).toMatch(/repeat\(evict\).*nanoseconds/s);
    expect(text).not.toMatch(/\| evict \| 10,000/);
  }
});

test('a mild verdict shows the hump that failed it, and few seeds how often they meet', () => {
  const mild = slow('merge', { verdict: 'superlinear', slowdown: 0.9, worstLap: 12 });
  const text = textOf([mild], { ...HIGH, kind: 'few-seeds', homes: null, seeds: 32 });
  expect(text).toMatch(/1\spair\sin\s32.*Top of the hump.* 0\.9× +12×/s);
  expect(textOf([linear('copy')], { ...HIGH, kind: 'few-seeds', seeds: 256 })).toMatch(
    /But about 1\spair\sin\s256/,
  );
});

test('the Markdown has all that a maintainer needs', () => {
  const bulk = { bulkSlowdown: 20, bulkPoints: [{ keys: 40_000, ms: 120, controlMs: 6 }] };
  const markdown = toMarkdown(reportOf([slow('copy'), slow('merge', { slowdown: 50, ...bulk })]));
  for (const part of [
    '| copy | 10,000 | 1 ms | 10 ms (10×) | 1 µs | – |\n| copy | 20,000 | 2 ms | 40 ms (20×) | 2 µs | – |\n| copy | 40,000',
    '| merge | 40,000 | 4 ms | 160 ms (40×) | 4 µs | 120 ms (20×) against 6 ms |',
    '[rust-lang/rust#36481](https://github.com/rust-lang/rust/issues/36481)',
    '1. per-table-seed',
    '```sh\nrepeat(merge)\n```',
    '```text\nCumulative insert time (measured)',
    'An abacus.',
  ]) {
    expect(markdown).toContain(part);
  }
});

test('SVG and HTML show the hump and the scatter plot, and a user’s text stays text everywhere', () => {
  const name = '<img src=x> ``` [a](b) *c*';
  const report = reportOf(
    [slow('copy', { reason: `${name}\n# big\n- item`, reproduction: name })],
    HIGH,
    name,
  );
  for (const markup of [toSvg(report, document), toHtml(report, document)]) {
    const drawn = parseHTML(`<html>${markup}</html>`).document;
    expect(drawn.querySelectorAll('[data-fingerprint=shared] circle')).toHaveLength(100);
    expect(drawn.querySelectorAll('[data-seed=iterated] path, [data-seed=plain] path')).toHaveLength(2);
    expect(drawn.querySelector('img')).toBeNull();
  }
  expect(svgTexts(toSvg(report, document))).toContain('Fingerprint: one shared order');
  const markdown = toMarkdown(report);
  expect(markdown).toContain('# \\<img src=x\\> \\`\\`\\` \\[a\\](b) \\*c\\*: copy is quadratic\n');
  expect(markdown).toContain('\n\\# big\n\n\\- item\n');
  expect(markdown).toContain(`\`\`\`\`sh\n${name}\n\`\`\`\``);
});
