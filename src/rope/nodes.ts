/**
 * What a rope is made of.
 *
 * leaf    A string. Only the empty rope has an empty one.
 * tree    A leaf, or a branch over two trees whose heights differ by one at most. It never changes.
 * piece   A tree, or a concatenation of two pieces, which can be of any depth until it is balanced.
 *
 * Any node may have many parents, and the same parent twice, so the text can be far larger than the nodes.
 */
export type Tree = string | Branch;
export type Piece = Tree | Concatenation;

export class Branch {
  readonly length: number;

  constructor(
    readonly left: Tree,
    readonly right: Tree,
    readonly height: number,
  ) {
    this.length = left.length + right.length;
  }
}

/** Once balanced, it holds the tree in `left` and nothing in `right`, for all the ropes that share it. */
export class Concatenation {
  readonly length: number;

  constructor(
    public left: Piece,
    public right: Piece,
  ) {
    this.length = left.length + right.length;
  }
}
