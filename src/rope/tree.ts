// Persistent AVL trees. One of 2^53 units is under 80 high, so recursion is safe here.
import { Branch, type Tree } from './nodes.js';

/** Neighbours are copied into one leaf up to this length, or typing would cost a node for each key. */
const MERGED_LEAF = 128;

export const heightOf = (tree: Tree): number => (typeof tree === 'string' ? 0 : tree.height);

function branch(left: Tree, right: Tree): Branch {
  return new Branch(left, right, Math.max(heightOf(left), heightOf(right)) + 1);
}

/** A branch over trees whose heights differ by two at most. */
function rotated(left: Tree, right: Tree): Branch {
  const lean = heightOf(left) - heightOf(right);
  if (lean > 1) {
    const { left: outer, right: inner } = left as Branch;
    if (typeof inner === 'string' || heightOf(outer) >= inner.height)
      return branch(outer, branch(inner, right));
    return branch(branch(outer, inner.left), branch(inner.right, right));
  }
  if (lean < -1) {
    const { left: inner, right: outer } = right as Branch;
    if (typeof inner === 'string' || heightOf(outer) >= inner.height)
      return branch(branch(left, inner), outer);
    return branch(branch(left, inner.left), branch(inner.right, outer));
  }
  return branch(left, right);
}

/** Costs the difference in height. A lone leaf goes all the way down, to meet a leaf it may merge with. */
export function joinTrees(left: Tree, right: Tree): Tree {
  if (left === '') return right;
  if (right === '') return left;
  if (typeof left !== 'string' && (typeof right === 'string' || left.height > right.height + 1)) {
    return rotated(left.left, joinTrees(left.right, right));
  }
  if (typeof right !== 'string' && (typeof left === 'string' || right.height > left.height + 1)) {
    return rotated(joinTrees(left, right.left), right.right);
  }
  const areLeaves = typeof left === 'string' && typeof right === 'string';
  return areLeaves && left.length + right.length <= MERGED_LEAF ? left + right : branch(left, right);
}

/** The part of the range that lies within the tree. */
export function sliceTree(tree: Tree, start: number, end: number): Tree {
  if (start >= end || start >= tree.length || end <= 0) return '';
  if (start <= 0 && end >= tree.length) return tree;
  if (typeof tree === 'string') return tree.slice(Math.max(start, 0), end);
  const { left, right } = tree;
  return joinTrees(sliceTree(left, start, end), sliceTree(right, start - left.length, end - left.length));
}

export function unitAt(tree: Tree, index: number): string {
  if (typeof tree === 'string') return tree[index];
  const { left, right } = tree;
  return index < left.length ? unitAt(left, index) : unitAt(right, index - left.length);
}
