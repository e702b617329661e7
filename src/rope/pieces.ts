// Concatenation puts off balancing, so a piece can be millions deep: nothing here may recurse.
import { wrongValue } from '../errors.js';
import { Concatenation, type Piece, type Tree } from './nodes.js';
import { heightOf, joinTrees } from './tree.js';

/** Trees up to this height are joined at once, in bounded time. That leaves far fewer joins for `balance`. */
const SMALL_HEIGHT = 4;

function isSmall(piece: Piece): piece is Tree {
  return !(piece instanceof Concatenation) && heightOf(piece) <= SMALL_HEIGHT;
}

export function concatenate(left: Piece, right: Piece): Piece {
  if (left === '') return right;
  if (right === '') return left;
  const length = left.length + right.length;
  if (!Number.isSafeInteger(length)) throw wrongValue('The length of a rope', 'less than 2 ** 53', length);
  if (isSmall(left) && isSmall(right)) return joinTrees(left, right);
  if (isSmall(right) && left instanceof Concatenation && isSmall(left.right)) {
    return new Concatenation(left.left, joinTrees(left.right, right));
  }
  if (isSmall(left) && right instanceof Concatenation && isSmall(right.left) && right.right !== '') {
    return new Concatenation(joinTrees(left, right.left), right.right);
  }
  return new Concatenation(left, right);
}

/** The piece's tree, if it has one yet. */
function treeOf(piece: Piece): Tree | undefined {
  if (!(piece instanceof Concatenation)) return piece;
  return piece.right === '' ? (piece.left as Tree) : undefined;
}

/** Each concatenation keeps its result, so it costs one join ever, in whatever order versions are read. */
export function balance(piece: Piece): Tree {
  const ready = treeOf(piece);
  if (ready !== undefined) return ready;
  for (const waiting = [piece as Concatenation]; ; ) {
    const node = waiting[waiting.length - 1];
    const left = treeOf(node.left);
    const right = treeOf(node.right);
    if (left === undefined || right === undefined) {
      waiting.push((left === undefined ? node.left : node.right) as Concatenation);
      continue;
    }
    const tree = joinTrees(left, right);
    node.left = tree;
    node.right = '';
    waiting.pop();
    if (waiting.length === 0) return tree;
  }
}

export function* leavesOf(piece: Piece): Generator<string, void, void> {
  const ahead = [piece];
  for (let next = ahead.pop(); next !== undefined; next = ahead.pop()) {
    if (typeof next !== 'string') ahead.push(next.right, next.left);
    else if (next !== '') yield next;
  }
}
