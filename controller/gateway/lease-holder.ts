import { randomBytes } from 'node:crypto';
import { holderPrefix, holdersOf, holderTimeout, leaseNameOf, renewInterval } from '../api/connect-lease.ts';
import type { KubeClient } from '../clients/kube/client.ts';
import { sleep, type Clock } from '../clients/kube/clock.ts';
import { isOutage } from '../clients/kube/errors.ts';
import { formatMicroTime, leases, type KubeObject } from '../clients/kube/object.ts';
import { digestOf } from '../text/digest.ts';

/** It bridges the gap between two calls of one query, and is longer than the time between two renewals. */
const linger = renewInterval + 1000;
/** Room for a write's way to the operator, when we reckon how long the endpoint cannot sleep. */
const margin = 30_000;

export interface LeaseHolderOptions {
  client: Pick<KubeClient, 'merge'>;
  endpoint: { namespace: string; name: string };
  /** Whose calls these are. */
  user: string;
  onLeaseFailure?: ((error: unknown) => void) | undefined;
  clock: Clock;
}

/** Keeps an annotation on an endpoint's Lease for as long as one user has calls through this proxy. */
export class LeaseHolder {
  readonly #options: LeaseHolderOptions;
  readonly #userPrefix: string;
  readonly #annotation: string;
  readonly #closing = new AbortController();
  #calls = 0;
  #lingersUntil = 0;
  #isResumed = false;
  #renewing: Promise<void> | undefined;
  /** Writes are made one after the other, so that a late release cannot undo a new hold. */
  #lastWrite: Promise<unknown> = Promise.resolve();
  #holding: Promise<void> | undefined;
  #awakeUntil = 0;

  constructor(options: LeaseHolderOptions) {
    this.#options = options;
    this.#userPrefix = `${holderPrefix}${digestOf([options.user]).slice(0, 16)}.`;
    this.#annotation = this.#userPrefix + randomBytes(6).toString('hex');
  }

  get hasCalls(): boolean {
    return this.#calls > 0;
  }

  get isInUse(): boolean {
    return this.#renewing !== undefined;
  }

  /** Whether the endpoint was seen to serve, and by what has been written since cannot have gone to sleep. */
  get isAwake(): boolean {
    return this.#now() < this.#awakeUntil;
  }

  /** `isResumed` means that the user's query has come over from another proxy, whose annotation is then removed. */
  acquire(isResumed: boolean): void {
    this.#calls += 1;
    if (isResumed) {
      this.#isResumed = true;
      this.#holding = undefined;
    }
    this.stored().catch(() => {});
    this.#renewing ??= this.#renewWhileUsed();
  }

  release(): void {
    this.#calls -= 1;
    this.#lingersUntil = this.#now() + linger;
  }

  /** Resolves once the annotation is on the Lease. */
  stored(): Promise<void> {
    return (this.#holding ??= this.#hold().catch((error: unknown) => {
      this.#holding = undefined;
      throw error;
    }));
  }

  /** Notes that the endpoint serves, by a status that was read after `stored`. */
  confirmAwake(): void {
    this.#awakeUntil = this.#now() + holderTimeout - margin;
  }

  /** An annotation with calls is left, so that the endpoint stays awake until their clients have come back. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#renewing;
  }

  async #renewWhileUsed(): Promise<void> {
    const { clock } = this.#options;
    const { signal } = this.#closing;
    const remaining = (): number => (this.hasCalls ? renewInterval : this.#lingersUntil - this.#now());
    let hadCalls = false;
    const noteCalls = (): boolean => (hadCalls = this.hasCalls);
    signal.addEventListener('abort', noteCalls);
    for (let isReleased = false; !signal.aborted && (!isReleased || remaining() > 0);) {
      await sleep(clock, isReleased ? 0 : Math.min(Math.max(remaining(), 1000), renewInterval), signal);
      const isUsed = signal.aborted ? hadCalls : remaining() > 0;
      if (isUsed && !signal.aborted) await this.#hold().catch(() => {});
      isReleased = !isUsed && (await this.#letGo());
    }
    signal.removeEventListener('abort', noteCalls);
    this.#renewing = undefined;
  }

  async #hold(): Promise<void> {
    const lease = await this.#write({ [this.#annotation]: formatMicroTime(this.#options.clock.now()) });
    if (this.isAwake) this.confirmAwake();
    if (!this.#isResumed) return;
    this.#isResumed = false;
    // A proxy that is alive after all writes its annotation again before ours goes.
    const others = [...holdersOf(lease).keys()].filter(
      (name) => name.startsWith(this.#userPrefix) && name !== this.#annotation,
    );
    if (others.length > 0) await this.#write(Object.fromEntries(others.map((name) => [name, null])));
  }

  /** Returns false if it should be tried again. */
  async #letGo(): Promise<boolean> {
    this.#holding = undefined;
    // With no annotation the server may be stopped at any time, such as for new tokens.
    this.#awakeUntil = 0;
    return this.#write({ [this.#annotation]: null }).then(
      () => true,
      (error: unknown) => !isOutage(error),
    );
  }

  #write(annotations: Record<string, string | null>): Promise<KubeObject> {
    const { client, endpoint, clock, onLeaseFailure } = this.#options;
    const name = { namespace: endpoint.namespace, name: leaseNameOf(endpoint.name) };
    const write = this.#lastWrite.then(() =>
      client.merge(leases, name, { metadata: { annotations }, spec: { renewTime: formatMicroTime(clock.now()) } }),
    );
    this.#lastWrite = write.catch((error: unknown) => onLeaseFailure?.(error));
    return write;
  }

  #now(): number {
    return this.#options.clock.now().getTime();
  }
}
