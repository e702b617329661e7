import { thumbnailPath } from '../lab/fingerprint/thumbnail.js';
import { svgElement } from '../lab/report/chart.js';

/** A small fingerprint. Words beside it must say what it shows. */
export const thumbnail = (points: readonly number[]): SVGElement =>
  svgElement(
    document,
    'svg',
    { class: 'thumbnail', viewBox: '-4 -4 107 107', 'aria-hidden': 'true' },
    svgElement(document, 'path', { d: thumbnailPath(points) }),
  );
