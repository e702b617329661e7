import { displacementFigure } from '../../lab/lessons/spreads-figure.js';
import { whenSeen } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';

export function startSpread(root: HTMLElement): void {
  const view = new FigureView(root, 'displacements');
  whenSeen(root, () =>
    new Runner(root).start({
      name: 'spreads',
      input: null,
      onResult(spreads) {
        const figure = displacementFigure(spreads);
        view.show({ ...figure, summary: `${figure.title}. ${figure.summary}` });
      },
    }),
  );
}
