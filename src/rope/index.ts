export { Rope, type RopeText } from './rope.js';
export type { RopeSink, RopeSource, RopeWriteOptions } from './streams.js';
