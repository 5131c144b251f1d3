import pLimit from 'p-limit';
import type { Clock } from './clock.ts';

/** At 20 ms for each, this many at once are more writes than one operator can make. */
const slots = 6;
/** A write that hangs, as in one namespace's admission webhook, must not hold up the others. */
const longestHeld = 1000;

/**
 * Limits the writes under way at once. More of them would only share a busy API server, and make each take longer,
 * including the urgent ones that do not wait here.
 */
export class WriteSlots {
  readonly #limit = pLimit(slots);
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  run<Result>(write: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const hold = (release: () => void): void => {
        const cancel = this.#clock.after(longestHeld, release);
        void write()
          .then(resolve, reject)
          .finally(() => (cancel(), release()));
      };
      void this.#limit(() => new Promise<void>(hold));
    });
  }
}
