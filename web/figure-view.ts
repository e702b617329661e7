import { type ChartElement, drawChart, type Palette } from '../lab/report/chart.js';
import { type Figure, toCsv, toSvg } from '../lab/report/report.js';
import { ChartCursor, type Readout } from './chart-cursor.js';
import { copyButton } from './copy.js';
import { button, create, onWidth } from './dom.js';

export interface ShownFigure extends Figure {
  /** The arguments of `robin-hood-lab` that repeat the figure. */
  command?: string;
  readout?: Readout;
  /** Selects the marks that get the class `chosen`. */
  emphasis?: string;
}

/** The style sheet has the colours, so a chart follows the theme without being drawn again. */
export const PAGE_PALETTE: Palette = {
  paper: 'var(--paper)',
  ink: 'var(--ink)',
  muted: 'var(--muted)',
  bad: 'var(--bad)',
  good: 'var(--good)',
  other: 'var(--other)',
};

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  create('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A chart with its summary, its downloads and its command. The style sheet sets the size of `.plot`. */
export class FigureView {
  readonly plot = create('div', { className: 'plot' });
  readonly cursor = new ChartCursor(this.plot);
  private readonly summary = create('p', { className: 'summary' });
  private readonly command = create('code');
  private readonly footer: HTMLElement;
  private figure: ShownFigure | undefined;
  private svg: ChartElement | undefined;

  constructor(root: HTMLElement, fileName: string) {
    const saving = (type: string, mime: string, write: (figure: Figure) => string): HTMLElement => {
      const save = button(
        type.toUpperCase(),
        () => this.figure && download(`${fileName}.${type}`, mime, write(this.figure)),
      );
      return Object.assign(save, { className: 'save', ariaLabel: `Download as ${type.toUpperCase()}` });
    };
    this.footer = create(
      'div',
      { className: 'takeaways', hidden: true },
      this.command,
      copyButton(this.command, 'the command'),
      saving('svg', 'image/svg+xml', (figure) => toSvg(figure, document)),
      saving('csv', 'text/csv', toCsv),
    );
    root.append(this.plot, create('figcaption', {}, this.summary, this.footer));
    onWidth(this.plot, () => this.draw());
  }

  show(figure: ShownFigure | undefined): void {
    this.figure = figure;
    // The chart is drawn before the caption changes, or measuring the plot would force a layout.
    this.draw();
    this.summary.textContent = figure?.summary ?? '';
    // A line may break before a flag, but not inside one.
    const parts = figure?.command ? `robin-hood-lab ${figure.command}`.split(/ (?=--)/) : [];
    this.command.replaceChildren(...parts.flatMap((part, i) => [i > 0 ? ' ' : '', create('span', {}, part)]));
    this.footer.hidden = !figure?.rows.length;
  }

  private draw(): void {
    const { figure, plot } = this;
    if (!figure && !this.svg) return;
    const look = { width: plot.clientWidth, height: plot.clientHeight, palette: PAGE_PALETTE };
    this.svg?.remove();
    this.svg =
      figure && look.width > 0
        ? drawChart(figure.chart, look, `${figure.title}. ${figure.summary}`, document)
        : undefined;
    if (figure?.emphasis)
      for (const mark of this.svg?.querySelectorAll(figure.emphasis) ?? []) mark.classList.add('chosen');
    if (this.svg) plot.prepend(this.svg);
    this.cursor.attach(this.svg, figure?.readout);
  }
}
