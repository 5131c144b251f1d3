import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Logger } from '../../telemetry/logger.ts';
import { messageOf } from '../../text/error-message.ts';
import { backoff, type Clock } from './clock.ts';
import { StaleError } from './errors.ts';
import type { Kept, Store } from './store.ts';
import { KeySet, namespaceOf, Turns } from './turns.ts';

/** Whether and when a key is reconciled again. A pass that throws is treated as `retry`. */
export type Requeue = { kind: 'done' } | { kind: 'after'; milliseconds: number } | { kind: 'retry' };

export const done: Requeue = { kind: 'done' };
export const retry: Requeue = { kind: 'retry' };
export const after = (milliseconds: number): Requeue => ({ kind: 'after', milliseconds });

export interface QueueOptions {
  /** `logger` puts the key and the pass's id on each line. */
  work: (key: string, logger: Logger) => Promise<Requeue>;
  /** Keys wait only behind keys of their own lane, so a slow cluster holds up no other. */
  laneOf?: (key: string) => string;
  workersPerLane: number;
  clock: Clock;
  logger: Logger;
  /** Called for each pass that throws, except with a StaleError or during shutdown. `failures` are those in a row. */
  onFailure?: (key: string, failure: Failure) => Promise<void>;
  onPass?: (result: Requeue['kind'] | 'error', seconds: number) => void;
}

type Failure = { error: unknown; failures: number };

type Priority = 'normal' | 'high';

interface Lane {
  /** These keys are served before those in `waiting`. */
  urgent: KeySet;
  waiting: Turns;
  /** The namespace of each pass under way. */
  busy: string[];
}

/** A namespace with no pass under way may go beyond the limit, so that another's slow passes do not hold it up. */
function nextOf({ urgent, waiting, busy }: Lane, limit: number): string | undefined {
  if (busy.length < limit) return urgent.shift() ?? waiting.shift();
  return busy.length < 2 * limit ? waiting.shift((namespace) => !busy.includes(namespace)) : undefined;
}

const retryBackoff = { first: 500, longest: 30_000 };
/** A pass that takes this long is stuck: every request has a timeout, and the longest is half of this. */
const stalledAfter = 3_600_000;

/** The parts of an object that only a user changes, as text to compare. */
function userFieldsOf(object: Kept | undefined): string {
  const { uid, generation, deletionTimestamp, annotations, labels } = object?.metadata ?? {};
  return JSON.stringify([uid, generation, deletionTimestamp, annotations, labels]);
}

/**
 * A queue of keys. Equal keys merge; a key is never worked on twice at once; and a key added during its own pass gets
 * exactly one more. Namespaces take turns. Nothing runs before `start`.
 */
export class WorkQueue {
  readonly #options: QueueOptions;
  readonly #lanes = new Map<string, Lane>();
  /** The name of the lane that each waiting key is in. */
  readonly #waiting = new Map<string, string>();
  readonly #running = new Map<string, { pass: Promise<void>; since: number }>();
  readonly #addedWhileRunning = new Map<string, Priority>();
  readonly #timers = new Map<string, () => void>();
  readonly #failures = new Map<string, number>();
  #state: 'new' | 'started' | 'stopped' = 'new';

  constructor(options: QueueOptions) {
    this.#options = options;
  }

  get depth(): number {
    return this.#waiting.size;
  }

  /** Names a pass that seems to be stuck. Undefined if there is none. */
  get stall(): string | undefined {
    const [key] = [...this.#running].find(([, { since }]) => performance.now() - since > stalledAfter) ?? [];
    return key && `The pass over ${key} is stuck.`;
  }

  /** A key that is added twice keeps its place, and the higher priority. */
  add(key: string, { priority = 'normal' }: { priority?: Priority } = {}): void {
    if (this.#state === 'stopped') return;
    if (this.#running.has(key)) {
      if (this.#addedWhileRunning.get(key) !== 'high') this.#addedWhileRunning.set(key, priority);
      return;
    }
    const name = this.#options.laneOf?.(key) ?? '';
    const lane = this.#lanes.get(name) ?? { urgent: new KeySet(), waiting: new Turns(), busy: [] };
    this.#lanes.set(name, lane);
    if (this.#waiting.get(key) !== name) {
      this.#dequeue(key);
      this.#waiting.set(key, name);
      lane.waiting.add(key);
    }
    this.#dispatch(name);
    if (priority === 'high' && lane.waiting.delete(key)) lane.urgent.add(key);
  }

  /** Adds each object that changes. Writes by the object's own pass are ignored, as they would cut a backoff short. */
  follow(store: Pick<Store<Kept>, 'subscribe'>): void {
    store.subscribe((key, current, previous) => {
      // A standby replica may wait for months, and must not pile up the keys of deleted objects.
      if (!current && this.#state === 'new') this.#dequeue(key);
      else if (!this.#running.has(key) || userFieldsOf(current) !== userFieldsOf(previous)) this.add(key);
    });
  }

  start(): void {
    this.#state = 'started';
    for (const name of this.#lanes.keys()) this.#dispatch(name);
  }

  /** Begins no further pass, and resolves when those under way have ended. */
  async stop(): Promise<void> {
    this.#state = 'stopped';
    for (const cancel of this.#timers.values()) cancel();
    await Promise.all([...this.#running.values()].map(({ pass }) => pass));
  }

  #dequeue(key: string): void {
    const lane = this.#lanes.get(this.#waiting.get(key) ?? '');
    lane?.urgent.delete(key);
    lane?.waiting.delete(key);
    this.#waiting.delete(key);
  }

  #dispatch(name: string): void {
    const lane = this.#lanes.get(name);
    if (!lane || this.#state !== 'started') return;
    for (;;) {
      const key = nextOf(lane, this.#options.workersPerLane);
      if (key === undefined) break;
      this.#waiting.delete(key);
      lane.busy.push(namespaceOf(key));
      // The pass is deferred, so that the key counts as running before any of its work is done.
      const pass = Promise.resolve().then(async () => {
        await this.#pass(key);
        this.#running.delete(key);
        const priority = this.#addedWhileRunning.get(key);
        if (this.#addedWhileRunning.delete(key)) this.add(key, { priority });
        // A pass that finds nothing to do makes no request. Thousands in a row would keep the Lease from being renewed.
        await setImmediate();
        lane.busy.splice(lane.busy.indexOf(namespaceOf(key)), 1);
        this.#dispatch(name);
      });
      this.#running.set(key, { pass, since: performance.now() });
    }
    if (lane.busy.length === 0) this.#lanes.delete(name);
  }

  async #pass(key: string): Promise<void> {
    const { work, clock, onPass } = this.#options;
    const logger = this.#options.logger.child({ key, pass: randomUUID() });
    const began = performance.now();
    this.#timers.get(key)?.();
    this.#timers.delete(key);
    const failures = (this.#failures.get(key) ?? 0) + 1;
    const next = await work(key, logger).catch((error: unknown) => this.#report(key, logger, { error, failures }));
    const seconds = (performance.now() - began) / 1000;
    logger.debug('A pass has ended', { result: next.kind, seconds });
    onPass?.(next.kind, seconds);
    if (next.kind === 'retry' || next.kind === 'error') this.#failures.set(key, failures);
    else this.#failures.delete(key);
    if (next.kind === 'done' || this.#state === 'stopped') return;
    const delay = next.kind === 'after' ? next.milliseconds : backoff(failures, retryBackoff);
    this.#timers.set(
      key,
      clock.after(delay, () => this.add(key)),
    );
  }

  async #report(key: string, logger: Logger, failure: Failure): Promise<Requeue | { kind: 'error' }> {
    const isExpected = failure.error instanceof StaleError || this.#state === 'stopped';
    logger[isExpected ? 'debug' : 'error']('A pass failed; it will be tried again', {
      error: messageOf(failure.error),
    });
    if (isExpected) return retry;
    await this.#options.onFailure?.(key, failure).catch((error: unknown) => {
      logger.warn('The failure could not be put into status', { error: messageOf(error) });
    });
    return { kind: 'error' };
  }
}
