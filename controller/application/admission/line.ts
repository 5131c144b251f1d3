/** An application that wants a slot. */
export interface Waiter {
  key: string;
  namespace: string;
  /** Lower ranks are served first. */
  rank: string;
}

const comesBefore = (a: Waiter, b: Waiter): boolean => (a.rank === b.rank ? a.key < b.key : a.rank < b.rank);

/** Where a waiter stands, or would stand, in a sorted list. */
function indexOf(sorted: Waiter[], waiter: Waiter): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (comesBefore(sorted[middle] ?? waiter, waiter)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function firstOf(waiters: Waiter[]): Waiter | undefined {
  return waiters.reduce<Waiter | undefined>((best, next) => (best && comesBefore(best, next) ? best : next), undefined);
}

/** The waiters for one target, in order within each namespace, so that a full namespace is passed by in one step. */
export class Line {
  readonly #byNamespace = new Map<string, Waiter[]>();

  get isEmpty(): boolean {
    return this.#byNamespace.size === 0;
  }

  /** The first waiter of each namespace. */
  get heads(): Waiter[] {
    return [...this.#byNamespace.values()].flatMap(([first]) => first ?? []);
  }

  add(waiter: Waiter): void {
    const sorted = this.#byNamespace.get(waiter.namespace) ?? [];
    const index = indexOf(sorted, waiter);
    if (sorted[index]?.key !== waiter.key) sorted.splice(index, 0, waiter);
    this.#byNamespace.set(waiter.namespace, sorted);
  }

  remove(waiter: Waiter): void {
    const sorted = this.#byNamespace.get(waiter.namespace) ?? [];
    const index = indexOf(sorted, waiter);
    if (sorted[index]?.key === waiter.key) sorted.splice(index, 1);
    if (sorted.length === 0) this.#byNamespace.delete(waiter.namespace);
  }
}
