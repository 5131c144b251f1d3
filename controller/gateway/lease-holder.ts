import { randomBytes } from 'node:crypto';
import { holderPrefix, holdersOf, leaseNameOf, linger, renewInterval } from '../api/connect-lease.ts';
import type { KubeClient } from '../clients/kube/client.ts';
import { sleep, type Clock } from '../clients/kube/clock.ts';
import { hasStatus, isOutage } from '../clients/kube/errors.ts';
import { formatMicroTime, leases, type KubeObject } from '../clients/kube/object.ts';
import type { Logger } from '../telemetry/logger.ts';
import { digestOf } from '../text/digest.ts';
import { messageOf } from '../text/error-message.ts';

export interface LeaseHolderOptions {
  client: Pick<KubeClient, 'merge'>;
  endpoint: { namespace: string; name: string };
  /** Whose calls these are. */
  user: string;
  logger: Logger;
  clock: Clock;
}

type State =
  /** The Lease has no annotation of ours. */
  | { kind: 'idle' }
  | { kind: 'holding'; calls: number }
  /** The last call is over, and the next of its query may follow. */
  | { kind: 'lingering'; until: number }
  /** The annotation is being removed, which waits out an outage of the API server. */
  | { kind: 'releasing' };

/** Keeps an annotation on an endpoint's Lease for as long as one user has calls through this proxy. */
export class LeaseHolder {
  readonly #options: LeaseHolderOptions;
  readonly #userPrefix: string;
  readonly #annotation: string;
  readonly #closing = new AbortController();
  #state: State = { kind: 'idle' };
  #isResumed = false;
  #keeping = Promise.resolve();
  /** Writes are made one after the other, so that a late release cannot undo a new hold. */
  #lastWrite: Promise<unknown> = Promise.resolve();
  #stored: Promise<void> | undefined;

  constructor(options: LeaseHolderOptions) {
    this.#options = options;
    this.#userPrefix = `${holderPrefix}${digestOf([options.user]).slice(0, 16)}.`;
    this.#annotation = this.#userPrefix + randomBytes(6).toString('hex');
  }

  get state(): State['kind'] {
    return this.#state.kind;
  }

  /** `isResumed` means that the user's query has come over from another proxy, whose annotation the next write removes. */
  acquire(isResumed: boolean): void {
    const before = this.#state;
    this.#state = { kind: 'holding', calls: before.kind === 'holding' ? before.calls + 1 : 1 };
    this.#isResumed ||= isResumed;
    if (before.kind === 'idle') this.#keeping = this.#keep();
  }

  release(): void {
    const calls = this.#state.kind === 'holding' ? this.#state.calls - 1 : 0;
    this.#state = calls > 0 ? { kind: 'holding', calls } : { kind: 'lingering', until: this.#now() + linger };
  }

  /** Resolves once the annotation is on the Lease. It is the same promise for as long as the annotation stays. */
  stored(): Promise<void> {
    this.#stored ??= this.#hold().catch((error: unknown) => {
      this.#stored = undefined;
      throw error;
    });
    return this.#stored;
  }

  /** An annotation with calls is left, so that the endpoint stays awake until their clients have come back. */
  async close(): Promise<void> {
    const isLeft = this.state === 'holding';
    this.#closing.abort();
    await this.#keeping;
    if (!isLeft && this.state !== 'idle') await this.#letGo();
  }

  async #keep(): Promise<void> {
    const { signal } = this.#closing;
    while (this.state !== 'idle') {
      await sleep(this.#options.clock, this.#pause(), signal);
      if (signal.aborted) return;
      if (this.#state.kind === 'lingering' && this.#state.until <= this.#now()) this.#state = { kind: 'releasing' };
      // A failed write has been logged, and the next round makes it again.
      if (this.#state.kind !== 'releasing') await this.#hold().catch(() => {});
      else if ((await this.#letGo()) && this.state === 'releasing') this.#state = { kind: 'idle' };
    }
  }

  #pause(): number {
    if (this.#state.kind === 'holding') return renewInterval;
    const timeLeft = this.#state.kind === 'lingering' ? this.#state.until - this.#now() : 0;
    return Math.min(Math.max(timeLeft, 1000), renewInterval);
  }

  async #hold(): Promise<void> {
    const lease = await this.#write({ [this.#annotation]: formatMicroTime(this.#options.clock.now()) });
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
    this.#stored = undefined;
    return this.#write({ [this.#annotation]: null }).then(
      () => true,
      (error: unknown) => !isOutage(error),
    );
  }

  #write(annotations: Record<string, string | null>): Promise<KubeObject> {
    const { client, endpoint, clock, logger } = this.#options;
    const name = { namespace: endpoint.namespace, name: leaseNameOf(endpoint.name) };
    const write = this.#lastWrite.then(() =>
      client.merge(leases, name, { metadata: { annotations }, spec: { renewTime: formatMicroTime(clock.now()) } }),
    );
    this.#lastWrite = write.catch((error: unknown) => {
      if (!hasStatus(error, 404)) logger.warn("An endpoint's Lease could not be written", { error: messageOf(error) });
    });
    return write;
  }

  #now(): number {
    return this.#options.clock.now().getTime();
  }
}
