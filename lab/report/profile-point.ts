// Apart from its chart, so that the package's types do not import the chart library.

/** The measured milliseconds that a trial's first steps took, and those of its control. */
export interface ProfilePoint {
  inserted: number;
  ms: number;
  controlMs: number;
}
