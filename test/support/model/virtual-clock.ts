import { setImmediate as settle } from 'node:timers/promises';
import type { Clock } from '../../../controller/clients/kube/clock.ts';

/** Time that passes only when a test says so. */
export class VirtualClock implements Clock {
  #now: number;
  readonly #timers = new Set<{ at: number; callback: () => void }>();

  constructor(start = '2030-01-01T00:00:00Z') {
    this.#now = Date.parse(start);
  }

  now = () => new Date(this.#now);

  after = (milliseconds: number, callback: () => void) => {
    const timer = { at: this.#now + milliseconds, callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  };

  async advance(milliseconds: number) {
    const end = this.#now + milliseconds;
    for (;;) {
      // Twice, as a queue's worker lets one turn of the event loop go by after each pass.
      await settle();
      await settle();
      const [next] = [...this.#timers].filter(({ at }) => at <= end).toSorted((a, b) => a.at - b.at);
      if (!next) break;
      this.#timers.delete(next);
      this.#now = Math.max(this.#now, next.at);
      next.callback();
    }
    this.#now = end;
  }
}
