// Why a table has the bug: its fingerprint, and what follows from it.
import { type Fingerprint, type FingerprintKind, isImmune } from '../../fingerprint/fingerprint.js';
import { fingerprintChart } from '../../fingerprint/fingerprint-chart.js';
import { brailleRows } from '../../fingerprint/thumbnail.js';
import { describeFingerprint, KIND_LABELS } from '../../fingerprint/words.js';
import type { Block, Picture } from '../../report/blocks.js';
import { formatCount } from '../../report/format.js';

const RUST_ISSUE = { text: 'rust-lang/rust#36481', url: 'https://github.com/rust-lang/rust/issues/36481' };

const WHAT_IS_SHARED: Partial<Record<FingerprintKind, string>> = {
  shared: 'The target hashes keys as the source does',
  'weak-seed': 'The target has a seed of its own, but that keeps the source’s neighbours together',
  'per-size': 'Once the target is as large as the source, it hashes keys in the same way',
  'few-seeds': 'If the target has drawn the source’s seed, it hashes keys in the same way',
};

const WHY_CROWDED = {
  low: 'In a merge, that part already holds the target’s own keys. In a copy, the target is still smaller than the source, so the loop wraps around it and returns to a part that it has filled before. Either way that part overflows, while the target as a whole is not yet full enough to grow.',
  high: 'While the target has fewer slots than the source, all the keys so far belong at one end of it.',
};

export function explainCause(fingerprint: Fingerprint | null): Block[] {
  const shared = fingerprint && WHAT_IS_SHARED[fingerprint.kind];
  const sentences = [
    'A loop takes keys from one table, the source, in the order of their slots, and adds them to another, the target.',
    `${shared ?? 'It seems that the target hashes keys as the source does'}, so the keys land side by side, in one part of the target.`,
    fingerprint?.homes && WHY_CROWDED[fingerprint.homes],
    'The keys pile up in one long run of full slots, which each insert must cross until the target next grows.',
    'Rust’s HashMap had this bug in 2016:',
  ];
  return [{ heading: 'The cause' }, { text: sentences.filter(Boolean).join(' '), link: RUST_ISSUE }];
}

function conclusion({ kind, keys }: Fingerprint, hasBug: boolean): string {
  if (hasBug)
    return isImmune(kind)
      ? `That holds for ${formatCount(keys)} keys, but not for the sizes that were slow.`
      : '';
  return isImmune(kind)
    ? 'So one table’s order cannot slow another down.'
    : 'So only timing can tell whether one table’s order slows another down.';
}

export function fingerprintPicture(fingerprint: Fingerprint, hasBug: boolean): Picture {
  const rows = brailleRows(fingerprint.points);
  const edge = '─'.repeat(rows[0].length);
  const title = `Fingerprint: ${KIND_LABELS[fingerprint.kind]}`;
  const tone = hasBug ? 'bad' : 'other';
  return {
    title,
    chart: fingerprintChart(fingerprint, isImmune(fingerprint.kind) ? 'good' : tone),
    size: { width: 340, height: 340 },
    characters: [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`],
    summary: [
      `${title}. The fingerprint compares the iteration orders of two tables. Each dot is a key. Across is its place in one table’s iteration order, and up is its place in a smaller table’s.`,
      `${describeFingerprint(fingerprint)} ${conclusion(fingerprint, hasBug)}`.trim(),
    ].join('\n'),
  };
}
