// One locale everywhere, so that a report reads the same on every machine.
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export const formatCount = (count: number): string => whole.format(count);

/** "1 probe", "1,024 probes". */
export const formatCounted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** "copy, merge and drain". */
export const formatList = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

export const capitalize = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Three significant digits, and never a rounded whole part. */
export const formatAmount = (amount: number): string => (amount >= 100 ? whole : threeDigits).format(amount);

/** "0.8×", "7.4×", "116×". */
export const formatTimes = (ratio: number): string =>
  `${ratio < 9.95 ? ratio.toFixed(1) : formatCount(ratio)}×`;

/** 160k, 5M, 921B. */
export const formatShort = (count: number): string => compact.format(count).replace('K', 'k');

export const formatPercent = (share: number): string => `${Math.round(100 * share)}%`;

export const formatLimit = (maxLoad: number | 'rust'): string =>
  maxLoad === 'rust' ? 'Rust 1.12’s' : `${formatAmount(100 * maxLoad)}%`;

export function formatDuration(ms: number): string {
  if (ms > 0 && ms < 0.001) return `${threeDigits.format(1e6 * ms)} ns`;
  if (ms > 0 && ms < 1) return `${threeDigits.format(1000 * ms)} µs`;
  if (ms < 1000) return `${threeDigits.format(ms)} ms`;
  if (ms < 120e3) return `${threeDigits.format(ms / 1000)} s`;
  if (ms < 7200e3) return `${formatCount(ms / 60e3)} minutes`;
  return ms < 172800e3 ? `${formatCount(ms / 3600e3)} hours` : `${formatCount(ms / 86400e3)} days`;
}
