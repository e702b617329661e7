import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { outcomeOf } from '../../lab/check/report/answer.js';
import { remediesFor } from '../../lab/check/report/remedies.js';
import { checkReport, terminalReport } from '../../lab/check/report/report.js';
import { textBlocks } from '../../lab/cli/text-blocks.js';
import { figureOf, toHtml, toMarkdown, toSvg } from '../../lab/report/report.js';
import { svgTexts } from '../svg-texts.js';

const { document } = parseHTML('<html></html>');
const HIGH = {
  kind: 'shared',
  homes: 'high',
  seeds: null,
  points: Array.from({ length: 100 }, (_, i) => 10 * i),
};
const PROFILE = Array.from({ length: 100 }, (_, i) => ({
  inserted: 400 * (i + 1),
  ms: i < 50 ? i / 25 : 160,
  controlMs: i / 25,
}));

/** Three sizes, of which the last has this slowdown, and each other half that of the next. */
const pointsUpTo = (slowdown) =>
  [1, 2, 4].map((scale) => ({ keys: 10_000 * scale, ms: (slowdown * scale ** 2) / 4, controlMs: scale }));

/** The doubling from 16,384 keys, whose first sizes have these slowdowns, and the others `rest`. */
const sweepOf = (slowdowns, rest = 1) =>
  Array.from({ length: 16 }, (_, i) => ({
    keys: Math.round(2 ** (14 + (i + 0.5) / 16)),
    ms: 2 * (slowdowns[i] ?? rest),
    controlMs: 2,
  }));

const linear = (workload, { slowdown = 1, ...changes } = {}) => ({
  ...{ workload, verdict: 'linear', keys: 40_000, slowdown, hasDefect: false, reason: 'As measured.' },
  ...{
    cause: null,
    exponent: null,
    worstLap: null,
    bulkSlowdown: null,
    peaks: [],
    sweep: [],
    bulkPoints: [],
  },
  points: pointsUpTo(slowdown),
  profile: PROFILE,
  reproduction: `repeat(${workload})`,
  ...changes,
});
const slow = (workload, { slowdown = 40, ...changes } = {}) =>
  linear(workload, {
    ...{ verdict: 'quadratic', cause: 'order', slowdown, exponent: 2, worstLap: 90 },
    peaks: pointsUpTo(slowdown),
    ...changes,
  });

function checked(found, changes) {
  const result = { findings: found, fingerprint: HIGH, notes: [], ...changes };
  return {
    ...{ name: './check', isProgram: true, keyType: 'int32', requestedSizes: [], machine: 'An abacus.' },
    ...result,
    findings: found.map((finding) => ({ ...finding, remedies: remediesFor(finding, result) })),
  };
}
const reportOf = (...what) => checkReport(checked(...what));
const textOf = (...what) => textBlocks(terminalReport(checked(...what)));
const paragraphsOf = (...what) =>
  textOf(...what)
    .split('\n\n')
    .map((paragraph) => paragraph.replaceAll('\n', ' '));
const remediesIn = (text) => text.match(/(?<=^\d\. )[\w-]+/gm);

const BROKEN = { verdict: 'inconclusive', hasDefect: true, slowdown: null };
const STOPPED = {
  ...{ verdict: 'superlinear', slowdown: 150, exponent: null, profile: [] },
  points: [{ keys: 40_000, ms: 1500, controlMs: 10, wasStopped: true }],
};

test.each([
  [
    [slow('copy'), linear('merge')],
    /^This table has the bug: copying 40,000 keys into it took 40× as long .*\(160 ms against 4 ms, measured\)\. That gets worse with the size\. Copy is quadratic, and merge is linear\.$/,
  ],
  [[slow('copy'), slow('merge', { sweep: sweepOf([9, 70]) })], /bug: merging 17,484 keys into it took 70× /],
  [
    [slow('copy', { verdict: 'superlinear', slowdown: 1, worstLap: 6.1 })],
    /^This table has the bug, though it costs nothing yet: .* 1\.0× .* 6\.1× the usual time, and that grows/,
  ],
  [[slow('copy', { verdict: 'superlinear', exponent: 1 })], / 40× .* did not get worse with the size/],
  [[slow('copy', STOPPED)], /took over 150× .* How that changes with the size was not measured/],
  [
    [linear('copy'), linear('merge'), slow('drain')],
    /^This table is slow to drain, which is another fault than the bug: with 40,000 keys, that took 40× .* Copy and merge are linear/,
  ],
  [[linear('copy'), slow('drain', { cause: 'any-order' })], /^This table is slow to drain, .* took 4 ms/],
  [[linear('drain')], /^This table is not slow to drain\..* Copy and merge were not timed\.$/],
  [[linear('copy')], /^This table does not have the bug in a copy: .* 1\.0× .* Merge was not timed\.$/],
  [[linear('copy'), linear('merge', { limitedByBudget: true })], /The budget allowed only 40,000 keys\.$/],
  [[linear('copy'), linear('merge', { verdict: 'inconclusive' })], /cannot tell .* merge is inconclusive/],
  [[slow('copy', { cause: 'any-order' })], /^This table is slow in any order/],
  [[linear('copy', { ...BROKEN, defect: 'wrong-keys' })], /^This table is broken: it holds the wrong keys\./],
  [[linear('copy', { ...BROKEN, defect: 'hang' })], /^This table is broken: it hangs\./],
  [[slow('copy', { ...BROKEN, defect: 'crash' })], /^This table has the bug: it fails/],
])('the text opens with the answer and its cost, and the exit code follows it, %#', (findings, answer) => {
  const [opening] = paragraphsOf(findings);
  expect(opening).toMatch(answer);
  const openings = {
    problem: /^This table (has|is slow|is broken)/,
    unknown: /^This check cannot/,
    clear: /^This table \w+ not/,
  };
  expect(opening).toMatch(openings[outcomeOf(findings, false)]);
});

test('a slow trial that could not be repeated leads the report, and gets the remedies', () => {
  const findings = [linear('copy'), linear('merge', { verdict: 'inconclusive', slowdown: 17 })];
  expect(paragraphsOf(findings)[0]).toMatch(
    /^This table may have the bug: merging 40,000 .* 17× .* --budget/,
  );
  expect(remediesIn(textOf(findings))).toEqual(['shuffle', 'per-table-seed', 'reserve']);
  expect(outcomeOf(findings, false)).toBe('unknown');
});

test.each([
  [{}, /^The keys came from the test program.* marked block .* --hashes FILE$/],
  [{ isProgram: false }, /^The keys were random positive 32-bit integers.* ranges of ids.* --hashes FILE$/],
  [{ isProgram: false, keyType: 'string' }, /^The keys were strings/],
])('a clean verdict says which keys were tried, and how to try others, %#', (changes, words) => {
  expect(paragraphsOf([linear('copy'), linear('merge')], changes)[1]).toMatch(words);
});

test.each([
  // The later ranges also cover the slow point at 40,000 keys.
  [sweepOf([5, 20, 9, 3]), /merge +16\.4k to 19\.5k +262k to 320k, 524k to 640k, 1\.05M to 1\.28M$/m],
  [sweepOf([9], 5), /merge +all from 16\.4k to 32\.8k +all larger sizes/],
  [sweepOf([]), /merge +none from 16\.7k to 32\.1k/],
])('the harmful sizes are named, with those at which they come back, %#', (sweep, range) => {
  expect(textOf([slow('merge', { sweep })])).toMatch(range);
});

test('the sweep is drawn with its harmful sizes marked', () => {
  const findings = [slow('merge', { sweep: sweepOf([5, 20, 9, 3]) })];
  for (const text of [textOf(findings), toMarkdown(reportOf(findings))]) {
    expect(text).toMatch(/^16\.7k keys {2}5\.0× █{6} .*\n17\.5k keys {3}20× █{24}/m);
    expect([text.match(/█+/g).length, text.match(/░+/g).length]).toEqual([4, 12]);
  }
  expect(svgTexts(toSvg(figureOf(reportOf(findings)), document))).toContain('Harmful sizes of a merge');
});

const OWN_SIZES = [
  { keys: 500_000, ms: 6, controlMs: 10 },
  { keys: 600_000, ms: 3330, controlMs: 10 },
];

test('the user’s own sizes are in the first paragraph, and in a table', () => {
  const what = [
    [slow('merge', { points: [...pointsUpTo(40), ...OWN_SIZES] })],
    { requestedSizes: [5e5, 6e5] },
  ];
  expect(paragraphsOf(...what)[0]).toContain(
    'Your sizes are worst at 600,000 keys, where the merge took 333× as long',
  );
  expect(textOf(...what)).toMatch(/merge +500,000 +10 ms +6 ms +0\.6×\nmerge +600,000 +10 ms +3\.33 s +333×/);
});

test.each([
  [{}],
  [{ requestedSizes: [5e5, 6e5] }],
  [{ fingerprint: { ...HIGH, kind: 'weak-seed' }, notes: ['A note.'] }],
  [{ fingerprint: { ...HIGH, kind: 'few-seeds', seeds: 32 }, requestedSizes: [5e5, 6e5] }],
])('the answer and what to do fit a screen of 80 by 24, %#', (changes) => {
  const found = { sweep: sweepOf([5, 20, 9, 3]), points: [...pointsUpTo(40), ...OWN_SIZES] };
  const text = textOf([slow('copy', found), slow('merge', found), slow('drain')], changes);
  expect(text).not.toMatch(/.{81}/);
  expect(text.split('\n', 23).join('\n')).toMatch(/Harmful sizes.*1\. shuffle.*3\. .*robin-hood-lab cure/s);
});

test('the text has the pictures and the cause, and then the deletes apart', () => {
  const bulk = { bulkSlowdown: 20, bulkPoints: pointsUpTo(40).slice(0, 2) };
  const [bug, deletes] = textOf([slow('copy', bulk), slow('merge'), slow('drain'), slow('evict')]).split(
    'Deleting keys, which is a separate matter',
  );
  expect(bug).toMatch(
    /160 ms┼ +╭─+ iteration order.*copy +quadratic +40,000 +40× +20× at 20k.*at one\send.*│[\u2800-\u28ff]{20}│.*high/s,
  );
  expect(bug.match(/^\d\. \S+ \(.*?\)/gm)).toEqual([
    '1. shuffle (if you use the table)',
    '2. per-table-seed (if you maintain the table)',
    '3. reserve (if you use the table)',
  ]);
  expect(bug.split('\n\n').slice(1).join()).not.toMatch(/drain|evict/);
  expect(remediesIn(deletes)).toEqual(['one-pass', 'queue', 'first-entry']);
});

test.each([
  [[0.7, 0.9], 'bulk-operation'],
  [[0.4, 4], 'shuffle'],
  [[0.4, null], 'shuffle'],
])('with a bulk copy and merge of %j, the first remedy is %s', ([copy, merge], first) => {
  const findings = [slow('copy', { bulkSlowdown: copy }), slow('merge', { bulkSlowdown: merge })];
  expect(remediesIn(textOf(findings))[0]).toBe(first);
});

test.each([
  [[linear('copy')], ['keep-survivors', 'cheap-delete']],
  [[], ['keep-survivors', 'cheap-delete', 'better-hash']],
  [[slow('copy', { cause: 'any-order' })], ['other-table', 'better-hash', 'geometric-growth']],
])('slow deletes are blamed on the hash only if the inserts allow that, %#', (transfers, names) => {
  const what = [...transfers, slow('drain', { cause: 'any-order' })];
  const { remedies } = checked(what).findings.at(-1);
  expect(remedies.map(({ name }) => name)).toEqual(names);
  expect(toMarkdown(reportOf(what))).toMatch(/as code:\n\n```text\n\/\/ /);
});

test('tombstones are not passed off as the slowness that most tables have', () => {
  const findings = [linear('copy'), slow('drain'), slow('evict', { cause: 'rebuild', slowdown: 20 })];
  for (const text of [textOf(findings), toMarkdown(reportOf(findings))]) {
    expect(text).toMatch(/This table is slow to evict/);
    expect(remediesIn(text).slice(0, 3)).toEqual(['spare-room', 'sweep-tombstones', 'shift-back']);
    expect(text).not.toMatch(/\| evict \| 10,000/);
  }
  expect(toMarkdown(reportOf(findings))).toMatch(/repeat\(evict\).*nanoseconds/s);
});

test('a table with few seeds is told how often two meet', () => {
  const fingerprint = { ...HIGH, kind: 'few-seeds', homes: null, seeds: 32 };
  expect(paragraphsOf([slow('merge')], { fingerprint })[0]).toMatch(/same seed: about 1 pair in 32/);
  expect(paragraphsOf([linear('copy')], { fingerprint })[0]).toMatch(/But about 1 pair in 32/);
});

test('the Markdown has all that a maintainer needs', () => {
  const markdown = toMarkdown(reportOf([slow('copy'), slow('merge', { slowdown: 50 })]));
  for (const part of [
    '| copy | 10,000 | 1 ms | 10 ms | 10× |\n| copy | 20,000 | 2 ms | 40 ms | 20× |\n| copy | 40,000',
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
  const report = reportOf([slow('copy', { reason: `${name}\n# big\n- item`, reproduction: name })], { name });
  const svg = toSvg(figureOf(report), document);
  for (const markup of [svg, toHtml(report, document)]) {
    const drawn = parseHTML(`<html>${markup}</html>`).document;
    expect(drawn.querySelectorAll('[data-fingerprint=shared] circle')).toHaveLength(100);
    expect(drawn.querySelectorAll('[data-seed=iterated] path, [data-seed=plain] path')).toHaveLength(2);
    expect(drawn.querySelector('img')).toBeNull();
  }
  expect(svgTexts(svg)).toContain('Fingerprint: one shared order');
  const markdown = toMarkdown(report);
  expect(markdown).toContain('# \\<img src=x\\> \\`\\`\\` \\[a\\](b) \\*c\\*: copy is quadratic\n');
  expect(markdown).toContain('\n\\# big\n\n\\- item\n');
  expect(markdown).toContain(`\`\`\`\`sh\n${name}\n\`\`\`\``);
});
