import type { Clock } from './clock.ts';

/** At 20 ms for each, this many at once are more writes than one operator can make. */
const slots = 6;
/** Ordinary writes keep this many, however many urgent ones are under way. */
const reserved = 2;
/** A write that hangs, as in one namespace's admission webhook, must not hold up the others. */
const longestHeld = 1000;

type Urgency = 'urgent' | 'ordinary';

/**
 * Limits the writes under way at once. More of them would only share a busy API server, and make each take longer. An
 * urgent write never waits, and leaves one slot fewer for the others.
 */
export class WriteSlots {
  readonly #clock: Clock;
  readonly #held: Record<Urgency, number> = { urgent: 0, ordinary: 0 };
  readonly #waiting: (() => void)[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  run<Result>(write: () => Promise<Result>, { isUrgent = false } = {}): Promise<Result> {
    if (isUrgent) return this.#hold('urgent', write);
    return new Promise((resolve) => {
      this.#waiting.push(() => resolve(this.#hold('ordinary', write)));
      this.#admit();
    });
  }

  #admit(): void {
    while (this.#waiting.length > 0 && this.#held.ordinary < Math.max(slots - this.#held.urgent, reserved))
      this.#waiting.shift()?.();
  }

  async #hold<Result>(urgency: Urgency, write: () => Promise<Result>): Promise<Result> {
    let isHeld = true;
    const release = (): void => {
      if (isHeld) this.#held[urgency] -= 1;
      isHeld = false;
      this.#admit();
    };
    this.#held[urgency] += 1;
    const cancel = this.#clock.after(longestHeld, release);
    try {
      return await write();
    } finally {
      cancel();
      release();
    }
  }
}
