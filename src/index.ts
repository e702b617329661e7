export { LinearProbingMap, RobinHoodMap } from './table/map.js';
export type { TableOptions } from './table/options.js';
export { LinearProbingSet, RobinHoodSet } from './table/set.js';
export type { SetLike } from './table/set-like.js';
export type { TableStats } from './table/stats.js';
