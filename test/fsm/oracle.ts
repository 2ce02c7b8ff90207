/**
 * A deliberately naive reference for content models. It unrolls every bound into an automaton with empty moves, gives
 * an `all` group a state for every vector of counts, and decides everything by exhaustive search.
 */
import type { ContentModel, ModelLeaf, ModelNode, Run } from "../../src/fsm/index.js";

interface Vertex<L> {
  readonly id: number;
  readonly free: Vertex<L>[];
  readonly reads: { leaf: ModelLeaf<L>; to: Vertex<L> }[];
}

/** Where a prefix can have led. Empty once it is refused. */
export type Place<L> = readonly Vertex<L>[];

export function takes(leaf: Pick<ModelLeaf<unknown>, "names">, name: string): boolean {
  return "has" in leaf.names ? leaf.names.has(name) : leaf.names.includes(name);
}

export function namesOf(run: Run): string[] {
  return run.flatMap(({ name, count }) => Array<string>(count).fill(name));
}

export function placeKey(place: Place<unknown>): string {
  return place.map(({ id }) => id).join();
}

export class Oracle<L> {
  readonly start: Place<L>;
  private readonly vertices: Vertex<L>[] = [];
  private readonly end: Vertex<L>;
  private readonly suffix: Vertex<L>;
  private readonly openLeaf: ModelLeaf<L> | undefined;

  /**
   * @param deadEnds Keep the paths that an empty choice stops from ever ending, as ambiguity does.
   * @param namelessBlocks A leaf without names stops a path as an empty choice does, as in `xsdfa/fsm`.
   */
  constructor(
    readonly model: ContentModel<L>,
    { deadEnds = false, namelessBlocks = false } = {},
  ) {
    const first = this.vertex();
    this.end = this.unroll(model.root, first);
    this.suffix = this.vertex();
    this.openLeaf = model.open && { ...model.open, kind: "wildcard", min: 0, max: Infinity };
    for (const { reads } of namelessBlocks ? this.vertices : []) {
      reads.splice(0, Infinity, ...reads.filter(({ leaf }) => leaf.kind === "wildcard" || leaf.names.length > 0));
    }
    if (!deadEnds) this.trim();
    this.start = this.close([first]);
  }

  canEnd(place: Place<L>): boolean {
    return place.includes(this.end) || place.includes(this.suffix);
  }

  allowed(place: Place<L>): ModelLeaf<L>[] {
    const leaves = [...new Set(place.flatMap(({ reads }) => reads.map(({ leaf }) => leaf)))];
    const isOpen = this.model.open?.mode === "interleave" ? place.length > 0 : this.canEnd(place);
    return this.openLeaf !== undefined && isOpen ? [...leaves, this.openLeaf] : leaves;
  }

  /** The leaves that win the name. */
  takers(place: Place<L>, name: string): ModelLeaf<L>[] {
    const matching = this.allowed(place).filter((leaf) => takes(leaf, name));
    const own = matching.filter((leaf) => leaf !== this.openLeaf);
    const elements = own.filter((leaf) => leaf.kind === "element");
    if (this.model.elementsFirst && elements.length > 0) return elements;
    return own.length > 0 ? own : matching;
  }

  follow(place: Place<L>, leaves: readonly ModelLeaf<L>[]): Place<L> {
    if (this.openLeaf !== undefined && leaves.includes(this.openLeaf)) {
      return this.model.open!.mode === "suffix" ? [this.suffix] : place;
    }
    return this.close(
      place.flatMap(({ reads }) => reads.filter(({ leaf }) => leaves.includes(leaf)).map(({ to }) => to)),
    );
  }

  step(place: Place<L>, name: string): Place<L> {
    return this.follow(place, this.takers(place, name));
  }

  after(names: readonly string[]): Place<L> {
    return names.reduce((place, name) => this.step(place, name), this.start);
  }

  accepts(names: readonly string[]): boolean {
    return this.canEnd(this.after(names));
  }

  /** The fewest leaves to read before `goal` holds. */
  distance(from: Place<L>, goal: (place: Place<L>) => boolean): number | undefined {
    const next = (place: Place<L>) => this.allowed(place).map((leaf) => this.follow(place, [leaf]));
    for (const { item, depth } of breadthFirst(from, next, placeKey)) if (goal(item)) return depth;
    return undefined;
  }

  private vertex(): Vertex<L> {
    this.vertices.push({ id: this.vertices.length, free: [], reads: [] });
    return this.vertices.at(-1)!;
  }

  private unroll(node: ModelNode<L>, from: Vertex<L>): Vertex<L> {
    const exit = this.vertex();
    let at = from;
    for (let count = 0; count < (node.max === Infinity ? node.min : node.max); count++) {
      if (count >= node.min) at.free.push(exit);
      at = this.once(node, at);
    }
    if (node.max === Infinity) {
      const hub = this.vertex();
      at.free.push(hub);
      this.once(node, hub).free.push(hub);
      at = hub;
    }
    at.free.push(exit);
    return exit;
  }

  private once(node: ModelNode<L>, from: Vertex<L>): Vertex<L> {
    const exit = this.vertex();
    if (!("children" in node)) from.reads.push({ leaf: node, to: exit });
    else if (node.kind === "choice") for (const child of node.children) this.unroll(child, from).free.push(exit);
    else if (node.kind === "all") this.shuffle(node.children as ModelLeaf<L>[], from, exit);
    else node.children.reduce((at, child) => this.unroll(child, at), from).free.push(exit);
    return exit;
  }

  private shuffle(members: readonly ModelLeaf<L>[], from: Vertex<L>, exit: Vertex<L>): void {
    const known = new Map<string, Vertex<L>>();
    const vertexFor = (counts: number[]): Vertex<L> => {
      let vertex = known.get(counts.join());
      if (vertex !== undefined) return vertex;
      known.set(counts.join(), (vertex = this.vertex()));
      if (members.every(({ min }, i) => counts[i]! >= min)) vertex.free.push(exit);
      for (const [i, leaf] of members.entries()) {
        const count = leaf.max === Infinity ? Math.min(counts[i]! + 1, leaf.min) : counts[i]! + 1;
        if (count <= leaf.max) vertex.reads.push({ leaf, to: vertexFor(counts.with(i, count)) });
      }
      return vertex;
    };
    from.free.push(vertexFor(members.map(() => 0)));
  }

  private trim(): void {
    const sources = this.vertices.map((): Vertex<L>[] => []);
    for (const vertex of this.vertices) {
      for (const to of [...vertex.free, ...vertex.reads.map(({ to }) => to)]) sources[to.id]!.push(vertex);
    }
    const alive = new Set([this.end]);
    for (const vertex of alive) for (const source of sources[vertex.id]!) alive.add(source);
    for (const { reads } of this.vertices) reads.splice(0, Infinity, ...reads.filter(({ to }) => alive.has(to)));
  }

  private close(vertices: readonly Vertex<L>[]): Place<L> {
    const closed = new Set(vertices);
    for (const vertex of closed) for (const to of vertex.free) closed.add(to);
    return [...closed].sort((a, b) => a.id - b.id);
  }
}

export function* breadthFirst<T>(first: T, next: (item: T) => T[], key: (item: T) => string) {
  const found = new Map([[key(first), { item: first, depth: 0 }]]);
  for (const entry of found.values()) {
    yield entry;
    for (const item of next(entry.item))
      if (!found.has(key(item))) found.set(key(item), { item, depth: entry.depth + 1 });
  }
}

/** The pairs of leaves that can both take one of `universe` after one and the same path. */
export function competingPairs<L>(model: ContentModel<L>, universe: readonly string[]): [L, L][] {
  const oracle = new Oracle({ ...model, open: undefined }, { deadEnds: true });
  const readable = (place: Place<L>) =>
    oracle.allowed(place).filter((leaf) => universe.some((name) => takes(leaf, name)));
  const next = (place: Place<L>) => readable(place).map((leaf) => oracle.follow(place, [leaf]));
  const rivals = new Map<L, Set<L>>();
  for (const { item } of breadthFirst(oracle.start, next, placeKey)) {
    const leaves = readable(item);
    for (const a of leaves) {
      for (const b of leaves) {
        if (a === b || (model.elementsFirst && a.kind !== b.kind)) continue;
        if (!universe.some((name) => takes(a, name) && takes(b, name))) continue;
        rivals.set(a.label, (rivals.get(a.label) ?? new Set<L>()).add(b.label));
      }
    }
  }
  return [...rivals].flatMap(([a, others]) => Array.from(others, (b): [L, L] => [a, b]));
}

/** Every pair of places that one sequence over `universe` leads to while `sub` goes on, nearest first. */
export function pairsOf<A, B>(sub: Oracle<A>, sup: Oracle<B>, universe: readonly string[]) {
  const next = ([a, b]: readonly [Place<A>, Place<B>]) =>
    universe.map((name) => [sub.step(a, name), sup.step(b, name)] as const).filter(([place]) => place.length > 0);
  return breadthFirst([sub.start, sup.start] as const, next, ([a, b]) => `${placeKey(a)} ${placeKey(b)}`);
}

/** The length of a shortest sequence over `universe` that `sub` accepts and `sup` refuses. */
export function shortestDifference<A, B>(sub: Oracle<A>, sup: Oracle<B>, universe: readonly string[]) {
  for (const { item, depth } of pairsOf(sub, sup, universe))
    if (sub.canEnd(item[0]) && !sup.canEnd(item[1])) return depth;
  return undefined;
}
