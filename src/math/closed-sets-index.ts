/**
 * A subsumption index: sparse vectors in a trie, one edge for each non-zero component. A search for a smaller
 * vector follows only components of the query. Both searches are cut short by summaries of each subtree:
 * its least and greatest total, and which coordinates occur in it, folded into 60 bits.
 */

/** The non-zero components, by rising coordinate: `[coordinate, value, coordinate, value, ...]`. */
export type Sparse = readonly number[];

export function toSparse(vector: ArrayLike<number>): number[] {
  const sparse: number[] = [];
  for (let at = 0; at < vector.length; at++) if (vector[at] !== 0) sparse.push(at, vector[at]);
  return sparse;
}

export function toDense(sparse: Sparse, dimension: number): number[] {
  const vector = new Array<number>(dimension).fill(0);
  for (let at = 0; at < sparse.length; at += 2) vector[sparse[at]] = sparse[at + 1];
  return vector;
}

/** Whether `small` is nowhere above `large`. The offsets skip parts that are known to be in order. */
export function isBelow(small: Sparse, large: Sparse, smallAt = 0, largeAt = 0): boolean {
  for (; smallAt < small.length; smallAt += 2) {
    while (largeAt < large.length && large[largeAt] < small[smallAt]) largeAt += 2;
    if (largeAt === large.length || large[largeAt] !== small[smallAt]) return false;
    if (large[largeAt + 1] < small[smallAt + 1]) return false;
  }
  return true;
}

/** The value at a coordinate. */
export function componentOf(vector: Sparse, coordinate: number): number {
  for (let at = 0; at < vector.length && vector[at] <= coordinate; at += 2)
    if (vector[at] === coordinate) return vector[at + 1];
  return 0;
}

export interface Indexed {
  readonly vector: Sparse;
}

const HALF_BITS = 30;
/** Totals count a larger value, and ω, as this: they stay exact and keep their order. */
const TOTAL_CAP = 1 << 16;

function capped(value: number): number {
  return value < TOTAL_CAP ? value : TOTAL_CAP;
}

class TrieNode<Item> {
  /** Sorted by coordinate, then by value. A leaf has none, and its item's vector may go on past it. */
  children: TrieNode<Item>[] | undefined = undefined;
  item: Item | undefined = undefined;
  low = 0;
  high = 0;
  least = 0;
  most = 0;
  readonly parent: TrieNode<Item> | undefined;
  readonly coordinate: number;
  readonly value: number;

  constructor(parent: TrieNode<Item> | undefined, coordinate: number, value: number) {
    this.parent = parent;
    this.coordinate = coordinate;
    this.value = value;
  }
}

function summaryOf(vector: Sparse): { low: number; high: number; total: number } {
  let [low, high, total] = [0, 0, 0];
  for (let at = 0; at < vector.length; at += 2) {
    const bit = vector[at] % (2 * HALF_BITS);
    if (bit < HALF_BITS) low |= 1 << bit;
    else high |= 1 << (bit - HALF_BITS);
    total += capped(vector[at + 1]);
  }
  return { low, high, total };
}

/** The position of the first child that is not before this edge. */
function seek<Item>(children: TrieNode<Item>[], coordinate: number, value: number, from = 0): number {
  let [low, high] = [from, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const child = children[middle];
    if (child.coordinate < coordinate || (child.coordinate === coordinate && child.value < value))
      low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Holds items with distinct vectors. */
export class VectorIndex<Item extends Indexed> {
  private readonly root = new TrieNode<Item>(undefined, -1, 0);
  private readonly nodes = new Map<Item, TrieNode<Item>>();

  get size(): number {
    return this.nodes.size;
  }

  /** Oldest first. */
  items(): IterableIterator<Item> {
    return this.nodes.keys();
  }

  has(item: Item): boolean {
    return this.nodes.has(item);
  }

  insert(item: Item): void {
    const { vector } = item;
    const { low, high, total } = summaryOf(vector);
    for (let node = this.root, at = 0; ; at += 2) {
      const isLeaf = !node.children;
      if (isLeaf && node.item && node.item.vector.length > at) this.pushDown(node, node.item, at);
      node.low |= low;
      node.high |= high;
      if (total > node.most) node.most = total;
      if (total < node.least || (isLeaf && !node.children && !node.item)) node.least = total;
      if (at === vector.length || (!node.children && !node.item)) {
        node.item = item;
        this.nodes.set(item, node);
        return;
      }
      const children = (node.children ??= []);
      const position = seek(children, vector[at], vector[at + 1]);
      const next = children.at(position);
      if (next?.coordinate !== vector[at] || next.value !== vector[at + 1])
        children.splice(position, 0, new TrieNode(node, vector[at], vector[at + 1]));
      node = children[position];
    }
  }

  private pushDown(leaf: TrieNode<Item>, item: Item, at: number): void {
    const child = new TrieNode(leaf, item.vector[at], item.vector[at + 1]);
    child.item = item;
    child.low = leaf.low;
    child.high = leaf.high;
    child.least = leaf.least;
    child.most = leaf.most;
    leaf.item = undefined;
    leaf.children = [child];
    this.nodes.set(item, child);
  }

  delete(item: Item): void {
    let node = this.nodes.get(item);
    if (!node) return;
    this.nodes.delete(item);
    node.item = undefined;
    for (; node.parent?.children && !node.item && !node.children?.length; node = node.parent)
      node.parent.children.splice(seek(node.parent.children, node.coordinate, node.value), 1);
  }

  /** Some item that is at most the vector and, if a test is given, passes it. */
  findBelow(vector: Sparse, accept?: (item: Item) => boolean): Item | undefined {
    const nodes = [this.root];
    // For each node: how far the query is read, and the greatest total that an item under it can have.
    const states = [0, summaryOf(vector).total];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      let room = states.pop() as number;
      let at = states.pop() as number;
      const { item, children } = node;
      if (item && (children || isBelow(item.vector, vector)) && (!accept || accept(item))) return item;
      if (!children) continue;
      for (let position = 0; at < vector.length && position < children.length && room >= node.least;) {
        const child = children[position];
        if (child.coordinate < vector[at]) position = seek(children, vector[at], 0, position + 1);
        else if (child.coordinate > vector[at] || child.value > vector[at + 1]) {
          room -= capped(vector[at + 1]);
          at += 2;
        } else {
          position++;
          const left = room - capped(vector[at + 1]) + capped(child.value);
          if (left < child.least) continue;
          nodes.push(child);
          states.push(at + 2, left);
        }
      }
    }
    return undefined;
  }

  /** Some item that is at least the vector and, if a test is given, passes it. */
  findAbove(vector: Sparse, accept?: (item: Item) => boolean): Item | undefined {
    const { low, high, total } = summaryOf(vector);
    const nodes = [this.root];
    // For each node: how far the query is matched, and the least total that an item under it must have.
    const states = [0, total];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const needed = states.pop() as number;
      const at = states.pop() as number;
      const { item, children } = node;
      if (item && isBelow(vector, item.vector, at) && (!accept || accept(item))) return item;
      if (!children) continue;
      const wanted = at < vector.length ? vector[at] : Infinity;
      // Children that match the wanted component go on the stack last, and so are tried first.
      for (const child of children) {
        if (child.coordinate > wanted) break;
        const matched = child.coordinate === wanted ? vector[at + 1] : 0;
        if (child.value < matched || (low & ~child.low) !== 0 || (high & ~child.high) !== 0) continue;
        const raised = needed + capped(child.value) - capped(matched);
        if (child.most < raised) continue;
        nodes.push(child);
        states.push(matched > 0 ? at + 2 : at, raised);
      }
    }
    return undefined;
  }

  allBelow(vector: Sparse): Item[] {
    const found: Item[] = [];
    this.findBelow(vector, (item) => found.push(item) < 0);
    return found;
  }

  allAbove(vector: Sparse): Item[] {
    const found: Item[] = [];
    this.findAbove(vector, (item) => found.push(item) < 0);
    return found;
  }
}
