/** That `on` must exist first. A firm need is given up only when nothing else breaks a circle. */
export interface Need<T> {
  readonly on: T;
  readonly firm: boolean;
}

/** The items, each after those that it needs, as far as circles allow. Otherwise they keep their order. */
export function inOrderOfNeed<T>(items: readonly T[], needsOf: (item: T) => readonly Need<T>[]): T[] {
  interface Waiting {
    readonly item: T;
    open: number;
    firm: number;
    readonly neededBy: Need<Waiting>[];
  }
  const all = new Map(items.map((item): [T, Waiting] => [item, { item, open: 0, firm: 0, neededBy: [] }]));
  for (const waiting of all.values())
    for (const { on, firm } of needsOf(waiting.item)) {
      all.get(on)?.neededBy.push({ on: waiting, firm });
      waiting.open++;
      if (firm) waiting.firm++;
    }

  const everyone = [...all.values()];
  // Queues that grow at the end, from the best choice to the last resort.
  const free = everyone.filter(({ open }) => !open);
  const loose = everyone.filter(({ firm }) => !firm);
  const queues = [free, loose, everyone].map((list) => ({ list, next: 0 }));
  const placed = new Set<Waiting>();
  function take(): Waiting | undefined {
    for (const queue of queues)
      for (let waiting; (waiting = queue.list[queue.next]); queue.next++)
        if (!placed.has(waiting)) return waiting;
    return undefined;
  }

  for (let waiting; (waiting = take());) {
    placed.add(waiting);
    for (const { on: other, firm } of waiting.neededBy) {
      if (!--other.open) free.push(other);
      if (firm && !--other.firm) loose.push(other);
    }
  }
  return [...placed].map(({ item }) => item);
}
