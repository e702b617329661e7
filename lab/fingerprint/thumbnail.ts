// The picture at its smallest, with no axes and no chart library.
import { POINT_SCALE } from './relation.js';

/** The points on a grid whose first row is at the top. */
const cellsOf = (points: readonly number[], columns: number, rows: number): [number, number][] =>
  points.map((height, i) => [
    Math.floor((columns * i) / points.length),
    rows - 1 - Math.floor((rows * height) / POINT_SCALE),
  ]);

/** For the view box `0 0 100 100`. A stroke with round caps makes each point a dot. */
export const thumbnailPath = (points: readonly number[]): string =>
  cellsOf(points, 100, 100)
    .map(([x, y]) => `M${x} ${y}h0`)
    .join('');

const [COLUMNS, ROWS] = [20, 7];
const BLANK_BRAILLE = 0x2800;
/** The bit of each dot of a Braille character, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];

/** Lines of equal length, for plain text. */
export function brailleRows(points: readonly number[]): string[] {
  const rows = Array.from({ length: ROWS }, () => new Array<number>(COLUMNS).fill(BLANK_BRAILLE));
  for (const [x, y] of cellsOf(points, 2 * COLUMNS, 4 * ROWS)) rows[y >> 2][x >> 1] |= DOTS[y & 3][x & 1];
  return rows.map((codes) => String.fromCharCode(...codes));
}
