export type { MaxLoad } from './table/growth.js';
export type { TableMap } from './table/map.js';
export { LinearProbingMap, RobinHoodMap } from './table/map.js';
export type { TableOptions } from './table/options.js';
export type { TableSet } from './table/set.js';
export { LinearProbingSet, RobinHoodSet } from './table/set.js';
export type { SetLike } from './table/set-like.js';
export type { TableStats } from './table/stats.js';
