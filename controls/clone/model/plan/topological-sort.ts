/** An item that has to come first. A required dependency is dropped only when nothing else breaks a cycle. */
export interface Dependency<T> {
  readonly on: T;
  readonly required: boolean;
}

interface Vertex<T> {
  readonly item: T;
  /** How many of its dependencies are not placed yet, and how many of those are required. */
  unmet: number;
  unmetRequired: number;
  readonly dependents: { readonly vertex: Vertex<T>; readonly required: boolean }[];
}

/** The items, each after its dependencies as far as cycles allow. Otherwise they keep their order. */
export function topologicalSort<T>(
  items: readonly T[],
  dependenciesOf: (item: T) => readonly Dependency<T>[],
): T[] {
  const vertices = new Map<T, Vertex<T>>();
  for (const item of items) vertices.set(item, { item, unmet: 0, unmetRequired: 0, dependents: [] });
  for (const vertex of vertices.values()) {
    for (const { on, required } of dependenciesOf(vertex.item)) {
      vertices.get(on)?.dependents.push({ vertex, required });
      vertex.unmet++;
      if (required) vertex.unmetRequired++;
    }
  }

  const all = [...vertices.values()];
  const ready = all.filter(({ unmet }) => unmet === 0);
  const onlyOptionalUnmet = all.filter(({ unmetRequired }) => unmetRequired === 0);
  // From the best choice to the last resort. The first two grow as items are placed.
  const queues = [ready, onlyOptionalUnmet, all].map((list) => ({ list, head: 0 }));
  const placed = new Set<Vertex<T>>();

  function takeNext(): Vertex<T> | undefined {
    for (const queue of queues) {
      while (queue.head < queue.list.length) {
        const vertex = queue.list[queue.head];
        queue.head++;
        if (vertex && !placed.has(vertex)) return vertex;
      }
    }
    return undefined;
  }

  for (let next = takeNext(); next; next = takeNext()) {
    placed.add(next);
    for (const { vertex, required } of next.dependents) {
      vertex.unmet--;
      if (vertex.unmet === 0) ready.push(vertex);
      if (!required) continue;
      vertex.unmetRequired--;
      if (vertex.unmetRequired === 0) onlyOptionalUnmet.push(vertex);
    }
  }
  return [...placed].map(({ item }) => item);
}
