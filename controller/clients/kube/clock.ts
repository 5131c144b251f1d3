/** The current time and timers, behind an interface so that tests can control them. */
export interface Clock {
  now: () => Date;
  /** Calls back once, and returns a function that cancels. */
  after: (milliseconds: number, callback: () => void) => () => void;
}

// A longer timeout would overflow and fire at once. A caller that asks for more is woken early and asks again.
const longestTimeout = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => new Date(),
  after: (milliseconds, callback) => {
    const timer = setTimeout(callback, Math.min(milliseconds, longestTimeout));
    return () => clearTimeout(timer);
  },
};

/** Resolves after the time, or as soon as the signal aborts. */
export function sleep(clock: Clock, milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const finish = (): void => {
      cancel();
      signal.removeEventListener('abort', finish);
      resolve();
    };
    const cancel = clock.after(milliseconds, finish);
    signal.addEventListener('abort', finish);
  });
}

/** A delay that doubles from `first` up to `longest`, less up to a fifth of jitter so that retries are spread out. */
export function backoff(failures: number, { first, longest }: { first: number; longest: number }): number {
  return Math.min(longest, first * 2 ** (failures - 1)) * (1 - Math.random() / 5);
}
