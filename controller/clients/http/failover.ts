import { ClusterError } from './errors.ts';
import type { Method } from './exchange.ts';

function mayTryAnother(method: Method | undefined, { unsent, status = 500 }: ClusterError): boolean {
  return unsent || ((method ?? 'GET') === 'GET' && status >= 500);
}

/** Fails over between the addresses of one service. The address that last answered is tried first. */
export class Failover {
  readonly #addresses: string[];
  #preferred = 0;

  constructor(addresses: string[]) {
    this.#addresses = addresses;
  }

  /**
   * A write goes to a second address only if it certainly had no effect at the first. If all fail, the error of a
   * server that is not ready yet is reported before that of a standby or a dead one.
   */
  async attempt<Result>(method: Method | undefined, send: (address: string) => Promise<Result>): Promise<Result> {
    const first = this.#preferred;
    let notReady: ClusterError | undefined;
    for (let tried = 1; ; tried++) {
      const index = (first + tried - 1) % this.#addresses.length;
      try {
        const result = await send(this.#addresses[index] ?? '');
        this.#preferred = index;
        return result;
      } catch (error) {
        if (!(error instanceof ClusterError)) throw error;
        // A refusal, or "not found", comes from the server in charge just as a result does.
        if (!error.unsent && (error.status ?? 500) < 500) this.#preferred = index;
        if (!mayTryAnother(method, error)) throw error;
        if (error.notReady) notReady ??= error;
        if (tried >= this.#addresses.length) throw notReady ?? error;
      }
    }
  }
}
