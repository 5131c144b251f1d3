import { setTimeout as sleep } from 'node:timers/promises';

/** In seconds. `patience.ts` sets it for each test. */
export const patience = { long: 600, current: 600 };

/** Resolves with what `check` returns once it stops throwing. The limit guards against a hang and measures nothing. */
export async function eventually<Value>(
  check: () => Value | Promise<Value>,
  seconds = Number(process.env['TEST_PATIENCE_SECONDS'] ?? patience.current),
): Promise<Value> {
  const began = Date.now();
  const deadline = Date.now() + seconds * 1000;
  // A long wait is for a job, which needs the CPU more than the check does.
  for (let pause = 10; ; pause = Math.min(pause * 1.5, Date.now() - began < 3000 ? 100 : 250)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline || error instanceof PermanentFailure) throw error;
    }
    await sleep(pause);
  }
}

/** A check throws this to make `eventually` fail at once, when it can no longer succeed. */
export class PermanentFailure extends Error {}

/** Resolves with the error that a promise rejects with, and throws if the promise succeeds. */
export async function rejection(promise: Promise<unknown>): Promise<Error> {
  const outcome = await promise.then(
    () => undefined,
    (error) => error,
  );
  if (outcome instanceof Error) return outcome;
  throw new Error('expected a rejection');
}
