import type { Method } from 'got';
import { ClusterError } from './errors.ts';

/** Several addresses of one service. The one that last answered is tried first. */
export class Failover {
  readonly #addresses: string[];
  #preferred = 0;

  constructor(addresses: string[]) {
    this.#addresses = addresses;
  }

  /** A change goes to a second address only if the first certainly did not make it. */
  async attempt<Result>(method: Method | undefined, send: (address: string) => Promise<Result>): Promise<Result> {
    const first = this.#preferred;
    for (let tried = 1; ; tried++) {
      const index = (first + tried - 1) % this.#addresses.length;
      try {
        const result = await send(this.#addresses[index] ?? '');
        this.#preferred = index;
        return result;
      } catch (error) {
        if (!(error instanceof ClusterError) || tried >= this.#addresses.length) throw error;
        const isUnansweredRead = (error.status ?? 502) >= 502 && (method ?? 'GET') === 'GET';
        if (!error.unsent && !isUnansweredRead) throw error;
      }
    }
  }
}
