export type { TableMap } from './table/api/map.js';
export { LinearProbingMap, RobinHoodMap } from './table/api/map.js';
export type { TableOptions } from './table/api/options.js';
export type { TableSet } from './table/api/set.js';
export { LinearProbingSet, RobinHoodSet } from './table/api/set.js';
export type { SetLike } from './table/api/set-algebra.js';
export type { MaxLoad } from './table/capacity.js';
export type { TableStats } from './table/slots/stats.js';
