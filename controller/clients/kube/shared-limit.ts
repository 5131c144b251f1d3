export interface SharedLimitOptions {
  capacity: number;
  /** A namespace may hold this many times what it leaves free. With 1, one alone gets half, and two a third each. */
  greed?: number;
  /** An amount up to this is granted at once, and is not counted. */
  negligible?: number;
}

/** What was granted. */
export interface Share {
  /** Gives back what exceeds the amount. 0 gives back all. */
  lowerTo: (amount: number) => void;
}

interface Request {
  amount: number;
  grant: (share: Share) => void;
}

const uncounted: Share = { lowerTo: () => {} };

/** A limit that namespaces share. None may take all that is free, so one that comes later finds room at once. */
export class SharedLimit {
  readonly #greed: number;
  readonly #negligible: number;
  /** More than this could never be granted. */
  readonly #largest: number;
  readonly #held = new Map<string, number>();
  /** By namespace, in the order of their turns. None is empty. */
  readonly #requests = new Map<string, Request[]>();
  #free: number;

  constructor({ capacity, greed = 1, negligible = 0 }: SharedLimitOptions) {
    this.#free = capacity;
    this.#greed = greed;
    this.#negligible = negligible;
    this.#largest = Math.ceil((capacity * greed) / (greed + 1));
  }

  /** Undefined if the namespace has no room now. */
  tryTake(namespace: string, wanted: number): Share | undefined {
    if (wanted <= this.#negligible) return uncounted;
    let amount = Math.min(wanted, this.#largest);
    const left = this.#free - amount;
    if (left < 0 || this.#heldBy(namespace) + amount > this.#greed * (left + 1)) return undefined;
    this.#count(namespace, amount);
    return {
      lowerTo: (lower) => {
        if (lower >= amount) return;
        this.#count(namespace, lower - amount);
        amount = lower;
        this.#grantWaiting();
      },
    };
  }

  /** Holds the amount while `work` runs. The signal ends only the wait for it. */
  async during<Result>(
    { namespace, amount, signal }: { namespace: string; amount: number; signal?: AbortSignal | undefined },
    work: (share: Share) => Promise<Result>,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const mayOvertake = amount <= this.#negligible || !this.#requests.has(namespace);
    const share =
      (mayOvertake ? this.tryTake(namespace, amount) : undefined) ?? (await this.#wait(namespace, amount, signal));
    try {
      return await work(share);
    } finally {
      share.lowerTo(0);
    }
  }

  #wait(namespace: string, amount: number, signal: AbortSignal | undefined): Promise<Share> {
    return new Promise((resolve, reject) => {
      const requests = this.#requests.get(namespace) ?? [];
      const withdraw = (): void => {
        requests.splice(requests.indexOf(request), 1);
        if (requests.length === 0) this.#requests.delete(namespace);
        reject(signal?.reason);
        this.#grantWaiting();
      };
      const request: Request = {
        amount,
        grant: (share) => {
          signal?.removeEventListener('abort', withdraw);
          resolve(share);
        },
      };
      signal?.addEventListener('abort', withdraw, { once: true });
      requests.push(request);
      this.#requests.set(namespace, requests);
    });
  }

  #grantWaiting(): void {
    // A namespace that is served goes to the back, where this loop comes to it again.
    for (const [namespace, requests] of this.#requests) {
      const share = this.tryTake(namespace, requests[0]?.amount ?? 0);
      if (!share) continue;
      requests.shift()?.grant(share);
      this.#requests.delete(namespace);
      if (requests.length > 0) this.#requests.set(namespace, requests);
    }
  }

  #heldBy(namespace: string): number {
    return this.#held.get(namespace) ?? 0;
  }

  #count(namespace: string, change: number): void {
    const held = this.#heldBy(namespace) + change;
    this.#free -= change;
    if (held > 0) this.#held.set(namespace, held);
    else this.#held.delete(namespace);
  }
}
