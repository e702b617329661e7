export { curesFor } from '../experiment/designs.js';
