// The four stops that lead a reader through a replay.
import { minIndex, sum } from 'd3-array';
import { formatAmount, formatLimit, formatPercent } from '../report/format.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { Frame, Replay } from './replay.js';

export const STOP_NAMES = ['Homes', 'First pass', 'Second pass', 'Resize'] as const;
export const SECOND_PASS = STOP_NAMES.indexOf('Second pass');

/** A shorter run of full slots is likely to be chance, and is not drawn as a cluster. */
const SHORTEST_CLUSTER = 25;
/** The second pass's picture shows one of its last inserts: of this many, the one nearest to the mean. */
const LATE_INSERTS = 15;

/** The last frame of each stop. */
export function stopEnds({ origins, frames }: Replay): number[] {
  const [{ slots }] = frames;
  const beforeResize = frames.findLastIndex((frame) => frame.slots === slots);
  return [0, origins.filter((slot) => slot < slots).length, beforeResize, origins.length];
}

export const stopAt = (replay: Replay, position: number): number =>
  stopEnds(replay).findIndex((end) => position <= end);

const probesOf = (frames: Frame[]): number[] => frames.map(({ insert }) => insert?.probes ?? 0);

function secondPassOf(replay: Replay): { probes: number[]; spent: number; mean: number } {
  const [, firstEnd, secondEnd] = stopEnds(replay);
  const probes = probesOf(replay.frames.slice(firstEnd + 1, secondEnd + 1));
  const spent = sum(probes);
  return { probes, spent, mean: spent / probes.length };
}

/** The frame at which the animation pauses for a stop. */
export function restAt(replay: Replay, stop: number): number {
  const end = stopEnds(replay)[stop];
  if (stop !== SECOND_PASS) return end;
  const { probes, mean } = secondPassOf(replay);
  return end - minIndex(probes.slice(-LATE_INSERTS).reverse(), (one) => Math.abs(one - mean));
}

export const sharesHomes = ({ pair }: Replay): boolean => pair[0].to === pair[1].to;

const pilesUp = (replay: Replay): boolean =>
  sharesHomes(replay) && SCHEMES[replay.run.config.table].formula?.spills === true;

/** The run of full slots that the bug has built around an insert's home. It may wrap round the table's end. */
export function clusterAt(replay: Replay, position: number): { first: number; length: number } | undefined {
  const { slots, places, insert } = replay.frames[position];
  if (!insert || !pilesUp(replay) || stopAt(replay, position) !== SECOND_PASS) return undefined;
  const full = new Set(places);
  let [first, length] = [insert.home, 0];
  while (full.has((first + slots - 1) % slots)) first = (first + slots - 1) % slots;
  while (full.has((first + length) % slots)) length++;
  return length < SHORTEST_CLUSTER ? undefined : { first, length };
}

/** Two sentences for each stop. A new term stands between asterisks. */
export function stopTexts(replay: Replay): string[] {
  const { run, frames, pair } = replay;
  const { table, seed, maxLoad } = run.config;
  const [, firstEnd] = stopEnds(replay);
  const { probes, spent, mean } = secondPassOf(replay);
  const cost = `Over the whole pass, its ${probes.length} inserts average ${formatAmount(mean)} *probes*, each a look at ${SCHEMES[table].probe}.`;
  const slots = 'A table is a row of *slots*, and a key’s hash names its *home* among them.';
  const homes = `homes ${pair[0].from} and ${pair[1].from} of the source`;
  const reading = 'The copy reads the source from left to right';
  const resize = `The *load*, keys divided by slots, reaches its limit of ${formatLimit(maxLoad)}, and the target doubles.`;
  const calm = `${resize} Few inserts were slow.`;
  if (!sharesHomes(replay)) {
    const cause = seed === 'global' ? 'divides the hash by another prime' : 'has a seed of its own';
    return [
      `${slots} The target ${cause}, so ${homes} turn into unrelated ones: ${pair[0].to} and ${pair[1].to}.`,
      `${reading}, but the keys land all over the target. It fills evenly.`,
      `The source’s right half lands all over it too${SCHEMES[table].formula?.spills ? ', and chance alone fills some long stretches, which few keys have to cross' : ''}. ${cost}`,
      calm,
    ];
  }
  const again = 'The right half brings as many keys again to the same homes';
  return [
    `${slots} This target has the same hashes but half the slots, so ${homes} both turn into home ${pair[0].to}.`,
    `${reading}, so the keys arrive in the order of their homes. The left half alone passes over the whole target, and leaves it ${formatPercent(firstEnd / frames[0].slots)} full.`,
    pilesUp(replay)
      ? `${again}, and they pile into one *cluster* of full slots. ${cost}`
      : `${again}, but with ${SCHEMES[table].label} they do not pile up. ${cost}`,
    pilesUp(replay)
      ? `${resize} The cluster is gone, but it has cost ${formatPercent(spent / run.probes)} of all the probes of the copy.`
      : calm,
  ];
}
