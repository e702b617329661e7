import { formatCount } from '../report/format.js';
import type { Fingerprint, FingerprintKind } from './fingerprint.js';

export const KIND_LABELS: Record<FingerprintKind, string> = {
  unrelated: 'unrelated orders',
  insertion: 'insertion order',
  shared: 'one shared order',
  'weak-seed': 'a weak seed',
  'per-size': 'one order for each size',
  'few-seeds': 'few seeds',
};

const KIND_DESCRIPTIONS: Record<FingerprintKind, string> = {
  unrelated: 'Each table has an order of its own, which says nothing about another’s.',
  insertion: 'Keys come out in the order in which they went in, or its reverse, whatever their hashes.',
  shared:
    'Tables with the same keys iterate in the same order, and a smaller table’s order is related to it.',
  'weak-seed':
    'Tables with the same keys iterate in different orders, yet neighbours in one are neighbours in another, as when a seed only shifts the finished hash, or comes from a clock.',
  'per-size': 'Tables of one size iterate in the same order, though a smaller table’s looks unrelated.',
  'few-seeds':
    'Most tables have unrelated orders, but the same few orders keep coming back, so there are only a few seeds.',
};

const HOMES = {
  low: 'The orders also show that the low bits of the hash choose the slot.',
  high: 'The orders also show that the high bits of the hash choose the slot.',
};

/** What was seen, in plain sentences. */
export function describeFingerprint({
  kind,
  homes,
  seeds,
}: Pick<Fingerprint, 'kind'> & Partial<Fingerprint>): string {
  const sharing = seeds && `Two tables share a seed about 1 time in ${formatCount(seeds)} (estimated).`;
  return [KIND_DESCRIPTIONS[kind], sharing, homes && HOMES[homes]].filter(Boolean).join(' ');
}
