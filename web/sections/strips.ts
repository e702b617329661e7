// Draws the source above the target, one thin bar for each slot.

import { type Replay, replayCopy } from '../../lab/lessons/replay.js';
import { clusterAt, SECOND_PASS, stopAt } from '../../lab/lessons/stops.js';
import { formatCount, formatCounted, formatPercent } from '../../lab/report/format.js';
import { perform } from '../../lab/task.js';
import { onWidth } from '../dom.js';
import type { Settings } from '../settings.js';

const STRIP = 44;
const SOURCE_TOP = 22;
const TARGET_TOP = 122;
const TARGET_BOTTOM = TARGET_TOP + STRIP;
const HOP = 14;
const FONT_SIZE = 13;

const replays = new Map<string, Promise<Replay>>();

/** A replay takes milliseconds, so it does not wait for a worker. */
export function replayOf(table: Settings['table'], seed: Settings['seed']): Promise<Replay> {
  const replay = replays.get(`${table} ${seed}`) ?? perform(replayCopy({ table, seed }));
  replays.set(`${table} ${seed}`, replay);
  return replay;
}

export class Strips {
  private readonly pen: CanvasRenderingContext2D;
  private readonly style: CSSStyleDeclaration;
  private slotPixels = 0;
  private depth = 1;
  private redraw = (): void => {};

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.style = getComputedStyle(canvas);
    onWidth(canvas, () => this.redraw());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.redraw());
  }

  draw(replay: Replay, position: number): void {
    this.redraw = () => this.draw(replay, position);
    const { canvas, pen } = this;
    const { run, origins, frames, pair } = replay;
    const { slots, places, insert } = frames[position];
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    this.slotPixels = canvas.width / run.sourceSlots;
    this.depth = replay.depth;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `600 ${FONT_SIZE}px ${this.style.fontFamily}`;

    const [left, right, bad] = ['left-keys', 'right-keys', 'bad'].map((name) => this.color(name));
    const isLeft = (key: number): boolean => origins[key] < frames[0].slots;
    const cluster = clusterAt(replay, position);
    this.strip(SOURCE_TOP, run.sourceSlots, origins, (key) => [
      isLeft(key) ? left : right,
      key < position && position < origins.length ? 0.3 : 1,
    ]);
    this.strip(TARGET_TOP, slots, places, (key) =>
      cluster && (places[key] - cluster.first + slots) % slots < cluster.length
        ? [bad, isLeft(key) ? 0.65 : 1]
        : [isLeft(key) ? left : right, 1],
    );
    this.label(`Source: ${formatCount(run.sourceSlots)} slots`, 0, SOURCE_TOP - 8);
    const load = position > 0 ? `, ${formatPercent(position / slots)} full` : '';
    this.label(`Target: ${formatCount(slots)} slots${load}`, 0, TARGET_BOTTOM + HOP + 22);

    if (!insert) {
      for (const { from, to } of pair) this.drawLink(from, to);
      for (const [i, { from, to }] of pair.entries()) {
        this.label(`home ${from}`, this.edge(from) + (i ? 6 : -6), SOURCE_TOP + STRIP + 15, i ? 0 : 1);
        this.label(String(to), this.edge(to), TARGET_BOTTOM + 15, 0.5);
      }
      return;
    }
    if (position === origins.length) return;
    this.drawLink(origins[position - 1], insert.home);
    if (cluster) {
      const middle = (cluster.first + cluster.length / 2) % slots;
      this.label('cluster', this.edge(middle), TARGET_TOP - 6, 0.5, 'bad');
    }
    if (stopAt(replay, position) === SECOND_PASS) this.drawProbes(insert.home, insert.filled, insert.probes);
  }

  private color(name: string): string {
    return this.style.getPropertyValue(`--${name}`);
  }

  /** Edges fall on device pixels, or the slots would blur into one another. */
  private edge(slot: number): number {
    return Math.round(slot * this.slotPixels) / devicePixelRatio;
  }

  /** Where a slot is a list, its keys are stacked. */
  private strip(
    top: number,
    slots: number,
    places: Int16Array,
    paintOf: (key: number) => [color: string, opacity: number],
  ): void {
    const { pen } = this;
    pen.fillStyle = this.color('well');
    pen.fillRect(0, top, this.edge(slots), STRIP);
    const stacked = new Uint8Array(slots);
    const tall = STRIP / this.depth;
    for (const [key, slot] of places.entries()) {
      [pen.fillStyle, pen.globalAlpha] = paintOf(key);
      const width = this.edge(slot + 1) - this.edge(slot);
      pen.fillRect(this.edge(slot), top + STRIP - tall * ++stacked[slot], width, tall);
    }
    pen.globalAlpha = 1;
  }

  /** @param anchor the share of the text that lies left of `x` */
  private label(text: string, x: number, y: number, anchor = 0, color = 'ink'): void {
    const { pen } = this;
    const { width } = pen.measureText(text);
    const left = Math.max(0, Math.min(x - anchor * width, this.canvas.clientWidth - width));
    Object.assign(pen, { strokeStyle: this.color('paper'), lineWidth: 4, fillStyle: this.color(color) });
    pen.strokeText(text, left, y);
    pen.fillText(text, left, y);
  }

  private stroke(path: string): void {
    for (const [color, lineWidth] of [
      ['paper', 3.5],
      ['ink', 1.5],
    ] as const) {
      Object.assign(this.pen, { strokeStyle: this.color(color), lineWidth, lineJoin: 'round' });
      this.pen.stroke(new Path2D(path));
    }
  }

  /** From a slot of the source to a home in the target. */
  private drawLink(slot: number, home: number): void {
    const [from, to] = [this.edge(slot + 0.5), this.edge(home + 0.5)];
    const middle = (SOURCE_TOP + STRIP + TARGET_TOP) / 2;
    this.stroke(
      `M${from} ${SOURCE_TOP - 3}v${STRIP + 3}C${from} ${middle} ${to} ${middle} ${to} ${TARGET_TOP}v${STRIP + 2}`,
    );
  }

  /** From a home to the slot that the insert filled. */
  private drawProbes(home: number, filled: number, probes: number): void {
    const [from, to] = [this.edge(home + 0.5), this.edge(filled + 0.5)];
    if (filled !== home) this.stroke(`M${from} ${TARGET_BOTTOM}v${HOP}H${to}v${3 - HOP}m-3 4l3-4l3 4`);
    this.label(
      `this key: ${formatCounted(probes, 'probe')}`,
      Math.max(from, to) + 8,
      TARGET_BOTTOM + HOP + 3,
    );
  }
}
