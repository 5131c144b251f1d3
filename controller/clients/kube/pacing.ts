import { sleep, type Clock } from './clock.ts';

/** Work that holds the thread for fewer milliseconds delays nobody much. */
const noticeable = 25;

/** Keeps a namespace whose work holds the thread for long from doing so back to back. */
export class Pacing {
  readonly #clock: Clock;
  readonly #resting = new Map<string, Promise<void>>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Afterwards the namespace rests for twice the time that `work` took to return. */
  async run<Result>(namespace: string, work: () => Promise<Result>): Promise<Result> {
    while (this.#resting.has(namespace)) await this.#resting.get(namespace);
    const began = this.#clock.now().getTime();
    const result = work();
    const spent = this.#clock.now().getTime() - began;
    if (spent > noticeable) {
      const rest = sleep(this.#clock, Math.min(2 * spent, 2000), new AbortController().signal);
      this.#resting.set(
        namespace,
        rest.then(() => void this.#resting.delete(namespace)),
      );
    }
    return result;
  }
}
