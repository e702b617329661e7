import type { Fingerprint } from '../lab/fingerprint/fingerprint.js';
import { fingerprintChart } from '../lab/fingerprint/fingerprint-chart.js';
import { thumbnailPath } from '../lab/fingerprint/thumbnail.js';
import { KIND_LABELS } from '../lab/fingerprint/words.js';
import { drawChart, svgElement } from '../lab/report/chart.js';
import { PAGE_PALETTE } from './figure-view.js';

/** The picture fits a screen of 320 px. Related orders alone are not the bug, so the dots are not orange. */
const LOOK = { width: 250, height: 262, palette: { ...PAGE_PALETTE, bad: PAGE_PALETTE.ink } };

export const fingerprintPicture = (fingerprint: Fingerprint): SVGElement =>
  drawChart(
    fingerprintChart(fingerprint),
    LOOK,
    `The fingerprint: ${KIND_LABELS[fingerprint.kind]}`,
    document,
  );

/** A small fingerprint. Words beside it must say what it shows. */
export const thumbnail = (points: readonly number[]): SVGElement =>
  svgElement(
    document,
    'svg',
    { class: 'thumbnail', viewBox: '-4 -4 107 107', 'aria-hidden': 'true' },
    svgElement(document, 'path', { d: thumbnailPath(points) }),
  );
