import { minIndex } from 'd3-array';
import type { ChartElement } from '../lab/report/chart.js';
import { create } from './dom.js';

/** What a chart says at each of some x values, smallest first. */
export interface Readout {
  xs: number[];
  describe(index: number): string[];
}

const KEY_STEPS = 50;

/** A rule that follows the pointer or the arrow keys over a chart, with the values at it. */
export class ChartCursor {
  private readonly rule = create('div', { className: 'rule', hidden: true });
  private readonly tip = create('div', { className: 'tip', role: 'status' });
  private svg: ChartElement | undefined;
  private readout: Readout | undefined;
  private index: number | undefined;

  constructor(private readonly plot: HTMLElement) {
    plot.append(this.rule, this.tip);
    plot.onpointermove = plot.onpointerdown = (event) => this.moveTo(this.indexAt(event));
    plot.onpointerleave = ({ pointerType }) => pointerType === 'touch' || this.moveTo(undefined);
    plot.onfocus = () => this.moveTo(this.index ?? (this.readout?.xs.length ?? 0) - 1);
    plot.onblur = () => this.moveTo(undefined);
    plot.onkeydown = (event) => {
      const last = (this.readout?.xs.length ?? 0) - 1;
      const step = Math.max(1, Math.round(last / KEY_STEPS));
      const move = { ArrowLeft: -step, ArrowRight: step, Home: -last, End: last }[event.key];
      if (event.key === 'Escape') this.moveTo(undefined);
      if (move === undefined) return;
      event.preventDefault();
      this.moveTo(Math.min(Math.max((this.index ?? last) + move, 0), last));
    };
  }

  attach(svg: ChartElement | undefined, readout: Readout | undefined): void {
    this.svg = svg;
    this.readout = readout;
    if (readout)
      Object.assign(this.plot, {
        tabIndex: 0,
        role: 'group',
        ariaLabel: 'Chart. The arrow keys read its values.',
      });
    this.moveTo(this.index);
  }

  /** Where a point of the data lies, in pixels from the plot's corner. */
  pixelOf(axis: 'x' | 'y', value: number): number {
    return this.svg?.scale(axis)?.apply(value) ?? 0;
  }

  /** The x value under the pointer. */
  xAt({ clientX }: MouseEvent): number {
    return this.svg?.scale('x')?.invert?.(clientX - this.plot.getBoundingClientRect().left) ?? 0;
  }

  private indexAt(event: PointerEvent): number {
    const x = this.xAt(event);
    return minIndex(this.readout?.xs ?? [], (other) => Math.abs(other - x));
  }

  private moveTo(index: number | undefined): void {
    const x = this.readout?.xs[index ?? -1];
    this.index = x === undefined ? undefined : index;
    this.rule.hidden = x === undefined;
    const lines = this.index === undefined ? [] : (this.readout?.describe(this.index) ?? []);
    this.tip.replaceChildren(...lines.map((line) => create('div', {}, line)));
    if (x === undefined) return;
    const left = this.pixelOf('x', x);
    const [, top] = this.svg?.scale('y')?.range ?? [];
    Object.assign(this.rule.style, { left: `${left}px`, top: `${top}px` });
    const fitsRight = left + 10 + this.tip.offsetWidth < this.plot.clientWidth;
    this.tip.style.left = `${fitsRight ? left + 10 : Math.max(left - 10 - this.tip.offsetWidth, 0)}px`;
  }
}
