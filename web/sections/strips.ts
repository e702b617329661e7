// Draws the source above the target, one thin bar for each slot.

import { EMPTY, type Replay } from '../../lab/lessons/replay.js';
import { formatCount, formatPercent } from '../../lab/report/format.js';

const STRIP = 40;
const SOURCE_TOP = 22;
const TARGET_TOP = 116;
const PROBE_BAR = 5;
/** An insert of this many probes has met more than an ordinary cluster. */
export const PILE_UP = 25;

export function drawStrips(
  canvas: HTMLCanvasElement,
  { run, fullSlots, frames }: Replay,
  position: number,
): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  const color = (name: string): string => style.getPropertyValue(`--${name}`);
  const accent = color(run.config.seed === 'global' ? 'bad' : 'good');
  // Edges fall on device pixels, or the slots would blur into one another.
  const edge = (slot: number): number =>
    Math.round((slot * canvas.width) / run.sourceSlots) / devicePixelRatio;
  const fill = (paint: string, from: number, to: number, top: number, tall = STRIP): void => {
    pen.fillStyle = paint;
    pen.fillRect(edge(from), top, edge(to) - edge(from), tall);
  };
  const label = (text: string, top: number, left = 0): void => {
    pen.font = `600 13px ${style.fontFamily}`;
    pen.fillStyle = color('ink');
    pen.fillText(text, left, top);
  };
  const paintFor = (sourceSlot: number): string =>
    sourceSlot < run.sourceSlots / 2 ? color('slate') : accent;
  const { origins, insert } = frames[position];

  label(`Source: ${formatCount(run.sourceSlots)} slots`, SOURCE_TOP - 8);
  fill(color('well'), 0, run.sourceSlots, SOURCE_TOP);
  for (const [i, slot] of fullSlots.entries()) {
    pen.globalAlpha = i < position ? 1 : 0.3;
    fill(paintFor(slot), slot, slot + 1, SOURCE_TOP);
  }
  pen.globalAlpha = 1;
  fill(color('well'), 0, origins.length, TARGET_TOP);
  for (const [slot, origin] of origins.entries())
    if (origin !== EMPTY) fill(paintFor(origin), slot, slot + 1, TARGET_TOP);
  label(
    `Target: ${formatCount(origins.length)} slots, ${formatPercent(position / origins.length)} full`,
    TARGET_TOP + STRIP + 28,
  );
  if (!insert) return;

  const end = insert.home + insert.probes;
  const barTop = TARGET_TOP + STRIP + 3;
  fill(
    color('ink'),
    insert.home,
    Math.min(Math.max(end, insert.home + 2), origins.length),
    barTop,
    PROBE_BAR,
  );
  if (end > origins.length) fill(color('ink'), 0, end - origins.length, barTop, PROBE_BAR);

  if (run.config.seed === 'global' && insert.probes > PILE_UP) {
    const [first, last] = [origins.lastIndexOf(EMPTY, insert.home) + 1, origins.indexOf(EMPTY, insert.home)];
    const stop = last < 0 ? origins.length : last;
    fill(accent, first, stop, TARGET_TOP - 6, 3);
    label('cluster', TARGET_TOP - 3, edge(stop) + 5);
  }

  const [from, to] = [edge(insert.sourceSlot + 0.5), edge(insert.home + 0.5)];
  const middle = (SOURCE_TOP + STRIP + TARGET_TOP) / 2;
  pen.strokeStyle = color('ink');
  pen.lineWidth = 1.5;
  pen.moveTo(from, SOURCE_TOP - 3);
  pen.lineTo(from, SOURCE_TOP + STRIP);
  pen.bezierCurveTo(from, middle, to, middle, to, TARGET_TOP);
  pen.lineTo(to, barTop + PROBE_BAR);
  pen.stroke();
}
